//! The tagged DFA: a complete DFA whose transitions note positions in registers, after Laurikari.
//!
//! It never changes once it is built, so threads share it and a search needs no cache. One pass
//! with no branch but the loop's finds a match, both its ends and its groups. It is the engine for
//! short texts, and only patterns whose DFA is small can have one.
//!
//! A state says, for each of its threads and for the best match so far, which register holds each
//! slot. A transition writes the position to registers that no surviving thread still reads, so no
//! register is ever copied. In a *one-pass* pattern, each slot needs only one or two.
//!
//! As in the lazy DFA, a transition reports a match that ends *before* its symbol.

mod build;
mod determinize;
mod dfa;
mod purpose;
mod search;
mod self_loop;
mod transition;

pub(crate) use dfa::TaggedDfa;
pub(crate) use purpose::{Allowance, Course, Detail, Found, GaveUp, Purpose, Refusal};
