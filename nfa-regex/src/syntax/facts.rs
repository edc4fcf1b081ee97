//! What is true of every match of a tree.

use super::{Class, Look, LookAround, LookSet, Repeat};

/// Worked out for each node from those of its children, in O(children).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    /// No match has fewer bytes.
    pub(crate) min_len: usize,
    /// No match has more bytes. `usize::MAX` stands for no bound.
    pub(crate) max_len: usize,
    /// The most bytes that a thread can read without going round a loop.
    pub(crate) loop_free_len: u32,
    /// Every assertion in the tree.
    pub(crate) looks: LookSet,
    /// Assertions that hold where every match starts.
    pub(crate) looks_at_start: LookSet,
    /// Assertions that hold where every match ends.
    pub(crate) looks_at_end: LookSet,
    /// Every match is valid UTF-8.
    pub(crate) is_utf8: bool,
    /// A class or an assertion knows of characters beyond ASCII.
    pub(crate) needs_unicode: bool,
    /// It has look-around or an atomic group.
    pub(crate) has_look_around: bool,
    /// It has a group that could take part in a match.
    pub(crate) has_groups: bool,
    /// It matches at every position of every text, if only the empty string.
    pub(super) never_fails: bool,
    /// The levels of the tree below this node.
    pub(crate) depth: u16,
}

impl Facts {
    pub(super) fn of_empty() -> Self {
        Self {
            min_len: 0,
            max_len: 0,
            loop_free_len: 0,
            looks: LookSet::empty(),
            looks_at_start: LookSet::empty(),
            looks_at_end: LookSet::empty(),
            is_utf8: true,
            needs_unicode: false,
            has_look_around: false,
            has_groups: false,
            never_fails: true,
            depth: 0,
        }
    }

    /// Whether every match starts at the start of the text.
    #[inline]
    pub(crate) fn starts_text(&self) -> bool {
        self.looks_at_start.contains(Look::Start)
    }

    /// Whether every match ends at the end of the text.
    #[inline]
    pub(crate) fn ends_text(&self) -> bool {
        self.looks_at_end.contains(Look::End)
    }

    /// The length of every match, if they all have the same.
    #[inline]
    pub(crate) fn fixed_len(&self) -> Option<usize> {
        (self.min_len == self.max_len).then_some(self.min_len)
    }

    pub(super) fn of_literal(bytes: &[u8]) -> Self {
        Self {
            min_len: bytes.len(),
            max_len: bytes.len(),
            loop_free_len: bytes.len().try_into().unwrap_or(u32::MAX),
            is_utf8: str::from_utf8(bytes).is_ok(),
            never_fails: false,
            ..Self::of_empty()
        }
    }

    pub(super) fn of_class(class: &Class) -> Self {
        // An empty class has no match, so any length is true of it.
        Self {
            min_len: class.minimum_len().unwrap_or(1),
            max_len: class.maximum_len().unwrap_or(1),
            loop_free_len: class.maximum_len().unwrap_or(1) as u32,
            is_utf8: class.is_utf8(),
            never_fails: false,
            needs_unicode: matches!(class, Class::Unicode(class) if !class.is_ascii()),
            ..Self::of_empty()
        }
    }

    pub(super) fn of_look(look: Look) -> Self {
        let looks = LookSet::singleton(look);
        Self {
            looks,
            looks_at_start: looks,
            looks_at_end: looks,
            needs_unicode: looks.contains_word_unicode(),
            never_fails: false,
            ..Self::of_empty()
        }
    }

    pub(super) fn asserted(self, look: LookAround) -> Self {
        Self {
            looks: self.looks,
            is_utf8: self.is_utf8,
            needs_unicode: self.needs_unicode,
            has_look_around: true,
            has_groups: self.has_groups && !look.negated,
            never_fails: false,
            depth: self.depth,
            ..Self::of_empty()
        }
    }

    pub(super) fn repeated(self, Repeat { min, max, .. }: Repeat) -> Self {
        let most_passes = max.map_or(usize::MAX, |max| max as usize);
        let if_required = |looks| if min > 0 { looks } else { LookSet::empty() };
        Self {
            min_len: self.min_len.saturating_mul(min as usize),
            max_len: self.max_len.saturating_mul(most_passes),
            loop_free_len: self.loop_free_len.saturating_mul(max.unwrap_or(min.max(1))),
            looks_at_start: if_required(self.looks_at_start),
            looks_at_end: if_required(self.looks_at_end),
            never_fails: self.never_fails || min == 0,
            ..self
        }
    }

    pub(super) fn then(self, next: &Self) -> Self {
        // A part that reads nothing lets the assertions beyond it reach the end of the whole.
        let through = |part: &Self, looks| match part.max_len {
            0 => looks,
            _ => LookSet::empty(),
        };
        Self {
            min_len: self.min_len.saturating_add(next.min_len),
            max_len: self.max_len.saturating_add(next.max_len),
            loop_free_len: self.loop_free_len.saturating_add(next.loop_free_len),
            looks_at_start: through(&self, next.looks_at_start).union(self.looks_at_start),
            looks_at_end: through(next, self.looks_at_end).union(next.looks_at_end),
            never_fails: self.never_fails && next.never_fails,
            ..self.or(*next)
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self {
            min_len: self.min_len.min(other.min_len),
            max_len: self.max_len.max(other.max_len),
            loop_free_len: self.loop_free_len.max(other.loop_free_len),
            looks: self.looks.union(other.looks),
            looks_at_start: self.looks_at_start.intersect(other.looks_at_start),
            looks_at_end: self.looks_at_end.intersect(other.looks_at_end),
            is_utf8: self.is_utf8 && other.is_utf8,
            needs_unicode: self.needs_unicode || other.needs_unicode,
            has_look_around: self.has_look_around || other.has_look_around,
            has_groups: self.has_groups || other.has_groups,
            never_fails: self.never_fails || other.never_fails,
            depth: self.depth.max(other.depth),
        }
    }
}
