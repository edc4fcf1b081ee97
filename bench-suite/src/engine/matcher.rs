//! The adapter that each engine implements, and how it is run.

use std::fmt;
use std::hint::black_box;
use std::rc::Rc;

use super::{Refusal, Task};
use crate::text::Text;
use crate::workload::{Model, Pattern};

/// One engine's searcher for one pattern.
pub(super) trait Matcher<'p>: Sized {
    const MODELS: &'static [Model] = Model::ALL;
    /// False if it allocates in C, where the counting allocator does not see it.
    const HEAP_IS_VISIBLE: bool = true;

    /// Does only what a user must do before searching.
    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal>;

    /// What the compile model times.
    fn build_and_drop(pattern: &'p Pattern, model: Model) -> Result<(), Refusal> {
        observe(&Self::build(pattern, model))
    }

    /// The model's count, by the engine's fastest call for it. Only asked for one of `MODELS`,
    /// or for `Count` in place of `Compile`.
    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal>;
}

pub(super) fn prepare<'t, M: Matcher<'t> + 't>(task: &'t Task) -> Result<Prepared<'t>, Refusal> {
    if !M::MODELS.contains(&task.model) {
        return Err(Refusal::model(task.model));
    }
    // Sized exactly, as it is counted with the engine's memory.
    let mut built = Vec::with_capacity(task.patterns.len());
    for pattern in &task.patterns {
        built.push(M::build(pattern, task.model)?);
    }
    Ok(Prepared {
        task,
        searches: true,
        heap_is_visible: M::HEAP_IS_VISIBLE,
        matchers: Box::new(built),
    })
}

/// Keeps a build from being optimised away, without moving what was built: copying a searcher
/// can take a good part of the time that building it does.
#[inline]
pub(super) fn observe<T>(built: &Result<T, Refusal>) -> Result<(), Refusal> {
    black_box(built)
        .as_ref()
        .map(|_| ())
        .map_err(Refusal::clone)
}

pub(super) fn utf8(text: &Text) -> Result<&str, Refusal> {
    text.as_str()
        .ok_or_else(|| Refusal::new("needs text in UTF-8"))
}

/// Hides the matchers' type outside the timed loops, which stay statically dispatched.
trait Matchers<'t> {
    fn run(&mut self, model: Model, texts: &[Rc<Text>]) -> Result<u64, Refusal>;
    fn rebuild(&self, task: &'t Task) -> Result<(), Refusal>;
}

impl<'t, M: Matcher<'t>> Matchers<'t> for Vec<M> {
    fn run(&mut self, model: Model, texts: &[Rc<Text>]) -> Result<u64, Refusal> {
        let mut total = 0;
        for matcher in self {
            for text in texts {
                total += matcher.run(model, black_box(text))? as u64;
            }
        }
        Ok(total)
    }

    fn rebuild(&self, task: &'t Task) -> Result<(), Refusal> {
        for pattern in &task.patterns {
            M::build_and_drop(black_box(pattern), task.model)?;
        }
        Ok(())
    }
}

/// An engine with its searchers built for one [`Task`].
pub struct Prepared<'t> {
    task: &'t Task,
    /// False for the read limit, whose result is no count.
    pub(super) searches: bool,
    pub(crate) heap_is_visible: bool,
    matchers: Box<dyn Matchers<'t> + 't>,
}

impl Prepared<'_> {
    /// The count that the workload's model asks for.
    pub(crate) fn count(&mut self) -> Result<u64, Refusal> {
        self.count_in(&self.task.texts)
    }

    /// The work that is timed. Gives the count, unless the pass only builds or only reads.
    pub fn pass(&mut self) -> Result<Option<u64>, Refusal> {
        match self.task.model {
            Model::Compile => self.rebuild().map(|()| None),
            _ => self
                .count()
                .map(|count| Some(black_box(count)).filter(|_| self.searches)),
        }
    }

    pub(crate) fn count_in(&mut self, texts: &[Rc<Text>]) -> Result<u64, Refusal> {
        let model = match self.task.model {
            Model::Compile => Model::Count,
            model => model,
        };
        self.matchers.run(model, texts)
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
