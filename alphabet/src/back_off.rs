//! The one rule for leaving a shortcut that does not pay.

/// How much a shortcut may lose, and how long it is then left alone. All are in symbols of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BackOffTerms {
    /// The debt that the shortcut may run up. Real text has bursts, which are no reason to stop.
    pub allowance: usize,
    /// The length of the first pause.
    pub first_pause: usize,
    /// Pauses double up to this length while the shortcut keeps failing.
    pub longest_pause: usize,
}

/// Decides when a shortcut runs.
///
/// Each use adds what it cost to a debt and takes off what it saved, both counted in symbols that
/// the plain algorithm could have read in that time. Past the allowance, the shortcut is paused
/// while the plain algorithm reads on, and then gets another try. Every method is O(1).
///
/// ```
/// use alphabet::engine::{BackOff, BackOffTerms};
///
/// let terms = BackOffTerms { allowance: 100, first_pause: 500, longest_pause: 4000 };
/// let mut back_off = BackOff::default();
/// while back_off.is_active() {
///     back_off.record(20, 3, &terms);
/// }
/// back_off.wait(500);
/// assert!(back_off.is_active());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BackOff {
    debt: usize,
    pause_left: usize,
    /// The length of the last pause, or 0 if the debt has been paid off since.
    last_pause: usize,
}

impl BackOff {
    /// Whether the shortcut should be used.
    #[inline]
    pub fn is_active(&self) -> bool {
        self.pause_left == 0
    }

    /// How many more symbols the pause lasts.
    #[inline]
    pub fn pause_left(&self) -> usize {
        self.pause_left
    }

    /// Accounts for one use of the shortcut, which may begin a pause.
    #[inline]
    pub fn record(&mut self, cost: usize, saved: usize, terms: &BackOffTerms) {
        self.debt = self.debt.saturating_add(cost).saturating_sub(saved);
        self.last_pause *= usize::from(self.debt != 0);
        if self.debt > terms.allowance {
            self.pause(terms);
        }
    }

    /// Notes that the plain algorithm has read so many symbols.
    #[inline]
    pub fn wait(&mut self, symbols: usize) {
        self.pause_left = self.pause_left.saturating_sub(symbols);
    }

    #[cold]
    fn pause(&mut self, terms: &BackOffTerms) {
        let doubled = self.last_pause.saturating_mul(2).min(terms.longest_pause);
        self.last_pause = doubled.max(terms.first_pause);
        self.pause_left = self.last_pause;
        // Most of the debt stays, so that the next try is a short one.
        self.debt = terms.allowance - terms.allowance / 4;
    }
}

/// A [`BackOff`] for a search that moves through a text: the distance between one cost and the
/// next is what the shortcut saved, and a pause ends at a position. Every method is O(1).
///
/// Positions must never decrease.
///
/// ```
/// use alphabet::engine::{BackOffSchedule, BackOffTerms};
///
/// let terms = BackOffTerms { allowance: 100, first_pause: 500, longest_pause: 4000 };
/// let mut schedule = BackOffSchedule::default();
/// schedule.charge(1000, 80, &terms);
/// schedule.charge(1010, 80, &terms);
/// assert_eq!(schedule.paused_until(1010), None);
/// schedule.charge(1020, 80, &terms);
/// assert_eq!(schedule.paused_until(1020), Some(1520));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BackOffSchedule {
    rule: BackOff,
    /// The position of the last charge, or the end of the pause that it began.
    counted_to: usize,
}

impl BackOffSchedule {
    /// The position at which the pause ends, if `at` is within one.
    #[inline]
    pub fn paused_until(&self, at: usize) -> Option<usize> {
        (at < self.counted_to).then_some(self.counted_to)
    }

    /// Accounts for a cost at position `at`, which may begin a pause. In a pause it does nothing.
    #[inline]
    pub fn charge(&mut self, at: usize, cost: usize, terms: &BackOffTerms) {
        if let Some(saved) = at.checked_sub(self.counted_to) {
            self.rule.record(cost, saved, terms);
            self.counted_to = at.saturating_add(core::mem::take(&mut self.rule.pause_left));
        }
    }

    /// Moves to a new chunk, in which the position that was `old` is `new`.
    #[doc(hidden)]
    #[inline]
    pub fn renumber(&mut self, old: usize, new: usize) {
        let saved = old.saturating_sub(self.counted_to);
        self.rule.debt = self.rule.debt.saturating_sub(saved);
        self.rule.last_pause *= usize::from(self.rule.debt != 0);
        self.counted_to = new.saturating_add(self.counted_to.saturating_sub(old));
    }
}
