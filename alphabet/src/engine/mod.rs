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
//! | [`Deferred`], [`Room`] | Tables that wait until a text needs them |
//! | [`BackOff`] | When to pause a shortcut that does not pay |
//! | [`HeldText`], `chunks` | The text that a stream still needs; readers and writers |

#[cfg(feature = "std")]
pub mod chunks;
pub mod multi_literal;
pub mod pattern;

pub(crate) mod algorithm;
pub(crate) mod back_off;
pub(crate) mod literal_scan;
pub(crate) mod marks;
pub(crate) mod pair;
pub(crate) mod prefilter;
pub(crate) mod shortcut;
pub(crate) mod spacing;

mod absent_bytes;
mod deferred;
pub(crate) mod dispatch;
mod held_text;
mod offsets;
mod prefetch;
mod tail;

pub use algorithm::{Algorithm, Cursor, Resume};
pub use back_off::{BackOff, BackOffSchedule, BackOffTerms};
pub use deferred::{Deferred, Room};
pub use held_text::HeldText;
pub use marks::{Marks, Probes, ScanRequest};
pub use offsets::Offsets;
pub use pair::{Facing, Pair};
pub use prefilter::Prefilter;

pub use crate::compat::engine::*;
// For the tests and benchmarks of this workspace's engines.
#[doc(hidden)]
pub use crate::thresholds::threshold;
#[doc(hidden)]
pub use shortcut::{AUDITED, Shortcut};
