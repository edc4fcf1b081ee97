//! The settings of a program.

use alphabet::VectorLevel;

use crate::engine::Prefer;
use crate::prefilter::Exactness;
use crate::shortcut::{Shortcut, Shortcuts};
use crate::syntax::Flags;
use crate::thresholds::{CACHE_BYTES_PER_MEMBER, SHARED_CACHES};

/// A way to run the NFA. All give the same matches and groups, in O(mn) time for a whole iteration.
///
/// Force one to measure or to test it. Streams always use the lazy DFA.
///
/// ```
/// use nfa_regex::{Engine, RegexBuilder};
///
/// let regex = RegexBuilder::new(r"\d+").engine(Engine::Backtrack).build()?;
/// assert_eq!(regex.find("route 66").unwrap().as_str(), "66");
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The strategy that suits the pattern, with every shortcut that pays on the text.
    #[default]
    Auto,
    /// The Pike VM, which the textbook calls simulation by state sets: slow and steady, with no
    /// cache.
    StateSet,
    /// Backtracking that tries each state once at each position. Where that would take more than
    /// 8 MiB of marks or of stack, the Pike VM finishes the search. It also answers what
    /// needs every path: which patterns of a set match, the shortest match, and `recognizes`.
    Backtrack,
    /// The lazy DFA, reading all of the text: it has no prefilter.
    LazyDfa,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Config {
    pub(crate) flags: Flags,
    /// Bytes that the NFA may take.
    pub(crate) size_limit: usize,
    /// Bytes that each lazy DFA of each thread may take.
    pub(crate) dfa_size_limit: usize,
    pub(crate) longest: bool,
    pub(crate) engine: Engine,
    pub(crate) level: VectorLevel,
    /// Those that the caller has not turned off.
    pub(crate) allowed: Shortcuts,
}

impl Config {
    pub(crate) fn prefer(&self) -> Prefer {
        match self.longest {
            true => Prefer::Longest,
            false => Prefer::First,
        }
    }

    /// Which shape of an exact prefilter wins.
    pub(super) fn exactness(&self) -> Exactness {
        match self.prefer() {
            _ if !self.shortcuts().has(Shortcut::ExactPrefilter) => Exactness::Never,
            Prefer::First => Exactness::First,
            Prefer::Longest => Exactness::Longest,
        }
    }

    /// The settings for a part of patterns whose size has been checked.
    pub(crate) fn without_size_limit(&self) -> Self {
        Self {
            size_limit: usize::MAX,
            ..*self
        }
    }

    /// The shortcuts that may run. A forced engine keeps only those inside it.
    pub(crate) fn shortcuts(&self) -> Shortcuts {
        use Shortcut::{
            Batching, ForwardStart, GapPruning, GroupDfa, LengthCheck, LoopScan, OneSymbolAnswers,
            PathBacktracking, SeedCache, SimplifiedLookAround,
        };
        self.allowed.and(match self.engine {
            Engine::Auto => Shortcuts::ALL,
            Engine::LazyDfa => Shortcuts::only(&[
                LengthCheck,
                Batching,
                ForwardStart,
                LoopScan,
                GapPruning,
                SeedCache,
                SimplifiedLookAround,
                GroupDfa,
                OneSymbolAnswers,
                PathBacktracking,
            ]),
            Engine::StateSet | Engine::Backtrack => Shortcuts::only(&[LengthCheck]),
        })
    }
}

impl Default for Config {
    fn default() -> Self {
        Self {
            flags: Flags::default(),
            size_limit: 10 << 20,
            dfa_size_limit: 2 << 20,
            longest: false,
            engine: Engine::Auto,
            level: VectorLevel::best(),
            allowed: Shortcuts::ALL,
        }
    }
}

/// The bytes that the caches of so many `members` of a set may take together.
pub(crate) fn members_room(members: usize, cache_limit: usize) -> usize {
    (cache_limit.saturating_mul(SHARED_CACHES)).saturating_add(CACHE_BYTES_PER_MEMBER * members)
}
