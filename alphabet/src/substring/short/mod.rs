//! The short-text search: one match, found with no tables and without setting up the prefilter.
//!
//! It applies to the first match of a short pattern, and to the first few in a short text. It tests
//! two fixed probes and compares each candidate whole, which is sound because a match agrees with
//! any probe. Where false candidates are dense it tests two more. After a fixed number of them, or
//! a fixed number of bytes compared in vain, it hands the remaining starts to the prefilter, which
//! can learn better probes. So it takes O(m), and O(1) for each start that it passes.

mod compare;
mod nearby;

use crate::fold::Fold;
use crate::level::VectorLevel;
use crate::scan::literal::kernel::BLOCK;
use crate::scan::literal::line::line_marks;
use crate::scan::literal::nearest::{nearest_bit, nearest_block, starts_beyond};
use crate::scan::literal::probe::Probe;
use crate::shortcut::Shortcut;
use crate::substring::pattern::traits::ShortSearch;
use crate::thresholds::{
    NEARBY_STARTS, SHORT_SEARCH_COMPARED, SHORT_SEARCH_MISSES, SHORT_SEARCH_PATTERN_LEN,
    SHORT_SEARCH_PROBE_GAP, SHORT_TEXT_STARTS,
};
use compare::is_match;
use nearby::nearby_match;

/// A pattern of bytes that is not empty, with what the short-text search needs to know of it.
pub(crate) trait Literal {
    /// The bytes, not folded.
    fn bytes(&self) -> &[u8];
    fn fold(&self) -> Option<&Fold>;
    /// The first has the lower index, or the same.
    fn first_probes(&self) -> &[Probe; 2];
    fn level(&self) -> VectorLevel;
}

/// Any [`Literal`], so that the rare steps of the search are compiled once for all kinds.
#[derive(Clone, Copy)]
struct AnyLiteral<'a> {
    bytes: &'a [u8],
    fold: Option<&'a Fold>,
    first_probes: &'a [Probe; 2],
    level: VectorLevel,
}

impl<'a> AnyLiteral<'a> {
    #[inline(always)]
    fn of(literal: &'a impl Literal) -> Self {
        Self {
            bytes: literal.bytes(),
            fold: literal.fold(),
            first_probes: literal.first_probes(),
            level: literal.level(),
        }
    }
}

/// Looks for the match nearest the front or, with `BACK`, the end, among all the `starts` of `text`.
/// There is at least one.
#[inline(always)]
pub(crate) fn search<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    if !is_plain(literal) {
        search_unusual::<BACK>(literal, text, starts)
    } else if text.len() <= BLOCK {
        search_line::<BACK>(literal, text, starts)
    } else {
        search_blocks::<BACK>(literal, text, starts)
    }
}

/// [`search`] for a pattern that is kept, which has a third probe for a nearby match. In a long text
/// it leaves a long pattern, which may skip faster, to its algorithm.
#[inline(always)]
pub(crate) fn search_kept<const BACK: bool>(
    literal: &impl Literal,
    probes: &[Probe; 3],
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    if text.len() <= BLOCK && is_plain(literal) {
        return search_line::<BACK>(literal, text, starts);
    }
    let is_long = starts > SHORT_TEXT_STARTS;
    if is_long && text.len() - starts >= SHORT_SEARCH_PATTERN_LEN {
        ShortSearch::Undecided(starts)
    } else if !is_plain(literal) {
        search_unusual::<BACK>(literal, text, starts)
    } else if is_long && starts >= NEARBY_STARTS && Shortcut::NearbyMatch.take() {
        match nearby_match::<BACK>(literal.level(), text, probes, literal.bytes()) {
            ShortSearch::Undecided(left) => search_after_nearby::<BACK>(literal, text, left),
            decided => decided,
        }
    } else {
        search_blocks::<BACK>(literal, text, starts)
    }
}

/// Whether the search needs neither folding nor scalar code. Only then is it inlined: the rest would
/// make every caller save more registers.
#[inline(always)]
fn is_plain(literal: &impl Literal) -> bool {
    literal.fold().is_none() && literal.level().has_vectors()
}

#[inline(never)]
fn search_after_nearby<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    left: usize,
) -> ShortSearch {
    search_on::<BACK>(&AnyLiteral::of(literal), text, (0, 0), left)
}

/// The search with folding or in scalar code.
#[inline(never)]
fn search_unusual<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    search_any::<BACK>(&AnyLiteral::of(literal), text, starts)
}

#[inline(never)]
fn search_any<const BACK: bool>(
    literal: &AnyLiteral<'_>,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    let (level, probes) = (literal.level, literal.first_probes);
    if text.len() > BLOCK {
        return match nearest_block::<2, BACK, true>(level, text, probes, 0, starts) {
            (_, 0) => ShortSearch::Absent,
            (base, marks) => {
                let unmarked = starts_beyond_block::<BACK>(base, starts);
                search_on::<BACK>(literal, text, (base, marks), unmarked)
            }
        };
    }
    let marks = line_marks::<true>(level, text, probes, starts);
    let found = nearest_match::<BACK, true>(literal.bytes, literal.fold, text, marks);
    found.map_or(ShortSearch::Absent, ShortSearch::Match)
}

