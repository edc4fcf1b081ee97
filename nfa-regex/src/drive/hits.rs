//! All the matches in a slice, in O(mn) time together.

use super::last_end::LastEnd;
use super::member::Member;
use super::program::{Program, attempt, confirms};
use super::workspace::{Loan, Workspace};
use crate::engine::{Hit, Input, Slot};
use crate::meter::{self, Event};
use crate::plan::Plan;
use crate::search::{Attempt, Out, Query, Report, Step, Strategy, Which, clear_slots, fill_groups};

#[derive(Debug)]
pub(crate) struct Hits<'r, 'h> {
    plan: &'r Plan,
    /// Starts where the next search does.
    rest: Input<'h>,
    last_end: LastEnd<usize>,
    loan: Loan<'r>,
    /// The place in the chain of the strategy that searches.
    place: usize,
    /// What its cursor began on. Until there is one, each match is an attempt of its own.
    begun_on: Option<Input<'h>>,
}

impl<'r, 'h> Hits<'r, 'h> {
    #[inline]
    pub(crate) fn new(Program { plan, pool }: &'r Program, input: Input<'h>) -> Self {
        let workspace = None;
        Self {
            plan,
            rest: input,
            last_end: LastEnd::default(),
            loan: Loan { pool, workspace },
            place: 0,
            begun_on: None,
        }
    }

    /// The next match, with its groups in `slots`.
    #[inline]
    pub(crate) fn next_captures(&mut self, slots: &mut [Slot]) -> Option<Hit> {
        clear_slots(slots);
        let hit = self.next_with(Report::Groups, slots)?;
        fill_groups(&self.plan.automata, &mut self.loan, &self.rest, hit, slots);
        Some(hit)
    }

    /// Fills the empty `slots` for the last `hit` of a set, which this `member` made.
    #[inline]
    pub(crate) fn fill_member_groups(&mut self, member: &Member, hit: Hit, slots: &mut [Slot]) {
        member.fill_groups_with(&mut self.loan, &self.rest, hit, slots);
    }

    #[inline(always)]
    fn next_with(&mut self, report: Report, slots: &mut [Slot]) -> Option<Hit> {
        // `or_else` is not inlined here, which would send every match through memory.
        let hit = match self.ready() {
            Some(hit) => hit,
            None => self.search(report, slots)?,
        };
        debug_assert!(confirms(self.plan, self.rest.text, hit));
        Some(hit)
    }

    #[inline(always)]
    fn ready(&mut self) -> Option<Hit> {
        self.loan.workspace.as_mut()?.cache.ready.pop()
    }

    /// The next match once none is ready. The search may fill the empty `slots`.
    #[inline(always)]
    fn search(&mut self, report: Report, slots: &mut [Slot]) -> Option<Hit> {
        match self.begun_on {
            Some(_) => self.search_by_cursor(report, slots),
            None => self.search_by_attempts(report, slots),
        }
    }

    #[inline(never)]
    fn search_by_attempts(&mut self, report: Report, slots: &mut [Slot]) -> Option<Hit> {
        let (plan, query) = (self.plan, Query::new(Which::Successive, report));
        while let Some(rest) = plan.bounds.narrow(self.rest) {
            let out = Out::groups(slots);
            let attempted = match self.place {
                0 => (plan.chain.first).attempt(&plan.automata, query, &rest, out),
                place => attempt(plan, place, query, &rest, out),
            };
            match attempted {
                Attempt::Found(hit) if self.pass(hit, slots) => return Some(hit),
                Attempt::Found(_) => {}
                Attempt::NoMatch => break,
                Attempt::Declined => self.place += 1,
                Attempt::NeedsCursor { from } => {
                    self.begin(
                        query,
                        Input {
                            start: from,
                            ..rest
                        },
                    );
                    return self.search_by_cursor(report, slots);
                }
            }
        }
        self.finish()
    }

    #[inline(never)]
    fn begin(&mut self, query: Query, input: Input<'h>) {
        self.loan.workspace().cursor = Some(self.plan.chain.get(self.place).begin(query, &input));
        self.begun_on = Some(input);
    }

    #[inline(never)]
    fn search_by_cursor(&mut self, report: Report, slots: &mut [Slot]) -> Option<Hit> {
        let (plan, query) = (self.plan, Query::new(Which::Successive, report));
        loop {
            let (input, Workspace { cache, cursor }) = (
                self.begun_on.as_ref()?,
                &mut **self.loan.workspace.as_mut()?,
            );
            let (strategy, out) = (plan.chain.get(self.place), Out::groups(slots));
            match strategy.next(&plan.automata, cursor.as_mut()?, cache, query, input, out) {
                Step::Found(hit) => {
                    // The matches that came with it all count, so only the last needs noting.
                    if let Some(end) = cache.ready.end() {
                        self.pass(Hit::new(hit.start..end), slots);
                        return Some(hit);
                    } else if self.pass(hit, slots) {
                        return Some(hit);
                    }
                }
                Step::Done | Step::NeedsMore => return self.finish(),
                Step::GaveUp => {
                    meter::note(Event::GaveUp);
                    (self.place, self.begun_on) = (self.place + 1, None);
                    return self.search_by_attempts(report, slots);
                }
            }
        }
    }

    /// Moves past `hit`, and tells whether it counts. If not, it empties `slots`.
    #[inline(always)]
    fn pass(&mut self, hit: Hit, slots: &mut [Slot]) -> bool {
        self.rest.start = hit.next_start();
        let is_counted = self.last_end.admits(hit.end);
        if !is_counted {
            clear_slots(slots);
        }
        is_counted
    }

    /// With nothing left, asking again costs nothing.
    #[inline(always)]
    fn finish(&mut self) -> Option<Hit> {
        (self.rest.start, self.begun_on) = (self.rest.end + 1, None);
        None
    }

    /// The number of matches left, if the cursor can count them itself.
    fn count_rest(&mut self) -> Option<usize> {
        let (input, cursor) = (
            self.begun_on.as_ref()?,
            self.loan.workspace.as_mut()?.cursor.as_mut()?,
        );
        self.plan.chain.get(self.place).count_rest(cursor, input)
    }
}

impl Iterator for Hits<'_, '_> {
    type Item = Hit;

    #[inline(always)]
    fn next(&mut self) -> Option<Hit> {
        self.next_with(Report::Span, &mut [])
    }

    #[inline]
    fn count(mut self) -> usize {
        // Not `next`, which asserts that each start is right.
        let next = |hits: &mut Self| {
            (hits.ready().is_some() || hits.search(Report::End, &mut []).is_some()).then(|| {
                1 + (hits.loan.workspace.as_mut()).map_or(0, |own| own.cache.ready.skip_all())
            })
        };
        let Some(mut count) = next(&mut self) else {
            return 0;
        };
        if let Some(rest) = self.count_rest() {
            return count + rest;
        }
        while let Some(more) = next(&mut self) {
            count += more;
        }
        count
    }
}
