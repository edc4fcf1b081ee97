//! The one buffer for the part of a stream that a search or a replacement still needs.

use alloc::vec::Vec;
use core::{fmt, ops::Range};

use crate::thresholds::{ALIGNED_HELD_TEXT, HELD_TEXT_ALIGNMENT, HELD_TEXT_SLACK};

/// The end of a stream so far. Offsets count from the beginning of the stream.
///
/// Adding and releasing take amortised O(1) a byte, however small the pieces.
///
/// ```
/// let mut held = alphabet::engine::HeldText::default();
/// held.push(b"one two");
/// held.release(4);
/// held.push(b" three");
/// assert_eq!(held.get(4..held.end()), b"two three");
/// ```
#[derive(Clone, Default)]
pub struct HeldText {
    /// Padding, the text, then room that has been written before and so can be read into.
    buffer: Vec<u8>,
    padding: usize,
    len: usize,
    origin: u64,
}

impl HeldText {
    /// The bytes from [`origin`](Self::origin) on.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.buffer[self.padding..self.padding + self.len]
    }

    /// The offset of the first byte that is still here.
    #[inline]
    pub fn origin(&self) -> u64 {
        self.origin
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(&self) -> u64 {
        self.origin + self.len as u64
    }

    /// The bytes at these offsets.
    ///
    /// # Panics
    /// If they are not all here.
    #[inline]
    pub fn get(&self, offsets: Range<u64>) -> &[u8] {
        &self.bytes()[(offsets.start - self.origin) as usize..(offsets.end - self.origin) as usize]
    }

    /// Adds the next bytes of the stream.
    #[inline]
    pub fn push(&mut self, chunk: &[u8]) {
        self.room(chunk.len()).copy_from_slice(chunk);
        self.len += chunk.len();
    }

    /// Adds the bytes of one read of at most `most`, and gives how many: 0 at the end of the
    /// stream. An interrupted read is tried again.
    ///
    /// # Errors
    /// Any other that the reader gives.
    #[cfg(feature = "std")]
    pub fn read_from(
        &mut self,
        reader: &mut impl std::io::Read,
        most: usize,
    ) -> std::io::Result<usize> {
        // A slightly shorter read costs less than moving the buffer for a few held bytes.
        let spare = self.buffer.len() - self.padding - self.len;
        let most = if spare > most / 2 {
            most.min(spare)
        } else {
            most
        };
        loop {
            match reader.read(self.room(most)) {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                result => return result.inspect(|count| self.len += count),
            }
        }
    }

    /// Lets the bytes before `offset` go, now or at a later call. `offset` is at most the end.
    #[inline]
    pub fn release(&mut self, offset: u64) {
        let released = offset.saturating_sub(self.origin) as usize;
        if released >= (self.len - released) / HELD_TEXT_SLACK {
            self.buffer[self.padding..].copy_within(released..self.len, 0);
            self.len -= released;
            self.origin += released as u64;
        }
    }

    /// Drops everything, and holds `bytes` as the stream from `origin` on.
    #[inline]
    pub fn reset(&mut self, origin: u64, bytes: &[u8]) {
        (self.origin, self.len) = (origin, 0);
        self.push(bytes);
    }

    #[inline]
    fn room(&mut self, count: usize) -> &mut [u8] {
        let needed = self.len + count;
        if self.padding + needed > self.buffer.len() {
            self.grow(needed);
        }
        &mut self.buffer[self.padding + self.len..self.padding + needed]
    }

    #[cold]
    fn grow(&mut self, needed: usize) {
        let text = self.padding..self.padding + self.len;
        if self.padding + needed > self.buffer.capacity() {
            let alignment = if needed < ALIGNED_HELD_TEXT {
                1
            } else {
                HELD_TEXT_ALIGNMENT
            };
            let capacity = alignment - 1 + needed + self.len / HELD_TEXT_SLACK;
            self.buffer.reserve_exact(capacity - self.buffer.len());
            self.padding = self.buffer.as_ptr().addr().wrapping_neg() % alignment;
        }
        // A new allocation may need other padding, so the old text stays in bounds until it moves.
        self.buffer.resize(text.end.max(self.padding + needed), 0);
        if text.start != self.padding {
            self.buffer.copy_within(text, self.padding);
        }
    }
}

impl fmt::Debug for HeldText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offsets = self.origin..self.end();
        f.debug_tuple("HeldText").field(&offsets).finish()
    }
}
