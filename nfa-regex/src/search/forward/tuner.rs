//! When a prefilter is built, used, paused and chosen again.
//!
//! Which literals are rare depends on the text, so each thread samples what it searches and then
//! builds its own prefilter. It backs off while that does not pay.
//!
//! **Retuning** is a shortcut. **When:** the prefilter has left much work undone since it was
//! chosen, as it does when the text changes its nature. **Why it is sound:** a prefilter is sound
//! on any text, so one can take another's place between any two uses.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use alphabet::engine::multi_literal::ByteFrequencies;

use crate::engine::Prefer;
use crate::engine::lazy_dfa::Settings;
use crate::meter::{self, Event};
use crate::pacing::{BackOff, WarmUp};
use crate::prefilter::{Exactness, Finding, Prefilter, Source};
use crate::search::choice::Choice;
use crate::shortcut::{Shortcut, Shortcuts};
use crate::syntax::Tree;
use crate::thresholds::{
    CANDIDATE_COST, FALSE_CANDIDATE_COST, NO_PREFILTER_BYTES, PREFILTER_BACK_OFF, RETUNE_AFTER,
    RETUNE_AFTER_AT_MOST, RETUNE_AFTER_PER_STATE, SAMPLE_BYTES, SHARING_SKIP, SHARING_TRIAL,
    SHORT_TEXT, WARM_UP_BYTES, WARM_UP_BYTES_PER_STATE,
};

/// The part that all threads share.
#[derive(Debug)]
pub(in crate::search) struct PrefilterSource {
    source: Source,
    shortcuts: Shortcuts,
    /// The first that any thread built, if it has shown that it pays.
    shared: OnceLock<Arc<Prefilter>>,
}

impl PrefilterSource {
    pub(in crate::search) fn new(
        trees: Arc<[Tree]>,
        size: usize,
        prefer: Prefer,
        settings: &Settings,
        line_terminator: u8,
    ) -> Self {
        let exactness = match prefer {
            // A shape does not know its pattern.
            _ if trees.len() > 1 || !settings.shortcuts.has(Shortcut::ExactPrefilter) => {
                Exactness::Never
            }
            Prefer::First => Exactness::First,
            Prefer::Longest => Exactness::Longest,
        };
        Self {
            source: Source {
                trees,
                size,
                exactness,
                level: settings.level,
                line_terminator,
            },
            shortcuts: settings.shortcuts,
            shared: OnceLock::new(),
        }
    }

    /// A prefilter that needs no cache.
    #[inline(always)]
    pub(super) fn shared(&self) -> Option<&Prefilter> {
        self.shared.get().map(Arc::as_ref)
    }

    #[cold]
    fn share(&self, prefilter: &Arc<Prefilter>) {
        if self.shortcuts.has(Shortcut::SharedPrefilter) {
            self.shared.get_or_init(|| Arc::clone(prefilter));
        }
    }

    fn warm_up_bytes(&self) -> usize {
        WARM_UP_BYTES + WARM_UP_BYTES_PER_STATE * self.source.size
    }

    /// The prefilter that a sample like `text` gives, chosen as a search chooses it.
    pub(super) fn describe(&self, text: &[u8], choices: &mut Vec<Choice>) {
        let Some(prefilter) = self.source.choose(&ByteFrequencies::of(text)) else {
            let reason = "nothing that every match contains is rare in this text";
            return choices.push(Choice::new("no vector scan", reason));
        };
        let effect = match prefilter.is_exact() {
            true => "an exact prefilter finds the matches alone",
            false => "a prefilter skips to where a match could start",
        };
        choices.push(Choice::new(
            "vector scan",
            format!("{prefilter}, so {effect}"),
        ));
        let reason = format!(
            "the scan is built once {} bytes have been given",
            self.warm_up_bytes()
        );
        choices.push(Choice::new("warm-up", reason));
        if self.shortcuts.has(Shortcut::SharedPrefilter) {
            let reason =
                "if it skips much of the text, short texts are then scanned without a cache";
            choices.push(Choice::of(Shortcut::SharedPrefilter, reason));
        }
    }
}

/// Where a search with no live thread goes next.
#[derive(Clone, Debug)]
pub(super) enum Skip {
    NoMatch,
    /// This is the next match.
    Match(Range<usize>),
    /// No match starts before `from`. Asking again is of no use before `until`.
    To {
        from: usize,
        until: usize,
    },
}

