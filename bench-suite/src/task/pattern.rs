//! What is searched for.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::rc::Rc;

use regex_syntax::hir::{HirKind, Literal};

use super::dialect::{Dialect, Flags, parse_plain};

/// Why an engine for single patterns refuses a list.
pub(crate) const NOT_ONE_PATTERN: &str = "takes one pattern, not a list";

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(crate) syntax: Syntax,
    /// For fixed strings, only ASCII letters are folded.
    pub(crate) case_insensitive: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Syntax {
    Substring(Rc<[u8]>),
    /// In the plain dialect.
    Regex {
        source: Rc<str>,
        unicode: bool,
    },
    /// A regex in another dialect.
    Extended {
        source: Rc<str>,
        unicode: bool,
        dialect: Dialect,
    },
    /// With the widest dialect among its members.
    List(Rc<List>, Dialect),
}

/// Many patterns, searched for at once. The leftmost match wins, and then the earliest member.
#[derive(Debug)]
pub(crate) struct List {
    /// One or more.
    pub(crate) members: Vec<String>,
    pub(crate) kind: ListKind,
    /// Where they came from, for reports.
    pub(crate) origin: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListKind {
    /// Fixed strings, none of them empty.
    Strings,
    Regexes {
        unicode: bool,
    },
}

impl List {
    /// The Unicode flag under which a regex engine finds what the members stand for.
    pub(crate) fn unicode(&self, case_insensitive: bool) -> bool {
        match self.kind {
            ListKind::Strings => !case_insensitive,
            ListKind::Regexes { unicode } => unicode,
        }
    }

    /// The members in regex syntax.
    pub(crate) fn regexes(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.members.iter().map(|member| match self.kind {
            ListKind::Strings => regex_syntax::escape(member).into(),
            ListKind::Regexes { .. } => member.into(),
        })
    }
}

impl Pattern {
    /// A list in the plain dialect.
    pub(crate) fn list(list: List, case_insensitive: bool) -> Self {
        Self::list_in(Dialect::Plain, list, case_insensitive)
    }

    pub(crate) fn list_in(dialect: Dialect, list: List, case_insensitive: bool) -> Self {
        Self {
            syntax: Syntax::List(Rc::new(list), dialect),
            case_insensitive,
        }
    }

    /// A regex without possessive repeats, as [`read`](Self::read) gives it.
    pub(crate) fn regex(
        source: String,
        unicode: bool,
        case_insensitive: bool,
    ) -> Result<Self, String> {
        Self::read(
            source,
            Flags {
                unicode,
                case_insensitive,
                possessive: false,
            },
        )
    }

    /// A regex, if its syntax is right; otherwise a message that points into it.
    pub(crate) fn read(source: String, flags: Flags) -> Result<Self, String> {
        let dialect = Dialect::of(&source, flags)?;
        let (source, unicode) = (source.into(), flags.unicode);
        Ok(Self {
            syntax: match dialect {
                Dialect::Plain => Syntax::Regex { source, unicode },
                _ => Syntax::Extended {
                    source,
                    unicode,
                    dialect,
                },
            },
            case_insensitive: flags.case_insensitive,
        })
    }

    pub(crate) fn dialect(&self) -> Dialect {
        match self.syntax {
            Syntax::Substring(_) | Syntax::Regex { .. } => Dialect::Plain,
            Syntax::Extended { dialect, .. } | Syntax::List(_, dialect) => dialect,
        }
    }

    /// The source of a regex that matches the same, and its Unicode flag.
    pub(crate) fn as_regex(&self) -> Result<(Cow<'_, str>, bool), &'static str> {
        match &self.syntax {
            Syntax::Regex { source, unicode }
            | Syntax::Extended {
                source, unicode, ..
            } => Ok((Cow::Borrowed(source), *unicode)),
            Syntax::List(..) => Err(NOT_ONE_PATTERN),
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

    /// The one regex, or a list's, to be read with [`is_unicode`](Self::is_unicode).
    pub(crate) fn regexes(&self) -> Result<Vec<Cow<'_, str>>, &'static str> {
        match self.as_list() {
            Some(list) => Ok(list.regexes().collect()),
            None => Ok(vec![self.as_regex()?.0]),
        }
    }

    /// One regex that prefers `sources` in their order.
    pub(crate) fn alternation(mut sources: Vec<Cow<'_, str>>) -> Cow<'_, str> {
        match sources.len() {
            1 => sources.remove(0),
            _ => format!("(?:{})", sources.join(")|(?:")).into(),
        }
    }

    /// The Unicode flag under which a regex engine finds what this stands for.
    pub(crate) fn is_unicode(&self) -> bool {
        match &self.syntax {
            Syntax::Substring(_) => false,
            Syntax::Regex { unicode, .. } | Syntax::Extended { unicode, .. } => *unicode,
            Syntax::List(list, _) => list.unicode(self.case_insensitive),
        }
    }

    /// The substring that this regex spells, if it is no more than that.
    pub(crate) fn as_substring(&self) -> Option<Self> {
        let (source, unicode) = self.as_regex().ok()?;
        match parse_plain(&source, unicode, self.case_insensitive)?.into_kind() {
            HirKind::Literal(Literal(bytes)) => Some(Self {
                syntax: Syntax::Substring(bytes.into()),
                case_insensitive: false,
            }),
            _ => None,
        }
    }

    /// The substring, if this is one and it is UTF-8.
    pub(crate) fn as_utf8_string(&self) -> Option<String> {
        match &self.syntax {
            Syntax::Substring(bytes) => String::from_utf8(bytes.to_vec()).ok(),
            _ => None,
        }
    }

    /// The substring or a list's strings. None for regexes, or for bytes that are not UTF-8.
    pub(crate) fn fixed_strings(&self) -> Vec<&str> {
        match &self.syntax {
            Syntax::Substring(bytes) => str::from_utf8(bytes).into_iter().collect(),
            Syntax::List(list, _) if list.kind == ListKind::Strings => {
                list.members.iter().map(String::as_str).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn is_substring(&self) -> bool {
        matches!(self.syntax, Syntax::Substring(_))
    }

    pub(crate) fn as_list(&self) -> Option<&List> {
        match &self.syntax {
            Syntax::List(list, _) => Some(list),
            _ => None,
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.syntax {
            Syntax::Substring(bytes) => f.write_str(&String::from_utf8_lossy(bytes)),
            Syntax::Regex { source, .. } | Syntax::Extended { source, .. } => f.write_str(source),
            Syntax::List(list, _) => {
                let noun = match (list.kind, list.members.len()) {
                    (ListKind::Strings, 1) => "string",
                    (ListKind::Strings, _) => "strings",
                    (ListKind::Regexes { .. }, 1) => "regex",
                    (ListKind::Regexes { .. }, _) => "regexes",
                };
                write!(f, "{} {noun} from {}", list.members.len(), list.origin)
            }
        }
    }
}
