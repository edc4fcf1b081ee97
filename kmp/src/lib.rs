#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![no_std]

extern crate alloc;

pub mod textbook;

mod prefix;
mod search;
mod stream;
mod thresholds;
mod transitions;

use alphabet::engine::pattern::{Chars, Symbols};
use alphabet::finder::{OwnedMatches, find_once, precompile};
pub use alphabet::{self, Alphabet, Finder, Fold, Packed, Search, SearchStream, VectorLevel};
pub use search::Tables;

/// The start of the first match of `pattern` in `text`, in O(n + m).
///
/// Nothing is built or allocated unless the search passes 2,048 positions, or a pattern of over
/// 1,024 bytes keeps nearly matching. To search many texts for one pattern, [`Kmp`] is faster.
///
/// ```
/// assert_eq!(kmp::find("key=a=b", "="), Some(3));
/// ```
#[inline]
pub fn find(text: &(impl AsRef<[u8]> + ?Sized), pattern: impl AsRef<[u8]>) -> Option<usize> {
    find_once::<Tables, false>(text.as_ref(), pattern.as_ref())
}

/// The start of the last match of `pattern` in `text`, at the cost of [`find`].
///
/// ```
/// assert_eq!(kmp::rfind("key=a=b", "="), Some(5));
/// ```
#[inline]
pub fn rfind(text: &(impl AsRef<[u8]> + ?Sized), pattern: impl AsRef<[u8]>) -> Option<usize> {
    find_once::<Tables, true>(text.as_ref(), pattern.as_ref())
}

/// The starts of the matches of `pattern` in `text` that do not overlap, left to right, in O(n + m).
///
/// It builds a [`Kmp`], which allocates for a pattern of over 32 bytes.
///
/// ```
/// assert!(kmp::find_iter("a=b==c", "=").eq([1, 3, 4]));
/// ```
#[inline]
pub fn find_iter<T: AsRef<[u8]> + ?Sized>(text: &T, pattern: impl AsRef<[u8]>) -> FindIter<'_> {
    OwnedMatches::new(text.as_ref(), pattern.as_ref())
}

/// The same as [`find_iter`], but the matches are chosen and given right to left.
///
/// ```
/// assert!(kmp::rfind_iter("aaaaa", "aa").eq([3, 1]));
/// ```
#[inline]
pub fn rfind_iter<T: AsRef<[u8]> + ?Sized>(text: &T, pattern: impl AsRef<[u8]>) -> FindRevIter<'_> {
    OwnedMatches::new(text.as_ref(), pattern.as_ref())
}

/// The iterator that [`find_iter`] gives. It borrows only the text.
pub type FindIter<'t> = OwnedMatches<'t, Tables>;

/// The iterator that [`rfind_iter`] gives. It borrows only the text.
pub type FindRevIter<'t> = OwnedMatches<'t, Tables, true>;

/// A Knuth-Morris-Pratt searcher for bytes and strings. Its methods are those of [`Finder`].
///
/// Building takes O(m) time and memory. A search takes O(n) and allocates nothing.
///
/// ```
/// use kmp::Kmp;
///
/// let finder = Kmp::new("ABA");
/// assert_eq!((finder.find("CABABA"), finder.rfind("CABABA")), (Some(1), Some(3)));
/// assert!(finder.find_iter("CABABA").eq([1]));
/// assert!(finder.find_overlapping_iter("CABABA").eq([1, 3]));
/// assert!(Kmp::new(", ").split("salt, fat, acid").eq(["salt", "fat", "acid"]));
/// assert_eq!(Kmp::ascii_case_insensitive("cat").replace("Cat, CAT", "dog"), "dog, dog");
/// ```
///
/// Readers are searched in constant memory:
///
/// ```
/// use kmp::{Kmp, Search};
///
/// let (finder, log) = (Kmp::new("ERROR"), &b"ok\nERROR: disk\n"[..]);
/// assert_eq!(finder.search_reader(log).next().transpose()?, Some(3..8));
///
/// let mut edited = Vec::new();
/// assert_eq!(finder.replace_reader(log, &mut edited, "error")?, 1);
/// assert_eq!(edited, b"ok\nerror: disk\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub type Kmp = Finder<Tables>;

/// A searcher for slices of any symbol that is `Eq`.
///
/// ```
/// let phrase = kmp::SliceKmp::new(["to", "be"]);
/// assert!(phrase.find_iter(&["to", "be", "or", "not", "to", "be"]).eq([0, 4]));
/// ```
pub type SliceKmp<T> = Finder<Tables, Symbols<T>>;

/// A searcher for [`Packed`] text, which it never unpacks.
///
/// ```
/// use kmp::{Alphabet, Packed, PackedKmp};
///
/// let genome = Packed::new(&Alphabet::dna(), "CCGATTACAGG")?;
/// assert_eq!(PackedKmp::new("GATTACA").find(&genome), Some(2));
/// # Ok::<(), kmp::alphabet::Error>(())
/// ```
pub type PackedKmp = Finder<Tables, Chars>;

/// A search of a text that comes in chunks. It keeps no text, only the automaton's state.
///
/// ```
/// let finder = kmp::Kmp::new("needle");
/// let mut stream: kmp::Stream = finder.stream();
/// assert_eq!(stream.feed("hay nee").next(), None);
/// assert_eq!(stream.feed("dle hay").next(), Some(4..10));
/// assert_eq!(stream.finish().next(), None);
/// ```
pub type Stream<'f> = alphabet::finder::Stream<'f, Tables>;

/// Has the searches of bytes compiled in this crate, and not again in each one that uses them.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled(text: &[u8], pattern: &[u8]) -> impl Sized {
    precompile::<Tables>(text, pattern)
}
