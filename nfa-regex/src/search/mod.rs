//! Fifth stage: the strategies. Each is a resumable cursor over the engines and prefilters, and all
//! that they keep between searches is one [`Cache`].
//!
//! Nothing here knows which strategy is best, or loops over matches. Start at `strategy.rs`.

mod any;
mod automata;
mod batching;
mod bounds;
mod cache;
mod choice;
mod config;
mod forward;
mod group_cache;
mod groups;
mod hot;
mod hot_dfas;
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
pub(crate) use cache::{Cache, Lender, MemberLender};
pub use choice::Choice;
pub use config::Engine;
pub(crate) use config::{Config, members_room};
pub(crate) use forward::Forward;
pub(crate) use group_cache::{clear_slots, describe_groups, fill_whole};
pub(crate) use groups::fill_groups;
pub(crate) use hot_dfas::SharedRoom;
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
