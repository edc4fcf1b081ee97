//! Running the byte kernels over a text: choosing one, lining it up, and covering the edges.
//!
//! **Aligned loads** apply to long scans. A scan ends, and so the next begins, where the first
//! probe's window meets a cache line. That is sound because it only moves the boundary between two
//! scans, and each says which starts it covered.

use core::{array, ops::Range};

use fearless_simd::Simd;

use super::kernel::{BLOCK, STEP, Windows};
use super::probe::{Probe, scalar_marks};
use crate::engine::marks::{Marks, ScanRequest};
use crate::engine::shortcut::Shortcut;
use crate::level::VectorLevel;

/// Runs `$vectors` compiled for the level's instruction set, or `$scalar` if it has none.
///
/// `fearless_simd::dispatch!` would also compile each kernel for SSE4.2, which adds nothing that
/// they use, and for emulated vectors: together most of this crate's build time. AVX-512 runs the
/// AVX2 kernels too. Nearly every 64-byte load of a shifted window straddles two cache lines, which
/// measures slower, most of all on text that is not in the cache.
macro_rules! with_simd {
    ($level:expr, $simd:ident => $vectors:expr, $scalar:expr) => {'chosen: {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        with_simd!(@try 'chosen, $level.0.as_avx2(), $simd => $vectors);
        with_simd!(@try 'chosen, narrowest($level), $simd => $vectors);
        $scalar
    }};
    (@try $chosen:lifetime, $token:expr, $simd:ident => $vectors:expr) => {
        if let Some($simd) = $token {
            break $chosen $simd.vectorize(#[inline(always)] move || $vectors);
        }
    };
}

/// The level's 128-bit instructions, which every build for the target has.
#[inline(always)]
fn narrowest(level: VectorLevel) -> Option<impl Simd> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return level.0.as_sse2();
    #[cfg(target_arch = "aarch64")]
    return level.0.as_neon();
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return level.0.as_wasm_simd128();
    #[cfg(not(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64",
        all(target_arch = "wasm32", target_feature = "simd128")
    )))]
    return (!level.0.is_fallback()).then_some(fearless_simd::Fallback::new());
}

/// The first answer that `verify` gives for a block of `starts` in which both probes agree, the
/// nearest first. It is told where the block begins, and its marks. Blocks may overlap.
///
/// There must be more than a block of starts.
#[inline(always)]
pub(crate) fn find_block<T, const BACK: bool>(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; 2],
    starts: Range<usize>,
    mut verify: impl FnMut(usize, u64) -> Option<T>,
) -> Option<T> {
    let Range { start, end } = starts;
    with_simd!(
        level,
        simd => Windows::<_, 2, true>::new(simd, text, probes, starts)
            .find_block(BACK, #[inline(always)] |at, marks| verify(start + at, marks)),
        (0..end - start).step_by(BLOCK).find_map(|passed| {
            let passed = passed.min(end - start - BLOCK);
            let at = if BACK { end - BLOCK - passed } else { start + passed };
            verify(at, scalar_marks(text, probes, at..at + BLOCK))
        })
    )
}

/// Whether a look with the narrowest vectors shows that the probes agree at none of `starts`.
///
/// There must be more than a block of starts, and no ignored bits.
pub(crate) fn rules_out_line(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; 2],
    starts: Range<usize>,
) -> bool {
    narrowest(level).is_some_and(|simd| {
        Windows::<_, 2, false>::new(simd, text, probes, starts)
            .find_block(false, |_, _| Some(()))
            .is_none()
    })
}

/// The marks of at most a block of starts. For so few, calling into a wider instruction set than
/// the build's own costs more than it saves.
#[inline(always)]
pub(crate) fn mark_few<const FOLDED: bool>(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe; 2],
    starts: Range<usize>,
) -> u64 {
    match narrowest(level) {
        Some(simd) => Windows::<_, 2, FOLDED>::new(simd, text, probes, starts).mark_few(),
        None => scalar_marks(text, probes, starts),
    }
}

/// Marks the starts at which the probes for `indices` all agree.
#[inline(always)]
pub(crate) fn scan(
    level: VectorLevel,
    text: &[u8],
    indices: &[usize],
    probe: impl Fn(usize) -> Probe,
    request: ScanRequest,
    marks: &mut Marks,
) {
    // Repeating a probe changes nothing, and saves compiling a kernel for every count.
    let nth = |nth: usize| probe(indices[nth.min(indices.len() - 1)]);
    match indices.len() {
        ..=2 => Scanner::<2>::new(level, text, nth).run(request, marks),
        3 => Scanner::<3>::new(level, text, nth).run(request, marks),
        4 => Scanner::<4>::new(level, text, nth).run(request, marks),
        5..=6 => Scanner::<6>::new(level, text, nth).run(request, marks),
        _ => Scanner::<8>::new(level, text, nth).run(request, marks),
    }
}

