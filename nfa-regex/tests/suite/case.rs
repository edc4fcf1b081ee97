//! One generated case, checked through every way of searching. The fuzz target shares this file.

use std::io::{self, Read};
use std::ops::Range;

use nfa_regex::generic::{Builder, Captures, Match, Regex, RegexSet, Text, Window};
use nfa_regex::{__Shortcut as Shortcut, Engine, VectorLevel, bytes};

use super::oracle::{Found, Oracle};

pub(crate) const ENGINES: [Engine; 4] = [
    Engine::Auto,
    Engine::StateSet,
    Engine::Backtrack,
    Engine::LazyDfa,
];

/// Patterns, and the texts that one compiled form of them searches in turn.
#[derive(Debug, Default)]
pub(crate) struct Case {
    pub(crate) patterns: Vec<String>,
    pub(crate) longest: bool,
    /// Patterns have look-around, atomic groups or possessive repeats. One that has none has no loop
    /// whose pass may be empty.
    pub(crate) has_look_around: bool,
    /// A cache size to try besides the default.
    pub(crate) cache: Option<usize>,
    /// Leaves out the engines that are too slow for long texts.
    pub(crate) only_auto: bool,
    pub(crate) without: Option<Shortcut>,
    pub(crate) level: Option<VectorLevel>,
    pub(crate) searches: Vec<Search>,
    /// How many more times the searches are made, to wake the shortcuts that wait for much use.
    pub(crate) reuses: usize,
}

#[derive(Debug)]
pub(crate) struct Search {
    pub(crate) text: Vec<u8>,
    pub(crate) window: Range<usize>,
    pub(crate) anchored: bool,
    /// The sizes of the chunks that a stream gets, over and over. One of them is not zero.
    pub(crate) chunks: Vec<usize>,
}

impl Search {
    pub(crate) fn whole(text: impl AsRef<[u8]>) -> Self {
        let text = text.as_ref().to_vec();
        Self {
            window: 0..text.len(),
            text,
            anchored: false,
            chunks: vec![1],
        }
    }

    fn is_whole(&self) -> bool {
        self.window.len() == self.text.len() && !self.anchored
    }

    fn window_of<'h, T: Text + ?Sized>(&self, text: &'h T) -> Window<'h, T> {
        Window::new(text)
            .range(self.window.clone())
            .anchored(self.anchored)
    }

    fn expect(&self, oracle: &Oracle) -> Vec<Found> {
        oracle.all(&self.text, self.window.clone(), self.anchored)
    }

    fn reader(&self) -> impl Read {
        Pieces {
            pieces: self.pieces(),
            current: &[],
        }
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = &[u8]> {
        let mut rest = &self.text[..];
        self.chunks.iter().cycle().map_while(move |&size| {
            (!rest.is_empty()).then(|| rest.split_off(..size.min(rest.len())))?
        })
    }
}

/// A kind of text, with what only that kind can do.
trait Subject: Text {
    const IS_STR: bool;

    fn view(bytes: &[u8]) -> Option<&Self>;

    fn replace_all(regex: &Regex<Self>, text: &Self) -> Vec<u8>;

    fn check_stream(_: &Regex<Self>, _: &Search, _: &[Range<usize>], _: &dyn Fn() -> String) {}
}

impl Subject for str {
    const IS_STR: bool = true;

    fn view(bytes: &[u8]) -> Option<&str> {
        str::from_utf8(bytes).ok()
    }

    fn replace_all(regex: &Regex<str>, text: &str) -> Vec<u8> {
        regex.replace_all(text, TEMPLATE).as_bytes().to_vec()
    }
}

impl Subject for [u8] {
    const IS_STR: bool = false;

    fn view(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }

    fn replace_all(regex: &bytes::Regex, text: &[u8]) -> Vec<u8> {
        regex.replace_all(text, TEMPLATE.as_bytes()).to_vec()
    }

    fn check_stream(
        regex: &bytes::Regex,
        search: &Search,
        expected: &[Range<usize>],
        at: &dyn Fn() -> String,
    ) {
        let mut found = Vec::new();
        let take = |found: &mut Vec<_>, one: bytes::StreamMatch<'_>| {
            let range = one.start() as usize..one.end() as usize;
            assert_eq!(
                one.as_bytes(),
                &search.text[range.clone()],
                "stream bytes: {}",
                at()
            );
            found.push(range);
        };
        let mut stream = regex.stream();
        for piece in search.pieces() {
            stream.push(piece, |one| take(&mut found, one)).unwrap();
            if let Some(next) = expected.get(found.len()) {
                let start = next.start as u64;
                assert!(stream.could_match(), "could_match: {}", at());
                assert!(stream.settled() <= start, "settled: {}", at());
                assert!(
                    stream.undecided().unwrap_or(stream.position()) <= start,
                    "undecided: {}",
                    at()
                );
            }
        }
        stream.finish(|one| take(&mut found, one)).unwrap();
        assert_eq!(found, expected, "stream: {}", at());

