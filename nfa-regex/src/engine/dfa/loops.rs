//! Leaves a state that steps to itself, such as the one for `.*`, with a vector scan.
//!
//! Sound because the scan passes only bytes whose step is the very same: same state, same flags.

use alphabet::VectorLevel;
use alphabet::sieve::{ByteSet, Census, Sieve};

use super::StateId;

const MAX_LOOPS: usize = 32;
/// The DFA reads about this many bytes in the time that starting a scan takes.
const SCAN_COST: isize = 20;
const MAX_CREDIT: isize = 512;

#[derive(Debug)]
struct Loop {
    state: StateId,
    /// Finds a byte with another step.
    exits: Sieve,
    /// Bytes passed lately, less the cost of the scans.
    credit: isize,
}

#[derive(Debug, Default)]
pub(super) struct Loops(Vec<Loop>);

impl Loops {
    /// Whether `state` may be added. One that did not pay gets no second try.
    pub(super) fn has_room_for(&self, state: StateId) -> bool {
        self.0.len() < MAX_LOOPS && self.0.iter().all(|known| known.state != state)
    }

    pub(super) fn add(&mut self, state: StateId, stays: ByteSet, level: VectorLevel) {
        let exits = Sieve::with_level(vec![vec![!stays]], &Census::default(), level);
        self.0.push(Loop {
            state,
            exits,
            credit: MAX_CREDIT / 4,
        });
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// The first position from `at` on where `state` may be left, and whether scanning still pays.
    #[inline]
    pub(super) fn exit(&mut self, state: StateId, text: &[u8], at: usize) -> (usize, bool) {
        let Some(known) = self.0.iter_mut().find(|known| known.state == state) else {
            return (at, false);
        };
        let exit = known
            .exits
            .scan(text, at)
            .next()
            .map_or(text.len(), |found| found.start);
        known.credit = MAX_CREDIT.min(known.credit + (exit - at) as isize - SCAN_COST);
        (exit, known.credit >= 0)
    }
}
