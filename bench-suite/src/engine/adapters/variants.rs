//! Our engines used in other ways: on streams, on packed text and on two threads.

use std::ops::Range;
use std::sync::LazyLock;

use alphabet::{Packed, Search};
use boyer_moore::{BoyerMoore, PackedBoyerMoore};
use kmp::{Kmp, PackedKmp};
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

use super::regex_api::NfaRegex;
use crate::engine::haystack::Count;
use crate::engine::level;
use crate::engine::matcher::Matcher;
use crate::engine::refusal::Refusal;
use crate::engine::substring::{self, exact_needle};
use crate::heap::uncounted;
use crate::task::{Model, Pattern};

const CHUNK: usize = 64 << 10;
pub(super) const CACHE_LINE: usize = 64;

/// An engine that can search a text that arrives in pieces.
pub(crate) trait Streaming: Sized {
    fn build(pattern: &Pattern) -> Result<Self, Refusal>;

    /// Adds up `weigh` over the matches, with the text pushed in chunks.
    fn sum_pushed(&self, text: &[u8], weigh: impl Fn(Range<u64>) -> usize) -> Count;

    /// For an engine that counts faster than it lists.
    fn count_pushed(&self, text: &[u8]) -> Count {
        self.sum_pushed(text, |_| 1)
    }

    fn searcher(&self) -> &impl Search;
}

/// Takes the text from a reader, and so has to copy it, or else in chunks that the caller owns.
pub(crate) struct Streamed<E, const FROM_READER: bool>(E);

pub(crate) type Pushed<E> = Streamed<E, false>;
pub(crate) type FromReader<E> = Streamed<E, true>;

/// The least that a search of a reader must do: copy each chunk into a buffer, and list the matches
/// there. The end of one chunk is carried into the next, so that the count is right.
pub(crate) struct Copied<E>(E);

pub(crate) struct OnPacked<E>(E);

pub(crate) struct OnTwoThreads<E>(E);

impl<E: Streaming, const FROM_READER: bool> Streamed<E, FROM_READER> {
    fn sum(&self, text: &[u8], weigh: impl Fn(Range<u64>) -> usize) -> Count {
        if !FROM_READER {
            return self.0.sum_pushed(text, weigh);
        }
        let matches = self.0.searcher().search_reader(text);
        matches
            .map(|found| found.map(&weigh).map_err(Refusal::new))
            .sum()
    }
}

impl<E: Streaming, const FROM_READER: bool> Matcher<'_> for Streamed<E, FROM_READER> {
    type Haystack = [u8];
    const MODELS: &'static [Model] = &[Model::Count, Model::CountSpans];

    fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
        E::build(pattern).map(Self)
    }

    fn count(&mut self, text: &[u8]) -> Count {
        if FROM_READER {
            self.sum(text, |_| 1)
        } else {
            self.0.count_pushed(text)
        }
    }

    fn count_spans(&mut self, text: &[u8]) -> Count {
        self.sum(text, |found| (found.end - found.start) as usize)
    }
}

pub(super) fn on_two_threads<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Refusal> {
    static POOL: LazyLock<Result<ThreadPool, ThreadPoolBuildError>> =
        LazyLock::new(|| uncounted(|| ThreadPoolBuilder::new().num_threads(2).build()));
    Ok(POOL.as_ref().map_err(Refusal::new)?.install(work))
}

macro_rules! variants {
    ($($engine:ty, $packed:ty);*) => {$(
        impl Streaming for $engine {
            fn build(pattern: &Pattern) -> Result<Self, Refusal> {
                substring::build(pattern)
            }

            fn sum_pushed(&self, text: &[u8], weigh: impl Fn(Range<u64>) -> usize) -> Count {
                let (mut stream, mut total) = (self.stream(), 0);
                for chunk in text.chunks(CHUNK) {
                    total += stream.feed(chunk).map(&weigh).sum::<usize>();
                }
                Ok(total + stream.finish().map(&weigh).sum::<usize>())
            }

            fn count_pushed(&self, text: &[u8]) -> Count {
                let mut stream = self.stream();
                let fed: usize = text.chunks(CHUNK).map(|chunk| stream.feed(chunk).count()).sum();
                Ok(fed + stream.finish().count())
            }

            fn searcher(&self) -> &impl Search {
                self
            }
        }

        impl Matcher<'_> for Copied<$engine> {
            type Haystack = [u8];
            const MODELS: &'static [Model] = &[Model::Count];

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                if substring::needle(pattern)?.is_empty() {
                    return Err(Refusal::new("needs a pattern that is not empty"));
                }
                substring::build(pattern).map(Self)
            }

            fn count(&mut self, text: &[u8]) -> Count {
                let len = self.0.pattern().len();
                let mut buffer = vec![0; len + CACHE_LINE + CHUNK];
                // Chunks go to a cache line, as a reader's do: elsewhere a copy can be far slower.
                let chunk_at = len + buffer[len..].as_ptr().addr().wrapping_neg() % CACHE_LINE;
                let (mut carried, mut count) = (0, 0);
                for chunk in text.chunks(CHUNK) {
                    let (from, end) = (chunk_at - carried, chunk_at + chunk.len());
                    buffer[chunk_at..end].copy_from_slice(chunk);
                    let mut matched_to = from;
                    for start in self.0.find_iter(&buffer[from..end]) {
                        (count, matched_to) = (count + 1, from + start + len);
                    }
                    carried = (end - matched_to).min(len - 1);
                    buffer.copy_within(end - carried..end, chunk_at - carried);
                }
                Ok(count)
            }
        }

        impl Matcher<'_> for OnPacked<$packed> {
            type Haystack = Packed;
            const MODELS: &'static [Model] = &[Model::Count];

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                let symbols: String = exact_needle(pattern)?.iter().copied().map(char::from).collect();
                Ok(Self(<$packed>::new(&symbols).with_level(level::in_use())))
            }

            fn count(&mut self, text: &Packed) -> Count {
                Ok(self.0.count(text))
            }
        }

        impl Matcher<'_> for OnTwoThreads<$engine> {
            type Haystack = [u8];
            const MODELS: &'static [Model] = &[Model::Count];

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                substring::build(pattern).map(Self)
            }

            fn count(&mut self, text: &[u8]) -> Count {
                on_two_threads(|| self.0.par_count(text))
            }
        }
    )*};
}

variants!(Kmp, PackedKmp; BoyerMoore, PackedBoyerMoore);

impl Streaming for NfaRegex {
    fn build(pattern: &Pattern) -> Result<Self, Refusal> {
        Matcher::build(pattern, Model::Count)
    }

    fn sum_pushed(&self, text: &[u8], weigh: impl Fn(Range<u64>) -> usize) -> Count {
        let (mut stream, mut total) = (self.regex.stream(), 0);
        for chunk in text.chunks(CHUNK) {
            stream
                .push(chunk, |found| total += weigh(found.range()))
                .map_err(Refusal::new)?;
        }
        stream
            .finish(|found| total += weigh(found.range()))
            .map_err(Refusal::new)?;
        Ok(total)
    }

    fn searcher(&self) -> &impl Search {
        &self.regex
    }
}
