//! Anchored iteration: each match begins where the last one ended, as a lexer's tokens do. It
//! stops at the first place where there is no match, or only an empty one.

use super::haystack::{Count, Haystack};
use super::matcher::Matcher;
use super::refusal::Refusal;
use crate::task::{Model, Pattern};

/// The adapter for an engine that can anchor a search.
pub(super) trait Lexer<'p>: Sized {
    type Haystack: Haystack + ?Sized;

    /// False if it allocates in C, where the counting allocator does not see it.
    const HEAP_IS_VISIBLE: bool = true;

    fn build(pattern: &'p Pattern) -> Result<Self, Refusal>;

    fn tokens(&mut self, text: &Self::Haystack) -> Result<Tokens, Refusal>;
}

/// The tokens at the start of a text.
#[derive(Clone, Copy, Default)]
pub(super) struct Tokens {
    count: usize,
    end: usize,
}

impl Tokens {
    /// `end_of_match_at` is asked for each token in turn.
    #[inline]
    pub(super) fn read(
        mut end_of_match_at: impl FnMut(usize) -> Result<Option<usize>, Refusal>,
    ) -> Result<Self, Refusal> {
        let mut tokens = Self::default();
        while let Some(end) = end_of_match_at(tokens.end)?.filter(|&end| end > tokens.end) {
            tokens = Self {
                count: tokens.count + 1,
                end,
            };
        }
        Ok(tokens)
    }
}

pub(super) struct Anchored<L>(L);

impl<'p, L: Lexer<'p>> Matcher<'p> for Anchored<L> {
    type Haystack = L::Haystack;
    const MODELS: &'static [Model] = &Model::ANCHORED;
    const HEAP_IS_VISIBLE: bool = L::HEAP_IS_VISIBLE;

    fn build(pattern: &'p Pattern, _: Model) -> Result<Self, Refusal> {
        L::build(pattern).map(Self)
    }

    #[inline]
    fn count(&mut self, text: &L::Haystack) -> Count {
        Ok(self.0.tokens(text)?.count)
    }

    #[inline]
    fn count_spans(&mut self, text: &L::Haystack) -> Count {
        Ok(self.0.tokens(text)?.end)
    }
}
