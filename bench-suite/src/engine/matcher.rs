//! The adapter that each engine implements.

use std::borrow::Cow;
use std::hint::black_box;
use std::ops::Range;

use regex_automata::util::interpolate;

use super::haystack::{Count, Haystack};
use super::refusal::Refusal;
use crate::task::{List, Model, Pattern};
use crate::text::{Text, Unit};

/// A text with every match replaced. It may be borrowed if there was none.
pub(super) type Replaced<'h> = Result<Cow<'h, [u8]>, Refusal>;

/// One engine's searcher for one pattern or list.
///
/// Each search is the engine's fastest call for it, on a whole text or on one line. Only those
/// that `MODELS` call for are asked for, and `count` for the compile model.
pub(super) trait Matcher<'p>: Sized {
    type Haystack: Haystack + ?Sized;

    const MODELS: &'static [Model];
    /// False if it allocates in C, where the counting allocator does not see it.
    const HEAP_IS_VISIBLE: bool = true;
    /// Whether `replace` reads `$1` and the like in its template.
    const EXPANDS_GROUPS: bool = false;

    /// Does only what a user must do before searching.
    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal>;

    /// What the compile model times.
    fn build_and_drop(pattern: &'p Pattern, model: Model) -> Result<(), Refusal> {
        observe(&Self::build(pattern, model))
    }

    /// Refuses a text that the engine would misread. Asked once a pass, and not for each line.
    fn check_text(_pattern: &Pattern, _text: &Text) -> Result<(), Refusal> {
        Ok(())
    }

    fn count(&mut self, _text: &Self::Haystack) -> Count {
        Err(Refusal::model(Model::Count))
    }

    fn count_reverse(&mut self, _text: &Self::Haystack) -> Count {
        Err(Refusal::model(Model::CountReverse))
    }

    fn count_spans(&mut self, _text: &Self::Haystack) -> Count {
        Err(Refusal::model(Model::CountSpans))
    }

    fn count_captures(&mut self, _text: &Self::Haystack) -> Count {
        Err(Refusal::model(Model::CountCaptures))
    }

    /// For an engine that has a better call for a short text than for a long one.
    #[inline]
    fn count_captures_in_line(&mut self, line: &Self::Haystack) -> Count {
        self.count_captures(line)
    }

    fn is_match(&mut self, _line: &Self::Haystack) -> Result<bool, Refusal> {
        Err(Refusal::model(Model::Grep))
    }

    /// How many of a list's members match.
    fn count_members(&mut self, _line: &Self::Haystack) -> Count {
        Err(Refusal::model(Model::GrepSet))
    }

    fn replace<'h>(&mut self, _text: &'h Self::Haystack, _template: &str) -> Replaced<'h> {
        Err(Refusal::model(Model::Replace))
    }

    /// Counts the lines with a match, keeping nothing from one line to the next.
    fn grep_from_scratch(pattern: &'p Pattern, text: &Text) -> Count {
        Self::Haystack::sum(text, Unit::Line, |line| {
            with_new(pattern, Model::Grep, |matcher: &mut Self| {
                matcher.is_match(line).map(usize::from)
            })
        })
    }
}

/// Builds a searcher for one search. It is not moved, for the reason given at [`observe`].
#[inline]
pub(super) fn with_new<'p, M: Matcher<'p>>(
    pattern: &'p Pattern,
    model: Model,
    search: impl FnOnce(&mut M) -> Count,
) -> Count {
    // Hiding the pattern keeps the build from being lifted out of the caller's loop.
    match &mut M::build(black_box(pattern), model) {
        Ok(matcher) => search(matcher),
        Err(refusal) => Err(refusal.clone()),
    }
}

/// Keeps a build from being optimised away, without moving what was built: copying a searcher
/// can take a good part of the time that building it does.
#[inline]
pub(super) fn observe<T>(built: &Result<T, Refusal>) -> Result<(), Refusal> {
    black_box(built)
        .as_ref()
        .map(|_| ())
        .map_err(Refusal::clone)
}

pub(super) fn list_of(pattern: &Pattern) -> Result<&List, Refusal> {
    pattern
        .as_list()
        .ok_or_else(|| Refusal::new("takes only lists of patterns"))
}

/// `text` with `replacement` in place of each of `matches`, for an engine that only finds them.
#[inline]
pub(super) fn splice<'h>(
    text: &'h [u8],
    matches: impl IntoIterator<Item = Range<usize>>,
    replacement: &str,
) -> Cow<'h, [u8]> {
    let mut edited = Edited::new(text);
    for found in matches {
        edited.cut(found).extend_from_slice(replacement.as_bytes());
    }
    edited.finish()
}

/// A text being copied with its matches replaced. As in `regex`, one without any is not copied.
pub(super) struct Edited<'h> {
    original: &'h [u8],
    copy: Option<Vec<u8>>,
    copied_to: usize,
}

impl<'h> Edited<'h> {
    #[inline]
    pub(super) fn new(original: &'h [u8]) -> Self {
        Self {
            original,
            copy: None,
            copied_to: 0,
        }
    }

    /// Copies up to `found` and skips it. Gives the copy, for the replacement to be added to.
    #[inline]
    pub(super) fn cut(&mut self, found: Range<usize>) -> &mut Vec<u8> {
        let copy = self
            .copy
            .get_or_insert_with(|| Vec::with_capacity(self.original.len()));
        copy.extend_from_slice(&self.original[self.copied_to..found.start]);
        self.copied_to = found.end;
        copy
    }

    /// Puts `template` in place of group 0, with its `$1` and `$name` expanded as `regex` does.
    #[inline]
    pub(super) fn expand(
        &mut self,
        template: &str,
        span_of: impl Fn(usize) -> Option<Range<usize>>,
        index_of: impl Fn(&str) -> Option<usize>,
    ) {
        let original = self.original;
        let append = |index, copy: &mut Vec<u8>| {
            copy.extend_from_slice(&original[span_of(index).unwrap_or_default()]);
        };
        let copy = self.cut(span_of(0).unwrap_or_default());
        interpolate::bytes(template.as_bytes(), append, index_of, copy);
    }

    #[inline]
    pub(super) fn finish(self) -> Cow<'h, [u8]> {
        let Some(mut copy) = self.copy else {
            return self.original.into();
        };
        copy.extend_from_slice(&self.original[self.copied_to..]);
        copy.into()
    }
}

/// Tells which of the matches that repeated searches find an iterator would give, for an engine
/// whose iterator allocates for each match.
pub(super) struct Successive {
    start: usize,
    last_end: Option<usize>,
    text_length: usize,
}

impl Successive {
    #[inline]
    pub(super) fn new(text: &[u8]) -> Self {
        Self {
            start: 0,
            last_end: None,
            text_length: text.len(),
        }
    }

    /// Where the next search starts, if there is one to make.
    #[inline]
    pub(super) fn start(&self) -> Option<usize> {
        (self.start <= self.text_length).then_some(self.start)
    }

    /// Moves past `found`. False if it is empty and touches the match before it, so does not count.
    #[inline]
    pub(super) fn accept(&mut self, found: Range<usize>) -> bool {
        self.start = found.end + usize::from(found.is_empty());
        self.last_end.replace(found.end) != Some(found.end)
    }
}
