//! One generated search: its text, its model and its pattern or list.

use std::rc::Rc;
use std::sync::Arc;

use super::shapes::{SHAPES, Writer};
use super::words::Words;
use crate::generate::Dice;
use crate::task::{List, ListKind, Model, Pattern, Syntax, Task};
use crate::text::Text;

/// The beginning of a text, to draw words from and to search.
pub(crate) struct Sample {
    name: String,
    bytes: Arc<[u8]>,
    words: Words,
}

impl Sample {
    /// None if there are no words in the first `length` bytes.
    pub(crate) fn new(name: String, text: &Text, length: usize) -> Option<Self> {
        let head = text.head(length.min(text.bytes().len()));
        Some(Self {
            name,
            words: Words::of(head.bytes())?,
            bytes: head.bytes().into(),
        })
    }
}

/// Unlike a [`Task`], it can be sent to another thread.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// With the seed and the texts, this decides all the rest.
    pub(crate) number: u32,
    pub(crate) shape: &'static str,
    pub(crate) model: Model,
    /// One regex, or the members of a list.
    pub(crate) sources: Vec<String>,
    pub(crate) list_kind: Option<ListKind>,
    pub(crate) unicode: bool,
    pub(crate) case_insensitive: bool,
    pub(crate) text_name: String,
    pub(crate) text: Arc<[u8]>,
}

impl Case {
    /// `samples` must not be empty.
    pub(crate) fn generate(seed: u64, number: u32, samples: &[Sample]) -> Self {
        // The odd multiplier spreads neighbouring numbers over all seeds.
        let dice = &mut Dice::new(
            seed.rotate_left(32) ^ u64::from(number).wrapping_mul(0x9E37_79B9_7F4A_7C15),
        );
        let sample = &samples[dice.roll(0..samples.len() as u32) as usize];
        let (unicode, case_insensitive) = (!dice.one_in(4), dice.one_in(6));
        let list_kind = match dice.roll(0..16) {
            0 => Some(ListKind::Strings),
            1 => Some(ListKind::Regexes { unicode }),
            _ => None,
        };
        let model = dice.any(match list_kind {
            Some(_) => &[Model::Count, Model::GrepSet],
            None => &[
                Model::Count,
                Model::Count,
                Model::CountCaptures,
                Model::Grep,
                Model::Grep,
                Model::GrepCaptures,
            ],
        });
        let (shape, write) = dice.any(SHAPES);
        let mut writer = Writer {
            dice,
            words: &sample.words,
            unicode,
            captures: matches!(model, Model::CountCaptures | Model::GrepCaptures),
            by_line: model.is_by_line(),
        };
        let (shape, sources) = match list_kind {
            None => (shape, vec![write(&mut writer)]),
            Some(ListKind::Strings) => {
                let length = writer.dice.any(&[10, 30, 100, 300, 1000]);
                (
                    "list of strings",
                    (0..length)
                        .map(|_| sample.words.word(writer.dice))
                        .collect(),
                )
            }
            Some(ListKind::Regexes { .. }) => {
                let length = writer.dice.any(&[3, 10, 30, 100]);
                (
                    "list of regexes",
                    (0..length).map(|_| writer.rule()).collect(),
                )
            }
        };
        Self {
            number,
            shape,
            model,
            sources,
            list_kind,
            unicode: unicode || list_kind == Some(ListKind::Strings),
            case_insensitive,
            text_name: sample.name.clone(),
            text: Arc::clone(&sample.bytes),
        }
    }

    pub(super) fn task(&self) -> Task {
        let pattern = match self.list_kind {
            Some(kind) => {
                let list = List {
                    members: self.sources.clone(),
                    kind,
                    origin: self.text_name.clone(),
                };
                Pattern::list(list, self.case_insensitive)
            }
            None => Pattern {
                syntax: Syntax::Regex {
                    source: self.sources[0].as_str().into(),
                    unicode: self.unicode,
                },
                case_insensitive: self.case_insensitive,
            },
        };
        Task::new(
            self.model,
            pattern,
            vec![Rc::new(Text::new(self.text.to_vec()))],
        )
    }

    /// The regex with its flags written in, or the length of the list and its first members.
    pub(crate) fn describe(&self) -> String {
        let flags = match (self.case_insensitive, self.unicode) {
            (false, true) => "",
            (true, true) => "(?i)",
            (false, false) => "(?-u)",
            (true, false) => "(?i-u)",
        };
        match self.list_kind {
            None => format!("{flags}{}", self.sources[0]),
            Some(_) => format!(
                "{flags}{} of them: {}  …",
                self.sources.len(),
                self.sources[..2].join("  ")
            ),
        }
    }
}
