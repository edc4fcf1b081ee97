//! Patterns of any symbol that can be compared: numbers, characters, tokens.

use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::hash::{Hash, Hasher};
use core::{fmt, ops::Range};

use rustc_hash::FxHasher;

use super::traits::{GramHashing, Pattern, QGrams, mix};

type Folding<T> = Arc<dyn Fn(&T) -> T + Send + Sync>;

/// A pattern of symbols of type `T`, looked for in `[T]`.
#[derive(Clone)]
pub struct Symbols<T> {
    /// Already folded.
    symbols: Box<[T]>,
    fold: Option<Folding<T>>,
}

impl<T> Symbols<T> {
    pub(crate) fn new(symbols: Vec<T>) -> Self {
        Self {
            symbols: symbols.into(),
            fold: None,
        }
    }

    pub(crate) fn folded(symbols: &[T], fold: Folding<T>) -> Self {
        Self {
            symbols: symbols.iter().map(&*fold).collect(),
            fold: Some(fold),
        }
    }
}

impl<T: Eq> Pattern for Symbols<T> {
    type Text = [T];

    fn len(&self) -> usize {
        self.symbols.len()
    }

    fn text_len(text: &[T]) -> usize {
        text.len()
    }

    fn same(&self, left: usize, right: usize) -> bool {
        self.symbols[left] == self.symbols[right]
    }

    #[inline]
    fn agrees(&self, index: usize, text: &[T], at: usize) -> bool {
        match &self.fold {
            None => self.symbols[index] == text[at],
            Some(fold) => self.symbols[index] == fold(&text[at]),
        }
    }
}

#[inline]
fn hash(q_gram: impl Iterator<Item: Hash>) -> u64 {
    let mut hasher = FxHasher::default();
    q_gram.for_each(|symbol| symbol.hash(&mut hasher));
    mix(0, hasher.finish())
}

impl<T: Eq + Hash> QGrams for Symbols<T> {
    fn gram_len(&self) -> Option<usize> {
        (!self.is_empty()).then_some(1)
    }

    #[inline]
    fn gram_hashing(&self) -> Option<GramHashing> {
        Some(GramHashing::Symbols)
    }

    fn gram(&self, indices: Range<usize>) -> u64 {
        hash(self.symbols[indices].iter())
    }

    #[inline]
    fn text_grams(&self, text: &[T]) -> impl Fn(Range<usize>) -> u64 {
        |span| match &self.fold {
            None => hash(text[span].iter()),
            Some(fold) => hash(text[span].iter().map(&**fold)),
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Symbols<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Symbols")
            .field("symbols", &self.symbols)
            .field("folded", &self.fold.is_some())
            .finish()
    }
}
