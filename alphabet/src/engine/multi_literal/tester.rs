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
    #[inline(always)]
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
    #[inline(always)]
    fn new(simd: S, probe: &Probe) -> Self {
        Self::load(simd, &probe.buckets)
    }

    /// Only AVX-512 runs this, and its permutation ignores the top bit of each index.
    #[inline(always)]
    fn buckets(&self, bytes: u8x64<S>) -> u8x64<S> {
        self.0.concat_swizzle_dyn(self.1, bytes)
    }
}

#[derive(Clone, Copy)]
pub(super) struct EightBits<S: Simd>(SevenBits<S>, SevenBits<S>);

impl<S: Simd> Tester<S> for EightBits<S> {
    #[inline(always)]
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
    #[inline(always)]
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
