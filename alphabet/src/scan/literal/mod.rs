//! The vector scan for one literal of bytes: at which starts do a few of its bytes all agree?
//!
//! Unlike the multi-literal scan it builds no tables and needs no sample of the text, so its probes
//! can change in the middle of a search. It also runs backward.

pub(crate) mod kernel;
pub(crate) mod line;
pub(crate) mod nearest;
pub(crate) mod probe;
pub(crate) mod rarity;
pub(crate) mod stretch;

mod scalar;
