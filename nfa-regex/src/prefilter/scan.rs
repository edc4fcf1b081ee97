//! The prefilter itself: a scan for required literals, and the way back from one to a start.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use alphabet::VectorLevel;
use alphabet::engine::multi_literal::{Candidate, MultiLiteralScan};

use super::extractor::Extractor;
use super::rarity::Sample;
use super::required::RequiredLiterals;
use super::seeker::Seeker;
use crate::meter;
use crate::shortcut::Shortcut;
use crate::syntax::Tree;
use crate::thresholds::{FEW_SHAPES, MIN_SCAN_CYCLES};

/// When a prefilter may report matches by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exactness {
    Never,
    /// The shape with the highest priority wins.
    First,
    /// The longest shape must win.
    Longest,
}

/// What prefilters are made from. It is kept, since the best one depends on the text.
#[derive(Debug)]
pub(crate) struct PrefilterRecipe {
    pub(crate) trees: Arc<[Tree]>,
    /// The number of NFA states.
    pub(crate) size: usize,
    pub(crate) exactness: Exactness,
    pub(crate) level: VectorLevel,
    pub(crate) line_terminator: u8,
    /// Cycles a byte from which the DFA alone is faster.
    pub(crate) max_cycles: f32,
}

#[derive(Debug)]
pub(crate) struct Prefilter {
    literals: RequiredLiterals,
    pub(super) scan: MultiLiteralScan,
    longest_shape: usize,
}

/// What a prefilter found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// There is no further match.
    Nothing,
    /// This is the next match, and its pattern.
    Match(Range<usize>, u32),
    /// A shape occurs at `shape_at`, and no match starts before `from`.
    Candidate { from: usize, shape_at: usize },
    /// The scan stopped at `stopped_at` because its probes passed too often in vain. No match
    /// starts before `from`.
    GaveUp { from: usize, stopped_at: usize },
    /// No match starts before `from`, and only more text can tell of the rest.
    NeedsMore { from: usize },
}

impl Finding {
    /// The first position at which a match could start.
    pub(crate) fn first_start(&self) -> Option<usize> {
        match *self {
            Self::Nothing => None,
            Self::Match(Range { start, .. }, _) => Some(start),
            Self::Candidate { from, .. } | Self::GaveUp { from, .. } | Self::NeedsMore { from } => {
                Some(from)
            }
        }
    }
}

impl PrefilterRecipe {
    /// The fastest prefilter for text like the `sample`, if any beats the DFA alone.
    pub(crate) fn choose(&self, sample: &Sample) -> Option<Prefilter> {
        let (mut best, mut best_cost): (Option<Prefilter>, f32) = (None, self.max_cycles);
        let seeker = Seeker::Scan {
            line_terminator: self.line_terminator,
        };
        for mut literals in Extractor::new(sample, seeker, self.size).finalists(&self.trees) {
            literals.exact &= match self.exactness {
                Exactness::Never => false,
                Exactness::First => true,
                Exactness::Longest => literals.shapes.is_sorted_by(|a, b| a.len() >= b.len()),
            };
            if !literals.exact && literals.cost + MIN_SCAN_CYCLES >= best_cost {
                continue;
            }
            let prefilter = Prefilter::new(literals, sample, self.level);
            let RequiredLiterals {
                exact,
                ref shapes,
                mut cost,
                ..
            } = prefilter.literals;
            cost += prefilter.scan.cost();
            if exact && shapes.len() <= FEW_SHAPES {
                // However often it stops, it stops at a match, where the DFA would stop too.
                cost = cost.min(self.max_cycles / 2.0);
            }
            if cost < best_cost {
                let is_unbeatable = exact && shapes.len() == 1;
                (best, best_cost) = (Some(prefilter), cost);
                if is_unbeatable {
                    break;
                }
            }
        }
        best
    }
}

