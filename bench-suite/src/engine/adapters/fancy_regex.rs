//! `fancy-regex`: a backtracker that hands the plain parts of a pattern to the `regex` crate.

use std::marker::PhantomData;
use std::ops::Range;

use fancy_regex::{
    BytesMode, Captures, Error, Input, Regex, RegexInput, RegexOptionsBuilder, RegexSet,
    RuntimeError,
};

use super::fancy_meaning;
use super::regex_sets::LIST_MODELS;
use crate::engine::haystack::{Count, Haystack};
use crate::engine::lexer::{Anchored, Lexer, Tokens};
use crate::engine::matcher::{Edited, Matcher, Replaced, Successive};
use crate::engine::prepared::{Prepared, prepare};
use crate::engine::refusal::Refusal;
use crate::heap::uncounted;
use crate::task::{Model, Pattern, Task};

/// Its default, which counts over a whole search and so stops a harmless one in a long text.
const FIRST_BACKTRACK_LIMIT: usize = 1_000_000;
/// The limit is raised to this many for each byte of text. A search that needs more is not linear,
/// and might never end.
const BACKTRACKS_PER_BYTE: usize = 100;

/// With `SEEK`, its experimental scan for the places where a match could start is on. Without
/// `SET`, a list runs as one alternation, or for grep-set as a loop, which is the quicker way
/// where matches are dense.
pub(crate) fn prepare_fancy<const SEEK: bool, const SET: bool>(
    task: &Task,
) -> Result<Prepared<'_>, Refusal> {
    uncounted(|| fancy_meaning::check(task, !SET && task.model != Model::GrepSet))?;
    // It is quicker on a `&str`, where some of its optimisations are on that are off for bytes.
    let takes_str = task.patterns[0].is_unicode() && task.is_utf8();
    match (task.usage.anchored, takes_str) {
        (false, true) => prepare::<Fancy<str, SEEK, SET>>(task),
        (false, false) => prepare::<Fancy<[u8], SEEK, SET>>(task),
        (true, true) => prepare::<Anchored<Fancy<str, SEEK, SET>>>(task),
        (true, false) => prepare::<Anchored<Fancy<[u8], SEEK, SET>>>(task),
    }
}

trait FancyText: Haystack + Input {
    const UNICODE_MODE: BytesMode;

    fn span(found: Self::Match<'_>) -> Range<usize>;
}

impl FancyText for str {
    const UNICODE_MODE: BytesMode = BytesMode::Unicode;

    fn span(found: Self::Match<'_>) -> Range<usize> {
        found.range()
    }
}

impl FancyText for [u8] {
    const UNICODE_MODE: BytesMode = BytesMode::UnicodeBytes;

    fn span(found: Self::Match<'_>) -> Range<usize> {
        found.range()
    }
}

enum Searcher {
    One(Regex),
    Set(Box<RegexSet>),
    /// Only for the grep-set model.
    Loop(Vec<Regex>),
}

impl Searcher {
    /// Calls `visit` with the groups of each match.
    #[inline]
    fn visit_groups<H: FancyText + ?Sized>(
        &self,
        text: &H,
        mut visit: impl FnMut(&Captures<H>),
    ) -> Result<(), Error> {
        let set = match self {
            Self::One(regex) => {
                let mut matches = regex.captures_iter(text);
                return matches.try_for_each(|groups| groups.map(|groups| visit(&groups)));
            }
            Self::Set(set) => set,
            Self::Loop(_) => unreachable!("a loop is built only to count members"),
        };
        let mut matches = Successive::new(text.as_bytes());
        while let Some(start) = matches.start()
            && let Some(mut here) = set.find_input(RegexInput::new(text).from_pos(start))?
            && let Some(found) = here.next().transpose()?
        {
            if matches.accept(found.start()..found.end()) {
                visit(found.captures());
            }
        }
        Ok(())
    }

    /// Calls `visit` with each match.
    #[inline]
    fn visit_spans<H: FancyText + ?Sized>(
        &self,
        text: &H,
        mut visit: impl FnMut(Range<usize>),
    ) -> Result<(), Error> {
        match self {
            Self::One(regex) => {
                let mut matches = regex.find_iter(text);
                matches.try_for_each(|found| found.map(|found| visit(H::span(found))))
            }
            _ => self.visit_groups(text, |groups| visit(span_of(groups, 0).unwrap_or_default())),
        }
    }

    #[inline]
    fn count_members<H: FancyText + ?Sized>(&self, line: &H) -> Result<usize, Error> {
        match self {
            Self::One(regex) => regex.is_match(line).map(usize::from),
            Self::Set(set) => Ok(set.matches(line)?.iter().count()),
            Self::Loop(regexes) => {
                let answers = regexes.iter().map(|regex| regex.is_match(line));
                answers.map(|answer| answer.map(usize::from)).sum()
            }
        }
    }

    #[inline]
    fn end_of_first<H: FancyText + ?Sized>(
        &self,
        input: RegexInput<H>,
    ) -> Result<Option<usize>, Error> {
        Ok(match self {
            Self::One(regex) => regex.find_input(input)?.map(|found| H::span(found).end),
            Self::Set(set) => {
                let first = set.find_input(input)?.and_then(|mut here| here.next());
                first.transpose()?.map(|found| found.end())
            }
            Self::Loop(_) => unreachable!("a loop is built only to count members"),
        })
    }
}

fn span_of<H: FancyText + ?Sized>(groups: &Captures<H>, index: usize) -> Option<Range<usize>> {
    groups.get(index).map(H::span)
}

struct Fancy<'p, H: ?Sized, const SEEK: bool, const SET: bool> {
    pattern: &'p Pattern,
    model: Model,
    backtrack_limit: usize,
    searcher: Searcher,
    text: PhantomData<H>,
}

