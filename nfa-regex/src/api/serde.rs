//! Reading and writing a regex or a set as its patterns, with the `serde` feature.

use std::borrow::Cow;

use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::regex::Regex;
use super::set::RegexSet;
use super::text::{Text, default_config};
use crate::drive::Config;
use crate::error::Error;
use crate::syntax::Flags;

/// Writes the pattern as a string, from which [`Regex::new`] builds a regex with the same matches.
///
/// A builder option that has an inline flag is written as that, and `literal` by escaping. Those that
/// change only speed are left out. If any option is written or a limit was raised, the pattern is
/// built once more to check it.
///
/// # Errors
/// If the regex was built with `longest`, `possessive`, `octal` or another `line_terminator`, or
/// needs a raised limit.
///
/// ```
/// use nfa_regex::{Regex, RegexBuilder};
///
/// let regex = RegexBuilder::new("colou?r").case_insensitive(true).build()?;
/// let json = serde_json::to_string(&regex)?;
/// assert_eq!(json, r#""(?i)colou?r""#);
/// assert!(serde_json::from_str::<Regex>(&json)?.is_match("COLOR"));
///
/// let longest = RegexBuilder::new("in|int").longest(true).build()?;
/// assert!(serde_json::to_string(&longest).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<T: Text + ?Sized> Serialize for Regex<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rebuild = |patterns: &[Cow<'_, str>]| Self::new(&patterns[0]).map(drop);
        let written = self_contained::<T>([self.as_str()], &self.config, rebuild);
        serializer.serialize_str(&written.map_err(ser::Error::custom)?[0])
    }
}

/// Reads a string, and builds it with [`Regex::new`], whose limits apply.
impl<'de, T: Text + ?Sized> Deserialize<'de> for Regex<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// Writes a sequence of the patterns, each as a [`Regex`] writes its own and with the same errors.
///
/// ```
/// let set: nfa_regex::RegexSet = serde_json::from_str(r#"["^GET ", "[0-9]+$"]"#)?;
/// assert!(set.is_match("GET /"));
/// assert_eq!(serde_json::to_string(&set)?, r#"["^GET ","[0-9]+$"]"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<T: Text + ?Sized> Serialize for RegexSet<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let patterns = self.patterns().iter().map(String::as_str);
        let rebuild = |patterns: &[Cow<'_, str>]| Self::new(patterns).map(drop);
        let written = self_contained::<T>(patterns, self.config(), rebuild);
        serializer.collect_seq(written.map_err(ser::Error::custom)?)
    }
}

/// Reads a sequence of strings, and builds them with [`RegexSet::new`], whose limits apply.
impl<'de, T: Text + ?Sized> Deserialize<'de> for RegexSet<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::<String>::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

#[derive(Debug, thiserror::Error)]
enum Unwritable {
    #[error("a pattern cannot carry the builder option `{0}`")]
    Option(&'static str),
    #[error("a pattern cannot carry the builder's limits, and does not build without them: {0}")]
    Limit(Error),
}

/// Patterns that mean with the default settings what these mean with `config`. `rebuild` builds
/// them so.
fn self_contained<'p, T: Text + ?Sized>(
    patterns: impl IntoIterator<Item = &'p str>,
    config: &Config,
    rebuild: impl FnOnce(&[Cow<'p, str>]) -> Result<(), Error>,
) -> Result<Vec<Cow<'p, str>>, Unwritable> {
    let (flags, default) = (&config.flags, default_config::<T>());
    if config.longest {
        return Err(Unwritable::Option("longest"));
    }
    let prefix = inline_flags(flags)?;
    let is_changed = flags.literal || !prefix.is_empty();
    let written = Vec::from_iter(patterns.into_iter().map(|pattern| match is_changed {
        false => Cow::Borrowed(pattern),
        true if flags.literal => Cow::Owned(prefix.clone() + &regex_syntax::escape(pattern)),
        true => Cow::Owned(prefix.clone() + pattern),
    }));
    // The flags can add a level of nesting.
    if is_changed
        || config.size_limit > default.size_limit
        || flags.nest_limit > default.flags.nest_limit
    {
        rebuild(&written).map_err(Unwritable::Limit)?;
    }
    Ok(written)
}

/// The group that sets `flags`, such as `(?i-u)`. It is empty for the default ones.
fn inline_flags(flags: &Flags) -> Result<String, Unwritable> {
    // Every field is named, so that a new flag does not compile until it is written or refused.
    let Flags {
        case_insensitive,
        multi_line,
        dot_matches_new_line,
        crlf,
        swap_greed,
        ignore_whitespace,
        unicode,
        octal,
        literal,
        possessive,
        line_terminator,
        ends_empty_loops: _,
        utf8: _,
        nest_limit: _,
    } = *flags;
    let refused = [
        (octal, "octal"),
        (possessive, "possessive"),
        (line_terminator != b'\n', "line_terminator"),
    ];
    if let Some((_, name)) = refused.into_iter().find(|&(is_set, _)| is_set) {
        return Err(Unwritable::Option(name));
    }
    let letters = [
        (case_insensitive, "i"),
        (multi_line, "m"),
        (dot_matches_new_line, "s"),
        (crlf, "R"),
        (swap_greed, "U"),
        // A fixed string keeps its spaces.
        (ignore_whitespace && !literal, "x"),
        (!unicode, "-u"),
    ];
    let letters = String::from_iter(
        letters
            .into_iter()
            .filter_map(|(is_set, letter)| is_set.then_some(letter)),
    );
    Ok(match letters.is_empty() {
        true => letters,
        false => format!("(?{letters})"),
    })
}
