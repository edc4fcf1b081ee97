//! Many patterns, searched in one pass.

use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

use super::captures::Captures;
use super::found::Match;
use super::groups::{CaptureLocations, Names};
use super::iter::{Matches, PatternMatches, search_iterator};
use super::set_matches::SetMatches;
use super::text::{Text, default_config};
use super::window::Window;
use crate::drive::{Config, Hit, Hits, Member, Members, Program, Slot};
use crate::error::Error;

/// Patterns that are searched together, in O(mn) for a total compiled size m.
///
/// A set can say which patterns match, where, and with what groups. Offsets and windows are as for
/// a [`Regex`](super::regex::Regex).
///
/// ```
/// # use nfa_regex::RegexSet;
/// let set = RegexSet::new([r"\d+", "[a-z]+", "[A-Z]+"])?;
/// assert!(set.matches("route 66").iter().eq([0, 1]));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
pub struct RegexSet<T: ?Sized> {
    shared: Arc<Shared>,
    text: PhantomData<fn(&T)>,
}

struct Shared {
    program: Program,
    patterns: Arc<[String]>,
    config: Config,
    /// Each pattern by itself, compiled when its own match or its groups are first asked for.
    alone: OnceLock<(Members, Box<[LazyAlone]>)>,
}

type LazyAlone = OnceLock<Box<Alone>>;

struct Alone {
    member: Member,
    names: Names,
}

impl Shared {
    fn alone(&self, pattern: usize) -> &Alone {
        let (members, compiled) = self.alone.get_or_init(|| {
            let none = self.patterns.iter().map(|_| OnceLock::new()).collect();
            (Members::new(self.patterns.len(), &self.config), none)
        });
        compiled[pattern].get_or_init(|| {
            let member = members.compile(pattern, &self.patterns[pattern]);
            let names = Names::new(&member.groups().names);
            Box::new(Alone { member, names })
        })
    }
}

impl<T: Text + ?Sized> RegexSet<T> {
    /// Compiles patterns with the default settings, which a [`Builder`](super::generic::Builder) can change.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["a", "b+"]).is_ok());
    /// ```
    pub fn new<I, S>(exprs: I) -> Result<Self, Error>
    where
        S: AsRef<str>,
        I: IntoIterator<Item = S>,
    {
        let patterns = exprs.into_iter().map(|pattern| pattern.as_ref().into());
        Self::compile(&patterns.collect(), &default_config::<T>())
    }

    #[cfg(feature = "serde")]
    pub(super) fn config(&self) -> &Config {
        &self.shared.config
    }

    pub(super) fn compile(patterns: &Arc<[String]>, config: &Config) -> Result<Self, Error> {
        let shared = Shared {
            program: Program::new_set(patterns, config)?,
            patterns: Arc::clone(patterns),
            config: *config,
            alone: OnceLock::new(),
        };
        Ok(Self {
            shared: Arc::new(shared),
            text: PhantomData,
        })
    }

    /// The set with no patterns, which matches nothing.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(!RegexSet::empty().is_match(""));
    /// ```
    pub fn empty() -> Self {
        Self::new([""; 0]).expect("no pattern, so no error")
    }

