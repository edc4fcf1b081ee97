//! Counted gaps: the optional passes of a repeated symbol or class, as in `.{0,40}`.

use std::ops::Range;

use digraph::Digraph;

use super::State;
use crate::thresholds::MIN_GAP_PASSES;

/// The states of each gap, in order. A gap is forks and readers in turn, and each fork leads to
/// its reader or past the whole gap. So a thread further into a gap can match only what one less
/// far in can.
#[derive(Debug)]
pub(crate) struct Gaps(Vec<Range<u32>>);

impl Gaps {
    pub(super) fn new(states: &[State], epsilon: &Digraph) -> Self {
        // What the pass that begins at `fork` reads, and where the fork leads instead.
        let pass = |fork: usize| {
            let reader = *states.get(fork + 1)?;
            let mut edges = epsilon.adjacent(fork);
            let (first, second) = (edges.next()?, edges.next()?);
            let is_pass = matches!(
                (states[fork], reader),
                (State::Fork, State::Literal(_) | State::Set(_))
            );
            (is_pass && edges.next().is_none() && first.min(second) == fork + 1)
                .then_some((reader, first.max(second)))
        };
        let (mut gaps, mut start) = (Vec::new(), 0);
        while start < states.len() {
            let Some(first @ (_, exit)) = pass(start) else {
                start += 1;
                continue;
            };
            let passes = (start..exit)
                .step_by(2)
                .take_while(|&fork| pass(fork) == Some(first))
                .count();
            if start + 2 * passes == exit && passes >= MIN_GAP_PASSES {
                gaps.push(start as u32..exit as u32);
            }
            start += (2 * passes).max(1);
        }
        Self(gaps)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The states of the gap with this number.
    pub(crate) fn states(&self, gap: usize) -> Range<u32> {
        self.0[gap].clone()
    }

    /// An ε-edge turned round. A gap reads the same from either end, so it is mirrored: a reverse
    /// search enters it at its last pass and may leave after each, where plain reversal would start
    /// a thread in every pass. A stream may read back from inside a gap, and then also finds threads
    /// that are fewer passes in. Those can go on in every way that the given one can, so they are
    /// as undecided.
    pub(super) fn reverse(&self, (from, to): (usize, usize)) -> (usize, usize) {
        let gap = self.of(from as u32).map(|gap| self.states(gap));
        match gap.map(|gap| (gap.start as usize, gap.end as usize)) {
            Some((start, end)) if from > start && to == end => (from, start),
            _ => (to, from),
        }
    }

    /// The number of the gap that `state` is in, if any.
    #[inline]
    pub(crate) fn of(&self, state: u32) -> Option<usize> {
        let index = self.0.partition_point(|gap| gap.end <= state);
        self.0
            .get(index)
            .filter(|gap| gap.start <= state)
            .map(|_| index)
    }
}
