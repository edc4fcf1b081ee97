//! Tells whether the [assertions](crate::nfa::Scope) of look-around and atomic groups hold in a text.
//!
//! An assertion is first answered by a *run*: the scope's lazy DFA reads from the position until it
//! knows. That reads no more than it must, but a run from each position may read the same text
//! again. Once that outweighs the new text, a *sweep* goes over a region against the scope's edges
//! and notes in a table what is live at every position. Regions double, so each scope takes O(n)
//! steps however it is asked. A step may ask the scopes inside it, which keep their own accounts.
//!
//! In a stream, a run that comes to the end of the text so far is [`Undecided`], and goes on from
//! there when it is asked again. A look-behind without a bound is swept along with the stream.

mod account;
mod closing;
mod engine;
mod groups;
mod header;
mod memory;
mod nesting;
mod outlook;
mod passes;
mod rows;
mod run;
mod scope_dfa;
mod site;
mod step;
mod stream;
mod sweep;
mod table;
mod tabulate;
mod walks;

pub(crate) use super::decisions::{Answer, Undecided};
pub(crate) use engine::{LookAroundEngine, OwnLookAround};
