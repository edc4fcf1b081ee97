//! Lets the DFA jump over text in which no match can start.
//!
//! A vector scan finds the next occurrence of a [`Factor`]. Any match holds an occurrence there or
//! later, and walking back over the factor's gaps from a later place never ends earlier. So no
//! match starts before the place reached by walking back from this one. That is all the scan is
//! trusted with, unless the factor is the whole pattern: the DFA reads on from there as usual.

use std::sync::{Arc, OnceLock};

use alphabet::VectorLevel;
use alphabet::sieve::{Candidate, Census, Sieve};
use regex_syntax::hir::Hir;

use super::{Hit, Input, Prefer};
use crate::syntax::{Factor, Gap};

/// A scan is first built when this many bytes have been offered, and more for a large pattern:
/// on less, building it would cost more than it saves.
const WARM_UP: usize = 2048;
const FULL_CENSUS: usize = 4096;
/// The DFA reads about this many bytes in the time that one jump takes.
const JUMP_COST: isize = 20;
const MAX_CREDIT: isize = 1024;
/// Cycles a byte above which a scan is not even tried.
const HOPELESS: f32 = 8.0;
const FEW_SHAPES: usize = 8;
const LEAST_SCAN_COST: f32 = 0.08;
/// Stops and misses before the first new census, and the most that doubling takes them to.
const PATIENCE: (usize, usize) = (1 << 12, 1 << 22);
const MAX_NAP: u32 = 128;
/// On texts up to this long, fetching scratch space costs as much as scanning.
const SHORT_TEXT: usize = 256;
/// The forecast cost under which a factor seldom stops a scan of such a text.
const SELDOM: f32 = 0.15;
/// Matches are gathered from at most so many bytes at a time.
const GATHER_BYTES: usize = 1 << 16;

/// What a scan is built from.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) trees: Vec<Hir>,
    /// The number of NFA states.
    pub(crate) size: usize,
    pub(crate) prefer: Prefer,
    pub(crate) level: VectorLevel,
    /// Whether to build scans at all.
    pub(crate) enabled: bool,
    /// The first scan that any thread built, if it seldom stops in vain.
    pub(crate) shared: OnceLock<Arc<Scan>>,
}

#[derive(Debug)]
pub(crate) struct Scan {
    sieve: Sieve,
    gaps: Vec<Gap>,
    /// Each shape's length.
    lengths: Vec<u8>,
    longest: usize,
    /// An occurrence is the match.
    exact: bool,
}

impl Scan {
    /// Where the match that `found` begins ends, if the scan alone can tell.
    #[inline(always)]
    fn match_end(&self, found: Candidate) -> Option<usize> {
        let shape = found.shape.filter(|_| self.exact)?;
        Some(found.start + usize::from(self.lengths[shape]))
    }

    /// A shape that starts before this position is not cut off by the end of `text`.
    #[inline(always)]
    fn whole_before(&self, text: &[u8]) -> usize {
        (text.len() + 1).saturating_sub(self.longest)
    }
}

impl Source {
    /// The factor to scan for in text like that of `census`, and its scan, if any is worth trying.
    pub(crate) fn choose(&self, census: &Census) -> Option<(Factor, Sieve)> {
        self.enabled.then_some(())?;
        let (mut best, mut best_cost) = (None, HOPELESS);
        for mut factor in Factor::finalists(&self.trees, self.size, census) {
            let first_is_longest = factor.shapes.is_sorted_by(|a, b| a.len() >= b.len());
            factor.exact &=
                self.trees.len() == 1 && (self.prefer == Prefer::First || first_is_longest);
            // Nothing beats finding a lone string, and no scan is free.
            let lone = best
                .as_ref()
                .is_some_and(|(best, _): &(Factor, _)| best.exact && best.shapes.len() == 1);
            if lone || (!factor.exact && factor.cost + LEAST_SCAN_COST >= best_cost) {
                continue;
            }
            let sieve = Sieve::with_level(factor.shapes.clone(), census, self.level);
            // Where an exact scan stops at a match, the DFA would have had to stop as well.
            let cost = factor.cost + sieve.cost();
            let cost = if factor.exact && factor.shapes.len() <= FEW_SHAPES {
                cost.min(HOPELESS / 2.0)
            } else {
                cost
            };
            if cost < best_cost {
                (best, best_cost) = (Some((factor, sieve)), cost);
            }
        }
        best
    }

