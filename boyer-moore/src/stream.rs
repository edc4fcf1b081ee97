//! From one chunk to the next.
//!
//! The text under the first alignment not yet ruled out, fewer than m bytes, is kept. The next
//! chunk's first m − 1 bytes are joined to it, and the usual search runs over that seam.

use alloc::vec::Vec;

use alphabet::engine::{Algorithm, Cursor, Pair, Resume};
use alphabet::pattern::Bytes;

use crate::Tables;

/// The seam between two chunks, and the search within it.
#[derive(Clone, Debug)]
pub struct Seam {
    bytes: Vec<u8>,
    cursor: Cursor,
    /// Where in `bytes` the current chunk begins, once it is joined.
    chunk_at: Option<usize>,
}

impl Resume for Tables {
    type Carry = Seam;

    fn carry(pattern: &Bytes) -> Seam {
        Seam {
            bytes: Vec::new(),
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
            let kept = seam.bytes.len();
            seam.bytes
                .extend_from_slice(&chunk.text()[..chunk.text_len().min(len - 1)]);
            kept
        });
        if let Some(start) = self.next(chunk.with_text(&seam.bytes), &mut seam.cursor) {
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
            seam.bytes.clear();
            seam.bytes.extend_from_slice(&chunk.text()[cursor.start..]);
            seam.cursor.restart(0, cursor.known);
        } else if seam.cursor.start >= chunk.pattern.len() {
            // Dropping passed bytes only m at a time keeps a stream of tiny chunks linear.
            seam.bytes.drain(..seam.cursor.start);
            seam.cursor.restart(0, seam.cursor.known);
        }
    }
}
