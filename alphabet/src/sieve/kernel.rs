//! The scan loops of a sieve, written once for every vector width.

use core::array::from_fn;

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u8x16, u8x64};

use super::mesh::{Lookup, Probe};
use super::{Candidate, Sieve};

const BLOCK: usize = 64;
const QUARTER: usize = 16;

/// One call of [`Sieve::find`].
struct Scan<'a> {
    sieve: &'a Sieve,
    text: &'a [u8],
    from: usize,
    misses: &'a mut usize,
    misses_before: usize,
}

pub(super) fn find(
    sieve: &Sieve,
    text: &[u8],
    from: usize,
    misses: &mut usize,
) -> Option<Candidate> {
    let mut scan = Scan {
        sieve,
        text,
        from,
        misses_before: *misses,
        misses,
    };
    if text.len() - from < QUARTER || sieve.mesh.lookup == Lookup::Scalar {
        return scan.scalar(from);
    }
    dispatch!(sieve.level.0, simd => scan.by_lookup(simd))
}

impl Scan<'_> {
    #[inline(always)]
    fn by_lookup<S: Simd>(&mut self, simd: S) -> Option<Candidate> {
        // Constant for each `S`, so that no level carries kernels that it never runs.
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let (permutes, shuffles) = (
            simd.level().as_avx512().is_some(),
            simd.level().as_sse4_2().is_some(),
        );
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let (permutes, shuffles) = (false, !simd.level().is_fallback());
        match self.sieve.mesh.lookup {
            Lookup::Byte if !simd.level().is_fallback() => self.by_count::<S, Equal<S>>(simd),
            Lookup::SevenBits if permutes => self.by_count::<S, SevenBits<S>>(simd),
            Lookup::EightBits if permutes => self.by_count::<S, EightBits<S>>(simd),
            Lookup::Nibbles if shuffles && !permutes => self.by_count::<S, Nibbles<S>>(simd),
            _ => self.scalar(self.from),
        }
    }

    #[inline(always)]
    fn by_count<S: Simd, T: Tester<S>>(&mut self, simd: S) -> Option<Candidate> {
        let mesh = &self.sieve.mesh;
        match &mesh.probes[..] {
            [a] if mesh.run > 1 => self.runs(simd, T::new(simd, a), mesh.run),
            [a] => self.probes::<S, T, 1>(simd, [a]),
            [a, b] => self.probes::<S, T, 2>(simd, [a, b]),
            [a, b, c] => self.probes::<S, T, 3>(simd, [a, b, c]),
            [a, b, c, d] => self.probes::<S, T, 4>(simd, [a, b, c, d]),
            [a, b, c, d, e, f] => self.probes::<S, T, 6>(simd, [a, b, c, d, e, f]),
            _ => self.scalar(self.from),
        }
    }

    #[inline(always)]
    fn probes<S: Simd, T: Tester<S>, const N: usize>(
        &mut self,
        simd: S,
        probes: [&Probe; N],
    ) -> Option<Candidate> {
        let (text, from) = (self.text, self.from);
        let span = probes.iter().fold(0, |span, probe| span.max(probe.offset));
        // Before `end`, every probe is inside the text.
        let end = text.len().saturating_sub(span);
        if end < from + QUARTER {
            return self.scalar(from);
        }
        let mut testers = [T::new(simd, probes[0]); N];
        for i in 1..N {
            testers[i] = T::new(simd, probes[i]);
        }
        let lanes: [&[u8]; N] = from_fn(|i| &text[probes[i].offset..][..end]);

        if end - from < BLOCK {
            let bits = pass_short(simd, &testers, lanes, from, end - from);
            return self.check(bits, from).or_else(|| self.scalar(end));
        }
        if let found @ Some(_) = self.check(pass(simd, &testers, lanes, from), from) {
            return found;
        }
        // Loads that straddle cache lines cost double, so at least one probe's are aligned.
        let mut at = from + BLOCK - (lanes[0].as_ptr().addr() + from) % BLOCK;
        while at + BLOCK <= end {
            let count = (end - at) / BLOCK;
            let blocks: [&[[u8; BLOCK]]; N] = from_fn(|i| &lanes[i][at..].as_chunks().0[..count]);
            let (mut block, mut bits) = (0, 0);
            while block < count && bits == 0 {
                let mut vectors = [u8x64::splat(simd, 0); N];
                for i in 0..N {
                    vectors[i] = u8x64::load_array_ref(simd, &blocks[i][block]);
                }
                bits = T::pass(&testers, vectors);
                block += 1;
            }
            at += block * BLOCK;
            if let found @ Some(_) = self.check(bits, at - BLOCK) {
                return found;
            }
        }
        if at < end {
            let bits = pass(simd, &testers, lanes, end - BLOCK) >> (at + BLOCK - end);
            if let found @ Some(_) = self.check(bits, at) {
                return found;
            }
        }
        self.scalar(end)
    }

    #[inline(always)]
    fn runs<S: Simd, T: Tester<S>>(&mut self, simd: S, tester: T, run: usize) -> Option<Candidate> {
        let (text, mut at) = (self.text, self.from);
        // Five shifts that add up to `run - 1`, each at most doubling the length found so far.
        let shifts: [usize; 5] = from_fn(|i| run.saturating_sub(1 << i).min(1 << i));
        let starts = |bits: u64| {
            shifts
                .iter()
                .fold(bits, |bits, shift| bits & (bits >> shift))
        };
        while at + BLOCK <= text.len() {
            let bits = starts(pass(simd, &[tester], [text], at));
            if let found @ Some(_) = self.check(bits, at) {
                return found;
            }
            at += BLOCK + 1 - run;
        }
        let last = at.min(text.len() - QUARTER);
        let bits = pass_short(simd, &[tester], [text], last, text.len() - last);
        self.check(starts(bits >> (at - last)), at)
    }

    /// Checks the positions `base + i` for each bit `i`.
    #[inline(always)]
    fn check(&mut self, mut bits: u64, base: usize) -> Option<Candidate> {
        while bits != 0 {
            if let found @ Some(_) = self.check_one(base + bits.trailing_zeros() as usize) {
                return found;
            }
            bits &= bits - 1;
        }
        None
    }

    #[inline(always)]
    fn check_one(&mut self, start: usize) -> Option<Candidate> {
        let shape = self.sieve.shape_at(self.text, start);
        *self.misses += usize::from(shape.is_none());
        let in_vain = *self.misses - self.misses_before > 32 + (start - self.from) / 12;
        (shape.is_some() || in_vain).then_some(Candidate { start, shape })
    }

    /// Scans from `from` to the end of the text without vectors.
    #[inline(always)]
    fn scalar(&mut self, from: usize) -> Option<Candidate> {
        let end = (self.text.len() + 1).saturating_sub(self.sieve.shortest);
        if from < end {
            self.scalar_loop(from, end)
        } else {
            None
        }
    }

    #[inline(never)]
    fn scalar_loop(&mut self, from: usize, end: usize) -> Option<Candidate> {
        let (text, mesh) = (self.text, &self.sieve.mesh);
        let rarest = &mesh.probes[0];
        (from..end).find_map(|at| {
            let ruled_out = |&byte: &u8| rarest.buckets[usize::from(byte)] == 0;
            if text.get(at + rarest.offset).is_some_and(ruled_out) {
                return None;
            }
            (mesh.buckets_at(&text[at..]) != 0).then(|| self.check_one(at))?
        })
    }
}