/// The part that each thread has.
#[derive(Debug, Default)]
pub(super) struct PrefilterTuner {
    prefilter: Option<Arc<Prefilter>>,
    /// What the next prefilter will be chosen from.
    sample: Option<Box<Sample>>,
    back_off: BackOff,
    /// Bytes that the DFA is to read by itself before [`skip`](Self::skip) is worth calling.
    pause_left: usize,
    /// The work that the prefilter may leave undone before it is chosen again.
    retuning: WarmUp,
    /// What that was after the last choice. It doubles with each.
    retuning_after: usize,
    trial: Trial,
}

/// The first uses of a prefilter, which decide whether it is shared.
#[derive(Debug, Default)]
struct Trial {
    uses_left: usize,
    /// Then false candidates do not count. They come in bursts, and short texts get no second trial,
    /// so one at the start would cost them the scan for good.
    has_few_shapes: bool,
    /// Bytes skipped beyond what the false candidates cost, by the uses that paid.
    gained: usize,
    /// What the other uses fell short by.
    lost: usize,
}

impl Trial {
    fn new(has_few_shapes: bool) -> Self {
        Self {
            uses_left: SHARING_TRIAL,
            has_few_shapes,
            ..Self::default()
        }
    }

    /// Counts one use.
    fn record(&mut self, wasted: usize, skipped: usize) {
        let wasted = if self.has_few_shapes { 0 } else { wasted };
        self.gained += skipped.saturating_sub(wasted).min(SHORT_TEXT);
        self.lost += wasted.saturating_sub(skipped).min(SHORT_TEXT);
        self.uses_left = match self.is_passed() {
            true => 0,
            false => self.uses_left.saturating_sub(1),
        };
    }

    fn is_passed(&self) -> bool {
        self.gained >= self.lost + SHARING_TRIAL * SHARING_SKIP
    }
}

#[derive(Debug)]
struct Sample {
    frequencies: ByteFrequencies,
    /// Bytes still to be searched before the choice.
    awaited: WarmUp,
}

impl Sample {
    fn new(awaited: usize) -> Box<Self> {
        let frequencies = ByteFrequencies::default();
        Box::new(Self {
            frequencies,
            awaited: WarmUp::new(awaited),
        })
    }
}

impl PrefilterTuner {
    pub(super) fn new(prefilters: Option<&PrefilterSource>) -> Self {
        Self {
            sample: prefilters.map(|prefilters| Sample::new(prefilters.warm_up_bytes())),
            pause_left: prefilters.map_or(usize::MAX, |_| 0),
            ..Self::default()
        }
    }

    /// Takes note of a text that is about to be searched.
    #[inline]
    pub(super) fn observe(&mut self, prefilters: &PrefilterSource, text: &[u8]) {
        if self.sample.is_some() {
            self.add_to_sample(prefilters, text);
        }
    }

    /// Notes that the DFA has read so many bytes itself.
    #[inline(always)]
    pub(super) fn note_read(&mut self, bytes: usize) {
        self.pause_left = self.pause_left.saturating_sub(bytes);
    }

    #[inline(always)]
    pub(super) fn pause_left(&self) -> usize {
        self.pause_left
    }

    /// Leaves the next `bytes` to the DFA. They are counted now, which spares each search doing so.
    #[cold]
    fn pause(&mut self, bytes: usize) {
        self.pause_left = bytes;
        self.back_off.wait(bytes);
        self.retuning.note(bytes);
    }

    /// The prefilter, unless there is none or it is paused.
    #[inline(always)]
    pub(super) fn active(&self) -> Option<&Prefilter> {
        self.prefilter.as_deref().filter(|_| self.pause_left == 0)
    }

    /// Brings retuning nearer, for so many positions that the scan has checked in vain.
    #[inline(always)]
    pub(super) fn count_towards_retuning(&mut self, misses: usize) {
        self.retuning.note(misses.saturating_mul(CANDIDATE_COST));
    }

    /// Whether the prefilter would have let this match through, as it must every one.
    pub(super) fn admits(&self, matched: &[u8]) -> bool {
        let prefilter = self.prefilter.as_ref();
        prefilter.is_none_or(|prefilter| prefilter.admits(matched))
    }

