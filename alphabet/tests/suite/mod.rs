//! The tests that every substring engine must pass.
//!
//! A test crate includes this module, and has at its root the engine's `Tables` and, for
//! `--cfg tiny_thresholds`, the `FOREIGN_SHORTCUTS` that belong to other engines. That build leaves
//! out the tests that need long texts or the usual thresholds.

#[cfg(not(tiny_thresholds))]
mod answers;
mod editing;
#[cfg(not(tiny_thresholds))]
mod kinds;
mod known_faults;
#[cfg(not(tiny_thresholds))]
pub(crate) mod linearity;
#[cfg(not(tiny_thresholds))]
pub(crate) mod memory;
pub(crate) mod oracle;
mod readers;
mod small;
pub(crate) mod texts;
mod workers;

type Finder<P = alphabet::engine::pattern::Bytes> = alphabet::Finder<crate::Tables, P>;
type ByteFinder = Finder;
