//! Tells what searches do. With the `logging` feature each part that runs is logged by name, and the
//! unit tests also count the uses and the steps. Otherwise it compiles to nothing.

use crate::shortcut::Shortcut;

/// Whether a `debug_assert!` may run a second search. That would make a user's debug build many
/// times slower, so it is done only where the thresholds are tiny.
pub(crate) const THOROUGH: bool = cfg!(any(test, tiny_thresholds));

/// Declares the events, each with its line in the trace.
macro_rules! events {
    ($($variant:ident = $line:literal,)*) => {
        /// Something that a search does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Event {
            Used(Shortcut),
            $($variant,)*
        }

        #[cfg(feature = "logging")]
        impl Event {
            fn line(self) -> &'static str {
                match self {
                    Self::Used(shortcut) => shortcut.name(),
                    $(Self::$variant => $line,)*
                }
            }
        }
    };
}

events! {
    LazyDfa = "lazy DFA",
    PikeVm = "Pike VM",
    Backtracker = "backtracker",
    CacheCleared = "a full cache is emptied",
    PrefilterPaused = "the prefilter is paused",
    SharedPrefilterPaused = "the shared prefilter is paused",
    OneStartPaused = "one start at a time is paused",
    FailedThreadsCarried = "failed threads are carried to the next search",
    GaveUp = "the next strategy of the chain takes over",
    TeamSplit = "patterns that share a DFA badly are split",
    FilterOverrun = "the set filter gives up",
    TrailFolded = "the group DFA folds its trail",
    ChunksJoined = "a chunk is joined to held text",
    OldestStartRemembered = "the oldest undecided start is remembered",
    AssertionTested = "a look-around is asked",
    AnswersTabulated = "a look-around gets a table",
    RunResumed = "a look-around reads on",
    AssertionRequested = "a deeply nested look-around is asked",
    HopelessThreadDropped = "a thread that waits in vain is dropped",
    LookBehindCarried = "a look-behind is carried along the stream",
    MatchSweptInBlocks = "a long match is swept in blocks",
    WalksMerged = "two walks for groups meet",
    GroupsAwaited = "a match waits for its groups",
}

impl From<Shortcut> for Event {
    fn from(shortcut: Shortcut) -> Self {
        Self::Used(shortcut)
    }
}

#[inline(always)]
pub(crate) fn note(event: impl Into<Event>) {
    let _event = event.into();
    #[cfg(feature = "logging")]
    if log::max_level() == log::LevelFilter::Trace {
        trace(_event);
    }
    #[cfg(test)]
    READING.with_borrow_mut(|reading| *reading.events.entry(_event).or_default() += 1);
}

#[cfg(feature = "logging")]
#[cold]
#[inline(never)]
fn trace(event: Event) {
    log::trace!(target: "nfa_regex", "{}", event.line());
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
