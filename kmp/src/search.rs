//! The search: the automaton, with a prefilter to leave state 0.
//!
//! The cursor's `known` is the automaton's state, and `start + known` is the next symbol to read.
//! That sum never decreases, which is why the search is linear.
//!
//! - **The prefilter** applies to bytes and packed text. The automaton jumps to a candidate only if that
//!   lies beyond what it has read. Every partial match in hand then began at a start that is ruled
//!   out, so state 0 is the right state there.
//! - **The state-0 loop** applies where there is no prefilter. It passes over symbols that differ
//!   from the pattern's first, each of which leads from state 0 to state 0.

use alphabet::engine::pattern::Pattern;
use alphabet::engine::{
    AUDITED, Algorithm, Cursor, Deferred, Facing, Offsets, Pair, Room, Shortcut,
};

use crate::prefix::Prefix;
use crate::thresholds::TABLE_LENS;
use crate::transitions::{ByteTransitions, ByteTransitionsRoom};

/// The Knuth-Morris-Pratt algorithm, with its table for one pattern in one direction.
///
/// It is used through [`Kmp`](crate::Kmp) and the other searchers.
#[derive(Clone, Debug)]
pub struct Tables(Deferred<Automaton, Rooms>);

#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    form: Form,
    period: usize,
}

#[derive(Clone, Debug)]
enum Form {
    Table(ByteTransitions),
    Prefix(Prefix),
}

/// The memory for either form.
#[derive(Clone, Debug, Default)]
struct Rooms {
    table: ByteTransitionsRoom,
    prefix: Room<u32>,
}

impl<P: Pattern> Algorithm<P> for Tables {
    fn new<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        Self(Automaton::new(pattern, Rooms::default()).into())
    }

    #[inline(always)]
    fn deferred<const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Self {
        Self(Deferred::new(reserve(pattern), |rooms| {
            Automaton::new(pattern, rooms)
        }))
    }

    #[inline]
    fn period(&self) -> usize {
        self.0.built().map_or(1, |automaton| automaton.period)
    }

    #[inline]
    fn next<const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        self.automaton(pair.pattern).next(pair, cursor)
    }
}

impl Tables {
    #[inline(always)]
    pub(crate) fn automaton<P: Pattern, const BACK: bool>(
        &self,
        pattern: Facing<'_, P, BACK>,
    ) -> &Automaton {
        self.0.get(|rooms| Automaton::new(pattern, rooms))
    }
}

/// The memory for the automaton of `pattern`, unless it is short enough to need none.
#[inline(always)]
fn reserve<P: Pattern, const BACK: bool>(pattern: Facing<'_, P, BACK>) -> Option<Rooms> {
    let table = may_have_table(pattern).then(|| ByteTransitions::reserve(pattern.len()));
    match (table, Offsets::reserve(pattern.len())) {
        (None, None) => None,
        (table, prefix) => Some(Rooms {
            table: table.unwrap_or_default(),
            prefix: prefix.unwrap_or_default(),
        }),
    }
}

#[inline(always)]
fn may_have_table<P: Pattern, const BACK: bool>(pattern: Facing<'_, P, BACK>) -> bool {
    TABLE_LENS.contains(&pattern.len()) && pattern.byte(0).is_some()
}

impl Automaton {
    fn new<P: Pattern, const BACK: bool>(pattern: Facing<'_, P, BACK>, rooms: Rooms) -> Self {
        let len = pattern.len();
        let bytes = (0..len).map(|index| pattern.byte(index).unwrap_or_default());
        if may_have_table(pattern)
            && Shortcut::TransitionTable.take()
            && let Some(transitions) = ByteTransitions::new(bytes, rooms.table)
        {
            return Self {
                period: len - transitions.table.restart(),
                form: Form::Table(transitions),
            };
        }
        let same = |left, right| pattern.same(left, right);
        let mut prefix = Prefix::new(len, same, rooms.prefix);
        prefix.refine(len, same);
        Self {
            period: len - prefix.border(len),
            form: Form::Prefix(prefix),
        }
    }

    /// See [`Algorithm::next`].
    #[inline(always)]
    fn next<P: Pattern, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        let (len, starts) = (pair.pattern.len(), pair.starts());
        while cursor.known < len {
            if cursor.start >= starts {
                return None;
            }
            match cursor.scan.probes() {
                0 => self.read(pair, cursor, pair.text_len()),
                _ => self.scan_and_read(pair, cursor),
            }
        }
        let start = cursor.start;
        (cursor.start, cursor.known) = (start + self.period, self.after_match(len));
        Some(start)
    }

    /// The state after reading the symbol at `at`.
    #[inline(always)]
    pub(crate) fn step<P: Pattern, const BACK: bool>(
        &self,
        state: usize,
        pair: Pair<'_, P, BACK>,
        at: usize,
    ) -> usize {
        match &self.form {
            Form::Table(table) => pair.text_byte(at).map_or(0, |byte| table.step(state, byte)),
            Form::Prefix(prefix) => prefix.step(state, |index| pair.agrees(index, at)),
        }
    }

    /// The state from which to go on after a match of a pattern this long.
    #[inline]
    pub(crate) fn after_match(&self, len: usize) -> usize {
        len - self.period
    }

    /// The plain algorithm: reads a symbol at a time, up to `end` or the accepting state.
    #[inline]
    pub(crate) fn read<P: Pattern, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
        end: usize,
    ) {
        let (mut at, mut state) = (cursor.start + cursor.known, cursor.known);
        while at < end && state < pair.pattern.len() {
            if state == 0 && Shortcut::StateZeroLoop.take() {
                at = (at..end - 1)
                    .find(|&at| pair.agrees(0, at))
                    .unwrap_or(end - 1);
            }
            state = self.step(state, pair, at);
            at += 1;
        }
        debug_assert!(
            !AUDITED || pair.has_no_match(cursor.start..at - state),
            "the state is the longest partial match"
        );
        (cursor.start, cursor.known) = (at - state, state);
    }

    /// Goes to the prefilter's next candidate, and reads on to a mismatch or the accepting state.
    #[inline(always)]
    fn scan_and_read<P: Pattern, const BACK: bool>(
        &self,
        pair: Pair<'_, P, BACK>,
        cursor: &mut Cursor,
    ) {
        let candidate = cursor.scan.next(pair, cursor.start, pair.starts());
        if candidate >= cursor.start + cursor.known {
            cursor.jump(candidate);
        }
        if cursor.start >= pair.starts() {
            return;
        }
        debug_assert!(
            !AUDITED || pair.has_prefix(cursor.start, cursor.known),
            "in state q, the last q symbols begin the pattern"
        );
        // While the text agrees each state leads to the next, so those steps are taken in bulk.
        let Some(state) = pair.first_mismatch(cursor.start, cursor.known) else {
            cursor.known = pair.pattern.len();
            return;
        };
        cursor.scan.missed(pair, cursor.start, state, 0);
        let at = cursor.start + state;
        cursor.known = self.step(state, pair, at);
        cursor.start = at + 1 - cursor.known;
    }
}
