//! Compares a shape with the text at one position.

use super::byte_set::Shape;

const WORD: usize = size_of::<u128>();

#[derive(Clone, Debug)]
pub(super) struct Verifier {
    /// The bits that the first sixteen bytes must have, which rule most places out in one step.
    mask: u128,
    value: u128,
    /// Those bits alone decide the sets before this index.
    decided: usize,
    sets: Shape,
}

impl Verifier {
    #[inline]
    pub(super) fn new(sets: Shape) -> Self {
        let mut verifier = Self {
            mask: 0,
            value: 0,
            decided: 0,
            sets: Shape::new(),
        };
        for (index, set) in sets.iter().take(WORD).enumerate() {
            let bits = set.common_bits();
            verifier.mask |= u128::from(bits.mask) << (8 * index);
            verifier.value |= u128::from(bits.value) << (8 * index);
            verifier.decided += usize::from(bits.decisive && verifier.decided == index);
        }
        Self { sets, ..verifier }
    }

    #[inline(always)]
    pub(super) fn is_at(&self, whole: &[u8], at: usize) -> bool {
        let text = &whole[at..];
        // Near the end, the last word of the whole text is shifted down to begin here.
        let head = match (text.first_chunk(), whole.last_chunk()) {
            (Some(&head), _) => Some(u128::from_le_bytes(head)),
            (None, Some(&last)) => {
                u128::from_le_bytes(last).checked_shr(8 * (WORD - text.len()) as u32)
            }
            (None, None) => None,
        };
        let decided = match head {
            Some(head) if head & self.mask != self.value => return false,
            Some(_) => self.decided,
            None => 0,
        };
        let Some(rest) = text.get(decided..self.sets.len()) else {
            return false;
        };
        self.sets[decided..]
            .iter()
            .zip(rest)
            .all(|(set, &byte)| set.contains(byte))
    }
}
