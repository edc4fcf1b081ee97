//! The list of shortcuts: the parts that change the speed of a search and never its answer.

/// Declares the enum, and the list of its variants with their names.
macro_rules! shortcuts {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// A part that can be turned off, to test it or to measure what it gains. It is for this
        /// workspace's own tools: any release may add or remove one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Shortcut {
            $($(#[$doc])* $variant,)*
        }

        impl Shortcut {
            /// Every shortcut.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in the manual and in a printed plan.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

shortcuts! {
    /// `search/bounds.rs`
    LengthCheck = "length check",
    /// `search/literal.rs`
    Literal = "literal search",
    /// `search/strings/strategy.rs`
    AhoCorasick = "Aho-Corasick",
    /// `prefilter/q_grams.rs`
    QGramFilter = "q-gram filter",
    /// `search/set_filter/strategy.rs`
    SetFilter = "set filter",
    /// `search/set_filter/literals.rs`
    DirectComparison = "direct comparison",
    /// `search/set_filter/race.rs`
    WholeSetDfa = "whole-set DFA",
    /// `search/reverse.rs`
    Reverse = "reverse search",
    /// `prefilter/mod.rs`
    Prefilter = "prefilter",
    /// `prefilter/mod.rs`
    ExactPrefilter = "exact prefilter",
    /// `search/forward/tuner.rs` and `search/set_filter/tuning.rs`
    Retuning = "retuning",
    /// `search/forward/short.rs`
    SharedPrefilter = "shared prefilter",
    /// `search/hot.rs`
    TaggedDfa = "tagged DFA",
    /// `search/forward/one_start.rs`
    OneStart = "one start at a time",
    /// `search/forward/batch.rs`
    Batching = "batching",
    /// `engine/lazy_dfa/forward/determinize.rs`
    ForwardStart = "start from the forward pass",
    /// `engine/lazy_dfa/forward/self_loops.rs`
    LoopScan = "loop scan",
    /// `engine/lazy_dfa/forward/seeds.rs`
    SeedCache = "seed cache",
    /// `engine/gap_pruning.rs`
    GapPruning = "gap pruning",
    /// `engine/lazy_dfa/forward/gap_scan.rs`
    GapScan = "gap scan",
    /// `engine/lazy_dfa/groups/mod.rs`
    GroupDfa = "group DFA",
    /// `nfa/compile/simplify.rs`
    SimplifiedLookAround = "simplified look-around",
    /// `nfa/one_symbol.rs`
    OneSymbolAnswers = "one-symbol answers",
    /// `engine/look_around/groups.rs`
    PathBacktracking = "path backtracking",
}

/// The shortcuts that are turned on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shortcuts(u32);

impl Shortcuts {
    pub(crate) const ALL: Self = Self(u32::MAX);

    pub(crate) fn only(shortcuts: &[Shortcut]) -> Self {
        Self(shortcuts.iter().map(|&one| 1 << one as u32).sum())
    }

    #[inline(always)]
    pub(crate) fn has(self, shortcut: Shortcut) -> bool {
        self.0 & 1 << shortcut as u32 != 0
    }

    pub(crate) fn without(self, shortcut: Shortcut) -> Self {
        Self(self.0 & !(1 << shortcut as u32))
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}
