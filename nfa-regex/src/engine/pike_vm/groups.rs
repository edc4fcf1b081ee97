//! The Pike VM in which each thread carries its saves.

use crate::engine::closure::{Arrival, Closures, Crossing, Saves};
use crate::engine::history::{History, SaveId};
use crate::engine::{Hit, Slot};
use crate::nfa::{Nfa, START};
use crate::thresholds::SMALL_HISTORY;

/// Fills the empty `slots` from the path of highest priority that matches exactly `hit`. It passes
/// every look-around, so priority must [do all](Nfa::priority_does_all) that those would.
pub(crate) fn fill_groups(nfa: &Nfa, text: &[u8], hit: Hit, slots: &mut [Slot]) {
    let (mut closure, mut history) = (Closures::default(), History::default());
    // States and their saves, in order of priority.
    let (mut threads, mut next) = (vec![(START, SaveId::NONE)], Vec::new());
    let (mut at, mut compact_at, mut winner) = (hit.start, SMALL_HISTORY, None);
    while at <= hit.end {
        let unit = nfa.width.unit_at(text, at);
        let crossing = Crossing {
            around: nfa.sides.around(text, at),
            symbol: unit.symbol,
            stops_at_match: false,
        };
        closure.clear();
        for (state, last) in threads.drain(..) {
            let saves = Saves {
                history: &mut history,
                last,
                at,
            };
            _ = closure.step(
                nfa,
                state,
                crossing,
                Some(saves),
                |_, _| true,
                |arrival, last| match arrival {
                    Arrival::Accept(_) if at == hit.end => winner = Some(last),
                    Arrival::Accept(_) => {}
                    Arrival::Reader(state) => next.push((state as usize + 1, last)),
                },
            );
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