    /// Whether any pattern matches anywhere.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["cat", "dog"])?.is_match("hotdog"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &T) -> bool {
        self.is_match_in(Window::new(haystack))
    }

    /// Whether any pattern has a match that begins at or after `start`.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(!RegexSet::new([r"\bdog"])?.is_match_at("hotdog", 3));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn is_match_at(&self, haystack: &T, start: usize) -> bool {
        self.is_match_in(Window::new(haystack).range(start..))
    }

    /// Whether any pattern matches in the window.
    ///
    /// ```
    /// # use nfa_regex::{RegexSet, Window};
    /// assert!(!RegexSet::new(["dog"])?.is_match_in(Window::new("hotdog").range(..5)));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn is_match_in(&self, window: Window<'_, T>) -> bool {
        self.shared.program.is_match(window.input())
    }

    /// Which patterns match anywhere, even where their matches overlap.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["hot", "cat", "otdo"])?.matches("hotdog").iter().eq([0, 2]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn matches(&self, haystack: &T) -> SetMatches {
        self.matches_in(Window::new(haystack))
    }

    /// Which patterns have a match that begins at or after `start`.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::new(["hot", "dog"])?.matches_at("hotdog", 1).iter().eq([1]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn matches_at(&self, haystack: &T, start: usize) -> SetMatches {
        self.matches_in(Window::new(haystack).range(start..))
    }

    /// Which patterns match in the window.
    ///
    /// ```
    /// # use nfa_regex::{RegexSet, Window};
    /// let matches = RegexSet::new(["hot", "dog"])?.matches_in(Window::new("hotdog").anchored(true));
    /// assert!(matches.iter().eq([0]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn matches_in(&self, window: Window<'_, T>) -> SetMatches {
        let mut matches = SetMatches::none(self.len());
        self.shared
            .program
            .which(window.input(), &mut matches.matched);
        matches
    }

    #[doc(hidden)]
    pub fn matches_read_at(&self, matches: &mut [bool], haystack: &T, start: usize) -> bool {
        let found = self.matches_at(haystack, start);
        found.iter().for_each(|pattern| matches[pattern] = true);
        found.matched_any()
    }

    #[doc(hidden)]
    pub fn read_matches_at(&self, matches: &mut [bool], haystack: &T, start: usize) -> bool {
        self.matches_read_at(matches, haystack, start)
    }

    /// The leftmost match of any pattern, and that pattern's index. Of those that begin at one
    /// offset the earliest pattern wins, or with [`longest`](super::generic::Builder::longest) the longest match.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// let (pattern, found) = RegexSet::new(["dog", "hot"])?.find("a hotdog").unwrap();
    /// assert_eq!((pattern, found.range()), (1, 2..5));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find<'h>(&self, haystack: &'h T) -> Option<(usize, Match<'h, T>)> {
        self.find_in(Window::new(haystack))
    }

    /// [`find`](Self::find) in a window. An anchored one gives a lexer's next token.
    ///
    /// ```
    /// # use nfa_regex::{RegexSet, Window};
    /// let tokens = RegexSet::new([r"\d+", r"\w+"])?;
    /// let (kind, token) = tokens.find_in(Window::new("x+12").range(2..).anchored(true)).unwrap();
    /// assert_eq!((kind, token.as_str()), (0, "12"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find_in<'h>(&self, window: Window<'h, T>) -> Option<(usize, Match<'h, T>)> {
        let hit = self.shared.program.find(window.input())?;
        Some((hit.pattern, Match::of(window.text, hit)))
    }

    /// What [`find`](Self::find) gives, again and again without overlap.
    ///
    /// ```
    /// # use nfa_regex::RegexSetBuilder;
    /// let tokens = RegexSetBuilder::new(["if", "[a-z]+"]).longest(true).build()?;
    /// let found = tokens.find_iter("if iffy").map(|(kind, token)| (kind, token.as_str()));
    /// assert!(found.eq([(0, "if"), (1, "iffy")]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h T) -> PatternMatches<'r, 'h, T> {
        self.find_iter_in(Window::new(haystack))
    }

    /// [`find_iter`](Self::find_iter) in a window. An anchored one stops where no token begins.
    ///
    /// ```
    /// # use nfa_regex::{RegexSet, Window};
    /// let tokens = RegexSet::new([r"\d+", "[+*]"])?;
    /// assert_eq!(tokens.find_iter_in(Window::new("1+2?3").anchored(true)).count(), 3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn find_iter_in<'r, 'h>(&'r self, window: Window<'h, T>) -> PatternMatches<'r, 'h, T> {
        PatternMatches(Matches {
            haystack: window.text,
            hits: Hits::new(&self.shared.program, window.input()),
        })
    }

    /// What [`find`](Self::find) gives, with the winning pattern's own groups and their names.
    ///
    /// A pattern is compiled with its groups the first time that it wins. If they take it past the
    /// [`size_limit`](super::generic::Builder::size_limit), it has only group 0.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// let routes = RegexSet::new([r"^/users/(?<id>\d+)$", r"^/files/(?<path>.+)$"])?;
    /// let (route, caps) = routes.captures("/files/a/b.txt").unwrap();
    /// assert_eq!((route, &caps["path"]), (1, "a/b.txt"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h T) -> Option<(usize, Captures<'h, T>)> {
        self.captures_in(Window::new(haystack))
    }

    /// [`captures`](Self::captures) in a window. An anchored one gives a lexer's next token.
    ///
    /// ```
    /// # use nfa_regex::{RegexSet, Window};
    /// let tokens = RegexSet::new([r"0x([0-9a-f]+)", r"(\d+)"])?;
    /// let (kind, caps) = tokens.captures_in(Window::new("1+0xff").range(2..).anchored(true)).unwrap();
    /// assert_eq!((kind, &caps[1]), (0, "ff"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_in<'h>(&self, window: Window<'h, T>) -> Option<(usize, Captures<'h, T>)> {
        let (program, input) = (&self.shared.program, window.input());
        let hit = program.find(input)?;
        let fill =
            |member: &Member, slots: &mut [Slot]| member.fill_groups(program, &input, hit, slots);
        Some(self.captures_of(window.text, hit, fill))
    }

    /// What [`captures`](Self::captures) gives, again and again without overlap, in O(mn) together.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// let tokens = RegexSet::new([r"(\d+)px", r"#(\w+)"])?;
    /// let found = tokens.captures_iter("1px #fff").map(|(kind, caps)| (kind, caps[1].len()));
    /// assert!(found.eq([(0, 1), (1, 3)]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h T) -> PatternCaptureMatches<'r, 'h, T> {
        self.captures_iter_in(Window::new(haystack))
    }

    /// [`captures_iter`](Self::captures_iter) in a window. An anchored one stops where no token
    /// begins.
    ///
    /// ```
    /// # use nfa_regex::{RegexSet, Window};
    /// let tokens = RegexSet::new([r"(\d+)", "([+*])"])?;
    /// assert_eq!(tokens.captures_iter_in(Window::new("1+2?3").anchored(true)).count(), 3);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn captures_iter_in<'r, 'h>(
        &'r self,
        window: Window<'h, T>,
    ) -> PatternCaptureMatches<'r, 'h, T> {
        PatternCaptureMatches {
            set: self,
            matches: self.find_iter_in(window).0,
        }
    }

    /// The groups of a `hit`, which `fill` finds with the pattern that made it.
    #[inline]
    pub(super) fn captures_of<'h>(
        &self,
        haystack: &'h T,
        hit: Hit,
        fill: impl FnOnce(&Member, &mut [Slot]),
    ) -> (usize, Captures<'h, T>) {
        let Alone { member, names } = self.shared.alone(hit.pattern);
        let mut locations = CaptureLocations::new(member.groups().names.len());
        fill(member, &mut locations.slots);
        let captures = Captures {
            haystack,
            locations,
            names: names.clone(),
            static_len: member.groups().static_len,
        };
        (hit.pattern, captures)
    }

    /// Each pattern's own leftmost match, in the order of the patterns.
    ///
    /// One pass finds which patterns match, and each of those is then searched for by itself.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// let each = RegexSet::new(["otdo", "cat", "hot"])?.find_each("hotdog");
    /// assert!(each.iter().map(|m| m.map(|m| m.range())).eq([Some(1..5), None, Some(0..3)]));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn find_each<'h>(&self, haystack: &'h T) -> Vec<Option<Match<'h, T>>> {
        self.find_each_in(Window::new(haystack))
    }

    /// Each pattern's own leftmost match in the window.
    ///
    /// ```
    /// # use nfa_regex::{RegexSet, Window};
    /// let each = RegexSet::new(["a", "b"])?.find_each_in(Window::new("aba").range(1..));
    /// assert_eq!(each[0].unwrap().start(), 2);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn find_each_in<'h>(&self, window: Window<'h, T>) -> Vec<Option<Match<'h, T>>> {
        let mut each = vec![None; self.len()];
        for pattern in self.matches_in(window) {
            let hit =
                (self.shared.alone(pattern).member).find(&self.shared.program, window.input());
            each[pattern] = hit.map(|hit| Match::of(window.text, hit));
        }
        each
    }

    /// The number of patterns.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert_eq!(RegexSet::new(["a", "b"])?.len(), 2);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.patterns().len()
    }

    /// Whether there are no patterns.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert!(RegexSet::empty().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.patterns().is_empty()
    }

    /// The patterns as they were given.
    ///
    /// ```
    /// # use nfa_regex::RegexSet;
    /// assert_eq!(RegexSet::new(["a", "b"])?.patterns(), ["a", "b"]);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    #[inline]
    pub fn patterns(&self) -> &[String] {
        &self.shared.patterns
    }
}

impl<T: ?Sized> Clone for RegexSet<T> {
    fn clone(&self) -> Self {
        Self {
            shared: Arc::clone(&self.shared),
            text: PhantomData,
        }
    }
}

impl<T: Text + ?Sized> Default for RegexSet<T> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<T: ?Sized> fmt::Debug for RegexSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.shared.patterns)
    }
}

/// The groups of every match of a set with the index of its pattern, from
/// [`RegexSet::captures_iter`], which has an example.
pub struct PatternCaptureMatches<'r, 'h, T: ?Sized> {
    set: &'r RegexSet<T>,
    matches: Matches<'r, 'h, T>,
}

impl<'h, T: Text + ?Sized> Iterator for PatternCaptureMatches<'_, 'h, T> {
    type Item = (usize, Captures<'h, T>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Matches { haystack, hits } = &mut self.matches;
        let hit = hits.next()?;
        let fill =
            |member: &Member, slots: &mut [Slot]| hits.fill_member_groups(member, hit, slots);
        Some(self.set.captures_of(haystack, hit, fill))
    }
}

search_iterator!(PatternCaptureMatches);