/// A text of at most a block has too few candidates ever to give up.
#[inline(always)]
fn search_line<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    let probes = literal.first_probes();
    let marks = line_marks::<false>(literal.level(), text, probes, starts);
    if marks == 0 {
        ShortSearch::Absent
    } else if text.len() - starts < probes.len() {
        // The probes are the whole pattern.
        ShortSearch::Match(nearest_bit::<BACK>(marks))
    } else {
        let found = verify_line::<BACK>(literal, text, marks);
        found.map_or(ShortSearch::Absent, ShortSearch::Match)
    }
}

/// Compares a line's candidates. Not inlined, so that a line with none runs through little code.
#[inline(never)]
fn verify_line<const BACK: bool>(literal: &impl Literal, text: &[u8], marks: u64) -> Option<usize> {
    nearest_match::<BACK, false>(literal.bytes(), None, text, marks)
}

#[inline(always)]
fn nearest_match<const BACK: bool, const FOLDED: bool>(
    pattern: &[u8],
    fold: Option<&Fold>,
    text: &[u8],
    mut marks: u64,
) -> Option<usize> {
    while marks != 0 {
        let start = nearest_bit::<BACK>(marks);
        if is_match::<FOLDED>(pattern, fold, text, start) {
            return Some(start);
        }
        marks ^= 1 << start;
    }
    None
}

#[inline(always)]
fn search_blocks<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    starts: usize,
) -> ShortSearch {
    let probes = literal.first_probes();
    match nearest_block::<2, BACK, false>(literal.level(), text, probes, 0, starts) {
        (_, 0) => ShortSearch::Absent,
        (base, marks) => verify::<BACK>(literal, text, base, marks),
    }
}

/// Compares the nearest candidate of a block. That is usually the end, and needs few registers.
#[inline(never)]
fn verify<const BACK: bool>(
    literal: &impl Literal,
    text: &[u8],
    base: usize,
    marks: u64,
) -> ShortSearch {
    let (pattern, bit) = (literal.bytes(), nearest_bit::<BACK>(marks));
    if is_match::<false>(pattern, None, text, base + bit) {
        return ShortSearch::Match(base + bit);
    }
    let unmarked = starts_beyond_block::<BACK>(base, text.len() - pattern.len() + 1);
    match (marks ^ 1 << bit, unmarked) {
        (0, 0) => ShortSearch::Absent,
        (others, _) => search_on::<BACK>(&AnyLiteral::of(literal), text, (base, others), unmarked),
    }
}

/// Goes on through the marks that are left of a block, and then the furthest
/// `unmarked` starts.
#[inline(never)]
fn search_on<const BACK: bool>(
    literal: &AnyLiteral<'_>,
    text: &[u8],
    (mut base, mut marks): (usize, u64),
    mut unmarked: usize,
) -> ShortSearch {
    let (pattern, level) = (literal.bytes, literal.level);
    let (starts, mut misses) = (text.len() - pattern.len() + 1, 1);
    loop {
        while marks != 0 {
            let start = base + nearest_bit::<BACK>(marks);
            if is_match::<true>(pattern, literal.fold, text, start) {
                return ShortSearch::Match(start);
            }
            marks ^= 1 << (start - base);
            misses += 1;
            if misses >= SHORT_SEARCH_MISSES || misses * pattern.len() > SHORT_SEARCH_COMPARED {
                return ShortSearch::Undecided(starts_beyond::<BACK>(start, starts));
            }
        }
        if unmarked == 0 {
            return ShortSearch::Absent;
        }
        let passed = starts - unmarked;
        let (from, to) = if BACK {
            (0, unmarked)
        } else {
            (passed, starts)
        };
        (base, marks) = if passed < misses * SHORT_SEARCH_PROBE_GAP {
            // Taking these as folded costs little, and saves compiling another kernel.
            nearest_block::<4, BACK, true>(level, text, &four_probes(literal), from, to)
        } else if literal.fold.is_some() {
            nearest_block::<2, BACK, true>(level, text, literal.first_probes, from, to)
        } else {
            nearest_block::<2, BACK, false>(level, text, literal.first_probes, from, to)
        };
        if marks == 0 {
            return ShortSearch::Absent;
        }
        unmarked = starts_beyond_block::<BACK>(base, starts);
    }
}

/// How many of a text's `starts` lie beyond the block from `base`.
#[inline(always)]
fn starts_beyond_block<const BACK: bool>(base: usize, starts: usize) -> usize {
    if BACK {
        base
    } else {
        starts.saturating_sub(base + BLOCK)
    }
}

/// The first two probes, and one more from each end of the pattern.
#[inline(always)]
fn four_probes(literal: &AnyLiteral<'_>) -> [Probe; 4] {
    let ([first, second], last) = (*literal.first_probes, literal.bytes.len() - 1);
    let front = last.min(usize::from(first.index == 0));
    let back = last.saturating_sub(usize::from(second.index == last));
    let probe = |index| Probe::new(literal.bytes, index, literal.fold);
    [first, second, probe(front), probe(back)]
}
