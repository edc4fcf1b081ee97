//! The settings of a regex or a set.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use alphabet::VectorLevel;

use super::regex::Regex;
use super::set::RegexSet;
use super::text::{Text, default_config};
use crate::drive::{Config, Engine};
use crate::error::Error;
use crate::shortcut::Shortcut;

/// The settings for an `R`, which is a [`Regex`] or a [`RegexSet`]. Inline flags such as `(?i)`
/// override them.
///
/// ```
/// # use nfa_regex::RegexBuilder;
/// let re = RegexBuilder::new("^b$").case_insensitive(true).multi_line(true).build()?;
/// assert!(re.is_match("a\nB\nc"));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[derive(Clone)]
pub struct Builder<R> {
    patterns: Arc<[String]>,
    config: Config,
    product: PhantomData<fn() -> R>,
}

impl<T: Text + ?Sized> Builder<Regex<T>> {
    /// The default settings for a pattern. [`Builder`] has an example.
    pub fn new(pattern: &str) -> Self {
        Self {
            patterns: [pattern.into()].into(),
            config: default_config::<T>(),
            product: PhantomData,
        }
    }

    /// Compiles the pattern. [`Builder`] has an example.
    pub fn build(&self) -> Result<Regex<T>, Error> {
        Regex::compile(&self.patterns[0], &self.config)
    }
}

impl<T: Text + ?Sized> Builder<RegexSet<T>> {
    /// The default settings for some patterns.
    ///
    /// ```
    /// # use nfa_regex::RegexSetBuilder;
    /// let set = RegexSetBuilder::new(["cat", "dog"]).case_insensitive(true).build()?;
    /// assert!(set.is_match("DOG"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn new<I, S>(patterns: I) -> Self
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        let patterns = patterns
            .into_iter()
            .map(|pattern| pattern.as_ref().into())
            .collect();
        Self {
            patterns,
            config: default_config::<T>(),
            product: PhantomData,
        }
    }

    /// Compiles the patterns together.
    ///
    /// ```
    /// # use nfa_regex::RegexSetBuilder;
    /// assert!(RegexSetBuilder::new(["a", "("]).build().is_err());
    /// ```
    pub fn build(&self) -> Result<RegexSet<T>, Error> {
        RegexSet::compile(&self.patterns, &self.config)
    }
}

