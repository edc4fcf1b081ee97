//! One cell of the transition table.

use std::ops::{BitOr, BitOrAssign};

use crate::engine::table::StateId;

/// What happens on a transition, as a set of flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Effects(u16);

impl Effects {
    pub(super) const NONE: Self = Self(0);
    /// The transition has not been worked out.
    pub(super) const UNKNOWN: Self = Self(1);
    /// A match ends before the symbol.
    pub(super) const MATCH: Self = Self(1 << 1);
    /// Every thread that lives on began at this symbol, so it is the new earliest start.
    pub(super) const NEW_START: Self = Self(1 << 2);
    /// No match, or no better one, can follow.
    pub(super) const DEAD: Self = Self(1 << 3);
    /// No thread lives on, but new ones will begin.
    pub(super) const IDLE: Self = Self(1 << 4);
    /// The state leads back to itself, and has a scan for the bytes that leave it.
    pub(super) const LOOP: Self = Self(1 << 5);
    /// The match began at the earliest start.
    pub(super) const KNOWN_START: Self = Self(1 << 6);
    /// The match is empty.
    pub(super) const EMPTY: Self = Self(1 << 7);
    /// In the group DFA, a thread passes a save or changes its place in the order.
    pub(super) const TRAILED: Self = Self(1 << 8);
    /// A dead transition that ends a match, and leads to where the next search is after the symbol.
    pub(super) const RESTARTS: Self = Self(1 << 9);
    /// Any other transition that only a single search can deal with.
    pub(super) const ENDS_BATCH: Self = Self(1 << 10);
    /// Every live thread is now in one counted gap, which has a scan for what follows it.
    pub(super) const ENTERS_GAP: Self = Self(1 << 11);
    /// With several patterns, a match whose list of patterns has too high an id for the top bits.
    /// The group DFA has no lists, which leaves its bit free.
    pub(super) const UNLISTED: Self = Self::TRAILED;
    const LIST_SHIFT: u32 = 12;

    /// Names the list of patterns that match.
    pub(super) fn of_list(id: u32) -> Self {
        u16::try_from((id + 1) << Self::LIST_SHIFT).map_or(Self::UNLISTED, Self)
    }

    /// One more than the id of the list that is named, or 0.
    #[inline(always)]
    pub(super) fn list_number(self) -> u16 {
        self.0 >> Self::LIST_SHIFT
    }

    #[inline(always)]
    pub(super) fn any(self, of: Self) -> bool {
        self.0 & of.0 != 0
    }

    #[inline(always)]
    pub(super) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOr for Effects {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// The two halves are loaded apart, so that testing the effects never delays the next lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Transition {
    pub(super) next: StateId,
    pub(super) effects: Effects,
}

impl Default for Transition {
    fn default() -> Self {
        Self {
            next: 0,
            effects: Effects::UNKNOWN,
        }
    }
}
