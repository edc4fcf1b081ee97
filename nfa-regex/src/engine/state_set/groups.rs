//! State-set simulation in which each thread carries its saves.

use digraph::Visit;

use crate::engine::closure::Closure;
use crate::engine::history::{History, Mark};
use crate::engine::{Hit, Slot};
use crate::nfa::{Nfa, START, State};

/// The history is not compacted while it is shorter than this.
const SMALL_HISTORY: usize = 1 << 10;

#[derive(Debug, Default)]
pub(crate) struct Groups {
    closure: Closure,
    history: History,
    /// States and their saves, in order of priority.
    threads: Vec<(usize, Mark)>,
    next: Vec<(usize, Mark)>,
}

impl Groups {
    /// Fills the empty `slots` from the path of highest priority that matches exactly `hit`.
    pub(crate) fn find(&mut self, nfa: &Nfa, text: &[u8], hit: Hit, slots: &mut [Slot]) {
        let Self {
            closure,
            history,
            threads,
            next,
        } = self;
        history.clear();
        threads.clear();
        threads.push((START, Mark::NONE));
        let (mut at, mut compact_at, mut winner) = (hit.start, SMALL_HISTORY, None);
        while at <= hit.end {
            let (here, unit) = (
                (at, nfa.sides.around(text, at)),
                nfa.width.unit_at(text, at),
            );
            closure.clear();
            for thread in threads.drain(..) {
                _ = closure.saving(nfa, thread, here, history, |state, kind, mark| {
                    if at == hit.end && matches!(kind, State::Accept(_)) {
                        winner = Some(mark);
                    } else if nfa.reads(state, unit.symbol) {
                        next.push((state + 1, mark));
                    }
                    Visit::Pass
                });
            }
            std::mem::swap(threads, next);
            at += unit.len;
            if history.len() > compact_at && winner.is_none() {
                history.compact(0, &mut Vec::from_iter(threads.iter_mut().map(|t| &mut t.1)));
                compact_at = SMALL_HISTORY + 4 * history.len();
            }
        }
        history.fill(winner.unwrap_or(Mark::NONE), 0, slots);
    }
}
