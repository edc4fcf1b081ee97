//! Our engines used in other ways: on streams, on packed text and on two threads.

use std::ops::Range;
use std::sync::LazyLock;

use alphabet::Search;
use boyer_moore::{BoyerMoore, PackedBoyerMoore};
use kmp::{Kmp, PackedKmp};
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

use super::Refusal;
use super::matcher::Matcher;
use super::regex_api::NfaRegex;
use super::substring::{self, exact_needle};
use crate::measure::uncounted;
use crate::text::Text;
use crate::workload::{Model, Pattern};

const CHUNK: usize = 64 << 10;

/// Takes the text in chunks that the caller owns.
pub(super) struct Pushed<E>(E);

/// Takes the text from a reader, and so has to copy it.
pub(super) struct FromReader<E>(E);

pub(super) struct OnPacked<E>(E);

pub(super) struct OnTwoThreads<E>(E);

/// What a match in a stream adds to the count.
fn weight(model: Model, found: &Range<u64>) -> usize {
    if model == Model::CountSpans {
        (found.end - found.start) as usize
    } else {
        1
    }
}

fn tally(model: Model, matches: impl Iterator<Item = Range<u64>>) -> usize {
    match model {
        Model::Count => matches.count(),
        _ => matches.map(|found| weight(model, &found)).sum(),
    }
}

const STREAM_MODELS: &[Model] = &[Model::Count, Model::CountSpans];

fn count_from_reader(engine: &impl Search, model: Model, text: &Text) -> Result<usize, Refusal> {
    let weights = engine
        .search_reader(text.bytes())
        .map(|found| Ok(weight(model, &found?)));
    weights
        .sum::<std::io::Result<usize>>()
        .map_err(Refusal::new)
}

pub(super) fn on_two_threads<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Refusal> {
    static POOL: LazyLock<Result<ThreadPool, ThreadPoolBuildError>> =
        LazyLock::new(|| uncounted(|| ThreadPoolBuilder::new().num_threads(2).build()));
    Ok(POOL.as_ref().map_err(Refusal::new)?.install(work))
}

macro_rules! variants {
    ($($engine:ty, $packed:ty);*) => {$(
        impl Matcher<'_> for Pushed<$engine> {
            const MODELS: &'static [Model] = STREAM_MODELS;

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                substring::build(pattern).map(Self)
            }

            fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
                let mut stream = self.0.stream();
                let chunks = text.bytes().chunks(CHUNK);
                let fed: usize = chunks.map(|chunk| tally(model, stream.feed(chunk))).sum();
                Ok(fed + tally(model, stream.finish()))
            }
        }

        impl Matcher<'_> for FromReader<$engine> {
            const MODELS: &'static [Model] = STREAM_MODELS;

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                substring::build(pattern).map(Self)
            }

            fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
                count_from_reader(&self.0, model, text)
            }
        }

        impl Matcher<'_> for OnPacked<$packed> {
            const MODELS: &'static [Model] = &[Model::Count];

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                let symbols: String = exact_needle(pattern)?.iter().copied().map(char::from).collect();
                Ok(Self(<$packed>::new(&symbols)))
            }

            fn run(&mut self, _: Model, text: &Text) -> Result<usize, Refusal> {
                Ok(self.0.count(text.packed().map_err(Refusal::new)?))
            }
        }

        impl Matcher<'_> for OnTwoThreads<$engine> {
            const MODELS: &'static [Model] = &[Model::Count];

            fn build(pattern: &Pattern, _: Model) -> Result<Self, Refusal> {
                substring::build(pattern).map(Self)
            }

            fn run(&mut self, _: Model, text: &Text) -> Result<usize, Refusal> {
                let bytes = text.bytes();
                on_two_threads(|| self.0.par_count(bytes))
            }
        }
    )*};
}

variants!(Kmp, PackedKmp; BoyerMoore, PackedBoyerMoore);

impl Matcher<'_> for Pushed<NfaRegex> {
    const MODELS: &'static [Model] = STREAM_MODELS;

    fn build(pattern: &Pattern, model: Model) -> Result<Self, Refusal> {
        NfaRegex::build(pattern, model).map(Self)
    }

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        let (mut stream, mut total) = (self.0.regex.stream(), 0);
        for chunk in text.bytes().chunks(CHUNK) {
            stream
                .push(chunk, |found| total += weight(model, &found.range()))
                .map_err(Refusal::new)?;
        }
        stream
            .finish(|found| total += weight(model, &found.range()))
            .map_err(Refusal::new)?;
        Ok(total)
    }
}

impl Matcher<'_> for FromReader<NfaRegex> {
    const MODELS: &'static [Model] = STREAM_MODELS;

    fn build(pattern: &Pattern, model: Model) -> Result<Self, Refusal> {
        NfaRegex::build(pattern, model).map(Self)
    }

    fn run(&mut self, model: Model, text: &Text) -> Result<usize, Refusal> {
        count_from_reader(&self.0.regex, model, text)
    }
}
