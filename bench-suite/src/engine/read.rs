//! The read limit: no search that looks at all of the text can be faster.

use super::Refusal;
use super::matcher::Matcher;
use super::substring::needle;
use crate::text::Text;
use crate::workload::{Model, Pattern};

const CACHE_LINE: usize = 64;

pub(super) struct Read;

impl Matcher<'_> for Read {
    fn build(pattern: &Pattern, model: Model) -> Result<Self, Refusal> {
        needle(pattern)?;
        match model {
            Model::Count | Model::CountReverse | Model::CountSpans => Ok(Self),
            _ => Err(Refusal::model(model)),
        }
    }

    /// One byte from each cache line brings in all of the text, whatever the vector width.
    fn run(&mut self, _: Model, text: &Text) -> Result<usize, Refusal> {
        let (blocks, tail) = text.bytes().as_chunks::<{ 8 * CACHE_LINE }>();
        let touch = |bytes: &[u8]| bytes.chunks(CACHE_LINE).fold(0, |mix, line| mix ^ line[0]);
        Ok(blocks
            .iter()
            .fold(touch(tail), |mix, block| mix ^ touch(block))
            .into())
    }
}
