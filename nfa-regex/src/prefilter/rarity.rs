//! How often a shape is likely to occur.

use std::sync::LazyLock;

use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet};

use super::required::Lead;
use crate::thresholds::SAMPLE_BYTES;

/// What is known of the text that is to be searched.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sample {
    pub(super) frequencies: ByteFrequencies,
    /// The length of the longest text, or chunk of a stream.
    pub(super) text_len: usize,
}

/// Prose, code and a log, in about the mix of bytes that such texts have.
const MIXED_TEXT: &str = "It was the third time that the old station had been searched, and nobody who \
    worked there could say what more there was to find in it. One of them went on to the next line.\n\
    if (index < items.length) { total += items[index].size * 2; return self.get_value(\"name\"); }\n\
    2019-03-27T14:56:08 10.4.81.235 GET /static/app.js?v=6 HTTP/1.1 200 1738 'Example Browser/5.0'\n";

impl Sample {
    pub(crate) fn of(text: &[u8]) -> Self {
        let mut sample = Self::default();
        sample.add(text);
        sample
    }

    /// For literals that are chosen before any text is seen.
    pub(super) fn typical() -> &'static Self {
        static TYPICAL: LazyLock<Sample> = LazyLock::new(|| Sample::of(MIXED_TEXT.as_bytes()));
        &TYPICAL
    }

    pub(crate) fn add(&mut self, text: &[u8]) {
        self.text_len = self.text_len.max(text.len());
        if self.frequencies.size() < SAMPLE_BYTES {
            self.frequencies.add(text);
        }
    }

    /// The bytes that walking back over `lead` is likely to pass.
    pub(super) fn likely_len(&self, lead: &Lead) -> f32 {
        let share = self.frequencies.share(&lead.bytes);
        (share / (1.0001 - share)).min(lead.longest as f32)
    }

    /// The forecast share of positions at which `shape` occurs.
    pub(super) fn rate(&self, shape: &[ByteSet]) -> f32 {
        match is_run(shape) {
            true => self.frequencies.run_rate(&shape[0], shape.len()),
            false => self.word_rate(shape),
        }
    }

    /// The same from the shares of its bytes alone.
    pub(super) fn word_rate(&self, shape: &[ByteSet]) -> f32 {
        // Words are far commoner than their letters suggest, so each byte after the rarest counts for less.
        let (mut rarest, mut others) = ([1.0f32; 3], 1.0);
        for set in shape {
            let mut share = self.frequencies.share(set);
            for kept in &mut rarest {
                (*kept, share) = (kept.min(share), kept.max(share));
            }
            others *= share.max(0.4);
        }
        rarest[0] * rarest[1].max(0.1) * rarest[2].max(0.2) * others
    }
}

/// Whether `shape` is one set several times over, as that of `\d{4}` is.
pub(super) fn is_run(shape: &[ByteSet]) -> bool {
    shape.len() > 2 && shape.iter().all(|set| *set == shape[0])
}
