//! The list of substring shortcuts, so that tests can count them and benchmarks turn them off.
//!
//! | build | what it adds |
//! |---|---|
//! | ordinary | Nothing: [`Shortcut::take`] is a constant |
//! | `--cfg shortcut_switches` | [`Shortcut::without`] turns one off |
//! | `--cfg tiny_thresholds` | That, counts of uses, and the assertions under [`AUDITED`] |

/// Whether to run the assertions that search again what a shortcut passed over. They take O(mn)
/// time, which an ordinary debug build must not.
pub const AUDITED: bool = cfg!(tiny_thresholds);

macro_rules! shortcuts {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A way of saving time that changes no answer.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Shortcut {
            $($(#[$doc])* $name,)*
        }

        impl Shortcut {
            /// Every shortcut.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

shortcuts! {
    /// Find candidates with a vector scan.
    Prefilter,
    /// Begin with the probes whose bytes are likely to be rare.
    RareProbes,
    /// Add probes that the text shows to be needed.
    LearntProbes,
    /// Move the pattern past a byte that it lacks.
    AbsentByteSkip,
    /// Verify nothing when every symbol is probed.
    ExactScan,
    /// Drop overlapping matches of two symbols 64 at a time.
    PairOverlaps,
    /// Begin loads at cache lines.
    AlignedLoads,
    /// Search without setting up the prefilter.
    ShortSearch,
    /// Begin that search with three probes, and compare its first candidate on the spot.
    NearbyMatch,
    /// Look for the next match directly after one that followed its neighbour.
    AdjacentMatches,
    /// Leave the tables to the first search that needs them.
    DeferredTables,
    /// Step by a table of transitions, and not by the prefix function.
    TransitionTable,
    /// Stay in state 0 without stepping.
    StateZeroLoop,
    /// Scan the end of a chunk for the beginning of a match.
    TailScan,
    /// Apply the bad-character rule to q-grams.
    QGramSkip,
    /// Pause q-gram skipping while it does not pay.
    QGramBackOff,
    /// Ask for text ahead of q-gram skipping.
    Prefetch,
}

impl Shortcut {
    /// Whether the shortcut may be taken. Ask last, when it applies: a yes counts as a use.
    #[inline(always)]
    pub fn take(self) -> bool {
        #[cfg(any(tiny_thresholds, shortcut_switches))]
        if switches::OFF.get() == Some(self) {
            return false;
        }
        #[cfg(tiny_thresholds)]
        switches::USES.with(|uses| uses[self as usize].update(|uses| uses + 1));
        true
    }

    /// Runs `work` on this thread with this shortcut off. An ordinary build cannot, and gives none.
    pub fn without<T>(self, work: impl FnOnce() -> T) -> Option<T> {
        #[cfg(any(tiny_thresholds, shortcut_switches))]
        let before = switches::OFF.replace(Some(self));
        let result = cfg!(any(tiny_thresholds, shortcut_switches)).then(work);
        #[cfg(any(tiny_thresholds, shortcut_switches))]
        switches::OFF.set(before);
        result
    }
}

#[cfg(any(tiny_thresholds, shortcut_switches))]
mod switches {
    extern crate std;

    use core::cell::Cell;

    use crate::shortcut::Shortcut;

    std::thread_local! {
        pub(super) static OFF: Cell<Option<Shortcut>> = const { Cell::new(None) };
        pub(super) static USES: [Cell<u64>; Shortcut::ALL.len()] = Default::default();
    }

    impl Shortcut {
        /// How many times this thread has taken the shortcut, under `--cfg tiny_thresholds`.
        pub fn uses(self) -> u64 {
            USES.with(|uses| uses[self as usize].get())
        }
    }
}
