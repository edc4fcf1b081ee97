//! The right answers, from the plainest engine inside the regex crate, with no shortcut.

use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::util::{captures::Captures, iter::Searcher, syntax};
use regex_automata::{Anchored, Input, MatchKind};

/// The pattern that matched, and the span of each of its groups.
pub(crate) type Found = (usize, Vec<Option<Range<usize>>>);

pub(crate) struct Oracle {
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

impl Oracle {
    pub(crate) fn new(patterns: &[String], utf8: bool, longest: bool) -> Option<Self> {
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

    /// The first match in a window.
    pub(crate) fn one(
        &self,
        text: &[u8],
        window: Range<usize>,
        anchored: bool,
    ) -> Option<Range<usize>> {
        let (mut cache, mut caps) = (self.vm.create_cache(), self.vm.create_captures());
        self.first(&mut cache, &input(text, window, anchored), &mut caps);
        caps.get_match().map(|found| found.range())
    }

    /// All the matches in a window that do not overlap.
    pub(crate) fn all(&self, text: &[u8], window: Range<usize>, anchored: bool) -> Vec<Found> {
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
