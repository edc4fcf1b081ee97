//! The tests that every substring engine must pass.
//!
//! An engine's test crate includes this module, and has the engine's `Tables` at its root.

mod answers;
mod editing;
mod kinds;
mod known_faults;
pub(crate) mod linearity;
mod memory;
pub(crate) mod oracle;
mod readers;
pub(crate) mod texts;
mod workers;

type Finder<P = alphabet::pattern::Bytes> = alphabet::Finder<crate::Tables, P>;
type ByteFinder = Finder;
