//! A seeded search for cliffs: searches on which `nfa-regex` is far slower than a peer, or than
//! itself when it is asked for the same answer in another way.
//!
//! `words` cuts words from a text, `shapes` makes patterns of them, and `draw` makes a `case` of
//! each `kind`. `sides` builds its searchers, `race` checks and times them, and `survey` runs
//! many cases.

mod case;
mod draw;
mod kind;
mod outcome;
mod race;
mod sample;
mod shapes;
mod sides;
mod survey;
mod watchdog;
mod words;
mod workload_files;

pub(crate) use case::Case;
pub(crate) use draw::draw;
pub(crate) use kind::{CLIFF, CaseId, Kind};
pub(crate) use outcome::NoTimes;
pub(crate) use sample::Sample;
pub(crate) use survey::{Listing, Survey, Timed};
pub(crate) use workload_files::workload_files;
