//! The right answers, from the plainest engine inside the regex crate, with no shortcut. For
//! patterns that it cannot read, they come from the naive matcher.

use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::util::{captures::Captures, iter::Searcher, syntax};
use regex_automata::{Anchored, Input, MatchKind};

use super::naive::{Matcher, Naive};

/// The pattern that matched, and the span of each of its groups.
pub(crate) type Found = (usize, Vec<Option<Range<usize>>>);

pub(crate) enum Oracle {
    Plain(Box<Plain>),
    Naive { patterns: Vec<Naive>, longest: bool },
}

impl Oracle {
    /// If the patterns `ask` questions, each must, since an empty pass of a loop differs.
    pub(crate) fn new(patterns: &[String], utf8: bool, longest: bool, ask: bool) -> Option<Self> {
        if !ask {
            return Some(Self::Plain(Box::new(Plain::new(patterns, utf8, longest)?)));
        }
        let patterns = patterns.iter().map(|pattern| Naive::new(pattern, utf8));
        let patterns = patterns.collect::<Option<_>>()?;
        Some(Self::Naive { patterns, longest })
    }

    /// The first match in a window.
    pub(crate) fn one(
        &self,
        text: &[u8],
        window: Range<usize>,
        anchored: bool,
    ) -> Option<Range<usize>> {
        match self {
            Self::Plain(plain) => plain.one(text, window, anchored),
            Self::Naive { .. } => self
                .first(&mut Matcher::new(text, usize::MAX), window, anchored)?
                .1
                .remove(0),
        }
    }

    /// All the matches in a window that do not overlap.
    pub(crate) fn all(&self, text: &[u8], window: Range<usize>, anchored: bool) -> Vec<Found> {
        match self {
            Self::Plain(plain) => plain.all(text, window, anchored),
            Self::Naive { .. } => {
                self.all_by(&mut Matcher::new(text, usize::MAX), window, anchored)
            }
        }
    }

    /// Whether the naive matcher finds all the matches in `text` in a moment.
    pub(crate) fn can_afford(&self, text: &[u8]) -> bool {
        let mut matcher = Matcher::new(text, 100_000);
        self.all_by(&mut matcher, 0..text.len(), false);
        matcher.fuel > 0
    }

    fn all_by(
        &self,
        matcher: &mut Matcher<'_>,
        window: Range<usize>,
        anchored: bool,
    ) -> Vec<Found> {
        let (mut all, mut start, mut last_end) = (Vec::new(), window.start, None);
        while start <= window.end
            && let Some(found) = self.first(matcher, start..window.end, anchored)
        {
            let span = found.1[0].clone().unwrap();
            start = span.end + usize::from(span.is_empty());
            all.extend((last_end.replace(span.end) != Some(span.end)).then_some(found));
        }
        all
    }

    fn first(
        &self,
        matcher: &mut Matcher<'_>,
        window: Range<usize>,
        anchored: bool,
    ) -> Option<Found> {
        let Self::Naive { patterns, longest } = self else {
            unreachable!()
        };
        (window.start..=if anchored { window.start } else { window.end }).find_map(|start| {
            let each = patterns.iter().enumerate();
            let mut found = each.filter_map(|(index, one)| {
                Some((index, one.match_at(matcher, start..window.end, *longest)?))
            });
            match longest {
                true => found
                    .rev()
                    .max_by_key(|found| found.1[0].clone().unwrap().end),
                false => found.next(),
            }
        })
    }
}

pub(crate) struct Plain {
    vm: pikevm::PikeVM,
    longest: bool,
}

fn input(text: &[u8], window: Range<usize>, anchored: bool) -> Input<'_> {
    let mode = if anchored {
        Anchored::Yes
    } else {
        Anchored::No
    };
    Input::new(text).range(window).anchored(mode)
}

impl Plain {
    fn new(patterns: &[String], utf8: bool, longest: bool) -> Option<Self> {
        let kind = if longest {
            MatchKind::All
        } else {
            MatchKind::LeftmostFirst
        };
        let vm = pikevm::PikeVM::builder()
            .configure(pikevm::Config::new().match_kind(kind))
            .syntax(syntax::Config::new().utf8(utf8))
            .thompson(
                thompson::Config::new()
                    .utf8(utf8)
                    .nfa_size_limit(Some(1 << 19)),
            )
            .build_many(patterns);
        Some(Self {
            vm: vm.ok()?,
            longest,
        })
    }

    fn one(&self, text: &[u8], window: Range<usize>, anchored: bool) -> Option<Range<usize>> {
        let (mut cache, mut caps) = (self.vm.create_cache(), self.vm.create_captures());
        self.first(&mut cache, &input(text, window, anchored), &mut caps);
        caps.get_match().map(|found| found.range())
    }

    fn all(&self, text: &[u8], window: Range<usize>, anchored: bool) -> Vec<Found> {
        let mut searcher = Searcher::new(input(text, window, anchored));
        let (mut cache, mut caps) = (self.vm.create_cache(), self.vm.create_captures());
        let mut all = Vec::new();
        while let Some(found) = searcher.advance(|input| {
            self.first(&mut cache, input, &mut caps);
            Ok(caps.get_match())
        }) {
            all.push((
                found.pattern().as_usize(),
                caps.iter().map(|span| span.map(Range::from)).collect(),
            ));
        }
        all
    }

    fn first(&self, cache: &mut pikevm::Cache, input: &Input<'_>, caps: &mut Captures) {
        if !self.longest {
            return self.vm.search(cache, input, caps);
        }
        // By brute force: try each start in turn, and follow every way to match from it to its end.
        caps.clear();
        let last = if input.get_anchored().is_anchored() {
            input.start()
        } else {
            input.end()
        };
        for start in input.start()..=last {
            let mut attempt = input.clone().anchored(Anchored::Yes);
            attempt.set_start(start);
            self.vm.search(cache, &attempt, caps);
            if caps.is_match() {
                return self.earliest_pattern(cache, attempt, caps);
            }
        }
    }

    /// Gives a tie for the longest match to the first pattern.
    fn earliest_pattern(&self, cache: &mut pikevm::Cache, attempt: Input<'_>, caps: &mut Captures) {
        let span = |caps: &Captures| caps.get_match().map(|found| found.span());
        let longest = span(caps);
        for pattern in self.vm.get_nfa().patterns() {
            self.vm.search(
                cache,
                &attempt.clone().anchored(Anchored::Pattern(pattern)),
                caps,
            );
            if span(caps) == longest {
                return;
            }
        }
    }
}
