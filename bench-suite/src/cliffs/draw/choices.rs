//! The choices that every kind of case makes: flags, a model, and a regex or a list.

use crate::cliffs::case::Patterns;
use crate::cliffs::sample::Sample;
use crate::cliffs::shapes::{Shape, Writer};
use crate::generate::Dice;
use crate::task::{Dialect, ListKind, Model};

/// Those without groups are twice as likely.
pub(super) const REGEX_MODELS: &[Model] = &[
    Model::Count,
    Model::Count,
    Model::CountCaptures,
    Model::Grep,
    Model::Grep,
    Model::GrepCaptures,
];

/// A case without its text and its rival.
pub(super) struct Search {
    pub(super) shape: &'static str,
    pub(super) model: Model,
    pub(super) patterns: Patterns,
}

pub(super) struct Choices<'a> {
    pub(super) dice: &'a mut Dice,
    sample: &'a Sample,
    unicode: bool,
    case_insensitive: bool,
}

impl<'a> Choices<'a> {
    pub(super) fn new(dice: &'a mut Dice, sample: &'a Sample) -> Self {
        Self {
            unicode: !dice.one_in(4),
            case_insensitive: dice.one_in(6),
            dice,
            sample,
        }
    }

    /// With Unicode on, `fancy-regex` may step over what follows a byte that is not UTF-8.
    pub(super) fn suit_fancy_regex(&mut self) {
        self.unicode &= str::from_utf8(&self.sample.bytes).is_ok();
    }

    pub(super) fn writer(&mut self, model: Model) -> Writer<'_> {
        Writer {
            dice: self.dice,
            words: &self.sample.words,
            unicode: self.unicode,
            captures: matches!(model, Model::CountCaptures | Model::GrepCaptures),
            by_line: model.is_by_line(),
        }
    }

    pub(super) fn one_regex(&self, source: String, dialect: Dialect) -> Patterns {
        Patterns {
            sources: vec![source],
            list_kind: None,
            dialect,
            unicode: self.unicode,
            case_insensitive: self.case_insensitive,
        }
    }

    pub(super) fn list_of(&self, sources: Vec<String>) -> Patterns {
        let unicode = self.unicode;
        Patterns {
            sources,
            list_kind: Some(ListKind::Regexes { unicode }),
            dialect: Dialect::Plain,
            unicode,
            case_insensitive: self.case_insensitive,
        }
    }

    /// A regex of one of the `shapes`, with one of the `models`.
    pub(super) fn regex(&mut self, shapes: &[Shape], dialect: Dialect, models: &[Model]) -> Search {
        let (model, (shape, write)) = (self.dice.any(models), self.dice.any(shapes));
        let source = write(&mut self.writer(model));
        Search {
            shape,
            model,
            patterns: self.one_regex(source, dialect),
        }
    }

    /// Regexes that are all of one of the `shapes`, as many as one of the `lengths`.
    pub(super) fn rules(
        &mut self,
        shapes: &[Shape],
        lengths: &[usize],
        models: &[Model],
    ) -> Search {
        let (model, (shape, write)) = (self.dice.any(models), self.dice.any(shapes));
        let length = self.dice.any(lengths);
        let sources = (0..length)
            .map(|_| write(&mut self.writer(model)))
            .collect();
        Search {
            shape,
            model,
            patterns: self.list_of(sources),
        }
    }

    /// Words of the text, as many as one of the `lengths`.
    pub(super) fn strings(&mut self, lengths: &[usize], models: &[Model]) -> Search {
        let (model, length) = (self.dice.any(models), self.dice.any(lengths));
        let sources = (0..length)
            .map(|_| self.sample.words.word(self.dice))
            .collect();
        Search {
            shape: "list of strings",
            model,
            patterns: Patterns {
                list_kind: Some(ListKind::Strings),
                // In fixed strings, only ASCII letters are folded.
                unicode: !self.case_insensitive,
                ..self.list_of(sources)
            },
        }
    }
}
