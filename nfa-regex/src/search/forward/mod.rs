//! The forward strategy: a prefilter and a DFA take turns along the text. It takes every query.

mod batch;
mod cursor;
mod groups;
mod oldest_start;
mod one_start;
mod outline;
mod searcher;
mod short;
mod strategy;
mod tuner;

pub(super) use cursor::DfaCursor;
pub(super) use oldest_start::OldestStart;
pub(super) use searcher::{Dfas, OnFull, Searcher};
pub(crate) use strategy::{Forward, ForwardCursor};
pub(super) use tuner::PrefilterSource;
