#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![no_std]

extern crate alloc;

pub mod textbook;

mod good_suffix;
mod q_grams;
mod search;
mod stream;
mod thresholds;

use alphabet::engine::pattern::{Chars, Symbols};
use alphabet::finder::{OwnedMatches, find_once, precompile};
pub use alphabet::{self, Alphabet, Finder, Fold, Packed, Search, SearchStream, VectorLevel};
pub use search::Tables;

/// The start of the first match of `pattern` in `text`, in O(n + m).
///
/// Nothing is built or allocated unless the search passes 2,048 positions, or a pattern of over
/// 1,024 bytes keeps nearly matching. To search many texts for one pattern, [`BoyerMoore`] is faster.
///
/// ```
/// assert_eq!(boyer_moore::find("src/bin/main.rs", "/"), Some(3));
/// ```
#[inline]
pub fn find(text: &(impl AsRef<[u8]> + ?Sized), pattern: impl AsRef<[u8]>) -> Option<usize> {
    find_once::<Tables, false>(text.as_ref(), pattern.as_ref())
}

/// The start of the last match of `pattern` in `text`, at the cost of [`find`].
///
/// ```
/// assert_eq!(boyer_moore::rfind("src/bin/main.rs", "/"), Some(7));
/// ```
#[inline]
pub fn rfind(text: &(impl AsRef<[u8]> + ?Sized), pattern: impl AsRef<[u8]>) -> Option<usize> {
    find_once::<Tables, true>(text.as_ref(), pattern.as_ref())
}

/// The starts of the matches of `pattern` in `text` that do not overlap, left to right, in O(n + m).
///
/// It builds a [`BoyerMoore`], which allocates for a pattern of over 32 bytes.
///
/// ```
/// assert!(boyer_moore::find_iter("src/bin/main.rs", "/").eq([3, 7]));
/// ```
#[inline]
pub fn find_iter<T: AsRef<[u8]> + ?Sized>(text: &T, pattern: impl AsRef<[u8]>) -> FindIter<'_> {
    OwnedMatches::new(text.as_ref(), pattern.as_ref())
}

/// The same as [`find_iter`], but the matches are chosen and given right to left.
///
/// ```
/// assert!(boyer_moore::rfind_iter("aaaaa", "aa").eq([3, 1]));
/// ```
#[inline]
pub fn rfind_iter<T: AsRef<[u8]> + ?Sized>(text: &T, pattern: impl AsRef<[u8]>) -> FindRevIter<'_> {
    OwnedMatches::new(text.as_ref(), pattern.as_ref())
}

/// The iterator that [`find_iter`] gives. It borrows only the text.
pub type FindIter<'t> = OwnedMatches<'t, Tables>;

/// The iterator that [`rfind_iter`] gives. It borrows only the text.
pub type FindRevIter<'t> = OwnedMatches<'t, Tables, true>;

/// A Boyer-Moore searcher for bytes and strings. Its methods are those of [`Finder`].
///
/// Building takes O(m) time and memory. A search allocates nothing, takes O(n) at worst, and for
/// a long pattern usually looks at about n/m places in the text.
///
/// ```
/// use boyer_moore::BoyerMoore;
///
/// let finder = BoyerMoore::new("na");
/// assert_eq!(finder.rfind("bananas"), Some(4));
/// assert!(finder.find_iter("bananas").eq([2, 4]));
/// assert!(finder.split("bananas").eq(["ba", "", "s"]));
///
/// let slash = boyer_moore::Fold::new(|byte| if byte == b'\\' { b'/' } else { byte });
/// assert_eq!(BoyerMoore::with_fold("src/lib", slash).find(r"kmp\src\lib.rs"), Some(4));
/// ```
///
/// Workers can each take a part of a text, and together find just what one would:
///
/// ```
/// let (finder, text) = (boyer_moore::BoyerMoore::new("aba"), "abababa, ".repeat(1000));
/// let parts = finder.partition(&text, 4).into_iter();
/// let counts = parts.map(|part| finder.count(&text.as_bytes()[part]));
/// assert_eq!(counts.sum::<usize>(), finder.count(&text));
/// ```
pub type BoyerMoore = Finder<Tables>;

/// A searcher for slices of any symbol that is `Eq + Hash`.
///
/// ```
/// let utf16 = |text: &str| text.encode_utf16().collect::<Vec<u16>>();
/// let finder = boyer_moore::SliceBoyerMoore::new(utf16("悟空"));
/// assert_eq!(finder.find(&utf16("孫悟空")), Some(1));
/// ```
pub type SliceBoyerMoore<T> = Finder<Tables, Symbols<T>>;

/// A searcher for [`Packed`] text, which it never unpacks.
///
/// ```
/// use boyer_moore::{Alphabet, Packed, PackedBoyerMoore};
///
/// let genome = Packed::from_bytes(&Alphabet::dna(), b"TATAAATATAT")?;
/// assert_eq!(PackedBoyerMoore::new("TATA").count(&genome), 2);
/// # Ok::<(), boyer_moore::alphabet::Error>(())
/// ```
pub type PackedBoyerMoore = Finder<Tables, Chars>;

/// A search of a text that comes in chunks. Between them it needs fewer than m bytes of the text.
///
/// ```
/// let finder = boyer_moore::BoyerMoore::new("\r\n");
/// let mut stream: boyer_moore::Stream = finder.stream();
/// let mut line_ends = Vec::new();
/// for chunk in ["one\r", "\ntwo\r\n"] {
///     line_ends.extend(stream.feed(chunk));
/// }
/// line_ends.extend(stream.finish());
/// assert_eq!(line_ends, [3..5, 8..10]);
/// ```
pub type Stream<'f> = alphabet::finder::Stream<'f, Tables>;

/// Has the searches of bytes compiled in this crate, and not again in each one that uses them.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled(text: &[u8], pattern: &[u8]) -> impl Sized {
    precompile::<Tables>(text, pattern)
}
