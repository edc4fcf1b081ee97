//! One file for each library, calling it as its users would at their best.

pub(super) mod aho_corasick;
pub(super) mod daachorse;
pub(super) mod fancy_meaning;
pub(super) mod fancy_regex;
#[cfg(feature = "hyperscan")]
pub(super) mod hyperscan;
pub(super) mod lexers;
#[cfg(feature = "libc")]
pub(super) mod libc;
pub(super) mod naive;
pub(super) mod ours;
#[cfg(feature = "pcre2")]
pub(super) mod pcre2;
pub(super) mod read;
pub(super) mod regex_api;
pub(super) mod regex_filtered;
pub(super) mod regex_loop;
pub(super) mod regex_sets;
#[cfg(feature = "resharp")]
pub(super) mod resharp;
mod string_lists;
#[cfg(feature = "stringzilla")]
pub(super) mod stringzilla;
pub(super) mod substring_peers;
pub(super) mod textbook_nfa;
pub(super) mod variants;
