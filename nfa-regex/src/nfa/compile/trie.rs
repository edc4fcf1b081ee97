//! A choice among words, with shared beginnings built once, so that a dictionary has as few live
//! states as a single word.

use super::builder::NfaBuilder;
use crate::nfa::State;
use crate::sort::sort_by_key;

/// States that read. Those at the same place in words with the same beginning are equal, or have no
/// symbol in common.
pub(super) type Word = Vec<State>;

/// Words that agree on their first `depth` places, and the fork that leads to them.
struct Branch<'w> {
    fork: u32,
    words: &'w mut [Word],
    depth: usize,
}

impl NfaBuilder<'_> {
    /// Adds a choice among `words`, in which an earlier word has priority over a later one.
    pub(super) fn add_trie(&mut self, mut words: Vec<Word>) {
        let (mut branches, mut ends) = (Vec::new(), Vec::new());
        split(self.add(State::Fork), &mut words, 0, &mut branches);
        while let Some(Branch {
            fork,
            words,
            mut depth,
        }) = branches.pop()
        {
            self.join([fork]);
            while let Some(&state) = words[0].get(depth)
                && words.iter().all(|word| word.get(depth) == Some(&state))
            {
                self.add(state);
                depth += 1;
            }
            let fork = self.add(State::Fork);
            if words.iter().all(|word| word.len() == depth) {
                ends.push(fork);
            } else {
                split(fork, words, depth, &mut branches);
            }
        }
        self.join(ends);
    }
}

/// Groups `words` by their state at `depth`, and stacks the groups so that the first is on top.
///
/// Words that differ there never both match, so their order is free. A word that ends there can
/// match beside any other, so none is moved past it.
fn split<'w>(fork: u32, words: &'w mut [Word], depth: usize, branches: &mut Vec<Branch<'w>>) {
    for unended in words.split_mut(|word| word.len() == depth) {
        sort_by_key(unended, |word| match word[depth] {
            State::Literal(symbol) => (false, symbol),
            State::Set(set) => (true, set),
            _ => (true, u32::MAX),
        });
    }
    let groups = words.chunk_by_mut(|a, b| a.get(depth) == b.get(depth));
    branches.extend(groups.rev().map(|words| Branch { fork, words, depth }));
}
