//! Third stage: a vector scan that answers one assertion, "where is the next place that a match
//! could start?". It knows nothing of automata.
//!
//! **When:** every match contains one of some shapes that are rare in the text, after leads of
//! known bytes and length: `\w+@example` has the shape `@example` after a lead of word bytes.
//!
//! **Why it is sound:** a match that starts at or after `at` holds an occurrence of a shape, which
//! is the first one from `at` on or a later one. Walking back over the leads from a later place
//! never ends earlier. So no match starts before the place reached from the first occurrence.
//!
//! The prefilter is *exact* when the shapes are the matches themselves, in order of priority. The
//! first occurrence is then the match, and no automaton runs.

mod extractor;
mod prefixes;
mod q_grams;
mod rarity;
mod required;
mod scan;
mod seeker;
mod string_starts;
mod substring;
mod triggers;

pub(crate) use rarity::Sample;
pub(crate) use scan::{Exactness, Finding, Prefilter, PrefilterRecipe};
pub(crate) use string_starts::{KnownStarts, StringStarts};
pub(crate) use substring::Substring;
pub(crate) use triggers::{Census, Triggers};
