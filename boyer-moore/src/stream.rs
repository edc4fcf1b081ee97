//! From one chunk to the next.
//!
//! The text under the first alignment not yet ruled out, fewer than m bytes, is kept. The next
//! chunk's first m − 1 bytes are joined to it, and the usual search runs over that seam.

use alphabet::engine::pattern::Bytes;
use alphabet::engine::{Algorithm, Cursor, HeldText, Pair, Resume};

use crate::Tables;

/// The seam between two chunks, and the search within it.
#[derive(Clone, Debug)]
pub struct Seam {
    held: HeldText,
    /// Its starts count from the first byte in `held`.
    cursor: Cursor,
    /// Where in `held` the current chunk begins, once it is joined.
    chunk_at: Option<usize>,
}

impl Resume for Tables {
    type Carry = Seam;

    fn carry(pattern: &Bytes) -> Seam {
        Seam {
            held: HeldText::default(),
            cursor: Cursor::new(pattern),
            chunk_at: None,
        }
    }

    #[inline]
    fn next_across(
        &self,
        chunk: Pair<'_, Bytes, false>,
        seam: &mut Seam,
        cursor: &mut Cursor,
        overlapping: bool,
    ) -> Option<usize> {
        let len = chunk.pattern.len();
        let chunk_at = *seam.chunk_at.get_or_insert_with(|| {
            let kept = seam.held.bytes().len();
            seam.held
                .push(&chunk.text()[..chunk.text_len().min(len - 1)]);
            kept
        });
        if let Some(start) = self.next(chunk.with_text(seam.held.bytes()), &mut seam.cursor) {
            if !overlapping {
                seam.cursor.jump(start + len);
            }
            return Some(start + len - chunk_at);
        }
        // A chunk shorter than the pattern is all in the seam, and holds no match of its own.
        cursor.restart(
            seam.cursor.start.saturating_sub(chunk_at),
            seam.cursor.known,
        );
        None
    }

    #[inline]
    fn carry_over(&self, chunk: Pair<'_, Bytes, false>, seam: &mut Seam, cursor: &mut Cursor) {
        seam.chunk_at = None;
        if chunk.starts() > 0 {
            seam.held.reset(0, &chunk.text()[cursor.start..]);
            seam.cursor.restart(0, cursor.known);
        } else {
            let (origin, start) = (seam.held.origin(), seam.cursor.start);
            seam.held.release(origin + start as u64);
            let dropped = (seam.held.origin() - origin) as usize;
            seam.cursor.restart(start - dropped, seam.cursor.known);
        }
    }
}
