//! What is true of every match of a tree.

use super::{Class, Kind, Look, LookAround, LookSet, Repeat, Strings, Tree};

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
    /// It has look-around or an atomic group, which a search answers by asking questions.
    pub(crate) asks: bool,
    /// It has a group that could take part in a match.
    pub(crate) has_groups: bool,
    /// The levels of the tree below this node.
    pub(crate) depth: u16,
}

impl Facts {
    fn of_empty() -> Self {
        Self {
            min_len: 0,
            max_len: 0,
            loop_free_len: 0,
            looks: LookSet::empty(),
            looks_at_start: LookSet::empty(),
            looks_at_end: LookSet::empty(),
            is_utf8: true,
            needs_unicode: false,
            asks: false,
            has_groups: false,
            depth: 0,
        }
    }

    pub(super) fn of(kind: &Kind) -> Self {
        let facts = match kind {
            Kind::Empty => return Self::of_empty(),
            Kind::Literal(bytes) => return Self::of_literal(bytes),
            Kind::Class(class) => return Self::of_class(class),
            Kind::Look(look) => return Self::of_look(*look),
            Kind::Repeat(repeat, body) => body.facts().repeated(*repeat),
            Kind::LookAround(look, body) => body.facts().asserted(*look),
            Kind::Atomic(body) => Self {
                asks: true,
                ..*body.facts()
            },
            Kind::Group(_, body) => Self {
                has_groups: true,
                ..*body.facts()
            },
            Kind::Concat(items) => items
                .iter()
                .map(Tree::facts)
                .fold(Self::of_empty(), Self::then),
            Kind::Alternation(branches) => Self::of_choice(branches),
        };
        let depth = facts.depth.saturating_add(1);
        Self { depth, ..facts }
    }

    /// The facts of a match of any of `trees`.
    pub(crate) fn of_choice(trees: &[Tree]) -> Self {
        let all = trees.iter().map(|tree| *tree.facts());
        all.reduce(Self::or).unwrap_or_else(Self::of_empty)
    }

    /// The lengths of a match of any of `strings`. Another case of a letter may be longer.
    pub(crate) fn of_strings(strings: &Strings) -> Self {
        Self {
            min_len: strings.iter().map(<[u8]>::len).min().unwrap_or(0),
            max_len: usize::MAX,
            is_utf8: false,
            ..Self::of_empty()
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

    fn of_literal(bytes: &[u8]) -> Self {
        Self {
            min_len: bytes.len(),
            max_len: bytes.len(),
            loop_free_len: bytes.len().try_into().unwrap_or(u32::MAX),
            is_utf8: str::from_utf8(bytes).is_ok(),
            ..Self::of_empty()
        }
    }

    fn of_class(class: &Class) -> Self {
        // An empty class has no match, so any length is true of it.
        Self {
            min_len: class.minimum_len().unwrap_or(1),
            max_len: class.maximum_len().unwrap_or(1),
            loop_free_len: class.maximum_len().unwrap_or(1) as u32,
            is_utf8: class.is_utf8(),
            needs_unicode: matches!(class, Class::Unicode(class) if !class.is_ascii()),
            ..Self::of_empty()
        }
    }

    fn of_look(look: Look) -> Self {
        let looks = LookSet::singleton(look);
        Self {
            looks,
            looks_at_start: looks,
            looks_at_end: looks,
            needs_unicode: looks.contains_word_unicode(),
            ..Self::of_empty()
        }
    }

    fn asserted(self, look: LookAround) -> Self {
        Self {
            looks: self.looks,
            is_utf8: self.is_utf8,
            needs_unicode: self.needs_unicode,
            asks: true,
            has_groups: self.has_groups && !look.negated,
            depth: self.depth,
            ..Self::of_empty()
        }
    }

    fn repeated(self, Repeat { min, max, .. }: Repeat) -> Self {
        let most_passes = max.map_or(usize::MAX, |max| max as usize);
        let if_required = |looks| if min > 0 { looks } else { LookSet::empty() };
        Self {
            min_len: self.min_len.saturating_mul(min as usize),
            max_len: self.max_len.saturating_mul(most_passes),
            loop_free_len: self.loop_free_len.saturating_mul(max.unwrap_or(min.max(1))),
            looks_at_start: if_required(self.looks_at_start),
            looks_at_end: if_required(self.looks_at_end),
            ..self
        }
    }

    fn then(self, next: &Self) -> Self {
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
            ..self.or(*next)
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            min_len: self.min_len.min(other.min_len),
            max_len: self.max_len.max(other.max_len),
            loop_free_len: self.loop_free_len.max(other.loop_free_len),
            looks: self.looks.union(other.looks),
            looks_at_start: self.looks_at_start.intersect(other.looks_at_start),
            looks_at_end: self.looks_at_end.intersect(other.looks_at_end),
            is_utf8: self.is_utf8 && other.is_utf8,
            needs_unicode: self.needs_unicode || other.needs_unicode,
            asks: self.asks || other.asks,
            has_groups: self.has_groups || other.has_groups,
            depth: self.depth.max(other.depth),
        }
    }
}