impl Prefilter {
    pub(super) fn new(literals: RequiredLiterals, sample: &Sample, level: VectorLevel) -> Self {
        Self {
            scan: MultiLiteralScan::with_level(literals.shapes.clone(), &sample.frequencies, level),
            longest_shape: literals.shapes.iter().map(Vec::len).max().unwrap_or(1),
            literals,
        }
    }

    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        self.literals.exact
    }

    /// Looks from `at` on, and gives also how many positions the scan checked in vain. If `more`
    /// text may follow, a shape may be cut off by the end of `text`.
    #[inline(always)]
    pub(crate) fn find(&self, text: &[u8], at: usize, more: bool) -> (Finding, usize) {
        let mut candidates = self.scan.scan(text, at);
        let (found, misses, more) = (
            candidates.next(),
            candidates.misses(),
            more || self.literals.ends_line,
        );
        let uncut = if more {
            self.uncut_before(text)
        } else {
            usize::MAX
        };
        let finding = match found.filter(|found| found.start < uncut) {
            Some(found) => match (self.exact_match(found), found.shape) {
                (Some((span, pattern)), _) => Finding::Match(span, pattern.unwrap_or(0)),
                (None, Some(_)) => Finding::Candidate {
                    from: self.before_leads(text, at..found.start),
                    shape_at: found.start,
                },
                (None, None) => Finding::GaveUp {
                    from: self.before_leads(text, at..found.start),
                    stopped_at: found.start,
                },
            },
            None if more => Finding::NeedsMore {
                from: self.before_leads(text, at..uncut.max(at)),
            },
            None => Finding::Nothing,
        };
        (finding, misses)
    }

    /// Adds the next matches of an exact prefilter to `spans`, up to its capacity, and their
    /// `patterns` if there are several. Gives a position
    /// before which no other match starts, and how many positions were checked in vain. More text
    /// may follow.
    pub(crate) fn find_many(
        &self,
        text: &[u8],
        at: usize,
        spans: &mut Vec<Range<usize>>,
        patterns: &mut Vec<u32>,
    ) -> (usize, usize) {
        meter::note(Shortcut::ExactPrefilter);
        patterns.clear();
        let (mut candidates, mut resume) = (self.scan.scan(text, at), at);
        let uncut = self.uncut_before(text);
        while spans.len() < spans.capacity() {
            let Some(found) = candidates.next().filter(|found| found.start < uncut) else {
                resume = resume.max(uncut);
                break;
            };
            let Some((span, pattern)) = self.exact_match(found) else {
                break;
            };
            resume = span.end;
            spans.push(span);
            patterns.extend(pattern);
            candidates.skip_to(resume);
        }
        (resume, candidates.misses())
    }

    /// Whether `matched` has one of the shapes where the leads allow it, as every match must.
    pub(crate) fn admits(&self, matched: &[u8]) -> bool {
        self.find(matched, 0, false).0.first_start() == Some(0)
    }

    #[inline(always)]
    fn exact_match(&self, found: Candidate) -> Option<(Range<usize>, Option<u32>)> {
        let shape = found.shape.filter(|_| self.is_exact())?;
        let span = found.start..found.start + self.literals.shapes[shape].len();
        Some((span, self.literals.patterns.get(shape).copied()))
    }

    /// A shape that starts before this position is not cut off by the end of `text`.
    #[inline(always)]
    fn uncut_before(&self, text: &[u8]) -> usize {
        (text.len() + 1).saturating_sub(self.longest_shape)
    }

    /// Walks back over the leads from the end of `within`, as far as they and `within` allow.
    #[inline(always)]
    fn before_leads(&self, text: &[u8], within: Range<usize>) -> usize {
        let leads = self.literals.leads.iter();
        leads.rfold(within.end, |end, lead| {
            lead.walk_back(text, within.start..end)
        })
    }
}

/// Says what every match has.
impl fmt::Display for Prefilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 6;
        let RequiredLiterals {
            shapes,
            leads,
            exact,
            ..
        } = &self.literals;
        f.write_str(match (exact, leads.is_empty()) {
            (true, _) => "every match is ",
            (false, true) => "every match begins with ",
            (false, false) => "every match contains ",
        })?;
        for (index, shape) in shapes.iter().take(SHOWN).enumerate() {
            f.write_str(if index > 0 { " or " } else { "" })?;
            shape.iter().try_for_each(|set| write!(f, "{set:?}"))?;
        }
        match shapes.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, " or {more} more"),
        }
    }
}