impl<'p, H: FancyText + ?Sized, const SEEK: bool, const SET: bool> Fancy<'p, H, SEEK, SET> {
    fn with_limit(pattern: &'p Pattern, model: Model, limit: usize) -> Result<Self, Refusal> {
        let mut options = RegexOptionsBuilder::new();
        if pattern.is_unicode() {
            options.bytes_mode(H::UNICODE_MODE);
        } else {
            options.unicode_mode(false).bytes_mode(BytesMode::Ascii);
        }
        options
            .case_insensitive(pattern.case_insensitive)
            .backtrack_limit(limit)
            .seek(SEEK);
        let sources = pattern.regexes().map_err(Refusal::new)?;
        let searcher = if sources.len() > 1 && SET {
            RegexSet::new_with_options(&sources, &options).map(|set| Searcher::Set(set.into()))
        } else if model == Model::GrepSet {
            let regexes = sources
                .into_iter()
                .map(|source| options.build(source.into()));
            regexes.collect::<Result<_, _>>().map(Searcher::Loop)
        } else {
            options
                .build(Pattern::alternation(sources).into())
                .map(Searcher::One)
        };
        Ok(Self {
            pattern,
            model,
            backtrack_limit: limit,
            searcher: searcher.map_err(Refusal::new)?,
            text: PhantomData,
        })
    }

    /// Raises the limit if it proves too low for `text`, as a user would.
    #[inline]
    fn search<T>(
        &mut self,
        text: &H,
        search: impl Fn(&Searcher) -> Result<T, Error>,
    ) -> Result<T, Refusal> {
        let fair_limit = text.len().saturating_mul(BACKTRACKS_PER_BYTE);
        match search(&self.searcher) {
            Err(Error::RuntimeError(RuntimeError::BacktrackLimitExceeded))
                if self.backtrack_limit < fair_limit =>
            {
                *self = Self::with_limit(self.pattern, self.model, fair_limit)?;
                search(&self.searcher)
            }
            outcome => outcome,
        }
        .map_err(Refusal::gave_up)
    }

    #[inline]
    fn sum(&mut self, text: &H, weigh: impl Fn(Range<usize>) -> usize) -> Count {
        self.search(text, |searcher| {
            let mut total = 0;
            searcher.visit_spans(text, |found| total += weigh(found))?;
            Ok(total)
        })
    }
}

impl<'p, H: FancyText + ?Sized, const SEEK: bool, const SET: bool> Matcher<'p>
    for Fancy<'p, H, SEEK, SET>
{
    type Haystack = H;
    const MODELS: &'static [Model] = LIST_MODELS;
    const EXPANDS_GROUPS: bool = true;

    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal> {
        Self::with_limit(pattern, model, FIRST_BACKTRACK_LIMIT)
    }

    #[inline]
    fn count(&mut self, text: &H) -> Count {
        self.sum(text, |_| 1)
    }

    #[inline]
    fn count_spans(&mut self, text: &H) -> Count {
        self.sum(text, |found| found.len())
    }

    #[inline]
    fn count_captures(&mut self, text: &H) -> Count {
        self.search(text, |searcher| {
            let mut total = 0;
            searcher.visit_groups(text, |groups| total += groups.iter().flatten().count())?;
            Ok(total)
        })
    }

    #[inline]
    fn is_match(&mut self, line: &H) -> Result<bool, Refusal> {
        self.search(line, |searcher| match searcher {
            Searcher::One(regex) => regex.is_match(line),
            _ => Ok(searcher.end_of_first(RegexInput::new(line))?.is_some()),
        })
    }

    #[inline]
    fn count_members(&mut self, line: &H) -> Count {
        self.search(line, |searcher| searcher.count_members(line))
    }

    /// Its own `replace_all` takes only a `&str` and one regex, and does just this.
    #[inline]
    fn replace<'h>(&mut self, text: &'h H, template: &str) -> Replaced<'h> {
        let expands = template.contains('$');
        self.search(text, |searcher| {
            let mut edited = Edited::new(text.as_bytes());
            match searcher {
                Searcher::One(regex) if expands => searcher.visit_groups(text, |groups| {
                    let index_of =
                        |name: &str| regex.capture_names().position(|it| it == Some(name));
                    edited.expand(template, |index| span_of(groups, index), index_of);
                })?,
                _ => searcher.visit_spans(text, |found| {
                    edited.cut(found).extend_from_slice(template.as_bytes());
                })?,
            }
            Ok(edited.finish())
        })
    }
}

impl<'p, H: FancyText + ?Sized, const SEEK: bool, const SET: bool> Lexer<'p>
    for Fancy<'p, H, SEEK, SET>
{
    type Haystack = H;

    fn build(pattern: &'p Pattern) -> Result<Self, Refusal> {
        Matcher::build(pattern, Model::Count)
    }

    fn tokens(&mut self, text: &H) -> Result<Tokens, Refusal> {
        Tokens::read(|start| {
            let input = || RegexInput::new(text).from_pos(start).anchored(true);
            self.search(text, |searcher| searcher.end_of_first(input()))
        })
    }
}
