//! The ways to look up 64 bytes at once in a probe.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64};

use super::filter::Probe;

/// A probe held in vector registers.
pub(super) trait Tester<S: Simd>: Copy + Send + Sync + 'static {
    fn new(simd: S, probe: &Probe) -> Self;

    /// For each byte, the buckets that allow it.
    fn buckets(&self, bytes: u8x64<S>) -> u8x64<S>;

    /// A bit for each position where all the testers allow some one bucket.
    #[inline(always)]
    fn pass<const N: usize>(testers: &[Self; N], vectors: [u8x64<S>; N]) -> u64 {
        let mut buckets = testers[0].buckets(vectors[0]);
        for i in 1..N {
            buckets &= testers[i].buckets(vectors[i]);
        }
        !buckets.simd_eq(0).to_bitmask()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Equal<S: Simd>(u8x64<S>);

impl<S: Simd> Tester<S> for Equal<S> {
    fn new(simd: S, probe: &Probe) -> Self {
        Self(u8x64::splat(simd, probe.byte))
    }

    #[inline(always)]
    fn buckets(&self, bytes: u8x64<S>) -> u8x64<S> {
        bytes.simd_eq(self.0).to_vector().cast_unsigned()
    }

    /// Differences are gathered first: one comparison is cheaper than one for each probe.
    #[inline(always)]
    fn pass<const N: usize>(testers: &[Self; N], vectors: [u8x64<S>; N]) -> u64 {
        let mut difference = testers[0].0 ^ vectors[0];
        for i in 1..N {
            difference |= testers[i].0 ^ vectors[i];
        }
        difference.simd_eq(0).to_bitmask()
    }
}

#[derive(Clone, Copy)]
pub(super) struct SevenBits<S: Simd>(u8x64<S>, u8x64<S>);

impl<S: Simd> SevenBits<S> {
    #[inline(always)]
    fn load(simd: S, table: &[u8]) -> Self {
        Self(
            u8x64::from_slice(simd, &table[..64]),
            u8x64::from_slice(simd, &table[64..128]),
        )
    }
}

impl<S: Simd> Tester<S> for SevenBits<S> {
    fn new(simd: S, probe: &Probe) -> Self {
        Self::load(simd, &probe.buckets)
    }

    /// An index past the table would give an unspecified byte, so the top bit is cleared.
    #[inline(always)]
    fn buckets(&self, bytes: u8x64<S>) -> u8x64<S> {
        self.0.concat_swizzle_dyn(self.1, bytes & 127)
    }
}

#[derive(Clone, Copy)]
pub(super) struct EightBits<S: Simd>(SevenBits<S>, SevenBits<S>);

impl<S: Simd> Tester<S> for EightBits<S> {
    fn new(simd: S, probe: &Probe) -> Self {
        Self(
            SevenBits::load(simd, &probe.buckets),
            SevenBits::load(simd, &probe.buckets[128..]),
        )
    }

    #[inline(always)]
    fn buckets(&self, bytes: u8x64<S>) -> u8x64<S> {
        let is_high = bytes.cast_signed().simd_lt(0);
        is_high.select(self.1.buckets(bytes), self.0.buckets(bytes))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Nibbles<S: Simd>(u8x64<S>, u8x64<S>);

impl<S: Simd> Tester<S> for Nibbles<S> {
    fn new(simd: S, probe: &Probe) -> Self {
        let [low, high] = probe.nibbles;
        Self(
            u8x64::block_splat(u8x16::load_array(simd, low)),
            u8x64::block_splat(u8x16::load_array(simd, high)),
        )
    }

    #[inline(always)]
    fn buckets(&self, bytes: u8x64<S>) -> u8x64<S> {
        self.0.swizzle_dyn_within_blocks(bytes & 15) & self.1.swizzle_dyn_within_blocks(bytes >> 4)
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;
    use crate::level::VectorLevel;

    /// Only AVX-512 runs these in a scan. The other levels treat an index that is out of range
    /// in other ways, so they show whether one is ever given.
    #[test]
    fn table_lookups_are_right_for_every_byte_at_every_level() {
        let probe = Probe {
            buckets: core::array::from_fn(|byte| !(byte as u8)),
            nibbles: [[0; 16]; 2],
            byte: 0,
            offset: 0,
        };
        let look_up = |level: Level, bytes: [u8; 64]| -> [[u8; 64]; 2] {
            dispatch!(level, simd => {
                let bytes = u8x64::load_array(simd, bytes);
                let seven = SevenBits::new(simd, &probe).buckets(bytes);
                [seven.into(), EightBits::new(simd, &probe).buckets(bytes).into()]
            })
        };
        for level in VectorLevel::available()
            .into_iter()
            .filter_map(|level| level.0)
        {
            for first in [0, 64, 128, 192] {
                let bytes = core::array::from_fn(|nth| first + nth as u8);
                let expected = [127, 255].map(|kept| bytes.map(|byte| !(byte & kept)));
                assert_eq!(look_up(level, bytes), expected, "{level:?}");
            }
        }
    }
}
