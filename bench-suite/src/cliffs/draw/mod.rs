//! Draws a case from its number, the seed and the texts.

mod choices;
mod pairs;
mod races;

use std::sync::Arc;

use super::case::Case;
use super::kind::{CaseId, Kind};
use super::sample::Sample;
use crate::generate::Dice;
use crate::text::Text;
use choices::Choices;

/// In bytes: a message, a page and a file. A first use searches one of these.
const FIRST_USE_LENGTHS: [usize; 3] = [1 << 10, 16 << 10, usize::MAX];

/// `samples` must not be empty.
pub(crate) fn draw(seed: u64, id: CaseId, samples: &[Sample]) -> Case {
    let number = match id {
        CaseId::Race(number) => u64::from(number),
        CaseId::Pair(number) => u64::from(number) | 1 << 32,
    };
    // The odd multiplier spreads neighbouring numbers over all seeds.
    let mut dice = Dice::new(seed.rotate_left(32) ^ number.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let sample = &samples[dice.roll(0..samples.len() as u32) as usize];
    let choices = &mut Choices::new(&mut dice, sample);
    let (search, rival) = match id.kind() {
        Kind::Plain => races::plain(choices),
        Kind::LookAround => races::look_around(choices),
        Kind::Atomic => races::atomic(choices),
        Kind::LooseRules => races::loose_rules(choices),
        Kind::FirstUse => races::first_use(choices),
        Kind::NeedlessForms => pairs::needless_forms(choices),
        Kind::Set => pairs::set(choices),
        Kind::OddMember => pairs::odd_member(choices),
        Kind::Joined => pairs::joined(choices),
        Kind::Anchored => pairs::anchored(choices),
        Kind::Stream => pairs::stream(choices),
    };
    let text = match id.kind() {
        Kind::FirstUse => {
            let length = dice.any(&FIRST_USE_LENGTHS).min(sample.bytes.len());
            Text::new(sample.bytes.to_vec()).head(length).bytes().into()
        }
        _ => Arc::clone(&sample.bytes),
    };
    Case {
        id,
        shape: search.shape,
        model: search.model,
        patterns: search.patterns,
        rival,
        text_name: sample.name.clone(),
        text,
    }
}
