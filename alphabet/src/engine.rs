//! The parts for writing a search engine. Searching with one needs nothing from here.
//!
//! A substring engine implements [`Algorithm`], which finds the next match and nothing else.
//! [`Finder`](crate::Finder) makes the rest from that: iterators in both directions, counting,
//! splitting, replacing and, with [`Resume`], streams.
//!
//! | part | its job |
//! |---|---|
//! | [`pattern`] | How the symbols of a pattern compare with those of a text |
//! | [`Pair`], [`Facing`] | A pattern and a text, read forward or backward |
//! | [`Prefilter`] | Where is the next place that one literal could start? |
//! | [`multi_literal`] | The same for many literals, or sequences of byte sets |
//! | [`BackOff`] | When to pause a shortcut that does not pay |
//! | [`HeldText`] | The text that a stream still needs |

pub use crate::back_off::{BackOff, BackOffSchedule, BackOffTerms};
pub use crate::scan::multi_literal;
pub use crate::stream::held_text::HeldText;
pub use crate::substring::algorithm::{Algorithm, Cursor, Resume};
pub use crate::substring::pair::{Facing, Pair};
pub use crate::substring::pattern;
pub use crate::substring::prefilter::Prefilter;

pub use crate::compat::engine::*;
// What only this workspace's engines and their tests need.
#[doc(hidden)]
#[cfg(feature = "std")]
pub use crate::stream::{
    chunks,
    held_search::{HeldMatches, HeldSearch, replace_held},
};
#[doc(hidden)]
pub use crate::{
    scan::marks::{Marks, Probes, ScanRequest},
    shortcut::{AUDITED, Shortcut},
    substring::deferred::{Deferred, Room},
    substring::offsets::Offsets,
    thresholds::threshold,
};
