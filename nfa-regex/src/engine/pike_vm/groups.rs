//! The Pike VM in which each thread carries its saves.

use digraph::Visit;

use crate::engine::closure::Closure;
use crate::engine::history::{History, SaveId};
use crate::engine::{Hit, Slot};
use crate::nfa::{Nfa, START, State};
use crate::thresholds::SMALL_HISTORY;

/// Fills the empty `slots` from the path of highest priority that matches exactly `hit`.
pub(crate) fn fill_groups(nfa: &Nfa, text: &[u8], hit: Hit, slots: &mut [Slot]) {
    let (mut closure, mut history) = (Closure::default(), History::default());
    // States and their saves, in order of priority.
    let (mut threads, mut next) = (vec![(START, SaveId::NONE)], Vec::new());
    let (mut at, mut compact_at, mut winner) = (hit.start, SMALL_HISTORY, None);
    while at <= hit.end {
        let (here, unit) = (
            (at, nfa.sides.around(text, at)),
            nfa.width.unit_at(text, at),
        );
        closure.clear();
        for thread in threads.drain(..) {
            _ = closure.saving(nfa, thread, here, &mut history, |state, kind, last_save| {
                if at == hit.end && matches!(kind, State::Accept(_)) {
                    winner = Some(last_save);
                } else if nfa.reads(state, unit.symbol) {
                    next.push((state + 1, last_save));
                }
                Visit::Pass
            });
        }
        std::mem::swap(&mut threads, &mut next);
        at += unit.len;
        if history.len() > compact_at && winner.is_none() {
            history.compact(0, &mut Vec::from_iter(threads.iter_mut().map(|t| &mut t.1)));
            compact_at = SMALL_HISTORY + 4 * history.len();
        }
    }
    history.fill(winner.unwrap_or(SaveId::NONE), 0, slots);
}