    fn is_one_string(&self) -> bool {
        matches!(&self.trees[..], [tree] if tree.properties().is_literal() && self.size <= Factor::MAX_LEN)
    }

    /// Only a scan made from a `full` census is shared.
    fn scan(&self, census: &Census, full: bool) -> Option<Arc<Scan>> {
        let (
            Factor {
                gaps,
                shapes,
                exact,
                cost,
                ..
            },
            sieve,
        ) = self.choose(census)?;
        let lengths: Vec<u8> = shapes.iter().map(|shape| shape.len() as u8).collect();
        let longest = lengths.iter().max().map_or(1, |&len| len.into());
        let scan = Arc::new(Scan {
            sieve,
            gaps,
            lengths,
            longest,
            exact,
        });
        if full && (exact || cost < SELDOM) {
            self.shared.get_or_init(|| Arc::clone(&scan));
        }
        Some(scan)
    }

    /// The outcome of searching a short `input`, if the shared scan alone can tell it.
    #[inline(always)]
    pub(crate) fn glance(&self, input: &Input<'_>) -> Option<Option<Hit>> {
        let scan = self
            .shared
            .get()
            .filter(|_| input.end - input.start <= SHORT_TEXT && !input.anchored)?;
        let Some(found) = scan
            .sieve
            .scan(&input.text[..input.end], input.start)
            .next()
        else {
            return Some(None);
        };
        let end = scan.match_end(found)?;
        Some(Some(Hit {
            start: found.start,
            end,
            pattern: 0,
        }))
    }
}

/// Where a search goes next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Jump {
    /// There is no further match.
    Nowhere,
    /// This is the next match.
    Match { start: usize, end: usize },
    /// No match starts before `from`. Another jump is of no use before `until`.
    Resume { from: usize, until: usize },
}

/// A scan that is tuned to the text it meets, and that naps while it does not pay.
#[derive(Debug)]
pub(crate) struct Skipper {
    source: Arc<Source>,
    scan: Option<Arc<Scan>>,
    awake: bool,
    /// The sample being gathered for the next tuning.
    census: Option<Box<Census>>,
    /// Bytes still to be offered before that tuning.
    awaited: usize,
    /// Bytes jumped lately, less the cost of the jumps.
    credit: isize,
    /// Misses, and stops that the DFA had to follow up, since the last tuning.
    effort: usize,
    patience: usize,
    /// Reviews left in this nap, and the length of the next.
    nap: (u32, u32),
}

impl Skipper {
    pub(crate) fn new(source: Arc<Source>) -> Self {
        Self {
            awaited: WARM_UP + 8 * source.size,
            patience: PATIENCE.0 + 4 * source.size,
            census: source.enabled.then(Box::default),
            source,
            scan: None,
            awake: false,
            credit: 0,
            effort: 0,

            nap: (0, 1),
        }
    }

    #[inline]
    pub(super) fn is_awake(&self) -> bool {
        self.awake
    }

    /// Shows the skipper a text that is about to be searched.
    #[inline]
    pub(crate) fn offer(&mut self, text: &[u8]) {
        if self.census.is_some() {
            self.study(text);
        }
    }

    #[cold]
    fn study(&mut self, text: &[u8]) {
        let Some(census) = &mut self.census else {
            return;
        };
        if census.size() < FULL_CENSUS {
            census.add(text);
        }
        self.awaited = self.awaited.saturating_sub(text.len());
        // For a plain string, a scan made from any sample is cheaper to build than the DFA.
        let stopgap = self.scan.is_none() && self.source.is_one_string();
        if self.awaited == 0 || stopgap {
            self.scan = None;
            self.scan = self.source.scan(census, self.awaited == 0);
            (self.awake, self.credit) = (self.scan.is_some(), MAX_CREDIT / 4);
        }
        if self.awaited == 0 {
            self.census = None;
        }
    }

