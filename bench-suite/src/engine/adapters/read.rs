//! The read limit: no search that looks at all of the text can be faster.

use super::variants::{CACHE_LINE, on_two_threads};
use crate::engine::haystack::Count;
use crate::engine::matcher::Matcher;
use crate::engine::refusal::Refusal;
use crate::engine::substring::needle;
use crate::task::{Model, Pattern};

pub(crate) struct Read<const TWO_THREADS: bool>;

impl<const TWO_THREADS: bool> Matcher<'_> for Read<TWO_THREADS> {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[Model::Count, Model::CountReverse, Model::CountSpans];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        needle(pattern).map(|_| Self)
    }

    fn count_reverse(&mut self, bytes: &[u8]) -> Count {
        self.count(bytes)
    }

    fn count_spans(&mut self, bytes: &[u8]) -> Count {
        self.count(bytes)
    }

    fn count(&mut self, bytes: &[u8]) -> Count {
        if !TWO_THREADS {
            return Ok(read(bytes) as usize);
        }
        let (front, back) = bytes.split_at(bytes.len() / 2);
        let (front, back) = on_two_threads(|| rayon::join(|| read(front), || read(back)))?;
        Ok((front ^ back) as usize)
    }
}

/// One byte from each cache line brings in all of the text, whatever the vector width. The
/// rotation keeps the loads in order: in any other, main memory delivers more slowly.
fn read(bytes: &[u8]) -> u32 {
    let (lines, tail) = bytes.as_chunks::<CACHE_LINE>();
    let mix = |mix: u32, byte: u8| mix.rotate_left(1) ^ u32::from(byte);
    lines
        .iter()
        .map(|line| line[0])
        .chain(tail.first().copied())
        .fold(0, mix)
}