    /// Where to go from `at`. If `more` text may follow, a shape may be cut off by the end of `text`.
    #[inline(always)]
    pub(super) fn skip(
        &mut self,
        prefilters: &PrefilterSource,
        text: &[u8],
        at: usize,
        more: bool,
    ) -> Skip {
        if self.retuning.is_over() && self.sample.is_none() {
            self.retune(prefilters, &text[at..]);
        }
        let Some(prefilter) = &self.prefilter else {
            self.pause(NO_PREFILTER_BYTES);
            return Skip::To {
                from: at,
                until: at + NO_PREFILTER_BYTES,
            };
        };
        let (finding, misses) = prefilter.find(text, at, more);
        let wasted = misses.saturating_mul(FALSE_CANDIDATE_COST);
        self.count_towards_retuning(misses + 1);
        if self.trial.uses_left > 0 {
            let skipped = finding.first_start().unwrap_or(text.len()) - at;
            self.try_out(prefilters, wasted, skipped);
        }
        let (cost, from, until) = match finding {
            Finding::Nothing => {
                self.record(wasted, text.len() - at);
                return Skip::NoMatch;
            }
            Finding::Match(span) => {
                meter::note(Shortcut::ExactPrefilter);
                self.back_off.record(0, span.end - at, &PREFILTER_BACK_OFF);
                return Skip::Match(span);
            }
            // Walking back over a gap is about four times as fast as the DFA.
            Finding::Candidate { from, shape_at } => (
                wasted.saturating_add(CANDIDATE_COST + (shape_at - from) / 4),
                from,
                shape_at + 1,
            ),
            // What it skipped counts for nothing, since it was no faster than the DFA.
            Finding::GaveUp { from, stopped_at } => (
                from - at + PREFILTER_BACK_OFF.allowance / 4,
                from,
                stopped_at + 1,
            ),
            Finding::NeedsMore { from } => {
                (wasted.saturating_add(CANDIDATE_COST), from, text.len() + 1)
            }
        };
        if from > at {
            meter::note(Shortcut::Prefilter);
        }
        self.record(cost, from - at);
        Skip::To { from, until }
    }

    /// Accounts for one use of the prefilter, which may pause it.
    #[inline(always)]
    fn record(&mut self, cost: usize, skipped: usize) {
        self.back_off.record(cost, skipped, &PREFILTER_BACK_OFF);
        if !self.back_off.is_active() {
            meter::note(Event::PrefilterPaused);
            self.pause(self.back_off.pause_left());
        }
    }

    #[cold]
    fn try_out(&mut self, prefilters: &PrefilterSource, wasted: usize, skipped: usize) {
        self.trial.record(wasted, skipped);
        if let Some(prefilter) = &self.prefilter
            && self.trial.is_passed()
        {
            prefilters.share(prefilter);
        }
    }

    #[cold]
    fn add_to_sample(&mut self, prefilters: &PrefilterSource, text: &[u8]) {
        let Some(sample) = &mut self.sample else {
            return;
        };
        if sample.frequencies.size() < SAMPLE_BYTES {
            sample.frequencies.add(text);
        }
        sample.awaited.note(text.len());
        if !sample.awaited.is_over() {
            return;
        }
        // The old one goes first, so that the two are never in memory together.
        self.prefilter = None;
        self.prefilter = prefilters.source.choose(&sample.frequencies).map(Arc::new);
        self.trial = Trial::new(
            self.prefilter
                .as_deref()
                .is_some_and(Prefilter::has_few_shapes),
        );
        // An exact one does all of a search, so it needs no trial.
        if let Some(exact) = self
            .prefilter
            .as_ref()
            .filter(|prefilter| prefilter.is_exact())
        {
            prefilters.share(exact);
        }
        (self.sample, self.back_off, self.pause_left) = (None, BackOff::default(), 0);
        let least = RETUNE_AFTER + RETUNE_AFTER_PER_STATE.saturating_mul(prefilters.source.size);
        let doubled = self.retuning_after.saturating_mul(2);
        self.retuning_after = doubled.min(RETUNE_AFTER_AT_MOST).max(least);
        self.retuning = match prefilters.shortcuts.has(Shortcut::Retuning) {
            true => WarmUp::new(self.retuning_after),
            false => WarmUp::NEVER,
        };
    }

    #[cold]
    fn retune(&mut self, prefilters: &PrefilterSource, ahead: &[u8]) {
        meter::note(Shortcut::Retuning);
        self.sample = Some(Sample::new(SAMPLE_BYTES));
        self.add_to_sample(prefilters, ahead);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn false_candidates_count_against_sharing_only_with_many_shapes() {
        let passes = |has_few_shapes, uses: [(usize, usize); SHARING_TRIAL]| {
            let mut trial = Trial::new(has_few_shapes);
            for (wasted, skipped) in uses {
                trial.record(wasted, skipped);
            }
            trial.is_passed()
        };
        assert!(passes(false, [(0, 1), (0, 1)]));
        assert!(!passes(false, [(5, 5), (5, 5)]));
        assert!(!passes(false, [(9, 5), (0, 5)]));
        assert!(passes(true, [(9, 5), (9, 5)]));
    }
}
