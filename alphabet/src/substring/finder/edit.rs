//! Splitting and replacing, with strings in giving strings out.

use alloc::{borrow::ToOwned, string::String, vec::Vec};
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::find::Finder;
use super::matches::Matches;
use crate::substring::algorithm::Algorithm;
use crate::substring::pattern::Pattern;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl<T> Sealed for [T] {}
}

/// What a text is cut into: `str` or a slice.
pub trait Piece: Index<Range<usize>, Output = Self> + sealed::Sealed {
    /// What offsets count: bytes, for `str`.
    type Symbol;

    /// The symbols.
    fn as_symbols(&self) -> &[Self::Symbol];

    /// Whether a cut can be made here. A `str` is never cut inside a character.
    fn can_cut(&self, at: usize) -> bool;
}

impl Piece for str {
    type Symbol = u8;

    #[inline]
    fn as_symbols(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn can_cut(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }
}

impl<T> Piece for [T] {
    type Symbol = T;

    fn as_symbols(&self) -> &[T] {
        self
    }

    fn can_cut(&self, _: usize) -> bool {
        true
    }
}

/// A text that can be split: a string, slice, array or vector.
pub trait AsPiece {
    /// What it is cut into.
    type Piece: Piece + ?Sized;

    /// The whole text.
    fn as_piece(&self) -> &Self::Piece;
}

macro_rules! as_piece {
    ($([$($generics:tt)*] $text:ty => $piece:ty;)*) => {$(
        impl<$($generics)*> AsPiece for $text {
            type Piece = $piece;

            fn as_piece(&self) -> &$piece {
                self
            }
        }
    )*};
}

as_piece! {
    [] str => str;
    [] String => str;
    [T] [T] => [T];
    [T] Vec<T> => [T];
    [T, const N: usize] [T; N] => [T];
}

impl<T: AsPiece + ?Sized> AsPiece for &T {
    type Piece = T::Piece;

    fn as_piece(&self) -> &T::Piece {
        T::as_piece(self)
    }
}

/// The pieces of a text between its matches.
#[derive(Debug)]
#[must_use = "an iterator searches only as it is consumed"]
pub struct Split<'f, 't, A, P: Pattern, T: ?Sized> {
    /// Overlapping ones too: one inside a character must not hide a match that it overlaps.
    occurrences: Matches<'f, 't, A, P>,
    pattern_len: usize,
    text: &'t T,
    /// Where the next piece begins, until the last has been given.
    from: Option<usize>,
    cuts_left: usize,
}

impl<'t, A, P, T> Iterator for Split<'_, 't, A, P, T>
where
    A: Algorithm<P>,
    P: Pattern,
    T: Piece + ?Sized,
{
    type Item = &'t T;

    fn next(&mut self) -> Option<&'t T> {
        let (from, text, len) = (self.from?, self.text, self.pattern_len);
        let cut = self.cuts_left.checked_sub(1).and_then(|cuts_left| {
            self.cuts_left = cuts_left;
            self.occurrences
                .find(|&start| start >= from && text.can_cut(start) && text.can_cut(start + len))
        });
        self.from = cut.map(|start| start + len);
        Some(&text[from..cut.unwrap_or(text.as_symbols().len())])
    }
}

impl<A, P: Pattern, T: ?Sized> Clone for Split<'_, '_, A, P, T> {
    fn clone(&self) -> Self {
        Self {
            occurrences: self.occurrences.clone(),
            ..*self
        }
    }
}

impl<A: Algorithm<P>, P: Pattern, T: Piece + ?Sized> FusedIterator for Split<'_, '_, A, P, T> {}

impl<S, A: Algorithm<P>, P: Pattern<Text = [S]>> Finder<A, P> {
    /// The pieces between the matches, as [`str::split`] gives them.
    ///
    /// In a string, an occurrence that begins or ends inside a character is not a match.
    ///
    /// ```
    /// assert!(kmp::Kmp::new(", ").split("a, b, c").eq(["a", "b", "c"]));
    /// ```
    pub fn split<'t, T>(&self, text: &'t T) -> Split<'_, 't, A, P, T::Piece>
    where
        T: AsPiece<Piece: Piece<Symbol = S>> + ?Sized,
    {
        let text = text.as_piece();
        Split {
            occurrences: self.find_overlapping_iter(text.as_symbols()),
            pattern_len: self.pattern.len(),
            text,
            from: Some(0),
            cuts_left: usize::MAX,
        }
    }

    /// At most `pieces` pieces, the last being the rest of the text, as [`str::splitn`] gives them.
    ///
    /// ```
    /// assert!(kmp::Kmp::new("=").splitn("key=a=b", 2).eq(["key", "a=b"]));
    /// ```
    pub fn splitn<'t, T>(&self, text: &'t T, pieces: usize) -> Split<'_, 't, A, P, T::Piece>
    where
        T: AsPiece<Piece: Piece<Symbol = S>> + ?Sized,
    {
        let from = (pieces > 0).then_some(0);
        Split {
            from,
            cuts_left: pieces.saturating_sub(1),
            ..self.split(text)
        }
    }

    /// A copy of `text` with every match replaced: a `String` for a string, or else a `Vec`.
    ///
    /// ```
    /// assert_eq!(kmp::Kmp::new("\r\n").replace("a\r\nb\r\n", "\n"), "a\nb\n");
    /// ```
    pub fn replace<T, U>(&self, text: &T, replacement: impl AsRef<U>) -> U::Owned
    where
        T: AsPiece<Piece = U> + ?Sized,
        U: Piece<Symbol = S> + Join + ?Sized,
    {
        self.replacen(text, replacement, usize::MAX)
    }

    /// A copy of `text` with its first `count` matches replaced.
    ///
    /// This is [`str::replacen`], so a count of 0 replaces nothing. `nfa_regex` follows the `regex`
    /// crate, where the limit comes before the replacement and 0 replaces all. Each matches what it
    /// stands in for.
    ///
    /// ```
    /// let finder = kmp::Kmp::new("a");
    /// assert_eq!(finder.replacen("aaa", "b", 2), "bba");
    /// assert_eq!(finder.replacen("aaa", "b", 0), "aaa");
    /// ```
    pub fn replacen<T, U>(&self, text: &T, replacement: impl AsRef<U>, count: usize) -> U::Owned
    where
        T: AsPiece<Piece = U> + ?Sized,
        U: Piece<Symbol = S> + Join + ?Sized,
    {
        let mut joined = U::with_capacity(text.as_piece().as_symbols().len());
        for (nth, piece) in self.splitn(text, count.saturating_add(1)).enumerate() {
            if nth > 0 {
                replacement.as_ref().append_to(&mut joined);
            }
            piece.append_to(&mut joined);
        }
        joined
    }
}

/// A [`Piece`] that can be joined to others, into a `String` or a `Vec`.
pub trait Join: Piece + ToOwned {
    /// An empty text with room for so many symbols.
    fn with_capacity(symbols: usize) -> Self::Owned;

    /// Adds this piece to the end of `joined`.
    fn append_to(&self, joined: &mut Self::Owned);
}

impl Join for str {
    fn with_capacity(symbols: usize) -> String {
        String::with_capacity(symbols)
    }

    #[inline]
    fn append_to(&self, joined: &mut String) {
        joined.push_str(self);
    }
}

impl<T: Clone> Join for [T] {
    fn with_capacity(symbols: usize) -> Vec<T> {
        Vec::with_capacity(symbols)
    }

    fn append_to(&self, joined: &mut Vec<T>) {
        joined.extend_from_slice(self);
    }
}
