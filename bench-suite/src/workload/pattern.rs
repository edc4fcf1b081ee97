//! What is searched for.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::rc::Rc;

use regex_syntax::hir::{Hir, HirKind, Literal};

use crate::text::Text;

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(crate) syntax: Syntax,
    /// For a substring, only ASCII letters are folded.
    pub(crate) case_insensitive: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Syntax {
    Substring(Rc<[u8]>),
    Regex { source: Rc<str>, unicode: bool },
}

impl Pattern {
    /// A regex, if its syntax is right; otherwise a message that points into it.
    pub(crate) fn regex(
        source: String,
        unicode: bool,
        case_insensitive: bool,
    ) -> Result<Self, String> {
        parse(&source, unicode, case_insensitive)?;
        Ok(Self {
            syntax: Syntax::Regex {
                source: source.into(),
                unicode,
            },
            case_insensitive,
        })
    }

    /// The source of a regex that matches the same, and its Unicode flag.
    pub(crate) fn as_regex(&self) -> Result<(Cow<'_, str>, bool), &'static str> {
        match &self.syntax {
            Syntax::Regex { source, unicode } => Ok((Cow::Borrowed(source), *unicode)),
            // Parsing takes gigabytes before an engine's own limit is reached.
            Syntax::Substring(bytes) if bytes.len() > 1 << 20 => {
                Err("a substring of over 1 MiB is too long for a regex")
            }
            Syntax::Substring(bytes) => {
                let mut source = String::new();
                for &byte in bytes.iter() {
                    if byte.is_ascii_alphanumeric() {
                        source.push(byte.into());
                    } else {
                        let _infallible = write!(source, r"\x{byte:02X}");
                    }
                }
                Ok((source.into(), false))
            }
        }
    }

    /// The substring that this regex spells, if it is no more than that.
    pub(crate) fn as_substring(&self) -> Option<Self> {
        let (source, unicode) = self.as_regex().ok()?;
        match parse(&source, unicode, self.case_insensitive)
            .ok()?
            .into_kind()
        {
            HirKind::Literal(Literal(bytes)) => Some(Self {
                syntax: Syntax::Substring(bytes.into()),
                case_insensitive: false,
            }),
            _ => None,
        }
    }

    pub(crate) fn is_substring(&self) -> bool {
        matches!(self.syntax, Syntax::Substring(_))
    }
}

fn parse(source: &str, unicode: bool, case_insensitive: bool) -> Result<Hir, String> {
    let mut parser = regex_syntax::ParserBuilder::new();
    parser
        .utf8(false)
        .unicode(unicode)
        .case_insensitive(case_insensitive);
    parser
        .build()
        .parse(source)
        .map_err(|error| error.to_string())
}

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
        let pattern = matches!(self, Self::One(_)).then(|| self.to_string())?;
        // Some systems, such as macOS in file names, write é as e and a combining accent.
        let has_marks = |text: &str| text.contains(|c| ('\u{300}'..='\u{36F}').contains(&c));
        let has_accents = pattern.contains(|c| ('\u{C0}'..='\u{4FF}').contains(&c));
        let text_has_marks = || texts.iter().filter_map(|text| text.as_str()).any(has_marks);
        (has_accents && has_marks(&pattern) != text_has_marks())
     .then_some("only one of pattern and text writes accents as combining marks, and the two spellings do not match each other")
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
            Self::One(pattern) => match &pattern.syntax {
                Syntax::Substring(bytes) => f.write_str(&String::from_utf8_lossy(bytes)),
                Syntax::Regex { source, .. } => f.write_str(source),
            },
        }
    }
}
