//! The scan loops, written once for every vector width.
//!
//! Each is a small function of its own, chosen when the scan is built, so that a call on a short
//! text pays for no dispatch and saves no registers that it does not use.
#![allow(
    clippy::needless_range_loop,
    reason = "zipped iterators would be compiled again for each of some forty kernels"
)]

use alloc::boxed::Box;

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64};

use super::filter::{Filter, Lookup};
use super::tester::{Equal, Nibbles, Tester};
use crate::level::VectorLevel;

const BLOCK: usize = 64;
const QUARTER: usize = 16;

/// No position before `base` passes. Position `base + i` passes if bit `i` is set; of those above
/// the highest set bit nothing is known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Passed {
    pub(super) base: usize,
    pub(super) bits: u64,
}

impl Passed {
    /// From the bits of the whole block at `base`.
    #[inline(always)]
    fn of_block(base: usize, bits: u64) -> Self {
        let base = if bits == 0 { base + BLOCK } else { base };
        Self { base, bits }
    }
}

pub(super) trait Kernel: Send + Sync {
    /// Scans from `from` until some position passes or it has come near the end of the text. It
    /// may pass positions at which no shape fits.
    fn pass(&self, text: &[u8], from: usize) -> Passed;
}

/// Each level is named with just the lookups that it does well. Dispatching all of them on all
/// levels would have the compiler emulate the rest, which takes it far longer than this crate does.
#[inline]
pub(super) fn new(filter: &Filter, level: VectorLevel) -> Option<Box<dyn Kernel>> {
    let level = level.0?;
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(simd) = level.as_avx512() {
        return match filter.lookup {
            Lookup::Byte => by_count::<_, Equal<_>>(simd, filter),
            Lookup::SevenBits => by_count::<_, super::tester::SevenBits<_>>(simd, filter),
            _ => by_count::<_, super::tester::EightBits<_>>(simd, filter),
        };
    } else if let Some(simd) = level.as_avx2() {
        return with_shuffles(simd, filter);
    } else if let (Some(simd), Lookup::Byte) = (level.as_sse2(), filter.lookup) {
        return by_count::<_, Equal<_>>(simd, filter);
    } else if let Some(simd) = level.as_sse4_2() {
        return by_count::<_, Nibbles<_>>(simd, filter);
    }
    #[cfg(target_arch = "aarch64")]
    if let Some(simd) = level.as_neon() {
        return with_shuffles(simd, filter);
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    if let Some(simd) = level.as_wasm_simd128() {
        return with_shuffles(simd, filter);
    }
    None
}

fn with_shuffles<S: Simd>(simd: S, filter: &Filter) -> Option<Box<dyn Kernel>> {
    match filter.lookup {
        Lookup::Byte => by_count::<S, Equal<S>>(simd, filter),
        _ => by_count::<S, Nibbles<S>>(simd, filter),
    }
}

fn by_count<S: Simd, T: Tester<S>>(simd: S, filter: &Filter) -> Option<Box<dyn Kernel>> {
    Some(match filter.probes.len() {
        1 if filter.run > 1 => Box::new(Runs {
            simd,
            tester: T::new(simd, &filter.probes[0]),
            run: filter.run,
        }),
        1 if const { has_every_kernel::<S>() } => Probes::<S, T, 1>::boxed(simd, filter),
        1..=2 => Probes::<S, T, 2>::boxed(simd, filter),
        3 if const { has_every_kernel::<S>() } => Probes::<S, T, 3>::boxed(simd, filter),
        3..=4 => Probes::<S, T, 4>::boxed(simd, filter),
        5..=6 => Probes::<S, T, 6>::boxed(simd, filter),
        _ => return None,
    })
}

/// Few x86 processors lack AVX2, so the levels below it make do with fewer kernels.
const fn has_every_kernel<S: Simd>() -> bool {
    !cfg!(any(target_arch = "x86", target_arch = "x86_64")) || S::u8s::LEN > 16
}

/// Passes the positions at which all `N` probes pass.
struct Probes<S, T, const N: usize> {
    simd: S,
    testers: [T; N],
    /// Bytes, so that the compiler knows that adding one cannot overflow.
    offsets: [u8; N],
    span: u8,
    rare_byte: Option<u8>,
}

impl<S: Simd, T: Tester<S>, const N: usize> Probes<S, T, N> {
    /// The kernel for up to `N` probes. The first stands in for any that are missing.
    fn boxed(simd: S, filter: &Filter) -> Box<Self> {
        let mut kernel = Box::new(Self {
            simd,
            testers: [T::new(simd, &filter.probes[0]); N],
            offsets: [filter.probes[0].offset as u8; N],
            span: 0,
            rare_byte: filter.rare_byte,
        });
        for (nth, probe) in filter.probes.iter().enumerate() {
            kernel.testers[nth] = T::new(simd, probe);
            kernel.offsets[nth] = probe.offset as u8;
            kernel.span = kernel.span.max(probe.offset as u8);
        }
        kernel
    }

    /// For each probe, its byte for each of `count` positions from `at`.
    #[inline(always)]
    fn lanes<'t>(&self, text: &'t [u8], at: usize, count: usize) -> [&'t [u8]; N] {
        let mut lanes = [text; N];
        for nth in 0..N {
            lanes[nth] = &text[at + usize::from(self.offsets[nth])..][..count];
        }
        lanes
    }

    /// Passes over the pairs of `blocks` from `block` on that lack `byte`, but never over the last
    /// block.
    #[inline(always)]
    fn next_with(&self, byte: u8, blocks: &[[u8; BLOCK]], mut block: usize) -> usize {
        while let Some([first, second, _]) = blocks.get(block..).and_then(<[_]>::first_chunk) {
            let first = u8x64::load_array_ref(self.simd, first).simd_eq(byte);
            let second = u8x64::load_array_ref(self.simd, second).simd_eq(byte);
            if (first | second).any_true() {
                return block + usize::from(!first.any_true());
            }
            block += 2;
        }
        block
    }

    /// The first of `count` blocks in which a position passes, and its bits.
    #[inline(always)]
    fn first_passing(
        &self,
        testers: &[T; N],
        blocks: [&[[u8; BLOCK]]; N],
        count: usize,
    ) -> Option<(usize, u64)> {
        let mut block = 0;
        while block < count {
            if let Some(byte) = self.rare_byte {
                block = self.next_with(byte, blocks[0], block);
            }
            let mut vectors = [u8x64::splat(self.simd, 0); N];
            for nth in 0..N {
                vectors[nth] = u8x64::load_array_ref(self.simd, &blocks[nth][block]);
            }
            match T::pass(testers, vectors) {
                0 => block += 1,
                bits => return Some((block, bits)),
            }
        }
        None
    }

    /// Scans `count` positions, which are more than a block. The first block and the last overlap
    /// the others, where nothing has passed.
    #[inline(always)]
    fn pass_long(&self, text: &[u8], from: usize, count: usize) -> Passed {
        let (testers, lanes) = (self.testers, self.lanes(text, from, count));
        let mut edge = 0;
        loop {
            let bits = pass_block(self.simd, &testers, lanes, edge);
            if bits != 0 || edge > 0 {
                return Passed::of_block(from + edge, bits);
            }
            // Loads that straddle cache lines cost double, so at least one probe's are aligned.
            let at = BLOCK - lanes[0].as_ptr().addr() % BLOCK;
            let whole = (count - at) / BLOCK;
            let mut blocks: [&[[u8; BLOCK]]; N] = [&[]; N];
            for nth in 0..N {
                blocks[nth] = &lanes[nth][at..].as_chunks().0[..whole];
            }
            if let Some((block, bits)) = self.first_passing(&testers, blocks, whole) {
                let base = from + at + block * BLOCK;
                return Passed { base, bits };
            }
            edge = count - BLOCK;
        }
    }
}