struct Scanner<'a, const K: usize> {
    level: VectorLevel,
    text: &'a [u8],
    probes: [Probe; K],
}

impl<'a, const K: usize> Scanner<'a, K> {
    #[inline(always)]
    fn new(level: VectorLevel, text: &'a [u8], probe: impl Fn(usize) -> Probe) -> Self {
        let probes = array::from_fn(probe);
        Self {
            level,
            text,
            probes,
        }
    }

    fn run(&self, request: ScanRequest, marks: &mut Marks) {
        if self.probes.iter().any(|probe| probe.ignored != 0) {
            self.run_with::<true>(request, marks);
        } else {
            self.run_with::<false>(request, marks);
        }
    }

    /// Passes over starts with no candidate, at one branch a step. Then marks a whole stretch with
    /// no branch at all: where there is one candidate there are often many.
    #[inline(always)]
    fn run_with<const FOLDED: bool>(&self, mut request: ScanRequest, marks: &mut Marks) {
        if request.starts.len() >= 2 * STEP
            && (!Shortcut::AlignedLoads.take() || self.align(&mut request))
        {
            let steps = ScanRequest {
                reach: request.starts.len() / STEP * STEP,
                ..request.clone()
            }
            .stretch();
            request.pass(self.unmarked_starts::<FOLDED>(steps, request.backward, request.staged));
        }
        let stretch = self.aligned_stretch(&request);
        debug_assert!(
            !stretch.is_empty() || request.starts.is_empty(),
            "a scan moves on"
        );
        let rest = self.mark_edge(stretch.end - stretch.len() % BLOCK..stretch.end);
        with_simd!(
            self.level,
            simd => {
                let windows =
                    Windows::<_, K, FOLDED>::new(simd, self.text, &self.probes, stretch.clone());
                marks.fill_with(stretch, rest, #[inline(always)] |words| windows.mark(words));
            },
            marks.fill(stretch.clone(), |word| {
                let start = stretch.start + BLOCK * word;
                scalar_marks(self.text, &self.probes, start..stretch.end.min(start + BLOCK))
            })
        );
    }

    #[inline(always)]
    fn unmarked_starts<const FOLDED: bool>(
        &self,
        steps: Range<usize>,
        backward: bool,
        staged: bool,
    ) -> usize {
        with_simd!(
            self.level,
            simd => Windows::<_, K, FOLDED>::new(simd, self.text, &self.probes, steps)
                .unmarked_starts(backward, staged),
            0
        )
    }

    /// The starts from `start` to the next that begins a cache line of the first probe's window,
    /// or back to the last that does. Loads from such starts on do not straddle lines.
    #[inline(always)]
    fn to_line(&self, start: usize, backward: bool) -> usize {
        let address = self.text.as_ptr().addr() + self.probes[0].index + start;
        (if backward {
            address
        } else {
            address.wrapping_neg()
        }) % BLOCK
    }

    /// Passes the near end on to a cache line, unless that would pass a candidate.
    #[inline(always)]
    fn align(&self, request: &mut ScanRequest) -> bool {
        let near = if request.backward {
            request.starts.end
        } else {
            request.starts.start
        };
        let head = ScanRequest {
            reach: self.to_line(near, request.backward),
            ..request.clone()
        }
        .stretch();
        let clear = self.mark_edge(head.clone()) == 0;
        if clear {
            request.pass(head.len());
        }
        clear
    }

    /// The request's stretch, cut short at a cache line so that the next one begins on it.
    #[inline(always)]
    fn aligned_stretch(&self, request: &ScanRequest) -> Range<usize> {
        let Range { start, end } = request.stretch();
        let can_cut = (BLOCK..request.starts.len()).contains(&request.reach);
        match (can_cut && Shortcut::AlignedLoads.take(), request.backward) {
            (false, _) => start..end,
            (true, false) => start..end - self.to_line(end, true),
            (true, true) => start + self.to_line(start, false)..end,
        }
    }

    #[inline(always)]
    fn mark_edge(&self, starts: Range<usize>) -> u64 {
        if starts.is_empty() {
            0
        } else {
            mark_few_by_pairs(self.level, self.text, &self.probes, starts)
        }
    }
}

/// The marks of at most a block of starts, two probes at a time.
#[inline(never)]
pub(crate) fn mark_few_by_pairs(
    level: VectorLevel,
    text: &[u8],
    probes: &[Probe],
    starts: Range<usize>,
) -> u64 {
    let mut marks = u64::MAX;
    for pair in probes.chunks(2) {
        marks &= mark_few::<true>(
            level,
            text,
            &[pair[0], pair[pair.len() - 1]],
            starts.clone(),
        );
        if marks == 0 {
            break;
        }
    }
    marks
}
