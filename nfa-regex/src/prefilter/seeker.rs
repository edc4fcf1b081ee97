//! What will look for required literals, and what each choice of them would cost it.

use alphabet::engine::multi_literal::Shape;

use super::prefixes::cases;
use super::rarity::{Sample, is_run};
use super::required::{Lead, RequiredLiterals, rank};
use crate::syntax::Folding;
use crate::thresholds::{
    CANDIDATE_CYCLES, CHUNK_END_RATE, FINALISTS, LEAD_BYTE_CYCLES, MAX_SHAPES, TYPICAL_TEXT,
};

/// What will look for the literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seeker {
    /// The multi-literal scan: a few shapes, with any bytes at each place.
    Scan { line_terminator: u8 },
    /// Aho-Corasick: any number of words, so each place has one byte, in either case.
    Trie,
}

impl Seeker {
    pub(super) fn spelling(self, bytes: &[u8]) -> Shape {
        let folding = if self == Seeker::Trie {
            Folding::Ascii
        } else {
            Folding::None
        };
        bytes.iter().map(|&byte| cases(byte, folding)).collect()
    }

    /// A typical sample has no runs, and would take each for the rarest of words.
    pub(super) fn rate(self, sample: &Sample, shape: &Shape) -> f32 {
        match self {
            Seeker::Scan { .. } => sample.rate(shape),
            Seeker::Trie => sample.word_rate(shape),
        }
    }

    pub(super) fn most_shapes(self) -> usize {
        match self {
            Seeker::Scan { .. } => MAX_SHAPES,
            Seeker::Trie => usize::MAX / 4,
        }
    }

    /// Ranks `literals`, whose rate is known, by their forecast cost.
    pub(super) fn enter(
        self,
        sample: &Sample,
        finalists: &mut Vec<RequiredLiterals>,
        mut literals: RequiredLiterals,
    ) {
        let RequiredLiterals {
            leads,
            shapes,
            exact,
            rate,
            ..
        } = &literals;
        let text_len = sample.text_len.max(1) as f32;
        if self == Seeker::Trie {
            literals.cost = rate * trigger_cost(sample, literals.whole_lead());
            // Which is best depends on the other patterns too, so more are kept.
            return rank(finalists, literals, 2 * FINALISTS);
        }
        let stops = rate
            + if literals.ends_line {
                1.0 / text_len
            } else {
                CHUNK_END_RATE
            };
        let lead_len = leads
            .iter()
            .map(|lead| sample.likely_len(lead))
            .sum::<f32>()
            .min(text_len / 2.0);
        let stop = if *exact {
            CANDIDATE_CYCLES / 2.0
        } else {
            CANDIDATE_CYCLES
        };
        let runs = shapes.iter().filter(|shape| is_run(shape)).count();
        // Each shape fills a bucket of the scan a little, and a run needs its slowest kernel.
        let scan = 0.0002 * shapes.len() as f32 + 0.05 * runs as f32;
        // The forecasts are rough: between rare literals, the simpler way to search wins.
        let detour = 0.01 * f32::from(!leads.is_empty()) + 0.05 * f32::from(!exact);
        // No byte is walked back over twice.
        literals.cost =
            scan + detour + stops * stop + (stops * lead_len).min(1.0) * LEAD_BYTE_CYCLES;
        rank(finalists, literals, FINALISTS);
    }
}

/// The bytes that one occurrence of a trigger after this `lead` is taken to cost.
pub(super) fn trigger_cost(sample: &Sample, lead: Lead) -> f32 {
    TYPICAL_TEXT as f32 + sample.likely_len(&lead)
}
