//! State-set simulation: keep every state that the NFA could be in, and read each symbol once.
//!
//! It takes O(mn) time and needs no cache, so it is where every other engine turns when it runs
//! out of room. This file is the plain algorithm; [`Sweep`] adds priorities and [`groups`] saves.

mod groups;
mod sweep;

use std::ops::ControlFlow;

use digraph::Visit;

pub(crate) use groups::Groups;
pub(crate) use sweep::Sweep;

use super::Input;
use super::closure::Closure;
use crate::nfa::{Nfa, START};

/// Shows `visit` each position and the states that the NFA can be in there, until it breaks.
pub(crate) fn simulate<B>(
    nfa: &Nfa,
    input: Input<'_>,
    mut visit: impl FnMut(usize, &[usize]) -> ControlFlow<B>,
) -> Option<B> {
    let mut closure = Closure::default();
    let (mut sources, mut states, mut at) = (vec![START], Vec::new(), input.start);
    while at <= input.end && !sources.is_empty() {
        let around = nfa.sides.around(input.text, at);
        closure.clear();
        for source in sources.drain(..) {
            _ = closure.forward(nfa, source, around, |state, _| {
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
