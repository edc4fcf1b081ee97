//! Compiling a function for each instruction set, and calling the one for a level.

/// Defines `$name(level, ..)`, which runs `$body` with `$simd` as the token of the level's vectors,
/// or `$scalar` at a level that has none.
///
/// `fearless_simd::dispatch!` may raise a forced level, and passes its arguments through memory, which
/// doubles the time of a short search. It would also compile for SSE4.2, which adds nothing that
/// the kernels use, and for emulated vectors, which take more code than all the real ones.
macro_rules! vectorized {
    (
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident<$(const $constant:ident: $kind:ty),*>($simd:ident $(, $arg:ident: $type:ty)*)
        $(-> $output:ty)? $body:block else $scalar:block
    ) => {
        $(#[$attribute])*
        $visibility fn $name<$(const $constant: $kind),*>(
            level: $crate::level::VectorLevel $(, $arg: $type)*
        ) $(-> $output)? {
            #[inline(always)]
            fn generic<S: fearless_simd::Simd, $(const $constant: $kind),*>(
                $simd: S $(, $arg: $type)*
            ) $(-> $output)? $body

            #[inline(never)]
            fn baseline<S: fearless_simd::Simd, $(const $constant: $kind),*>(
                simd: S $(, $arg: $type)*
            ) $(-> $output)? {
                generic::<S, $($constant),*>(simd $(, $arg)*)
            }

            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            {
                fearless_simd::kernel!(
                    #[inline]
                    fn avx512<$(const $constant: $kind),*>(simd: Avx512 $(, $arg: $type)*)
                    $(-> $output)? {
                        generic::<_, $($constant),*>(simd $(, $arg)*)
                    }
                );
                fearless_simd::kernel!(
                    #[inline]
                    fn avx2<$(const $constant: $kind),*>(simd: Avx2 $(, $arg: $type)*)
                    $(-> $output)? {
                        generic::<_, $($constant),*>(simd $(, $arg)*)
                    }
                );
                if let Some(simd) = level.0.and_then(fearless_simd::Level::as_avx512) {
                    return avx512::<$($constant),*>(simd $(, $arg)*);
                }
                if let Some(simd) = level.0.and_then(fearless_simd::Level::as_avx2) {
                    return avx2::<$($constant),*>(simd $(, $arg)*);
                }
            }
            match $crate::scan::dispatch::narrowest(level) {
                Some(simd) => baseline::<_, $($constant),*>(simd $(, $arg)*),
                None => $scalar,
            }
        }
    };
}

pub(crate) use vectorized;

/// The level's 128-bit instructions, which every build for the target has.
#[inline(always)]
pub(crate) fn narrowest(level: crate::level::VectorLevel) -> Option<impl fearless_simd::Simd> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return level.0?.as_sse2();
    #[cfg(target_arch = "aarch64")]
    return level.0?.as_neon();
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return level.0?.as_wasm_simd128();
    #[cfg(not(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64",
        all(target_arch = "wasm32", target_feature = "simd128")
    )))]
    return level.0.map(|_| fearless_simd::Fallback::new());
}