impl<R> Builder<R> {
    /// The `u` flag, on by default: classes, `.`, `\b` and case folding know Unicode.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(!RegexBuilder::new(r"\w").unicode(false).build()?.is_match("é"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn unicode(&mut self, yes: bool) -> &mut Self {
        self.config.flags.unicode = yes;
        self
    }

    /// The `i` flag: letters match in either case.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("δ").case_insensitive(true).build()?.is_match("Δ"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn case_insensitive(&mut self, yes: bool) -> &mut Self {
        self.config.flags.case_insensitive = yes;
        self
    }

    /// The `m` flag: `^` and `$` match at the ends of every line.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("^b").multi_line(true).build()?.is_match("a\nb"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn multi_line(&mut self, yes: bool) -> &mut Self {
        self.config.flags.multi_line = yes;
        self
    }

    /// The `s` flag: `.` matches the line terminator too.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("a.b").dot_matches_new_line(true).build()?.is_match("a\nb"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn dot_matches_new_line(&mut self, yes: bool) -> &mut Self {
        self.config.flags.dot_matches_new_line = yes;
        self
    }

    /// The `R` flag: `\r`, `\n` and `\r\n` each end a line.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("(?m)a$").crlf(true).build()?.is_match("a\r\n"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn crlf(&mut self, yes: bool) -> &mut Self {
        self.config.flags.crlf = yes;
        self
    }

    /// The byte that ends a line for `.`, `(?m:^)` and `(?m:$)`, by default `\n`. CRLF mode
    /// overrides it.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("(?m)^b").line_terminator(0).build()?.is_match("a\0b"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn line_terminator(&mut self, byte: u8) -> &mut Self {
        self.config.flags.line_terminator = byte;
        self
    }

    /// The `U` flag: `a*` is lazy and `a*?` greedy.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// let re = RegexBuilder::new("a+").swap_greed(true).build()?;
    /// assert_eq!(re.find("aaa").unwrap().as_str(), "a");
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn swap_greed(&mut self, yes: bool) -> &mut Self {
        self.config.flags.swap_greed = yes;
        self
    }

    /// The `x` flag: white space in the pattern is ignored, and `#` begins a comment.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("a b # two").ignore_whitespace(true).build()?.is_match("ab"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn ignore_whitespace(&mut self, yes: bool) -> &mut Self {
        self.config.flags.ignore_whitespace = yes;
        self
    }

    /// Whether `\141` is an octal escape. By default it is refused as a backreference.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new(r"\141").octal(true).build()?.is_match("a"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn octal(&mut self, yes: bool) -> &mut Self {
        self.config.flags.octal = yes;
        self
    }

    /// Whether `*+`, `++`, `?+` and `{n,m}+` are possessive, as in PCRE2: such a repeat takes all
    /// that it can and gives none back. It is off by default, because the `regex` crate reads `a++`
    /// as `(?:a+)+`.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("a++a").build()?.is_match("aaa"));
    /// assert!(!RegexBuilder::new("a++a").possessive(true).build()?.is_match("aaa"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn possessive(&mut self, yes: bool) -> &mut Self {
        self.config.flags.possessive = yes;
        self
    }

    /// Whether each pattern is a fixed string, as with `grep -F`. No character is special, and of
    /// the flags only [`case_insensitive`](Self::case_insensitive) and [`unicode`](Self::unicode)
    /// count.
    ///
    /// ```
    /// # use nfa_regex::RegexSetBuilder;
    /// let set = RegexSetBuilder::new(["C++", "a.out"]).literal(true).build()?;
    /// assert!(set.matches("about C++").iter().eq([0]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn literal(&mut self, yes: bool) -> &mut Self {
        self.config.flags.literal = yes;
        self
    }

    /// Roughly the most bytes that the compiled pattern may take, by default 10 MiB. Past it,
    /// building stops with [`Error::CompiledTooBig`].
    ///
    /// A long list of fixed strings counts as its bytes, and eight more for each string. The
    /// automaton that searches it takes about 24 bytes for each byte that they do not share.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("[a-z]{1000}").size_limit(1000).build().is_err());
    /// ```
    pub fn size_limit(&mut self, bytes: usize) -> &mut Self {
        self.config.size_limit = bytes;
        self
    }

    /// Roughly the most bytes that the lazy DFA may cache for each thread. A full cache costs
    /// speed and never changes an answer.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new(r"\w+").dfa_size_limit(0).build()?.is_match("word"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn dfa_size_limit(&mut self, bytes: usize) -> &mut Self {
        self.config.dfa_size_limit = bytes;
        self
    }

    /// How deeply the pattern's syntax may nest, by default 250.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// assert!(RegexBuilder::new("((a))").nest_limit(1).build().is_err());
    /// ```
    pub fn nest_limit(&mut self, limit: u32) -> &mut Self {
        self.config.flags.nest_limit = limit;
        self
    }

    /// Whether the longest of the leftmost matches wins, as in POSIX, and not the one that the
    /// order of alternatives and the greed of repeats prefer.
    ///
    /// The groups are those of the most preferred way to match that longest span, as in RE2 and
    /// Go; they do not follow POSIX's rules for subexpressions. In a set, the earlier of two
    /// patterns wins a tie.
    ///
    /// ```
    /// # use nfa_regex::RegexBuilder;
    /// let re = RegexBuilder::new("one(self)?(selfsufficient)?").longest(true).build()?;
    /// assert_eq!(re.find("oneselfsufficient").unwrap().range(), 0..17);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn longest(&mut self, yes: bool) -> &mut Self {
        self.config.longest = yes;
        self
    }

    /// Forces an engine, for measuring and testing. All give the same matches.
    ///
    /// ```
    /// # use nfa_regex::{Engine, RegexBuilder};
    /// assert!(RegexBuilder::new("a+").engine(Engine::Backtrack).build()?.is_match("aa"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn engine(&mut self, engine: Engine) -> &mut Self {
        self.config.engine = engine;
        self
    }

    /// Scans with these vector instructions, and not the widest. All give the same matches.
    ///
    /// ```
    /// # use nfa_regex::{RegexBuilder, VectorLevel};
    /// for level in VectorLevel::available() {
    ///     assert!(RegexBuilder::new("needle").vector_level(level).build()?.is_match("a needle"));
    /// }
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn vector_level(&mut self, level: VectorLevel) -> &mut Self {
        self.config.level = level;
        self
    }

    /// Turns a shortcut off. This is for the workspace's own tests and benchmarks.
    #[doc(hidden)]
    pub fn __without(&mut self, shortcut: Shortcut) -> &mut Self {
        self.config.allowed = self.config.allowed.without(shortcut);
        self
    }
}

impl<R> fmt::Debug for Builder<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("patterns", &self.patterns)
            .field("config", &self.config)
            .finish()
    }
}
