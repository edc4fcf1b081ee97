//! A row of bits for each position, with a bit for each column of a scope.

const WORD: usize = u64::BITS as usize;

/// Every bit is clear until it is set, and takes room only up to the last that is.
#[derive(Debug, Default)]
pub(super) struct Rows {
    words: Vec<u64>,
    width: usize,
    /// The position of the first row, and the bit at which it begins.
    start: usize,
    first_bit: usize,
}

impl Rows {
    pub(super) fn new(start: usize, width: usize) -> Self {
        Self {
            start,
            width,
            ..Self::default()
        }
    }

    /// Like [`new`](Self::new), in the same room.
    #[inline]
    pub(super) fn reset(&mut self, start: usize, width: usize) {
        self.words.clear();
        (self.start, self.width, self.first_bit) = (start, width, 0);
    }

    #[inline(always)]
    fn bit(&self, at: usize, column: usize) -> usize {
        self.first_bit + (at - self.start) * self.width + column
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize, column: usize) -> bool {
        let bit = self.bit(at, column);
        (self.words.get(bit / WORD)).is_some_and(|word| word >> (bit % WORD) & 1 == 1)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, at: usize, columns: &[u32]) {
        for &column in columns {
            let bit = self.bit(at, column as usize);
            if bit / WORD >= self.words.len() {
                self.words.resize(bit / WORD + 1, 0);
            }
            self.words[bit / WORD] |= 1 << (bit % WORD);
        }
    }

    /// Follows the text when its first `count` bytes are dropped. The rows start at position 0.
    pub(super) fn drop_front(&mut self, count: usize) {
        self.first_bit += count * self.width;
        let unused = self.first_bit / WORD;
        if 2 * unused >= self.words.len() {
            self.words.drain(..unused.min(self.words.len()));
            self.first_bit %= WORD;
        }
    }
}
