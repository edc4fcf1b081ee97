//! **Gap pruning**: drops the threads in a counted gap that can never win.
//!
//! **When:** a thread is further into a gap than one of higher priority, as after `\w+` in
//! `\w+.{0,40}x`. Kept, each set of such threads would be a DFA state of its own.
//!
//! **Why it is sound:** whatever the further thread can go on to match, the other can too, ending
//! at the same place and having begun no later.

use crate::meter;
use crate::nfa::Nfa;
use crate::shortcut::Shortcut;

#[derive(Debug, Default)]
pub(super) struct GapPruner {
    /// For each gap, the least state that a thread has been seen in. `u32::MAX` between calls.
    least: Vec<u32>,
}

impl GapPruner {
    /// Prunes `threads`, which are in order of priority. `reader` gives each one's NFA state, which
    /// has just read a symbol.
    pub(super) fn prune<T>(&mut self, nfa: &Nfa, threads: &mut Vec<T>, reader: impl Fn(&T) -> u32) {
        let gaps = nfa.gaps();
        if threads.len() < 2 || gaps.is_empty() {
            return;
        }
        threads.retain(|thread| {
            let state = reader(thread);
            let Some(gap) = gaps.of(state) else {
                return true;
            };
            if gap >= self.least.len() {
                self.least.resize(gap + 1, u32::MAX);
            }
            let least = &mut self.least[gap];
            if state > *least {
                meter::note(Shortcut::GapPruning);
                debug_assert_eq!(nfa.states[state as usize], nfa.states[*least as usize]);
                return false;
            }
            *least = state;
            true
        });
        // A gap that has been seen has a thread left.
        for gap in threads.iter().filter_map(|thread| gaps.of(reader(thread))) {
            self.least[gap] = u32::MAX;
        }
    }
}
