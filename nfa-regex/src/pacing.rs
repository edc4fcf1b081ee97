//! The three ways to decide when a part runs.
//!
//! | type | what it does | should a proof of linear time rest on it? |
//! |---|---|---|
//! | [`WarmUp`] | Builds a thing once it is earned | No |
//! | [`BackOff`] | Pauses a thing that does not pay, and tries it again | No |
//! | [`Budget`] | Bounds the work of a thing. Waiting never refills it | Yes |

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
