//! The caches and working memory of one search at a time.

use super::Program;
use crate::engine::Prefer;
use crate::engine::backtrack::Backtracker;
use crate::engine::dfa::{Backward, Forward, Tracer};
use crate::engine::skip::Skipper;
use crate::engine::state_set::{Groups, Sweep};

/// All but `forward` are made on first use: most patterns never need them.
#[derive(Debug)]
pub(super) struct Scratch {
    pub(super) forward: Forward,
    /// The spans of matches that an iteration has found ahead of need.
    pub(super) gathered: Vec<(usize, usize)>,
    /// Like `forward`, but learns of every match and not only the preferred one.
    exhaustive: Option<Box<Forward>>,
    backward: Option<Box<Backward>>,
    tracer: Option<Box<Tracer>>,
    backtracker: Option<Box<Backtracker>>,
    sweep: Option<Box<Sweep>>,
    groups: Option<Box<Groups>>,
}

fn forward(program: &Program, prefer: Option<Prefer>) -> Forward {
    let skipper = Skipper::new(program.source.clone());
    Forward::new(prefer, program.cache_limit, skipper, program.source.level)
}

#[cold]
fn boxed<T>(make: impl FnOnce() -> T) -> Box<T> {
    Box::new(make())
}

impl Scratch {
    #[cold]
    pub(super) fn new(program: &Program) -> Box<Self> {
        Box::new(Self {
            forward: forward(program, Some(program.prefer)),
            gathered: Vec::new(),
            exhaustive: None,
            backward: None,
            tracer: None,
            backtracker: None,
            sweep: None,
            groups: None,
        })
    }

    pub(super) fn exhaustive(&mut self, program: &Program) -> &mut Forward {
        self.exhaustive
            .get_or_insert_with(|| boxed(|| forward(program, None)))
    }

    pub(super) fn backward(&mut self, program: &Program) -> &mut Backward {
        self.backward
            .get_or_insert_with(|| boxed(|| Backward::new(program.cache_limit)))
    }

    #[inline]
    pub(super) fn tracer(&mut self, program: &Program) -> &mut Tracer {
        self.tracer
            .get_or_insert_with(|| boxed(|| Tracer::new(program.prefer, program.cache_limit)))
    }

    pub(super) fn backtracker(&mut self) -> &mut Backtracker {
        self.backtracker.get_or_insert_default()
    }

    pub(super) fn sweep(&mut self) -> &mut Sweep {
        self.sweep.get_or_insert_default()
    }

    pub(super) fn groups(&mut self) -> &mut Groups {
        self.groups.get_or_insert_default()
    }

    /// The steps that the searching engines have taken.
    #[cfg(test)]
    pub(super) fn steps(&self) -> u64 {
        self.forward.steps()
            + self.backward.as_ref().map_or(0, |backward| backward.steps)
            + self
                .backtracker
                .as_ref()
                .map_or(0, |backtracker| backtracker.steps)
            + self.sweep.as_ref().map_or(0, |sweep| sweep.steps)
    }
}
