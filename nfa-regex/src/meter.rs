//! Counts what searches do, so that a test can show that a part ran and how much was read.
//! Outside this crate's unit tests it compiles to nothing.

use crate::shortcut::Shortcut;

/// Whether a `debug_assert!` may run a second search. That would make a user's debug build many
/// times slower, so it is done only where the thresholds are tiny.
pub(crate) const THOROUGH: bool = cfg!(any(test, tiny_thresholds));

/// Something that a test wants to see happen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Event {
    Used(Shortcut),
    CacheCleared,
    PrefilterPaused,
    OneStartPaused,
    FailedThreadsCarried,
    HandedToPikeVm,
    WholeSetDfa,
    FilterOverrun,
    TrailFolded,
    ChunksJoined,
    OldestStartRemembered,
    QuestionAsked,
    AnswersTabulated,
    RunResumed,
    LookBehindCarried,
    MatchSweptInBlocks,
    WalksMerged,
    GroupsAwaited,
}

impl From<Shortcut> for Event {
    fn from(shortcut: Shortcut) -> Self {
        Self::Used(shortcut)
    }
}

#[inline(always)]
pub(crate) fn note(_event: impl Into<Event>) {
    #[cfg(test)]
    READING.with_borrow_mut(|reading| *reading.events.entry(_event.into()).or_default() += 1);
}

/// Notes that an automaton took so many steps.
#[inline(always)]
pub(crate) fn add_steps(_count: usize) {
    #[cfg(test)]
    READING.with_borrow_mut(|reading| reading.steps += _count as u64);
}

#[cfg(test)]
#[derive(Debug, Default)]
pub(crate) struct Reading {
    pub(crate) events: std::collections::BTreeMap<Event, u64>,
    pub(crate) steps: u64,
}

#[cfg(test)]
thread_local!(static READING: std::cell::RefCell<Reading> = Default::default());

/// What happens on this thread during `work`.
#[cfg(test)]
pub(crate) fn read(work: impl FnOnce()) -> Reading {
    READING.take();
    work();
    READING.take()
}
