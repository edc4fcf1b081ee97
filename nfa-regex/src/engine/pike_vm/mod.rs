//! The Pike VM, which the textbook calls NFA simulation by state sets: keep every state that the
//! NFA could be in, and read each symbol once.
//!
//! It takes O(mn) time and needs no cache, so it is where every other engine turns when it runs
//! out of room. This file is the plain algorithm; [`PikeVm`] adds priorities, and [`fill_groups`]
//! saves.

mod groups;
mod leftmost;

use std::ops::ControlFlow;

use digraph::Visit;

pub(crate) use groups::fill_groups;
pub(crate) use leftmost::PikeVm;

use super::Input;
use super::closure::Closures;
use super::look_around::OwnLookAround;
use crate::nfa::{Nfa, START, State};

/// Shows `visit` each position and the states that the NFA can be in there, until it breaks.
pub(crate) fn simulate<B>(
    nfa: &Nfa,
    input: Input<'_>,
    mut visit: impl FnMut(usize, &[usize]) -> ControlFlow<B>,
) -> Option<B> {
    let (mut closure, mut look_around) = (Closures::default(), OwnLookAround::default());
    let (mut sources, mut states, mut at) = (vec![START], Vec::new(), input.start);
    while at <= input.end && !sources.is_empty() {
        let around = nfa.sides.around(input.text, at);
        closure.clear();
        for source in sources.drain(..) {
            _ = closure.forward(nfa, source, around, |state, kind| {
                if let State::Assert(assertion) = kind
                    && !look_around.holds(nfa, input.text, input.end, assertion, at)
                {
                    return Visit::Block;
                }
                states.push(state);
                Visit::Pass
            });
        }
        if let ControlFlow::Break(result) = visit(at, &states) {
            return Some(result);
        }
        let unit = nfa.width.unit_at(input.text, at);
        sources.extend(
            states
                .drain(..)
                .filter(|&s| nfa.reads(s, unit.symbol))
                .map(|s| s + 1),
        );
        sources.extend((!input.anchored).then_some(START));
        at += unit.len;
    }
    None
}

/// Whether `pattern` can match all of `span`, by any path.
pub(crate) fn matches_whole(nfa: &Nfa, span: Input<'_>, pattern: usize) -> bool {
    let accept = nfa.accepts[pattern] as usize;
    let at_end = simulate(nfa, span, |at, states| match at == span.end {
        true => ControlFlow::Break(states.contains(&accept)),
        false => ControlFlow::Continue(()),
    });
    at_end == Some(true)
}
