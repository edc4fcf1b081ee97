//! The settings of a program.

use alphabet::VectorLevel;

use crate::engine::Prefer;
use crate::shortcut::{Shortcut, Shortcuts};
use crate::syntax::{Facts, Flags};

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

    /// The settings for a part of patterns whose size has been checked.
    pub(crate) fn without_size_limit(&self) -> Self {
        Self {
            size_limit: usize::MAX,
            ..*self
        }
    }

    /// The settings for patterns with these `facts`. Some shortcuts cannot ask questions.
    pub(crate) fn suited_to(&self, facts: &Facts) -> Self {
        use Shortcut::{
            ExactPrefilter, GapScan, GroupDfa, GroupsFirst, Reverse, SetFilter, TaggedDfa,
        };
        let unfit = [
            ExactPrefilter,
            GapScan,
            GroupDfa,
            GroupsFirst,
            Reverse,
            SetFilter,
            TaggedDfa,
        ];
        let unfit = unfit.into_iter().filter(|_| facts.asks);
        Self {
            allowed: unfit.fold(self.allowed, Shortcuts::without),
            ..*self
        }
    }

    /// The shortcuts that may run. A forced engine keeps only those inside it.
    pub(crate) fn shortcuts(&self) -> Shortcuts {
        use Shortcut::{
            Batching, ForwardStart, GapPruning, GroupDfa, LengthCheck, LoopScan, OneSymbolAnswers,
            PathBacktracking, TwoByteDecoder,
        };
        self.allowed.and(match self.engine {
            Engine::Auto => Shortcuts::ALL,
            Engine::LazyDfa => Shortcuts::only(&[
                LengthCheck,
                Batching,
                ForwardStart,
                LoopScan,
                GapPruning,
                TwoByteDecoder,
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