impl<S: Simd, T: Tester<S>, const N: usize> Kernel for Probes<S, T, N> {
    fn pass(&self, text: &[u8], from: usize) -> Passed {
        // For so many positions, every probe is inside the text.
        match text.len().saturating_sub(from + usize::from(self.span)) {
            count @ QUARTER..=BLOCK => self.simd.vectorize(
                #[inline(always)]
                || match pass_short(self.simd, &self.testers, self.lanes(text, from, count)) {
                    0 => Passed {
                        base: from + count,
                        bits: 0,
                    },
                    bits => Passed { base: from, bits },
                },
            ),
            ..QUARTER => self.simd.vectorize(
                #[inline(always)]
                || {
                    let padded = padded(&text[from..]);
                    let mut lanes = [&padded[..]; N];
                    for nth in 0..N {
                        lanes[nth] = &padded[usize::from(self.offsets[nth]) % BLOCK..];
                    }
                    Passed::of_block(from, pass_block(self.simd, &self.testers, lanes, 0))
                },
            ),
            count => self.simd.vectorize(
                #[inline(always)]
                || self.pass_long(text, from, count),
            ),
        }
    }
}

/// Passes the positions from which `run` bytes in a row pass one probe.
struct Runs<S, T> {
    simd: S,
    tester: T,
    run: usize,
}