        let read = regex.stream().search_reader(search.reader());
        let read = read.map(|span| {
            span.map(|span| span.start as usize..span.end as usize)
                .unwrap()
        });
        assert_eq!(Vec::from_iter(read), expected, "reader: {}", at());
        let mut output = Vec::new();
        let count = regex.replace_reader(search.reader(), &mut output, TEMPLATE.as_bytes());
        assert_eq!(count.unwrap(), expected.len() as u64, "{}", at());
        let in_place = Self::replace_all(regex, &search.text);
        assert!(output == in_place, "replace_reader: {}", at());
    }
}

/// Gives one piece at each read.
struct Pieces<'p, I> {
    pieces: I,
    current: &'p [u8],
}

impl<'p, I: Iterator<Item = &'p [u8]>> Read for Pieces<'p, I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.is_empty() {
            self.current = self.pieces.find(|piece| !piece.is_empty()).unwrap_or(&[]);
        }
        self.current.read(buffer)
    }
}

const TEMPLATE: &str = "<$1>";

/// The text with [`TEMPLATE`] in place of each match.
fn replaced(text: &[u8], matches: &[Found]) -> Vec<u8> {
    let (mut output, mut copied) = (Vec::new(), 0);
    for found in matches {
        let first_group = found.1.get(1).cloned().flatten().unwrap_or(0..0);
        output.extend(
            [
                &text[copied..span(found).start],
                b"<",
                &text[first_group],
                b">",
            ]
            .concat(),
        );
        copied = span(found).end;
    }
    [&output, &text[copied..]].concat()
}

fn span((_, groups): &Found) -> Range<usize> {
    groups[0].clone().unwrap()
}

fn groups<T: Text + ?Sized>(caps: Captures<'_, T>) -> Found {
    (0, caps.iter().map(|group| group.map(Range::from)).collect())
}

type Setting = (Engine, Option<usize>);

impl Case {
    /// Panics unless every engine gives the oracle's answers, for text and for bytes. Gives
    /// whether the patterns were ones that the oracle takes.
    pub(crate) fn check(&self) -> bool {
        self.check_as::<str>() | self.check_as::<[u8]>()
    }

    fn check_as<T: Subject + ?Sized>(&self) -> bool {
        let Some(oracle) = Oracle::new(
            &self.patterns,
            T::IS_STR,
            self.longest,
            self.has_look_around,
        ) else {
            return false;
        };
        match &self.patterns[..] {
            [pattern] => self.check_regex::<T>(pattern, &oracle),
            _ => self.check_set::<T>(&oracle),
        }
        true
    }

    fn settings(&self) -> impl Iterator<Item = Setting> {
        let small = self
            .cache
            .into_iter()
            .flat_map(|size| [(Engine::Auto, Some(size)), (Engine::LazyDfa, Some(size))]);
        let all = ENGINES.into_iter().map(|engine| (engine, None));
        all.chain(small)
            .filter(|(engine, _)| !self.only_auto || *engine == Engine::Auto)
    }

    fn configure<R>(&self, mut builder: Builder<R>, (engine, cache): Setting) -> Builder<R> {
        builder
            .longest(self.longest)
            .possessive(self.has_look_around)
            .engine(engine);
        if let Some(size) = cache {
            builder.dfa_size_limit(size);
        }
        if let Some(shortcut) = self.without {
            builder.__without(shortcut);
        }
        builder.vector_level(self.level.unwrap_or_else(VectorLevel::best));
        builder
    }

    fn describe<T: Subject + ?Sized>(&self, setting: Setting, search: &Search) -> String {
        let Search {
            text,
            window,
            anchored,
            chunks,
        } = search;
        format!(
            "{:?} longest={} str={} {setting:?} on \"{}\" {window:?} anchored={anchored} chunks={chunks:?}",
            self.patterns,
            self.longest,
            T::IS_STR,
            text.escape_ascii(),
        )
    }

    fn texts<T: Subject + ?Sized>(&self) -> impl Iterator<Item = (&Search, &T)> {
        self.searches
            .iter()
            .filter_map(|search| Some((search, T::view(&search.text)?)))
    }

