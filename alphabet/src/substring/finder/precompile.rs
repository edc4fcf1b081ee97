//! Compiling an engine's searches of bytes in the engine's own crate.
//!
//! Generic code is compiled where it is used, which would be at each rebuild of a user's crate. But
//! the compiler reuses the instances of an `#[inline(never)]` function that a dependency has made.
//! So the large functions behind [`Finder`] are marked so, and an engine makes their instances by
//! exporting one function that calls [`precompile`]. The linker drops those that nothing else calls.

use super::find::Finder;
use super::once::find_once;
use crate::substring::algorithm::Algorithm;
use crate::substring::pattern::Bytes;

/// Makes the common kinds of search, in both directions. It is there to be compiled, not called.
pub fn precompile<A: Algorithm<Bytes>>(text: &[u8], pattern: &[u8]) -> [Option<usize>; 6] {
    let finder = Finder::<A>::new(pattern);
    [
        find_once::<A, false>(text, pattern),
        find_once::<A, true>(text, pattern),
        finder.find(text),
        finder.rfind(text),
        Some(finder.count(text)),
        finder.rfind_iter(text).next(),
    ]
}
