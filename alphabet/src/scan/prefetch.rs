//! Asking the processor for memory before it is needed.
//!
//! It applies on x86-64. The hint reads nothing and cannot fault, so any address is sound.

/// Hints that `text[at]` will soon be read. `at` may be out of range.
#[inline(always)]
pub(crate) fn prefetch(text: &[u8], at: usize) {
    hint(text.as_ptr().wrapping_add(at).cast());
}

// Older compilers do not let safe code give the hint.
#[rustversion::since(1.95)]
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn hint(address: *const i8) {
    use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

    fearless_simd::kernel!(
        #[inline(always)]
        fn hint(_sse2: Sse2, address: *const i8) {
            _mm_prefetch::<_MM_HINT_T0>(address);
        }
    );
    if let Some(sse2) = fearless_simd::Level::baseline().as_sse2() {
        hint(sse2, address);
    }
}

#[cfg_attr(target_arch = "x86_64", rustversion::before(1.95))]
#[inline(always)]
fn hint(_: *const i8) {}
