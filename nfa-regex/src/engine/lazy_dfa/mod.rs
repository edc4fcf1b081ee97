//! The lazy DFA: a cache of the state sets that the Pike VM would meet, and of the transitions
//! between them. It is the engine for long texts.
//!
//! A transition costs one table lookup once it is known, and one ε-closure when it is not. A full
//! cache is emptied, so the worst case is the Pike VM's O(mn).
//!
//! A transition reads one symbol. Assertions need to see that symbol, so a transition that reports
//! a match reports one that ends *before* it.
//!
//! [`ForwardDfa`] finds where a match ends, [`ReverseDfa`] where it starts, and [`GroupDfa`] its
//! groups.

mod cache;
mod forward;
mod groups;
mod key;
mod reverse;
mod settings;
mod transition;

pub(crate) use forward::{ForwardDfa, Progress, Restart, Starts, Stop};
pub(crate) use groups::GroupDfa;
pub(crate) use reverse::ReverseDfa;

pub(crate) use settings::{Goal, Settings};
