//! The adapter that each engine implements, and how it is run.

use std::fmt;
use std::hint::black_box;

use super::{Refusal, Task};
use crate::text::Text;
use crate::workload::{Model, Pattern};

/// One engine's searcher for one pattern.
pub(super) trait Matcher<'p>: Sized {
    /// Does only what a user must do before searching: the compile model times this.
    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal>;

    /// The model's count, by the engine's fastest call for it. Never asked for `Compile`.
    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal>;
}

pub(super) fn prepare<'t, M: Matcher<'t> + 't>(task: &'t Task) -> Result<Prepared<'t>, Refusal> {
    let matchers = task
        .patterns
        .iter()
        .map(|pattern| M::build(pattern, task.model));
    let mut built = Vec::with_capacity(task.patterns.len());
    for matcher in matchers {
        built.push(matcher?);
    }
    Ok(Prepared {
        task,
        matchers: Box::new(built),
    })
}

/// Hides the matchers' type outside the timed loops, which stay statically dispatched.
trait Matchers<'t> {
    fn run(&mut self, model: Model, text: &Text) -> Result<u64, Refusal>;
    fn rebuild(&self, task: &'t Task) -> Result<(), Refusal>;
}

impl<'t, M: Matcher<'t>> Matchers<'t> for Vec<M> {
    fn run(&mut self, model: Model, text: &Text) -> Result<u64, Refusal> {
        self.iter_mut()
            .map(|matcher| Ok(matcher.run(model, black_box(text))? as u64))
            .sum()
    }

    fn rebuild(&self, task: &'t Task) -> Result<(), Refusal> {
        for pattern in &task.patterns {
            black_box(&M::build(black_box(pattern), task.model)?);
        }
        Ok(())
    }
}

/// An engine with its searchers built for one [`Task`].
pub struct Prepared<'t> {
    task: &'t Task,
    matchers: Box<dyn Matchers<'t> + 't>,
}

impl Prepared<'_> {
    /// The count that the workload's model asks for.
    pub fn count(&mut self) -> Result<u64, Refusal> {
        self.count_in(&self.task.text)
    }

    /// The work that is timed: a search and its count or, in the compile model, only a build.
    pub fn pass(&mut self) -> Result<Option<u64>, Refusal> {
        match self.task.model {
            Model::Compile => self.rebuild().map(|()| None),
            _ => self.count().map(Some),
        }
    }

    pub(crate) fn count_in(&mut self, text: &Text) -> Result<u64, Refusal> {
        let model = match self.task.model {
            Model::Compile => Model::Count,
            model => model,
        };
        self.matchers.run(model, text)
    }

    /// Builds and drops a searcher for each pattern.
    pub(crate) fn rebuild(&self) -> Result<(), Refusal> {
        self.matchers.rebuild(self.task)
    }
}

impl fmt::Debug for Prepared<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared").finish_non_exhaustive()
    }
}