    /// The items of `all` to search in turn, each with whether this is its first or last turn. Those
    /// between leave out most long texts.
    fn turns<'a, I>(
        &self,
        all: &'a [(&Search, I)],
    ) -> impl Iterator<Item = (&'a Search, &'a I, bool)> {
        let last = self.reuses;
        (0..=last).flat_map(move |turn| {
            let is_thorough = turn == 0 || turn == last;
            let due = all.iter().filter(move |(search, _)| {
                is_thorough || turn % 16 == 0 || search.text.len() < 300
            });
            due.map(move |(search, item)| (*search, item, is_thorough))
        })
    }

    fn check_regex<T: Subject + ?Sized>(&self, pattern: &str, oracle: &Oracle) {
        let build = |setting| {
            self.configure(Builder::<Regex<T>>::new(pattern), setting)
                .build()
                .unwrap()
        };
        let regexes: Vec<_> = self
            .settings()
            .map(|setting| (setting, build(setting)))
            .collect();
        let longest = Oracle::new(&self.patterns, T::IS_STR, true, self.has_look_around).unwrap();
        let answers = Vec::from_iter(self.texts::<T>().map(|(search, text)| {
            let whole = 0..search.text.len();
            let recognized = longest.one(&search.text, whole.clone(), true) == Some(whole);
            (search, (text, search.expect(oracle), recognized))
        }));
        for (search, &(text, ref expected, recognized), is_thorough) in self.turns(&answers) {
            let (window, spans) = (
                search.window_of(text),
                Vec::from_iter(expected.iter().map(span)),
            );
            for (setting, regex) in &regexes {
                let at = || self.describe::<T>(*setting, search);
                assert_eq!(
                    regex.is_match_in(window),
                    !spans.is_empty(),
                    "is_match: {}",
                    at()
                );
                assert_eq!(
                    regex.find_in(window).map(Range::from).as_ref(),
                    spans.first(),
                    "find: {}",
                    at()
                );
                assert_eq!(
                    regex.captures_in(window).map(groups).as_ref(),
                    expected.first(),
                    "captures: {}",
                    at()
                );
                let found: Vec<_> = regex.find_iter_in(window).map(Range::from).collect();
                assert_eq!(found, spans, "find_iter: {}", at());
                assert_eq!(
                    regex.find_iter_in(window).count(),
                    spans.len(),
                    "count: {}",
                    at()
                );
                let found: Vec<_> = regex.captures_iter_in(window).map(groups).collect();
                assert_eq!(&found, expected, "captures_iter: {}", at());
                assert_eq!(regex.recognizes(text), recognized, "recognizes: {}", at());
                if search.is_whole() && is_thorough {
                    match (regex.shortest_match(text), spans.first()) {
                        (Some(end), Some(first)) => assert!(
                            (first.start..=first.end).contains(&end),
                            "shortest: {}",
                            at()
                        ),
                        (end, first) => {
                            assert!(end.is_none() && first.is_none(), "shortest: {}", at())
                        }
                    }
                    let edited = T::replace_all(regex, text);
                    assert!(
                        edited == replaced(&search.text, expected),
                        "replace: {}",
                        at()
                    );
                    T::check_stream(regex, search, &spans, &at);
                }
            }
        }
    }

    fn check_set<T: Subject + ?Sized>(&self, oracle: &Oracle) {
        let build = |setting| {
            self.configure(Builder::<RegexSet<T>>::new(&self.patterns), setting)
                .build()
                .unwrap()
        };
        let sets: Vec<_> = self
            .settings()
            .map(|setting| (setting, build(setting)))
            .collect();
        let alone: Vec<_> = self
            .patterns
            .chunks(1)
            .map(|one| Oracle::new(one, T::IS_STR, self.longest, self.has_look_around).unwrap())
            .collect();
        let token = |(pattern, found): (usize, Match<'_, T>)| (pattern, found.range());
        let answers = Vec::from_iter(self.texts::<T>().map(|(search, text)| {
            let own = |one: &Oracle| one.one(&search.text, search.window.clone(), search.anchored);
            let each = Vec::from_iter(alone.iter().map(own));
            (search, (text, search.expect(oracle), each))
        }));
        for (search, (text, expected, each), _) in self.turns(&answers) {
            let window = search.window_of(*text);
            let tokens = Vec::from_iter(expected.iter().map(|found| (found.0, span(found))));
            let which: Vec<_> = (0..each.len())
                .filter(|&pattern| each[pattern].is_some())
                .collect();
            for (setting, set) in &sets {
                let at = || self.describe::<T>(*setting, search);
                assert_eq!(
                    set.is_match_in(window),
                    !which.is_empty(),
                    "set is_match: {}",
                    at()
                );
                assert_eq!(
                    Vec::from_iter(set.matches_in(window)),
                    which,
                    "set matches: {}",
                    at()
                );
                assert_eq!(
                    set.find_in(window).map(token).as_ref(),
                    tokens.first(),
                    "set find: {}",
                    at()
                );
                assert_eq!(
                    Vec::from_iter(set.find_iter_in(window).map(token)),
                    tokens,
                    "set find_iter: {}",
                    at()
                );
                let count = set.find_iter_in(window).count();
                assert_eq!(count, tokens.len(), "set count: {}", at());
                let own = |(pattern, caps)| (pattern, groups::<T>(caps).1);
                let first = set.captures_in(window).map(own);
                assert_eq!(first.as_ref(), expected.first(), "set captures: {}", at());
                let all = Vec::from_iter(set.captures_iter_in(window).map(own));
                assert_eq!(&all, expected, "set captures_iter: {}", at());
                let found = set
                    .find_each_in(window)
                    .into_iter()
                    .map(|found| found.map(Range::from));
                assert_eq!(&Vec::from_iter(found), each, "set find_each: {}", at());
            }
        }
    }
}
