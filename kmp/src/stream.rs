//! From one chunk to the next. The automaton never backs up, so its state is all there is to keep.

use alphabet::engine::pattern::Bytes;
use alphabet::engine::{Cursor, Pair, Resume};

use crate::Tables;
use crate::thresholds::TAIL_READ_LEN;

/// The automaton's state, and how many bytes of the current chunk it has read.
#[derive(Clone, Copy, Debug)]
pub struct Carry {
    state: usize,
    read: usize,
}

impl Resume for Tables {
    type Carry = Carry;

    fn carry(_: &Bytes) -> Carry {
        Carry { state: 0, read: 0 }
    }

    #[inline]
    fn next_across(
        &self,
        chunk: Pair<'_, Bytes, false>,
        carry: &mut Carry,
        cursor: &mut Cursor,
        overlapping: bool,
    ) -> Option<usize> {
        let (automaton, len) = (self.automaton(chunk.pattern), chunk.pattern.len());
        while carry.reaches_back() && carry.read < chunk.text_len() {
            carry.state = automaton.step(carry.state, chunk, carry.read);
            carry.read += 1;
            if carry.state == len {
                carry.state = if overlapping {
                    automaton.after_match(len)
                } else {
                    0
                };
                return Some(carry.read);
            }
        }
        // If it still reaches back, the chunk is used up and is too short to hold a match.
        let known = carry.state.min(carry.read);
        cursor.restart(carry.read - known, known);
        None
    }

    #[inline]
    fn carry_over(&self, chunk: Pair<'_, Bytes, false>, carry: &mut Carry, cursor: &mut Cursor) {
        if !carry.reaches_back() {
            let (automaton, end) = (self.automaton(chunk.pattern), chunk.text_len());
            while cursor.start + cursor.known < end {
                // As with the prefilter, it jumps only to a candidate beyond what it has read.
                let candidate = chunk.next_in_tail(cursor.start);
                if candidate >= cursor.start + cursor.known {
                    cursor.jump(candidate);
                }
                let read_to = end.min(cursor.start + cursor.known + TAIL_READ_LEN);
                automaton.read(chunk, cursor, read_to);
            }
            carry.state = cursor.known;
        }
        carry.read = 0;
    }
}

impl Carry {
    /// Whether the partial match in hand began in an earlier chunk.
    #[inline]
    fn reaches_back(self) -> bool {
        self.state > self.read
    }
}
