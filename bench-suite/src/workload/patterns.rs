//! The patterns of a workload: given, or cut from its text.

use std::fmt;
use std::rc::Rc;

use crate::task::{Pattern, Syntax};
use crate::text::Text;

/// The patterns of one workload.
#[derive(Clone, Debug)]
pub(crate) enum Patterns {
    One(Pattern),
    /// Substrings cut from the text at random offsets.
    Sample {
        length: usize,
        count: usize,
        seed: u64,
        case_insensitive: bool,
    },
}

impl Patterns {
    pub(crate) fn draw(&self, text: &[u8]) -> Result<Vec<Pattern>, String> {
        match *self {
            Self::One(ref pattern) => Ok(vec![pattern.clone()]),
            Self::Sample {
                length,
                count,
                seed,
                case_insensitive,
            } => {
                let last_start = text.len().checked_sub(length).ok_or_else(|| {
                    format!("cannot cut {length} bytes from a text of {}", text.len())
                })?;
                let mut random = fastrand::Rng::with_seed(seed ^ (length as u64).rotate_left(32));
                let cut = |_| {
                    let start = random.u64(..=last_start as u64) as usize;
                    let syntax = Syntax::Substring(text[start..][..length].into());
                    Pattern {
                        syntax,
                        case_insensitive,
                    }
                };
                Ok((0..count).map(cut).collect())
            }
        }
    }

    /// Why the pattern may not match what looks like it in `texts`.
    pub(crate) fn doubt(&self, texts: &[Rc<Text>]) -> Option<&'static str> {
        let pattern = match self {
            Self::Sample { .. } => return None,
            Self::One(pattern) => pattern
                .as_list()
                .map_or_else(|| pattern.to_string(), |list| list.members.concat()),
        };
        // Some systems, such as macOS in file names, write é as e and a combining accent.
        let has_marks = |text: &str| text.contains(|c| ('\u{300}'..='\u{36F}').contains(&c));
        let has_accents = pattern.contains(|c| ('\u{C0}'..='\u{4FF}').contains(&c));
        let text_has_marks = || texts.iter().filter_map(|text| text.as_str()).any(has_marks);
        (has_accents && has_marks(&pattern) != text_has_marks()).then_some(
            "only one of pattern and text writes accents as combining marks, and the two \
             spellings do not match each other",
        )
    }

    pub(crate) fn ignore_case(&mut self) {
        let (Self::One(Pattern {
            case_insensitive, ..
        })
        | Self::Sample {
            case_insensitive, ..
        }) = self;
        *case_insensitive = true;
    }
}

impl fmt::Display for Patterns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sample { length, count, .. } => write!(f, "{count} samples of {length} bytes"),
            Self::One(pattern) => pattern.fmt(f),
        }
    }
}
