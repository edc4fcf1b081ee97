//! The prefix function: the form that takes O(m) memory whatever the alphabet.

use alphabet::engine::{Offsets, Room};

/// For each prefix of the pattern, the length of its longest *border*: a shorter prefix that is
/// also its suffix.
#[derive(Clone, Debug)]
pub(crate) struct Prefix(Offsets);

impl Prefix {
    /// Runs the pattern against itself, in O(m). `same` compares two of its indices.
    #[inline(always)]
    pub(crate) fn new(len: usize, same: impl Fn(usize, usize) -> bool, room: Room<u32>) -> Self {
        let (mut prefix, mut state) = (Self(Offsets::zeros_in(len, room)), 0);
        for next in 1..len {
            state = prefix.step(state, |index| same(index, next));
            prefix.0.set(next, state);
        }
        prefix
    }

    /// Knuth's refinement, in O(m): for each state below m, passes over the borders that are
    /// followed by the symbol that has just failed. A step then follows O(log m) of them, not O(m).
    #[inline(always)]
    pub(crate) fn refine(&mut self, len: usize, same: impl Fn(usize, usize) -> bool) {
        for state in 1..len {
            let border = self.border(state);
            if same(border, state) {
                self.0.set(state - 1, self.border(border));
            }
        }
    }

    /// The longest border of the first `len` symbols, of those that [`refine`](Self::refine) left.
    #[inline(always)]
    pub(crate) fn border(&self, len: usize) -> usize {
        len.checked_sub(1).map_or(0, |last| self.0.get(last))
    }

    /// The state after one more symbol, from a state below m. `agrees` compares that symbol with
    /// an index of the pattern.
    #[inline(always)]
    pub(crate) fn step(&self, mut state: usize, mut agrees: impl FnMut(usize) -> bool) -> usize {
        while !agrees(state) {
            if state == 0 {
                return 0;
            }
            state = self.border(state);
        }
        state + 1
    }
}
