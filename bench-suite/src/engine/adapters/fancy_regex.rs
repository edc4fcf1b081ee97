//! `fancy-regex`: a backtracker that hands the plain parts of a pattern to the `regex` crate.

use std::borrow::Cow;

use fancy_regex::{BytesMode, Error, Expr, LookAround, Regex, RegexBuilder, RuntimeError};

use super::regex_sets::LIST_MODELS;
use crate::engine::haystack::Count;
use crate::engine::matcher::{Matcher, Replaced};
use crate::engine::prepared::{Prepared, prepare};
use crate::engine::refusal::Refusal;
use crate::heap::uncounted;
use crate::task::{Dialect, Model, Pattern, Task, has_possessive_repeat};

/// Its default, which counts over a whole search and so stops a harmless one in a long text.
const FIRST_BACKTRACK_LIMIT: usize = 1_000_000;
/// The limit is raised to this many for each byte of text. A search that needs more is not linear,
/// and might never end.
const BACKTRACKS_PER_BYTE: usize = 100;

/// `SEEK` turns on its experimental scan for the places where a match could start.
pub(crate) struct Fancy<'p, const SEEK: bool> {
    pattern: &'p Pattern,
    model: Model,
    backtrack_limit: usize,
    /// One, or for the grep-set model one for each member of the list.
    regexes: Vec<Regex>,
}

impl<'p, const SEEK: bool> Fancy<'p, SEEK> {
    /// Refuses a task that it would read in another way than our engine.
    pub(crate) fn prepare(task: &'p Task) -> Result<Prepared<'p>, Refusal> {
        uncounted(|| check_meaning(task))?;
        prepare::<Self>(task)
    }

    fn with_limit(pattern: &'p Pattern, model: Model, limit: usize) -> Result<Self, Refusal> {
        let (mut sources, unicode) = sources(pattern)?;
        if sources.len() > 1 && model != Model::GrepSet {
            sources = vec![format!("(?:{})", sources.join(")|(?:")).into()];
        }
        let build = |source: &Cow<str>| {
            let mut builder = RegexBuilder::new(source);
            if !unicode {
                builder.unicode_mode(false).bytes_mode(BytesMode::Ascii);
            }
            builder
                .case_insensitive(pattern.case_insensitive)
                .backtrack_limit(limit)
                .seek(SEEK)
                .build()
                .map_err(Refusal::new)
        };
        Ok(Self {
            pattern,
            model,
            backtrack_limit: limit,
            regexes: sources.iter().map(build).collect::<Result<_, _>>()?,
        })
    }

    /// Raises the limit if it proves too low for `text`, as a user would.
    #[inline]
    fn search<T>(
        &mut self,
        text: &str,
        search: impl Fn(&[Regex]) -> Result<T, Error>,
    ) -> Result<T, Refusal> {
        let fair_limit = text.len().saturating_mul(BACKTRACKS_PER_BYTE);
        match search(&self.regexes) {
            Err(Error::RuntimeError(RuntimeError::BacktrackLimitExceeded))
                if self.backtrack_limit < fair_limit =>
            {
                *self = Self::with_limit(self.pattern, self.model, fair_limit)?;
                search(&self.regexes)
            }
            outcome => outcome,
        }
        .map_err(Refusal::gave_up)
    }
}

impl<'p, const SEEK: bool> Matcher<'p> for Fancy<'p, SEEK> {
    type Haystack = str;
    const MODELS: &'static [Model] = LIST_MODELS;
    const EXPANDS_GROUPS: bool = true;

    fn build(pattern: &'p Pattern, model: Model) -> Result<Self, Refusal> {
        Self::with_limit(pattern, model, FIRST_BACKTRACK_LIMIT)
    }

    #[inline]
    fn count(&mut self, text: &str) -> Count {
        self.search(text, |regexes| {
            regexes[0]
                .find_iter(text)
                .map(|found| found.and(Ok(1)))
                .sum()
        })
    }

    #[inline]
    fn count_spans(&mut self, text: &str) -> Count {
        self.search(text, |regexes| {
            let matches = regexes[0].find_iter(text);
            matches.map(|found| Ok(found?.range().len())).sum()
        })
    }

    #[inline]
    fn count_captures(&mut self, text: &str) -> Count {
        self.search(text, |regexes| {
            let matches = regexes[0].captures_iter(text);
            matches
                .map(|groups| Ok(groups?.iter().flatten().count()))
                .sum()
        })
    }

    #[inline]
    fn is_match(&mut self, line: &str) -> Result<bool, Refusal> {
        self.search(line, |regexes| regexes[0].is_match(line))
    }

    #[inline]
    fn count_members(&mut self, line: &str) -> Count {
        self.search(line, |regexes| {
            let answers = regexes.iter().map(|regex| regex.is_match(line));
            answers.map(|answer| answer.map(usize::from)).sum()
        })
    }

    #[inline]
    fn replace<'h>(&mut self, text: &'h str, template: &str) -> Replaced<'h> {
        let replaced = self.search(text, |regexes| regexes[0].try_replacen(text, 0, template))?;
        Ok(match replaced {
            Cow::Borrowed(unchanged) => unchanged.as_bytes().into(),
            Cow::Owned(edited) => edited.into_bytes().into(),
        })
    }
}

/// The regex or a list's regexes, and their Unicode flag.
fn sources(pattern: &Pattern) -> Result<(Vec<Cow<'_, str>>, bool), Refusal> {
    if let Some(list) = pattern.as_list() {
        return Ok((
            list.regexes().collect(),
            list.unicode(pattern.case_insensitive),
        ));
    }
    let (source, unicode) = pattern.as_regex().map_err(Refusal::new)?;
    Ok((vec![source], unicode))
}

fn check_meaning(task: &Task) -> Result<(), Refusal> {
    let is_ascii = || task.texts.iter().all(|text| text.bytes().is_ascii());
    for pattern in &task.patterns {
        let (sources, unicode) = sources(pattern)?;
        for source in &sources {
            let tree = Expr::parse_tree(source).map_err(Refusal::new)?;
            let cause = if has_escape(source, &['h', 'H', 'Z']) {
                r"gives \h and \Z other meanings than PCRE2"
            } else if pattern.dialect() != Dialect::Possessive
                && has_possessive_repeat(source) == Some(true)
            {
                "always reads a++ as possessive, which was not asked for"
            } else if sources.len() > 1 && (task.expands_groups() || !tree.backrefs.is_empty()) {
                "cannot refer to the groups of a list's members"
            } else if (!unicode || may_match_inside_character(&tree.expr)) && !is_ascii() {
                "cannot match between the bytes of a character"
            } else {
                continue;
            };
            return Err(Refusal::new(cause));
        }
    }
    Ok(())
}

fn has_escape(source: &str, letters: &[char]) -> bool {
    let mut symbols = source.chars();
    while symbols.any(|symbol| symbol == '\\') {
        if symbols
            .next()
            .is_some_and(|letter| letters.contains(&letter))
        {
            return true;
        }
    }
    false
}

/// Texts are searched as bytes, where an empty match may lie inside a character. No character
/// starts or ends there, and no anchor holds.
fn may_match_inside_character(expr: &Expr) -> bool {
    match expr {
        Expr::Empty
        | Expr::Repeat { lo: 0, .. }
        | Expr::LookAround(_, LookAround::LookAheadNeg | LookAround::LookBehindNeg) => true,
        Expr::Concat(parts) => parts.iter().all(may_match_inside_character),
        _ => expr.children_iter().any(may_match_inside_character),
    }
}
