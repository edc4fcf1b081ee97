//! Aho-Corasick: the Knuth-Morris-Pratt automaton over a trie. It is the engine for lists of fixed
//! strings, and needs no NFA.
//!
//! A state is a node of the trie, and stands for the oldest thread that is still alive. When that
//! thread cannot read the next symbol, the state's failure link leads to the next oldest. Each link
//! leads to a shallower state and each symbol goes one deeper, so a search takes O(n) steps however
//! many strings there are. Building takes O(m log m) for m bytes of strings.
//!
//! An automaton is built for one [`Reporting`]. The overlapping kind is the textbook's. In the
//! leftmost kind a failure link also lists the matches that the thread's death decides, and leads
//! to the oldest thread after those. So no symbol is read twice, even in a whole iteration. The
//! idea is that of Song and others, "Fast WordPiece Tokenization".

mod automaton;
mod build;
mod labels;
mod search;

pub(crate) use automaton::{AhoCorasick, MAX_LIST_BYTES, Reporting};
pub(crate) use search::{Stint, TriePosition};
