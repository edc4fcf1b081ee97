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

use crate::meter::{self, Event};
use crate::pacing::{BackOff, SharedBackOff, WarmUp};
use crate::prefilter::{Finding, Prefilter, PrefilterRecipe, Sample};
use crate::search::choice::Choice;
use crate::shortcut::{Shortcut, Shortcuts};
use crate::thresholds::{
    CANDIDATE_COST, FALSE_CANDIDATE_COST, PREFILTER_BACK_OFF, RETUNE_AFTER, RETUNE_AFTER_AT_MOST,
    RETUNE_AFTER_PER_STATE, SAMPLE_BYTES, WARM_UP_BYTES, WARM_UP_BYTES_PER_STATE,
};

/// The part that all threads share.
#[derive(Debug)]
pub(in crate::search) struct PrefilterSource {
    recipe: PrefilterRecipe,
    shortcuts: Shortcuts,
    shared: OnceLock<SharedPrefilter>,
}

/// The first prefilter that any thread built. It needs no cache.
#[derive(Debug)]
pub(super) struct SharedPrefilter {
    pub(super) prefilter: Arc<Prefilter>,
    pub(super) back_off: SharedBackOff,
}

impl SharedPrefilter {
    /// Accounts for what it costs and saves on one short `text`.
    #[cold]
    #[inline(never)]
    pub(super) fn weigh(&self, text: &[u8]) {
        let (finding, misses) = self.prefilter.find(text, 0, false);
        // An answer of its own also spares the start of the DFA, which takes as long as its own.
        let (call, saved) = match finding {
            Finding::Nothing => (0, text.len()),
            Finding::Match(span, _) => (0, span.end),
            _ => (CANDIDATE_COST, finding.first_start().unwrap_or(0)),
        };
        self.back_off
            .record(call + misses * FALSE_CANDIDATE_COST, saved);
        if !self.back_off.is_active() {
            meter::note(Event::SharedPrefilterPaused);
        }
    }
}

impl PrefilterSource {
    pub(in crate::search) fn new(recipe: PrefilterRecipe, shortcuts: Shortcuts) -> Self {
        Self {
            recipe,
            shortcuts,
            shared: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub(super) fn shared(&self) -> Option<&SharedPrefilter> {
        self.shared.get()
    }

    fn warm_up_bytes(&self) -> usize {
        WARM_UP_BYTES + WARM_UP_BYTES_PER_STATE * self.recipe.size
    }

    /// The prefilter that a sample like `text` gives, chosen as a search chooses it.
    pub(super) fn describe(&self, text: &[u8], choices: &mut Vec<Choice>) {
        let Some(prefilter) = self.recipe.choose(&Sample::of(text)) else {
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
    /// This is the next match, and its pattern.
    Match(Range<usize>, u32),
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
    /// What the next prefilter will be chosen from, and the bytes to be searched until then.
    sample: Option<Box<(Sample, WarmUp)>>,
    /// While there is no prefilter it is paused too.
    back_off: BackOff,
    /// The work that the prefilter may leave undone before it is chosen again.
    retuning: WarmUp,
    /// What that was after the last choice. It doubles with each.
    retuning_after: usize,
}

impl PrefilterTuner {
    pub(super) fn new(prefilters: Option<&PrefilterSource>) -> Self {
        Self {
            sample: prefilters.map(|prefilters| new_sample(prefilters.warm_up_bytes())),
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
        self.back_off.wait(bytes);
    }

    #[inline(always)]
    pub(super) fn pause_left(&self) -> usize {
        self.back_off.pause_left()
    }

    /// The prefilter, unless there is none or it is paused.
    #[inline(always)]
    pub(super) fn active(&self) -> Option<&Prefilter> {
        self.prefilter
            .as_deref()
            .filter(|_| self.back_off.is_active())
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
            self.back_off.record(usize::MAX, 0, &PREFILTER_BACK_OFF);
            self.retuning.note(self.pause_left());
            return Skip::To {
                from: at,
                until: at + self.pause_left(),
            };
        };
        let (finding, misses) = prefilter.find(text, at, more);
        let wasted = misses.saturating_mul(FALSE_CANDIDATE_COST);
        self.count_towards_retuning(misses + 1);
        let (cost, from, until) = match finding {
            Finding::Nothing => {
                self.record(wasted, text.len() - at);
                return Skip::NoMatch;
            }
            Finding::Match(span, pattern) => {
                meter::note(Shortcut::ExactPrefilter);
                self.back_off.record(0, span.end - at, &PREFILTER_BACK_OFF);
                return Skip::Match(span, pattern);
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
            self.retuning.note(self.pause_left());
        }
    }

    #[cold]
    fn add_to_sample(&mut self, prefilters: &PrefilterSource, text: &[u8]) {
        let Some((sample, warm_up)) = self.sample.as_deref_mut() else {
            return;
        };
        sample.add(text);
        warm_up.note(text.len());
        if !warm_up.is_over() {
            return;
        }
        // The old one goes first, so that the two are never in memory together.
        self.prefilter = None;
        self.prefilter = prefilters.recipe.choose(sample).map(Arc::new);
        if let Some(prefilter) = self.prefilter.clone()
            && prefilters.shortcuts.has(Shortcut::SharedPrefilter)
        {
            let back_off = SharedBackOff::default();
            _ = prefilters.shared.set(SharedPrefilter {
                prefilter,
                back_off,
            });
        }
        (self.sample, self.back_off) = (None, BackOff::default());
        let least = RETUNE_AFTER + RETUNE_AFTER_PER_STATE.saturating_mul(prefilters.recipe.size);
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
        self.sample = Some(new_sample(SAMPLE_BYTES));
        self.add_to_sample(prefilters, ahead);
    }
}

fn new_sample(awaited: usize) -> Box<(Sample, WarmUp)> {
    Box::new((Sample::default(), WarmUp::new(awaited)))
}
