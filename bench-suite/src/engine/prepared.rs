//! Runs a matcher over a task. The engine and the model are chosen once a pass, so the loops that
//! are timed are statically dispatched.

use std::fmt;
use std::hint::black_box;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::haystack::{Count, Haystack};
use super::matcher::{Matcher, with_new};
use super::refusal::Refusal;
use crate::task::{Build, Model, Pattern, Task};
use crate::text::{Text, Unit};

pub(super) fn prepare<'t, M: Matcher<'t> + 't>(task: &'t Task) -> Result<Prepared<'t>, Refusal> {
    if !M::MODELS.contains(&task.model) {
        return Err(Refusal::model(task.model));
    }
    // Sized exactly, as it is counted with the engine's memory.
    let mut kept = Vec::new();
    if task.usage.build.is_none() {
        kept.reserve_exact(task.patterns.len());
    }
    for pattern in &task.patterns {
        let built = M::build(pattern, task.model)?;
        kept.extend(task.usage.build.is_none().then_some(built));
    }
    if task.expands_groups() && !M::EXPANDS_GROUPS {
        return Err(Refusal::new("cannot expand a $ in the replacement"));
    }
    Ok(Prepared {
        task,
        searches: true,
        heap_is_visible: M::HEAP_IS_VISIBLE,
        matchers: Box::new(kept),
    })
}

/// New searchers, built and then used for one pass. Dropping them is not timed.
pub(crate) struct FirstUse {
    pub(crate) build: Duration,
    pub(crate) search: Duration,
    /// None if the pass only reads.
    pub(crate) count: Option<u64>,
}

/// Hides the matchers' type from all but the timed loops.
trait Matchers<'t> {
    fn run(&mut self, task: &'t Task, texts: &[Rc<Text>]) -> Result<u64, Refusal>;
    fn rebuild(&self, task: &'t Task) -> Result<(), Refusal>;
    fn first_use(&self, task: &'t Task, texts: &[Rc<Text>]) -> Result<FirstUse, Refusal>;
    fn replace(&mut self, text: &Text, template: &str) -> Result<Vec<u8>, Refusal>;
}

/// One matcher for each pattern, or none if the task builds them inside the pass.
impl<'t, M: Matcher<'t>> Matchers<'t> for Vec<M> {
    fn run(&mut self, task: &'t Task, texts: &[Rc<Text>]) -> Result<u64, Refusal> {
        let mut total = 0;
        for (index, pattern) in task.patterns.iter().enumerate() {
            let search_texts = |mut matcher: Option<&mut M>| {
                let counts = texts.iter().map(|text| {
                    let matcher = matcher.as_deref_mut();
                    Search {
                        task,
                        pattern,
                        text: black_box(text),
                        matcher,
                    }
                    .run()
                });
                counts.sum::<Count>()
            };
            total += match (self.get_mut(index), task.usage.build) {
                (Some(kept), _) => search_texts(Some(kept)),
                (None, Some(Build::EachLine)) => search_texts(None),
                (None, _) => with_new(pattern, task.model, |new| search_texts(Some(new))),
            }? as u64;
        }
        Ok(total)
    }

    fn rebuild(&self, task: &'t Task) -> Result<(), Refusal> {
        for pattern in &task.patterns {
            M::build_and_drop(black_box(pattern), task.model)?;
        }
        Ok(())
    }

    fn first_use(&self, task: &'t Task, texts: &[Rc<Text>]) -> Result<FirstUse, Refusal> {
        let mut new = Self::with_capacity(task.patterns.len());
        let start = Instant::now();
        for pattern in &task.patterns {
            new.push(M::build(black_box(pattern), task.model)?);
        }
        black_box(&mut new);
        let built = Instant::now();
        let count = black_box(new.run(task, texts)?);
        Ok(FirstUse {
            search: built.elapsed(),
            build: built - start,
            count: Some(count),
        })
    }

    fn replace(&mut self, text: &Text, template: &str) -> Result<Vec<u8>, Refusal> {
        let matcher = self
            .first_mut()
            .ok_or_else(|| Refusal::new("keeps no searcher"))?;
        Ok(matcher
            .replace(M::Haystack::of(text)?, template)?
            .into_owned())
    }
}

/// One pattern on one text.
struct Search<'s, 't, M> {
    task: &'t Task,
    pattern: &'t Pattern,
    text: &'s Text,
    /// None if one is built for each line.
    matcher: Option<&'s mut M>,
}

impl<'t, M: Matcher<'t>> Search<'_, 't, M> {
    fn run(self) -> Count {
        M::check_text(self.pattern, self.text)?;
        let template = self.task.usage.replacement.as_str();
        match self.task.model {
            Model::Count | Model::Compile => self.sum(M::count),
            Model::CountReverse => self.sum(M::count_reverse),
            Model::CountSpans => self.sum(M::count_spans),
            Model::CountCaptures if self.task.unit() == Unit::Whole => self.sum(M::count_captures),
            Model::CountCaptures | Model::GrepCaptures => self.sum(M::count_captures_in_line),
            Model::Grep => match self.matcher {
                Some(matcher) => M::Haystack::sum(self.text, Unit::Line, move |line| {
                    matcher.is_match(line).map(usize::from)
                }),
                None => M::grep_from_scratch(self.pattern, self.text),
            },
            Model::GrepSet => self.sum(M::count_members),
            Model::Replace => self.sum(|matcher, text| {
                let replaced = matcher.replace(text, template)?;
                // Only its length is wanted, but the copy must be made.
                Ok(black_box(&replaced).len())
            }),
        }
    }

    fn sum(self, search: impl Fn(&mut M, &M::Haystack) -> Count) -> Count {
        let Self {
            task,
            pattern,
            text,
            matcher,
        } = self;
        match matcher {
            Some(matcher) => M::Haystack::sum(text, task.unit(), move |unit| search(matcher, unit)),
            None => M::Haystack::sum(text, Unit::Line, move |line| {
                with_new(pattern, task.model, |matcher| search(matcher, line))
            }),
        }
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
        self.matchers.run(self.task, texts)
    }

    /// `text` itself, and not only its length, with the first pattern's matches replaced.
    pub(crate) fn replace_in(&mut self, text: &Text) -> Result<Vec<u8>, Refusal> {
        self.matchers.replace(text, &self.task.usage.replacement)
    }

    /// Times new searchers, and leaves the kept ones as they are.
    pub(crate) fn first_use(&self) -> Result<FirstUse, Refusal> {
        let mut first_use = self.matchers.first_use(self.task, &self.task.texts)?;
        first_use.count.take_if(|_| !self.searches);
        Ok(first_use)
    }

    /// The same build, without a search.
    pub(crate) fn time_build(&self) -> Result<Duration, Refusal> {
        Ok(self.matchers.first_use(self.task, &[])?.build)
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
