//! Which members match. Each member's DFA reads a byte once at most, so this is O(mn).

use super::filter::SetFilter;
use super::race::{Advance, Race, Slicer};
use super::verifier::Verifier;
use crate::engine::Input;
use crate::engine::lazy_dfa::{Goal, Progress};
use crate::search::automata::Automata;
use crate::search::forward::{Dfas, OnFull};
use crate::search::pattern_set::PatternSet;
use crate::search::strings::StringSearch;

impl SetFilter {
    /// Adds each pattern that matches to `matched`.
    #[inline(never)]
    pub(super) fn add_each_pattern(
        &self,
        automata: &Automata,
        verifier: &mut Verifier,
        dfas: &mut Dfas,
        input: &Input<'_>,
        matched: &mut PatternSet,
    ) {
        let (mut scan, text) = (StringSearch::new(input.start), &input.text[..input.end]);
        let mut next = move || {
            let words = scan.next_overlapping(&self.searcher, text, false);
            (words, scan.progress.at, scan.take_cost())
        };
        // A short text that has no trigger takes no part in the race.
        let mut first = self.may_skip_race(input).then(&mut next);
        if !matches!(first, Some((None, ..))) {
            verifier.begin_search();
            let (mut whole, mut scanned) = (Progress::new(input.start), input.start);
            loop {
                let race = &mut verifier.race;
                if matched.is_full()
                    || finishes_by_dfa(race, dfas, automata, input, &mut whole, matched)
                {
                    return;
                }
                let (words, end, cost) = first.take().unwrap_or_else(&mut next);
                (verifier.race).note_filtering(cost, end - std::mem::replace(&mut scanned, end));
                let Some(words) = words else { break };
                words.for_each(|word| self.verify_word(verifier, word, input, end, matched));
            }
        }
        if !self.rest.is_empty() {
            verifier.add_matches_of_teams(self, input, matched);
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
            if let Some(starts) = verifier.starts(self, member, input.text, input.start, word, end)
                && let Ok(Some(_)) = verifier.verify(self, member, input, starts, Goal::Any)
            {
                matched.insert(member);
            }
        }
    }
}

/// Lets the DFA of all the patterns go on for as long as it is its turn, and tells whether it has
/// read all of `input`. What either finds is right, so whichever ends first ends the search.
#[inline(always)]
fn finishes_by_dfa(
    race: &mut Race,
    dfas: &mut Dfas,
    automata: &Automata,
    input: &Input<'_>,
    progress: &mut Progress,
    matched: &mut PatternSet,
) -> bool {
    while race.is_dfas_turn() {
        // Each slice is read to its end, so none needs to know of the one before.
        let from = progress.at;
        let slice = Slicer::default().next(automata, dfas.every(automata), input, from);
        let is_decided = race.run_dfa(
            automata,
            &Input {
                start: from,
                ..*input
            },
            dfas.every(automata),
            |searcher| {
                let add = |pattern| matched.add(pattern as usize);
                let is_decided =
                    searcher.visit_patterns(automata, progress, &slice, OnFull::GoOn, add);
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
