//! Which members match. Each member's DFA reads a byte once at most, so this is O(mn).

use super::race::{self, Advance, Race};
use super::verifier::Verifier;
use super::{Member, SetFilter};
use crate::engine::lazy_dfa::{Goal, Progress};
use crate::meter;
use crate::plan::engines::Engines;
use crate::plan::string_search::StringSearch;
use crate::plan::{Input, PatternSet};
use crate::shortcut::Shortcut;

impl SetFilter {
    /// Adds each pattern that matches to `matched`.
    #[inline]
    pub(in crate::plan) fn which(
        &self,
        engines: &Engines,
        input: &Input<'_>,
        matched: &mut PatternSet,
    ) {
        meter::note(Shortcut::SetFilter);
        self.searcher.starts.observe(input.window());
        let (mut scan, text) = (StringSearch::new(input.start), &input.text[..input.end]);
        let mut next = move || {
            let words = scan.next_overlapping(&self.searcher, text, false);
            (words, scan.progress.at, scan.take_cost())
        };
        // Most texts have no trigger, and then need no cache.
        let mut first = self.may_skip_race(input).then(&mut next);
        let has_no_trigger = matches!(first, Some((None, ..)));
        // Tells whether the rest is done with, too.
        let mut verify_all = |verifier: &mut Verifier| {
            let (mut whole, mut scanned) = (Progress::new(input.start), input.start);
            while !matched.is_full()
                && !finishes_by_dfa(&mut verifier.race, engines, input, &mut whole, matched)
            {
                let (words, end, cost) = first.take().unwrap_or_else(&mut next);
                (verifier.race).note_filtering(cost, end - std::mem::replace(&mut scanned, end));
                let Some(words) = words else { return false };
                words.for_each(|word| self.verify_word(verifier, word, input, end, matched));
            }
            true
        };
        let search = |verifier: &mut Verifier| {
            verifier.begin_search();
            verify_all(verifier)
        };
        let is_done = !has_no_trigger && self.verifiers.with(|| Verifier::new(self), search);
        if !is_done && !self.rest.is_empty() {
            self.add_rest(input, matched);
        }
    }

    /// Verifies the members that `word`, which ends at `end`, triggers.
    #[inline(always)]
    fn verify_word(
        &self,
        verifier: &mut Verifier,
        word: usize,
        input: &Input<'_>,
        end: usize,
        matched: &mut PatternSet,
    ) {
        let members = self.triggers.patterns.of(word);
        verifier.race.note_filtering(1 + members.len(), 0);
        for member in members {
            if let Some(starts) = verifier.starts(self, member, input, input.start, (word, end))
                && verifier
                    .verify(self, member, input, starts, Goal::Any)
                    .is_some()
            {
                matched.insert(member);
            }
        }
    }

    fn add_rest(&self, input: &Input<'_>, matched: &mut PatternSet) {
        let mut own = PatternSet::new(self.rest.len());
        if let Member::Automaton(rest) = self.member(self.rest_member())
            && let Some(input) = rest.bounds.narrow(*input)
        {
            rest.engines.dfa_patterns(&input, |pattern| {
                matched.insert(self.rest[pattern as usize]);
                own.add(pattern as usize)
            });
        }
    }
}

/// Lets the DFA of all the patterns go on for as long as it is its turn, and tells whether it has
/// read all of `input`. What either finds is right, so whichever ends first ends the search.
#[inline(always)]
fn finishes_by_dfa(
    race: &mut Race,
    engines: &Engines,
    input: &Input<'_>,
    progress: &mut Progress,
    matched: &mut PatternSet,
) -> bool {
    while race.is_dfas_turn() {
        let (from, slice) = (progress.at, race::slice(engines, input, progress.at));
        let is_decided = race.run_dfa(
            engines,
            &Input {
                start: from,
                ..*input
            },
            true,
            |searcher| {
                let (more, add) = (slice.end < input.end, |pattern| {
                    matched.add(pattern as usize)
                });
                let is_decided = searcher.visit_patterns(engines, progress, &slice, more, add);
                let (end, spared) = match is_decided && input.anchored {
                    true => (progress.at, input.end.saturating_sub(progress.at)),
                    false => (slice.end, 0),
                };
                let read = end - from;
                (is_decided, Advance { read, spared })
            },
        );
        if is_decided {
            return true;
        }
    }
    false
}
