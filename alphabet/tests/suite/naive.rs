//! The least that an engine can be: it compares each of the prefilter's candidates whole.

use alphabet::engine::pattern::{Bytes, Pattern};
use alphabet::engine::{Algorithm, Cursor, Facing, HeldText, Pair, Resume};

#[derive(Clone, Debug)]
pub(crate) struct Naive {
    period: usize,
}

impl<P: Pattern> Algorithm<P> for Naive {
    fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        let len = pattern.len();
        let repeats = |&shift: &usize| (shift..len).all(|index| pattern.same(index, index - shift));
        let period = (1..len).find(repeats).unwrap_or(len);
        Self { period }
    }

    fn period(&self) -> usize {
        self.period
    }

    fn next<const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        loop {
            cursor.start = cursor.scan.next(pair, cursor.start, pair.starts());
            let start = Some(cursor.start).filter(|&start| start < pair.starts())?;
            cursor.jump(start + 1);
            match pair.first_mismatch(start, 0) {
                Some(index) => cursor.scan.missed(pair, start, index, 0),
                None => return Some(start),
            }
        }
    }
}

/// The text before the current chunk, and the first start in the stream that is not ruled out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Earlier {
    text: HeldText,
    start: u64,
}

impl Resume for Naive {
    type Carry = Earlier;

    fn carry(_: &Bytes) -> Earlier {
        Earlier::default()
    }

    fn next_across(
        &self,
        chunk: Pair<'_, Bytes, false>,
        earlier: &mut Earlier,
        cursor: &mut Cursor,
        overlapping: bool,
    ) -> Option<usize> {
        let (len, chunk_start) = (chunk.pattern.len(), earlier.text.end());
        while earlier.start < chunk_start {
            let head = earlier.text.get(earlier.start..chunk_start);
            let Some(tail) = chunk.text().get(..len - head.len()) else {
                break;
            };
            let is_match = (0..head.len()).all(|at| chunk.with_text(head).agrees(at, at))
                && (0..tail.len()).all(|at| chunk.agrees(head.len() + at, at));
            earlier.start += if is_match && !overlapping {
                len as u64
            } else {
                1
            };
            if is_match {
                return Some(tail.len());
            }
        }
        cursor.restart(earlier.start.saturating_sub(chunk_start) as usize, 0);
        None
    }

    fn carry_over(
        &self,
        chunk: Pair<'_, Bytes, false>,
        earlier: &mut Earlier,
        cursor: &mut Cursor,
    ) {
        if chunk.starts() > 0 {
            earlier.start = earlier.text.end() + cursor.start as u64;
        }
        earlier.text.push(chunk.text());
        earlier.text.release(earlier.start);
    }
}
