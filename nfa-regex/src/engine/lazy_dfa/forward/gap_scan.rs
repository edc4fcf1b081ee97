//! The **gap scan**: ends a search whose last threads are in a counted gap that cannot close.
//!
//! **When:** a transition leaves all live threads in one wide gap, no new ones will begin, and what
//! follows the gap starts with a string, as in `\w+(?:.{0,40}Jesus)?` after a word.
//!
//! **Why it is sound:** each of those threads can match only by reading that string within the
//! gap's width. If a vector scan finds none there, they would all die unmatched.

use alphabet::VectorLevel;
use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet, MultiLiteralScan, Shape};

use super::progress::Progress;
use crate::engine::lazy_dfa::cache::StateCache;
use crate::engine::lazy_dfa::key::BEGAN_LATER;
use crate::engine::table::StateId;
use crate::engine::{Input, Seeding};
use crate::meter;
use crate::nfa::{Nfa, State, Width};
use crate::pacing::WarmUp;
use crate::shortcut::Shortcut;
use crate::thresholds::{GAP_SCAN_AFTER, MAX_GAP_SCANS, MAX_SHAPE_LEN, SCANNED_GAP_PASSES};

#[derive(Debug)]
struct GapScan {
    gap: usize,
    /// What follows the gap.
    shape: Shape,
    /// Bytes from any place in the gap to the furthest end of that shape.
    reach: usize,
    /// Built once the gap has been entered often enough to pay for it.
    scan: Option<MultiLiteralScan>,
    entries: WarmUp,
}

#[derive(Debug)]
pub(super) struct GapScans {
    scans: Vec<GapScan>,
    level: VectorLevel,
}

impl GapScans {
    pub(super) fn new(level: VectorLevel) -> Self {
        Self {
            scans: Vec::new(),
            level,
        }
    }

    /// Whether the transition from `state` to `next` enters a gap that has a scan.
    pub(super) fn are_entered(
        &mut self,
        nfa: &Nfa,
        cache: &StateCache,
        state: StateId,
        next: StateId,
    ) -> bool {
        let entered =
            only_gap(nfa, cache, next).filter(|&gap| only_gap(nfa, cache, state) != Some(gap));
        let Some(gap) = entered else {
            return false;
        };
        if self.scans.iter().any(|known| known.gap == gap) {
            return true;
        }
        let states = nfa.gaps().states(gap);
        let passes = states.len() / 2;
        if !SCANNED_GAP_PASSES.contains(&passes) || self.scans.len() == MAX_GAP_SCANS {
            return false;
        }
        let shape = shape_from(nfa, states.end as usize);
        let symbol_len = if nfa.width == Width::Char {
            char::MAX.len_utf8()
        } else {
            1
        };
        // One byte is seldom absent for long.
        let is_worth_it = shape.len() > 1;
        self.scans.extend(is_worth_it.then(|| GapScan {
            gap,
            reach: passes * symbol_len + shape.len(),
            shape,
            scan: None,
            entries: WarmUp::new(GAP_SCAN_AFTER),
        }));
        is_worth_it
    }

    /// Whether the threads of `progress`, which have just entered a gap, are sure to fail.
    #[inline(never)]
    pub(super) fn cannot_close(
        &mut self,
        nfa: &Nfa,
        cache: &StateCache,
        progress: &Progress,
        input: &Input<'_>,
    ) -> bool {
        let gap = only_gap(nfa, cache, progress.state);
        debug_assert!(gap.is_some(), "all live threads are in one gap");
        let Some(known) = self.scans.iter_mut().find(|known| Some(known.gap) == gap) else {
            return false;
        };
        let (ahead, end) = (
            &input.text[progress.at..input.end],
            progress.at + known.reach,
        );
        known.entries.note(1);
        if !known.entries.is_over() || (input.more && end > input.end) {
            return false;
        }
        let scan = known.scan.get_or_insert_with(|| {
            let frequencies = ByteFrequencies::of(ahead);
            MultiLiteralScan::with_level(vec![known.shape.clone()], &frequencies, self.level)
        });
        let is_absent = scan
            .scan(&input.text[..end.min(input.end)], progress.at)
            .next()
            .is_none();
        if is_absent {
            meter::note(Shortcut::GapScan);
        }
        is_absent
    }
}

/// The bytes that a thread in `state` must read next, as far as it has no choice.
fn shape_from(nfa: &Nfa, mut state: usize) -> Shape {
    let mut shape = Shape::new();
    while shape.len() < MAX_SHAPE_LEN {
        let only = |byte| ByteSet::from_iter([byte]);
        match nfa.states[state] {
            State::Literal(symbol) => {
                match char::from_u32(symbol).filter(|_| nfa.width == Width::Char) {
                    Some(char) => shape.extend(char.encode_utf8(&mut [0; 4]).bytes().map(only)),
                    None => shape.push(only(symbol as u8)),
                }
            }
            State::Set(set) => {
                let ranges = nfa.sets[set as usize].ranges();
                let bytes = ranges
                    .iter()
                    .flat_map(|&(first, last)| first.min(0xFF) as u8..=last.min(0xFF) as u8);
                let is_wide =
                    nfa.width == Width::Char && ranges.last().is_some_and(|range| range.1 > 0x7F);
                shape.push(bytes.chain((0x80..=0xFF).filter(|_| is_wide)).collect());
                // Where the next symbol starts depends on this one.
                if is_wide {
                    break;
                }
            }
            // Each leads on to the next state or nowhere.
            State::Save(_) | State::Peek(_) => {}
            State::Fork | State::Assert(_) | State::Mirror(_) | State::Accept(_) => break,
        }
        state += 1;
    }
    shape
}

/// The gap that all the live threads of `state` are in, if there is one and no more will begin.
#[inline]
fn only_gap(nfa: &Nfa, cache: &StateCache, state: StateId) -> Option<usize> {
    let (header, threads) = cache.decode(state);
    (header.seeding == Seeding::Never).then_some(())?;
    let mut gaps = threads[header.failed..]
        .iter()
        .map(|thread| nfa.gaps().of(thread & !BEGAN_LATER));
    let first = gaps.next()??;
    gaps.all(|gap| gap == Some(first)).then_some(first)
}
