//! Fifth stage: the strategies. Each is a resumable cursor over the engines and prefilters, and all
//! that they keep between searches is one [`Cache`].
//!
//! Nothing here knows which strategy is best, or loops over matches. Start at `strategy.rs`.

mod any;
mod automata;
mod bounds;
mod cache;
mod choice;
mod config;
mod forward;
mod groups;
mod hot;
mod lazy_automata;
mod literal;
mod parsed;
mod pattern_set;
mod query;
mod ready;
mod reverse;
mod set_filter;
mod simulation;
mod strategy;
mod strings;

pub(crate) use any::{AnyCursor, AnyStrategy};
pub(crate) use automata::Automata;
pub(crate) use bounds::Bounds;
pub(crate) use cache::{Cache, Lender, MemberLender, members_room};
pub use choice::Choice;
pub(crate) use config::Config;
pub use config::Engine;
pub(crate) use forward::Forward;
pub(crate) use groups::{clear_slots, describe_groups, fill_groups, fill_whole};
pub(crate) use hot::SharedRoom;
pub(crate) use lazy_automata::LazyAutomata;
pub(crate) use literal::Literal;
pub(crate) use parsed::Parsed;
pub(crate) use pattern_set::{PatternSet, Walk};
pub(crate) use query::{Out, Query, Report, Source, Which};
pub(crate) use reverse::Reverse;
pub(crate) use set_filter::Filtered;
pub(crate) use simulation::{Backtracking, StateSets};
pub(crate) use strategy::{Attempt, Step, Strategy};
pub(crate) use strings::StringList;