/// A bit for each of the 64 positions from `at` that passes.
#[inline(always)]
fn pass<S: Simd, T: Tester<S>, const N: usize>(
    simd: S,
    testers: &[T; N],
    lanes: [&[u8]; N],
    at: usize,
) -> u64 {
    let mut vectors = [u8x64::splat(simd, 0); N];
    for i in 0..N {
        vectors[i] = u8x64::from_slice(simd, &lanes[i][at..at + BLOCK]);
    }
    T::pass(testers, vectors)
}

/// The same for 16 to 64 positions: four overlapping loads cover them, with no branch on `count`.
#[inline(always)]
fn pass_short<S: Simd, T: Tester<S>, const N: usize>(
    simd: S,
    testers: &[T; N],
    lanes: [&[u8]; N],
    at: usize,
    count: usize,
) -> u64 {
    let starts: [usize; 4] = from_fn(|quarter| (quarter * QUARTER).min(count - QUARTER));
    let mut vectors = [u8x64::splat(simd, 0); N];
    for i in 0..N {
        let lane = &lanes[i][at..at + count];
        let mut quarters = [u8x16::splat(simd, 0); 4];
        for (quarter, start) in quarters.iter_mut().zip(starts) {
            *quarter = u8x16::from_slice(simd, &lane[start..start + QUARTER]);
        }
        let [a, b, c, d] = quarters;
        vectors[i] = a.combine(b).combine(c.combine(d));
    }
    let bits = T::pass(testers, vectors);
    (0..4).fold(0, |all, quarter| {
        all | (bits >> (quarter * QUARTER) & 0xFFFF) << starts[quarter]
    })
}

/// A probe held in vector registers.
trait Tester<S: Simd>: Copy {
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
struct Equal<S: Simd>(u8x64<S>);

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
struct SevenBits<S: Simd>(u8x64<S>, u8x64<S>);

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
struct EightBits<S: Simd>(SevenBits<S>, SevenBits<S>);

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
struct Nibbles<S: Simd>(u8x64<S>, u8x64<S>);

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
