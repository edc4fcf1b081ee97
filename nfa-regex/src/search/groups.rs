//! Finds the groups of a match whose start is known.
//!
//! The tagged DFA is tried first, and then the engines of the [cache](super::group_cache).

use super::automata::Automata;
use super::cache::Lender;
use super::group_cache::fill_whole;
use super::lazy_automata::LazyAutomata;
use crate::engine::{Hit, Input, Slot};

/// Fills `slots` for a `hit` in `input`, unless the search for it has. If not, they are empty.
#[inline(always)]
pub(crate) fn fill_groups(
    automata: &LazyAutomata,
    lender: &mut impl Lender,
    input: &Input<'_>,
    hit: Hit,
    slots: &mut [Slot],
) {
    // Group 0 needs no engine, and a list of strings has none built.
    if slots.len() > 2 && slots[0].get().is_none() {
        recover_groups(automata.get(), lender, input, hit, slots);
    }
    fill_whole(hit, slots);
}

#[inline(never)]
fn recover_groups(
    automata: &Automata,
    lender: &mut impl Lender,
    input: &Input<'_>,
    hit: Hit,
    slots: &mut [Slot],
) {
    match automata.hot_captures(&hit.as_input(input.text), slots) {
        Ok(found) => debug_assert_eq!(found.map(|found| found.hit.end), Some(hit.end)),
        Err(_) => lender.lend(|cache| cache.groups.fill(automata, input, hit, slots)),
    }
}
