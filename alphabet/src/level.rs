//! The choice of vector instructions, made at run time.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use fearless_simd::Level;

/// A set of vector instructions that this processor has. Every level gives the same answers.
///
/// ```
/// use alphabet::VectorLevel;
///
/// assert_eq!(VectorLevel::available()[0], VectorLevel::best());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct VectorLevel(
    /// None stands for scalar code, for which `fearless_simd` then need not compile its emulation.
    pub(crate) Option<Level>,
);

impl VectorLevel {
    /// The widest level. Without the `std` feature, the widest that the build target promises. On a
    /// big-endian processor it is scalar code.
    #[inline]
    pub fn best() -> Self {
        // The scans read lanes as the bits of a mask, which `fearless_simd` orders by memory.
        if cfg!(target_endian = "big") {
            return Self(None);
        }
        let level = Level::try_detect().unwrap_or(Level::baseline());
        Self((!level.is_fallback()).then_some(level))
    }

    /// Every level that can run here, widest first and ending with plain scalar code.
    pub fn available() -> Vec<Self> {
        let vectors = Self::best().included().map(|(level, _)| Some(level));
        vectors.chain([None]).map(Self).collect()
    }

    /// The level's usual name, such as `AVX2`.
    pub fn name(self) -> &'static str {
        self.included().next().map_or("scalar", |(_, name)| name)
    }

    #[inline(always)]
    pub(crate) fn has_vectors(self) -> bool {
        self.0.is_some()
    }

    /// The vector levels that this one includes, widest first, with their names. A level that a later
    /// `fearless_simd` adds counts as the widest of these that it includes.
    fn included(self) -> impl Iterator<Item = (Level, &'static str)> {
        let levels: [(Option<Level>, &str); _] = [
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            (
                self.0.and_then(Level::as_avx512).map(Level::Avx512),
                "AVX-512",
            ),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            (self.0.and_then(Level::as_avx2).map(Level::Avx2), "AVX2"),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            (
                self.0.and_then(Level::as_sse4_2).map(Level::Sse4_2),
                "SSE4.2",
            ),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            (self.0.and_then(Level::as_sse2).map(Level::Sse2), "SSE2"),
            #[cfg(target_arch = "aarch64")]
            (self.0.and_then(Level::as_neon).map(Level::Neon), "NEON"),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            (
                self.0
                    .and_then(Level::as_wasm_simd128)
                    .map(Level::WasmSimd128),
                "SIMD128",
            ),
        ];
        levels
            .into_iter()
            .filter_map(|(level, name)| Some((level?, name)))
    }
}

impl Default for VectorLevel {
    /// The [`best`](Self::best) level.
    fn default() -> Self {
        Self::best()
    }
}

impl PartialEq for VectorLevel {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for VectorLevel {}

impl Hash for VectorLevel {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Display for VectorLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
