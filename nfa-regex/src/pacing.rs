//! The three ways to decide when a part runs.
//!
//! | type | what it does | should a proof of linear time rest on it? |
//! |---|---|---|
//! | [`WarmUp`] | Builds a thing once it is earned | No |
//! | [`BackOff`] | Pauses a thing that does not pay, and tries it again | No |
//! | [`Budget`] | Bounds the work of a thing. Waiting never refills it | Yes |
//!
//! The first two also have a form that threads share, for the searches that fetch no cache.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::thresholds::{SHARED_ALLOWANCE, USES_PER_WEIGHING, WARM_UP_GROWTH};

pub(crate) use alphabet::engine::{BackOff, BackOffTerms};

/// The work still to be done without a part before building it is likely to pay.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WarmUp {
    left: usize,
}

impl WarmUp {
    pub(crate) const NEVER: Self = Self::new(usize::MAX);

    #[inline(always)]
    pub(crate) const fn new(work: usize) -> Self {
        Self { left: work }
    }

    #[inline(always)]
    pub(crate) fn note(&mut self, work: usize) {
        self.left = self.left.saturating_sub(work);
    }

    #[inline(always)]
    pub(crate) fn is_over(self) -> bool {
        self.left == 0
    }
}

/// A [`WarmUp`] that threads share. They may lose each other's counts, which only delays it.
#[derive(Debug, Default)]
pub(crate) struct SharedWarmUp {
    done: AtomicUsize,
}

impl SharedWarmUp {
    /// Notes `work`, and gives all that has been done if it is time to build. That is once it reaches
    /// `first`, and in case that try fails, each time that it has grown [`WARM_UP_GROWTH`] times.
    #[inline]
    pub(crate) fn note(&self, work: usize, first: usize) -> Option<usize> {
        let before = self.done.load(Ordering::Relaxed);
        let done = before.saturating_add(work);
        self.done.store(done, Ordering::Relaxed);
        let tries = |done: usize| (done / first).checked_ilog(WARM_UP_GROWTH);
        (done >= first && tries(done) != tries(before)).then_some(done)
    }
}

/// A [`BackOff`] that threads share. Only a few uses are weighed, so that it is seldom written to.
/// Those are also the tries of a part that is paused.
#[derive(Debug, Default)]
pub(crate) struct SharedBackOff {
    debt: AtomicUsize,
}

impl SharedBackOff {
    /// Whether this use is one of those to [`record`](Self::record).
    #[inline(always)]
    pub(crate) fn is_time_to_weigh() -> bool {
        thread_local!(static PHASE: Cell<u32> = const { Cell::new(u32::MAX / 2) });
        // Steps of the golden ratio fall evenly on each of several parts that are used in turn.
        // `LocalKey::set` is not inlined.
        let phase = PHASE.with(|phase| phase.replace(phase.get().wrapping_add(0x9E37_79B9)));
        phase < u32::MAX / USES_PER_WEIGHING as u32
    }

    #[inline(always)]
    pub(crate) fn is_active(&self) -> bool {
        self.debt.load(Ordering::Relaxed) <= SHARED_ALLOWANCE
    }

    pub(crate) fn record(&self, cost: usize, saved: usize) {
        let before = self.debt.load(Ordering::Relaxed);
        let debt = before
            .saturating_add(cost)
            .saturating_sub(saved)
            .min(2 * SHARED_ALLOWANCE);
        if debt != before {
            self.debt.store(debt, Ordering::Relaxed);
        }
    }
}

/// The work that a part may still do. All that it does is at most the first amount, what it has
/// earned since, and one overdraft.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Budget {
    left: usize,
}

/// A [`Budget`] could not pay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Overdrawn;

impl Budget {
    #[inline(always)]
    pub(crate) const fn new(work: usize) -> Self {
        Self { left: work }
    }

    #[inline(always)]
    pub(crate) fn left(self) -> usize {
        self.left
    }

    #[inline(always)]
    pub(crate) fn is_spent(self) -> bool {
        self.left == 0
    }

    #[inline(always)]
    pub(crate) fn earn(&mut self, work: usize) {
        self.left = self.left.saturating_add(work);
    }

    /// Pays for `work`, or with all that is left.
    #[inline(always)]
    pub(crate) fn spend(&mut self, work: usize) {
        self.left = self.left.saturating_sub(work);
    }

    /// Pays for one step, if it can.
    #[inline(always)]
    pub(crate) fn step(&mut self) -> Option<()> {
        self.left = self.left.checked_sub(1)?;
        Some(())
    }

    /// Earns and pays at once, and keeps no more than `most`: a long calm must not pay for a storm.
    #[inline(always)]
    pub(crate) fn settle(
        &mut self,
        earned: usize,
        cost: usize,
        most: usize,
    ) -> Result<(), Overdrawn> {
        let left = self.left.saturating_add(earned).checked_sub(cost);
        self.left = left.unwrap_or(0).min(most);
        left.map(|_| ()).ok_or(Overdrawn)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_warm_up_tries_ever_more_seldom() {
        let warm_up = SharedWarmUp::default();
        let tries = Vec::from_iter((0..100).filter_map(|_| warm_up.note(2, 5)));
        assert_eq!(tries, [6, 20, 80]);
    }

    #[test]
    fn a_shared_back_off_pauses_and_comes_back() {
        let back_off = SharedBackOff::default();
        back_off.record(usize::MAX, 0);
        assert!(!back_off.is_active());
        back_off.record(0, SHARED_ALLOWANCE);
        assert!(back_off.is_active());
    }

    #[test]
    fn each_of_several_parts_that_take_turns_is_weighed() {
        for parts in 1..20 {
            let weighed =
                Vec::from_iter((0..parts * 100).filter(|_| SharedBackOff::is_time_to_weigh()));
            assert!((0..parts).all(|part| weighed.iter().any(|turn| turn % parts == part)));
        }
    }

    #[test]
    fn a_warm_up_stays_over() {
        let mut warm_up = WarmUp::new(5);
        let seen = [4, 1, 9].map(|work| {
            warm_up.note(work);
            warm_up.is_over()
        });
        assert_eq!(seen, [false, true, true]);
    }

    #[test]
    fn a_budget_does_not_save_up_past_its_ceiling() {
        let mut budget = Budget::new(10);
        assert_eq!(budget.settle(1000, 0, 10), Ok(()));
        assert_eq!(budget.settle(2, 12, 10), Ok(()));
        assert_eq!(budget.settle(2, 3, 10), Err(Overdrawn));
        assert_eq!(budget.step(), None);
    }
}
