//! This workspace's substring engines, tuned and plain.

use boyer_moore::BoyerMoore;
use kmp::Kmp;
use kmp::textbook::Automaton;

use crate::engine::level;
use crate::engine::refusal::Refusal;
use crate::engine::substring::Finder;

/// The two crates share their method names, so each adapter is written once for both.
macro_rules! tuned {
    ($($engine:ty => $find:path),*) => {$(
        impl Finder<'_> for $engine {
            #[inline]
            fn build(needle: &[u8]) -> Result<Self, Refusal> {
                match level::chosen() {
                    None => Ok(Self::new(needle)),
                    Some(level) => Ok(Self::new(needle).with_level(level)),
                }
            }

            fn build_ignoring_case(needle: &[u8]) -> Result<Self, Refusal> {
                Ok(Self::ascii_case_insensitive(needle).with_level(level::in_use()))
            }

            #[inline]
            fn starts(&self, text: &[u8]) -> impl Iterator<Item = usize> {
                self.find_iter(text)
            }

            #[inline]
            fn count(&self, text: &[u8]) -> usize {
                Self::count(self, text)
            }

            fn count_reverse(&self, text: &[u8]) -> Option<usize> {
                Some(self.rfind_iter(text).count())
            }

            #[inline]
            fn is_in(&self, line: &[u8]) -> bool {
                self.find(line).is_some()
            }

            #[inline]
            fn is_in_once(needle: &[u8], line: &[u8]) -> Result<bool, Refusal> {
                // The one-call function always takes the widest level.
                let found = match level::chosen() {
                    None => $find(line, needle),
                    Some(level) => Self::new(needle).with_level(level).find(line),
                };
                Ok(found.is_some())
            }
        }
    )*};
}

macro_rules! plain {
    ($($engine:ty => $build:expr),*) => {$(
        impl Finder<'_> for $engine {
            fn build(needle: &[u8]) -> Result<Self, Refusal> {
                $build(needle)
            }

            fn starts(&self, text: &[u8]) -> impl Iterator<Item = usize> {
                self.find_iter(text)
            }

            fn is_in(&self, line: &[u8]) -> bool {
                self.find(line).is_some()
            }
        }
    )*};
}

tuned!(Kmp => kmp::find, BoyerMoore => boyer_moore::find);
plain!(
    Automaton => |needle| Self::new(needle).map_err(Refusal::new),
    boyer_moore::textbook::BoyerMoore => |needle| Ok(Self::new(needle))
);

pub(crate) fn examined_by_kmp(needle: &[u8], text: &[u8]) -> Option<u64> {
    Some(Automaton::new(needle).ok()?.states(text).skip(1).count() as u64)
}

pub(crate) fn examined_by_boyer_moore(needle: &[u8], text: &[u8]) -> Option<u64> {
    let searcher = boyer_moore::textbook::BoyerMoore::new(needle);
    Some(
        searcher
            .alignments(text)
            .map(|alignment| alignment.comparisons as u64)
            .sum(),
    )
}