    /// The text may have changed its nature, or the last sample may have been unlucky.
    #[cold]
    fn study_again(&mut self, rest: &[u8]) {
        (self.effort, self.patience) = (0, self.patience.max(PATIENCE.1.min(self.patience * 4)));
        if self.census.is_none() {
            (self.census, self.awaited) = (Some(Box::default()), FULL_CENSUS);
            self.study(rest);
        }
    }

    /// Called for every few hundred bytes that the DFA reads itself.
    pub(super) fn review(&mut self, rest: &[u8]) {
        if self.awake || !self.source.enabled {
            return;
        }
        self.effort += 16;
        if self.effort > self.patience {
            self.study_again(rest);
        }
        self.nap.0 = self.nap.0.saturating_sub(1);
        if self.nap.0 == 0 && self.scan.is_some() {
            (self.awake, self.credit) = (true, 8 * JUMP_COST);
        }
    }

    /// Where to go from `at`, where no match is under way. If `more` text may follow, a shape
    /// may be cut off by the end of `text`.
    #[inline(always)]
    pub(super) fn jump(&mut self, text: &[u8], at: usize, more: bool) -> Jump {
        if self.effort > self.patience {
            self.study_again(&text[at..]);
        }
        let Some(scan) = &self.scan else {
            return Jump::Resume {
                from: at,
                until: at + 1,
            };
        };
        let mut candidates = scan.sieve.scan(text, at);
        let found = candidates.next();
        self.effort += candidates.misses();
        let whole_before = if more { scan.whole_before(text) } else { !0 };
        let (place, until) = match found {
            Some(found) if found.start < whole_before => {
                if let Some(end) = scan.match_end(found) {
                    self.credit = MAX_CREDIT.min(self.credit + (end - at) as isize);
                    return Jump::Match {
                        start: found.start,
                        end,
                    };
                }
                (found.start, found.start + 1)
            }
            _ if more => (whole_before.max(at), text.len() + 1),
            _ => {
                self.credit = MAX_CREDIT.min(self.credit + (text.len() - at) as isize);
                return Jump::Nowhere;
            }
        };
        let from = scan.gaps.iter().rfold(place, |end, gap| {
            let before = &text[end.saturating_sub(gap.longest).max(at)..end];
            end - before
                .iter()
                .rev()
                .take_while(|&&byte| gap.bytes.contains(byte))
                .count()
        });
        let gave_up = found.is_some_and(|found| found.shape.is_none());
        self.settle(if gave_up {
            0
        } else {
            (from - at).saturating_sub((place - from) / 4)
        });
        if gave_up {
            self.credit -= MAX_CREDIT / 4;
        }
        Jump::Resume { from, until }
    }

    /// If the scan finds matches by itself, puts the next ones from `from` on in `spans`. Gives how
    /// many, and a position before which no other match starts.
    pub(super) fn gather(
        &mut self,
        text: &[u8],
        from: usize,
        spans: &mut [(usize, usize)],
    ) -> (usize, usize) {
        let Some(scan) = self.scan.as_ref().filter(|scan| scan.exact) else {
            return (0, from);
        };
        let near = &text[..text.len().min(from + GATHER_BYTES)];
        let whole_before = scan.whole_before(near);
        let mut candidates = scan.sieve.scan(near, from);
        let (mut count, mut resume) = (0, from);
        while let Some(span) = spans.get_mut(count) {
            let Some(found) = candidates.next().filter(|found| found.start < whole_before) else {
                resume = resume.max(whole_before);
                break;
            };
            let Some(end) = scan.match_end(found) else {
                break;
            };
            resume = end;
            (*span, count) = ((found.start, resume), count + 1);
            candidates.skip_to(resume);
        }
        self.effort += candidates.misses();
        (count, resume)
    }

    /// Accounts for a jump that spared the DFA `gain` bytes.
    #[inline(always)]
    fn settle(&mut self, gain: usize) {
        self.effort += 1;
        self.credit += gain as isize - JUMP_COST;
        if self.credit >= MAX_CREDIT {
            (self.credit, self.nap.1) = (MAX_CREDIT, 1);
        } else if self.credit < 0 {
            (self.awake, self.nap) = (false, (self.nap.1, MAX_NAP.min(self.nap.1 * 2)));
        }
    }
}