impl<S: Simd, T: Tester<S>> Runs<S, T> {
    /// Each shift at most doubles the length of the runs found so far.
    #[inline(always)]
    fn starts(&self, mut bits: u64) -> u64 {
        for found in [1, 2, 4, 8, 16] {
            bits &= bits >> self.run.saturating_sub(found).min(found);
        }
        bits
    }

    #[inline(always)]
    fn pass_all(&self, text: &[u8], mut base: usize) -> Passed {
        let testers = [self.tester];
        while base + BLOCK <= text.len() {
            let bits = self.starts(pass_block(self.simd, &testers, [text], base));
            if bits != 0 {
                return Passed { base, bits };
            }
            base += BLOCK + 1 - self.run;
        }
        let spare;
        let (end, behind) = match text.len().checked_sub(QUARTER).map(|last| last.min(base)) {
            Some(last) => (&text[last..], base - last),
            None => {
                spare = padded(&text[base..]);
                (&spare[..BLOCK], 0)
            }
        };
        let bits = pass_short(self.simd, &testers, [end]) >> behind;
        Passed::of_block(base, self.starts(bits))
    }
}

impl<S: Simd, T: Tester<S>> Kernel for Runs<S, T> {
    fn pass(&self, text: &[u8], from: usize) -> Passed {
        self.simd.vectorize(
            #[inline(always)]
            || self.pass_all(text, from),
        )
    }
}

/// A bit for each of the 64 positions from `at` that passes.
#[inline(always)]
fn pass_block<S: Simd, T: Tester<S>, const N: usize>(
    simd: S,
    testers: &[T; N],
    lanes: [&[u8]; N],
    at: usize,
) -> u64 {
    let mut vectors = [u8x64::splat(simd, 0); N];
    for (vector, lane) in vectors.iter_mut().zip(lanes) {
        *vector = u8x64::from_slice(simd, &lane[at..at + BLOCK]);
    }
    T::pass(testers, vectors)
}

/// The same for lanes of 16 to 64 bytes: four overlapping loads cover them without a branch.
#[inline(always)]
fn pass_short<S: Simd, T: Tester<S>, const N: usize>(
    simd: S,
    testers: &[T; N],
    lanes: [&[u8]; N],
) -> u64 {
    let last = lanes[0].len() - QUARTER;
    let (second, third) = (last.min(QUARTER), last.min(2 * QUARTER));
    let mut vectors = [u8x64::splat(simd, 0); N];
    for (vector, lane) in vectors.iter_mut().zip(lanes) {
        let low = quarter(simd, lane, 0).combine(quarter(simd, lane, second));
        *vector = low.combine(quarter(simd, lane, third).combine(quarter(simd, lane, last)));
    }
    match T::pass(testers, vectors) {
        0 => 0,
        bits => {
            let part = |index: usize| bits >> (index * QUARTER) & 0xFFFF;
            part(0) | part(1) << second | part(2) << third | part(3) << last
        }
    }
}

#[inline(always)]
fn quarter<S: Simd>(simd: S, lane: &[u8], at: usize) -> u8x16<S> {
    u8x16::from_slice(simd, &lane[at..at + QUARTER])
}

/// The end of a text, of at most two blocks, and then zeros. A shape that fits in the text allows
/// any byte beyond its own end, so the zeros rule none out.
#[inline(always)]
fn padded(end: &[u8]) -> [u8; 2 * BLOCK] {
    /// Pieces that overlap where they must take no branch on the exact length.
    #[inline(always)]
    fn copy<const PIECE: usize>(pieces: usize, from: &[u8], to: &mut [u8; 2 * BLOCK]) {
        for piece in 0..pieces {
            let at = (piece * PIECE).min(from.len() - PIECE);
            to[at..at + PIECE].copy_from_slice(&from[at..at + PIECE]);
        }
    }

    let mut padded = [0; 2 * BLOCK];
    match end.len() {
        BLOCK.. => copy::<BLOCK>(2, end, &mut padded),
        32.. => copy::<32>(2, end, &mut padded),
        8.. => copy::<8>(4, end, &mut padded),
        2.. => copy::<2>(4, end, &mut padded),
        1 => padded[0] = end[0],
        0 => {}
    }
    padded
}
