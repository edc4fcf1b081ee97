//! Third stage: a vector scan that answers one question, "where is the next place that a match
//! could start?". It knows nothing of automata.
//!
//! **When:** every match contains one of some shapes that are rare in the text, after leads of
//! known bytes and length: `\w+@example` has the shape `@example` after a lead of word bytes.
//!
//! **Why it is sound:** a match that starts at or after `at` holds an occurrence of a shape, which
//! is the first one from `at` on or a later one. Walking back over the leads from a later place
//! never ends earlier. So no match starts before the place reached from the first occurrence.
//!
//! The prefilter is *exact* when the shapes are the matches themselves, in order of priority. The
//! first occurrence is then the match, and no automaton runs.

mod clauses;
mod prefixes;
mod q_grams;
mod required;
mod string_starts;
mod substring;
mod triggers;
mod whole_strings;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use alphabet::VectorLevel;
use alphabet::engine::multi_literal::{ByteFrequencies, Candidate, MultiLiteralScan};

pub(crate) use string_starts::{KnownStarts, StringStarts};
pub(crate) use substring::Substring;
pub(crate) use triggers::Triggers;
pub(crate) use whole_strings::{ResumeAt, WholeMatches, WholeStrings};

use crate::syntax::Tree;
use crate::thresholds::{FEW_SHAPES, LINE_END_SPACING, MAX_PREFILTER_CYCLES, MIN_SCAN_CYCLES};
use required::RequiredLiterals;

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
pub(crate) struct Source {
    pub(crate) trees: Arc<[Tree]>,
    /// The number of NFA states.
    pub(crate) size: usize,
    pub(crate) exactness: Exactness,
    pub(crate) level: VectorLevel,
    pub(crate) line_terminator: u8,
}

#[derive(Debug)]
pub(crate) struct Prefilter {
    literals: RequiredLiterals,
    scan: MultiLiteralScan,
    longest_shape: usize,
    /// The byte that follows the shape in a match, unless the text ends there.
    follower: Option<u8>,
}

/// What a prefilter found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// There is no further match.
    Nothing,
    /// This is the next match.
    Match(Range<usize>),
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
            Self::Match(Range { start, .. }) => Some(start),
            Self::Candidate { from, .. } | Self::GaveUp { from, .. } | Self::NeedsMore { from } => {
                Some(from)
            }
        }
    }
}

impl Source {
    /// The fastest prefilter for text with these `frequencies`, if any beats the DFA alone.
    pub(crate) fn choose(&self, frequencies: &ByteFrequencies) -> Option<Prefilter> {
        let (mut best, mut best_cost): (Option<Prefilter>, f32) = (None, MAX_PREFILTER_CYCLES);
        for mut literals in RequiredLiterals::finalists(&self.trees, self.size, frequencies) {
            literals.exact &= match self.exactness {
                Exactness::Never => false,
                Exactness::First => true,
                Exactness::Longest => literals.shapes.is_sorted_by(|a, b| a.len() >= b.len()),
            };
            if !literals.exact && literals.cost + MIN_SCAN_CYCLES >= best_cost {
                continue;
            }
            let scan =
                MultiLiteralScan::with_level(literals.shapes.clone(), frequencies, self.level);
            let mut cost = literals.cost + scan.cost();
            if literals.exact && literals.shapes.len() <= FEW_SHAPES {
                // However often it stops, it stops at a match, where the DFA would stop too.
                cost = cost.min(MAX_PREFILTER_CYCLES / 2.0);
            }
            if cost < best_cost {
                let is_unbeatable = literals.exact && literals.shapes.len() == 1;
                (best, best_cost) = (
                    Some(Prefilter::new(literals, scan, self.line_terminator)),
                    cost,
                );
                if is_unbeatable {
                    break;
                }
            }
        }
        best
    }
}

impl Prefilter {
    fn new(literals: RequiredLiterals, scan: MultiLiteralScan, line_terminator: u8) -> Self {
        Self {
            follower: literals.ends_line.then_some(line_terminator),
            longest_shape: literals.shapes.iter().map(Vec::len).max().unwrap_or(1),
            literals,
            scan,
        }
    }

    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        self.literals.exact
    }

    /// Whether each shape can have a bucket of the scan to itself.
    pub(crate) fn has_few_shapes(&self) -> bool {
        self.literals.shapes.len() <= FEW_SHAPES
    }

    /// Looks from `at` on, and gives also how many positions the scan checked in vain. If `more`
    /// text may follow, a shape may be cut off by the end of `text`.
    #[inline(always)]
    pub(crate) fn find(&self, text: &[u8], at: usize, more: bool) -> (Finding, usize) {
        let (found, misses) = match self.follower {
            Some(follower) => self.next_followed_by(follower, text, at),
            None => {
                let mut candidates = self.scan.scan(text, at);
                (candidates.next(), candidates.misses())
            }
        };
        let uncut = if more {
            self.uncut_before(text)
        } else {
            usize::MAX
        };
        let finding = match found.filter(|found| found.start < uncut) {
            Some(found) => match (self.exact_match(found), found.shape) {
                (Some(span), _) => Finding::Match(span),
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

    /// The next candidate, and the positions checked in vain. It passes over shapes that another
    /// byte follows, which takes a fraction of the time that starting a DFA on them would.
    #[inline(never)]
    fn next_followed_by(&self, follower: u8, text: &[u8], at: usize) -> (Option<Candidate>, usize) {
        let (mut candidates, mut last) = (self.scan.scan(text, at), at);
        let found = candidates.find(|found| {
            let is_dense =
                found.start < std::mem::replace(&mut last, found.start) + LINE_END_SPACING;
            let after = text.get(found.start + self.longest_shape);
            is_dense || found.shape.is_none() || after.is_none_or(|&byte| byte == follower)
        });
        (found, candidates.misses())
    }

    /// Adds the next matches of an exact prefilter to `spans`, up to its capacity. Gives a position
    /// before which no other match starts, and how many positions were checked in vain. More text
    /// may follow.
    pub(crate) fn find_many(
        &self,
        text: &[u8],
        at: usize,
        spans: &mut Vec<Range<usize>>,
    ) -> (usize, usize) {
        let (mut candidates, mut resume) = (self.scan.scan(text, at), at);
        let uncut = self.uncut_before(text);
        while spans.len() < spans.capacity() {
            let Some(found) = candidates.next().filter(|found| found.start < uncut) else {
                resume = resume.max(uncut);
                break;
            };
            let Some(span) = self.exact_match(found) else {
                break;
            };
            resume = span.end;
            spans.push(span);
            candidates.skip_to(resume);
        }
        (resume, candidates.misses())
    }

    /// Whether `matched` has one of the shapes where the leads allow it, as every match must.
    pub(crate) fn admits(&self, matched: &[u8]) -> bool {
        self.find(matched, 0, false).0.first_start() == Some(0)
    }

    #[inline(always)]
    fn exact_match(&self, found: Candidate) -> Option<Range<usize>> {
        let shape = found.shape.filter(|_| self.is_exact())?;
        Some(found.start..found.start + self.literals.shapes[shape].len())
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
