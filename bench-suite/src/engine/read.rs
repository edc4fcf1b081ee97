//! The read limit: no search that looks at all of the text can be faster.

use super::Refusal;
use super::matcher::Matcher;
use super::substring::needle;
use super::variants::on_two_threads;
use crate::text::Text;
use crate::workload::{Model, Pattern};

const CACHE_LINE: usize = 64;

pub(super) struct Read<const TWO_THREADS: bool>;

impl<const TWO_THREADS: bool> Matcher<'_> for Read<TWO_THREADS> {
    const MODELS: &'static [Model] = &[Model::Count, Model::CountReverse, Model::CountSpans];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        needle(pattern).map(|_| Self)
    }

    fn run(&mut self, _: Model, text: &Text) -> Result<usize, Refusal> {
        let bytes = text.bytes();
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
