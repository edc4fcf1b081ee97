//! Boyer-Moore as it is taught, with its tables and every alignment open to inspection.

use alloc::{vec, vec::Vec};
use core::{fmt, iter};

use alphabet::{Alphabet, Classes, Spelling};

use crate::good_suffix::{GoodSuffix, GoodSuffixRoom};

/// The textbook searcher: compare right to left, and shift by the bad-character rule.
///
/// That costs about n/m comparisons on ordinary text and **mn at worst**.
/// [`with_good_suffix`](Self::with_good_suffix) makes it linear.
///
/// ```
/// let searcher = boyer_moore::textbook::BoyerMoore::new("NEEDLE");
/// assert_eq!((searcher.right('E'), searcher.right('X')), (Some(5), None));
///
/// let tried: Vec<_> = searcher.alignments("FINDINAHAYSTACKNEEDLEINA").collect();
/// assert!(tried.iter().map(|alignment| alignment.start).eq([0, 5, 11, 15, 16]));
/// assert_eq!(tried[3].mismatch, None);
/// ```
#[derive(Clone, Debug)]
pub struct BoyerMoore<S = u8> {
    alphabet: Alphabet,
    pattern: Vec<S>,
    classes: Classes,
    /// For each class, one more than its last index in the pattern; 0 if it is not there.
    past_right: Vec<usize>,
    good_suffix: Option<GoodSuffix>,
}

/// One laying of the pattern against the text, and the shift that followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Alignment {
    /// The offset in the text of the pattern's first symbol.
    pub start: usize,
    /// How many symbols were compared, from the pattern's end.
    pub comparisons: usize,
    /// The index in the pattern that disagreed, or none for a match.
    pub mismatch: Option<usize>,
    /// How far the pattern then moved.
    pub shift: usize,
    /// What chose that shift.
    pub rule: Rule,
}

/// The reason for a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The mismatched text symbol was lined up with its last occurrence in the pattern, or passed.
    BadCharacter,
    /// The matched suffix was lined up with its next occurrence in the pattern.
    GoodSuffix,
    /// After a match, the pattern moved by its period; the overlap is not compared again.
    Galil,
    /// No rule gave a shift forward, so the pattern moved by one.
    Step,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::BadCharacter => "bad character",
            Self::GoodSuffix => "good suffix",
            Self::Galil => "Galil",
            Self::Step => "one step",
        })
    }
}

impl BoyerMoore<u8> {
    /// A searcher for `pattern`, over bytes. Building takes O(m).
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::build(Alphabet::default(), pattern.as_ref().to_vec())
    }
}

impl BoyerMoore<char> {
    /// A searcher for `pattern`, over `alphabet`. Symbols are then characters, offsets count
    /// them, and a text symbol outside the alphabet is a mismatch.
    ///
    /// # Errors
    /// If the pattern has a symbol outside the alphabet.
    #[inline]
    pub fn over(alphabet: &Alphabet, pattern: &str) -> Result<Self, alphabet::Error> {
        Ok(Self::build(alphabet.clone(), alphabet.spell(pattern)?))
    }
}

impl<S: Copy + Eq + Into<char> + 'static> BoyerMoore<S> {
    fn build(alphabet: Alphabet, pattern: Vec<S>) -> Self {
        let classes = Classes::of(pattern.iter().map(|&symbol| symbol.into()));
        let mut past_right = vec![0; classes.count()];
        for (index, &symbol) in pattern.iter().enumerate() {
            past_right[classes.class_of(symbol.into())] = index + 1;
        }
        Self {
            alphabet,
            pattern,
            classes,
            past_right,
            good_suffix: None,
        }
    }

    /// Adds the good-suffix and Galil rules, with which every search is O(n).
    #[must_use]
    pub fn with_good_suffix(self) -> Self {
        let same = |left: usize, right: usize| self.pattern[left] == self.pattern[right];
        let good_suffix = (!self.pattern.is_empty())
            .then(|| GoodSuffix::new(self.pattern.len(), same, GoodSuffixRoom::default()));
        Self {
            good_suffix,
            ..self
        }
    }

    /// The pattern's symbols.
    pub fn pattern(&self) -> &[S] {
        &self.pattern
    }

    /// The last index of `symbol` in the pattern.
    pub fn right(&self, symbol: impl Into<char>) -> Option<usize> {
        self.past_right[self.classes.class_of(symbol.into())].checked_sub(1)
    }

    /// The whole bad-character table: each symbol of the alphabet with its [`right`](Self::right).
    pub fn rows(&self) -> impl Iterator<Item = (char, Option<usize>)> {
        self.alphabet
            .symbols()
            .map(|symbol| (symbol, self.right(symbol)))
    }

    /// The good-suffix shift for a mismatch at each index. It is empty without that rule.
    pub fn good_suffix_shifts(&self) -> Vec<usize> {
        let indices = 0..self.pattern.len();
        indices
            .filter_map(|index| Some(self.good_suffix.as_ref()?.shift(index)))
            .collect()
    }

    /// The start of the first match.
    pub fn find(&self, text: &(impl Spelling<S> + ?Sized)) -> Option<usize> {
        self.find_iter(text).next()
    }

    /// The starts of the matches that do not overlap.
    pub fn find_iter(&self, text: &(impl Spelling<S> + ?Sized)) -> impl Iterator<Item = usize> {
        self.run(text, false).filter_map(Alignment::matched)
    }

    /// The starts of all occurrences.
    pub fn find_overlapping_iter(
        &self,
        text: &(impl Spelling<S> + ?Sized),
    ) -> impl Iterator<Item = usize> {
        self.alignments(text).filter_map(Alignment::matched)
    }

    /// Every alignment that is tried in finding all occurrences.
    pub fn alignments(
        &self,
        text: &(impl Spelling<S> + ?Sized),
    ) -> impl Iterator<Item = Alignment> {
        self.run(text, true)
    }

    fn run(
        &self,
        text: &(impl Spelling<S> + ?Sized),
        overlapping: bool,
    ) -> impl Iterator<Item = Alignment> {
        let (text, len) = (text.symbols(), self.pattern.len());
        let (mut start, mut known) = (0, 0);
        iter::from_fn(move || {
            let window = text.get(start..start + len)?;
            let mismatch = (known..len).rfind(|&index| self.pattern[index] != window[index]);
            let (shift, rule) = match (mismatch, &self.good_suffix) {
                (Some(index), _) => self.shift(index, window[index]),
                (None, _) if !overlapping => (len.max(1), Rule::Step),
                (None, Some(good_suffix)) => (good_suffix.period(), Rule::Galil),
                (None, None) => (1, Rule::Step),
            };
            let comparisons = len - mismatch.unwrap_or(known);
            let alignment = Alignment {
                start,
                comparisons,
                mismatch,
                shift,
                rule,
            };
            start += shift;
            known = if rule == Rule::Galil { len - shift } else { 0 };
            Some(alignment)
        })
    }

    /// The shift after the pattern at `index` disagreed with the text's `symbol`.
    #[inline(always)]
    fn shift(&self, index: usize, symbol: S) -> (usize, Rule) {
        let bad_character =
            (index + 1).saturating_sub(self.past_right[self.classes.class_of(symbol.into())]);
        match &self.good_suffix {
            Some(table) if table.shift(index) > bad_character => {
                (table.shift(index), Rule::GoodSuffix)
            }
            _ if bad_character > 0 => (bad_character, Rule::BadCharacter),
            _ => (1, Rule::Step),
        }
    }
}

impl Alignment {
    fn matched(self) -> Option<usize> {
        self.mismatch.is_none().then_some(self.start)
    }
}
