//! What the nodes of a tree do to their children.

pub(crate) use regex_syntax::hir::{Class, ClassUnicode, Look, LookSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LookAround {
    pub(crate) direction: Direction,
    pub(crate) negated: bool,
}

/// Which way a part of a pattern reads from where it is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Ahead,
    Behind,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeat {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) greedy: bool,
}

impl Repeat {
    /// Whether it may make several passes, and not always as many.
    pub(crate) fn varies(self) -> bool {
        self.max.is_none_or(|max| max > self.min.max(1))
    }
}
