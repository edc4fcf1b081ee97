//! Runs the automaton. A search can stop after any symbol and go on later.

use std::iter::successors;
use std::ops::ControlFlow;

use super::AhoCorasick;
use super::automaton::{FAIL, Move, NONE, NodeId, ROOT, WHOLE};
use super::labels::Label;
use crate::engine::Hit;
use crate::meter;
use crate::nfa::Width;

/// A search under way.
#[derive(Clone, Debug, Default)]
pub(crate) struct TriePosition {
    /// The next position to read.
    pub(crate) at: usize,
    state: NodeId,
    /// The decisions still to be given, the next one last, and the depth of the state that made
    /// them. Nothing is read until all are given.
    decided: Vec<u32>,
    decided_at_depth: u32,
    /// If symbols are characters: a position that no thread began before, and the number of
    /// symbols from there to `at`.
    mark: usize,
    symbols_since_mark: usize,
}

impl TriePosition {
    #[inline(always)]
    pub(crate) fn new(at: usize) -> Self {
        Self {
            at,
            mark: at,
            ..Self::default()
        }
    }

    /// Drops all threads, and goes on at `at`.
    #[inline(always)]
    pub(crate) fn jump(&mut self, at: usize) {
        debug_assert!(self.decided.is_empty());
        (self.at, self.state, self.mark, self.symbols_since_mark) = (at, ROOT, at, 0);
    }

    /// Follows the text when `count` bytes before the oldest thread are dropped.
    pub(crate) fn drop_front(&mut self, count: usize) {
        self.at -= count;
        self.mark = self.mark.saturating_sub(count);
    }
}

/// How far a search reads before it returns with nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stint {
    /// No symbol that starts here or later is read.
    pub(crate) limit: usize,
    /// It also returns when a symbol leaves no thread alive, so that its caller can move it on.
    pub(crate) yields: bool,
}

impl AhoCorasick {
    /// A match that has been decided and not yet given. It is asked for before any reading.
    #[inline(always)]
    pub(crate) fn next_decided(&self, progress: &mut TriePosition, text: &[u8]) -> Option<Hit> {
        let decision = progress.decided.pop()?;
        Some(self.hit(progress, text, decision))
    }

    /// The next match that a leftmost automaton decides within the `stint`.
    #[inline(always)]
    pub(crate) fn next_leftmost(
        &self,
        progress: &mut TriePosition,
        text: &[u8],
        stint: Stint,
    ) -> Option<Hit> {
        self.read::<true>(progress, text, stint).then_some(())?;
        self.fail(progress, text)
    }

    /// The next match that a leftmost automaton decides at the end of `text`. If `more` may follow,
    /// only a thread that no symbol could extend dies there.
    #[inline]
    pub(crate) fn next_at_end(
        &self,
        progress: &mut TriePosition,
        text: &[u8],
        more: bool,
    ) -> Option<Hit> {
        while progress.state != ROOT && (!more || self.children(progress.state).is_empty()) {
            if let Some(hit) = self.fail(progress, text) {
                return Some(hit);
            }
        }
        None
    }

    /// The next match of a leftmost automaton, if it begins at `start`, where the last one ended.
    pub(crate) fn next_anchored(
        &self,
        progress: &mut TriePosition,
        text: &[u8],
        start: usize,
    ) -> Option<Hit> {
        let hit = self.next_decided(progress, text).or_else(|| {
            (self.oldest_start(progress, text) == start).then_some(())?;
            for (state, end) in self.descend(progress.state, text, progress.at) {
                (progress.state, progress.at) = (state, end);
                progress.symbols_since_mark += 1;
            }
            self.fail(progress, text)
        });
        hit.filter(|hit| hit.start == start)
    }

    /// Reads until strings end within the `stint`, and gives them, the longest first. The
    /// automaton is an overlapping one.
    #[inline(always)]
    pub(crate) fn next_overlapping(
        &self,
        progress: &mut TriePosition,
        text: &[u8],
        stint: Stint,
    ) -> Option<impl Iterator<Item = usize> + use<'_>> {
        self.read::<false>(progress, text, stint).then_some(())?;
        Some(self.outputs(self.state(progress.state).output))
    }

    /// Shows `visit` each string of an overlapping automaton that begins at `start`, with its end.
    pub(crate) fn visit_prefixes<B>(
        &self,
        text: &[u8],
        start: usize,
        mut visit: impl FnMut(usize, usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut empty = self.outputs(self.state(ROOT).output);
        empty.try_for_each(|string| visit(string, start))?;
        self.descend(ROOT, text, start).try_for_each(|(id, end)| {
            let state = self.state(id);
            let inherited = self.state(state.failure).output as usize;
            self.outputs(state.output)
                .take_while(|&string| string != inherited)
                .try_for_each(|string| visit(string, end))
        })
    }

    /// Where the oldest live thread began, or the next position if there is none.
    #[inline(always)]
    pub(crate) fn oldest_start(&self, progress: &mut TriePosition, text: &[u8]) -> usize {
        self.locate(progress, text, self.state(progress.state).depth)
    }

    /// The states that the trie's own edges lead to, each with the position after its symbol.
    fn descend(
        &self,
        from: NodeId,
        text: &[u8],
        at: usize,
    ) -> impl Iterator<Item = (NodeId, usize)> {
        let symbols = self.classes.along(text, at);
        symbols.scan(from, |state, (class, end)| {
            meter::add_steps(1);
            let next = target(self.transition::<true>(*state, class));
            *state = self.children(*state).contains(&next).then_some(next)?;
            Some((next, end))
        })
    }

    #[inline(always)]
    pub(super) fn outputs(&self, first: u32) -> impl Iterator<Item = usize> + use<'_> {
        let known = |string: u32| (string != NONE).then_some(string as usize);
        successors(known(first), move |&string| known(self.next_output[string]))
    }

    pub(super) fn decisions_back_from(&self, last: u32) -> impl Iterator<Item = u32> {
        let known = |decision: u32| (decision != NONE).then_some(decision);
        successors(known(last), move |&decision| {
            known(self.decision(decision, 0).previous)
        })
    }

    /// Reads on, and tells whether it stopped at an output: before a failure link that decides a
    /// match if `LEFTMOST`, or else in a state where a string ends.
    #[inline(always)]
    fn read<const LEFTMOST: bool>(
        &self,
        progress: &mut TriePosition,
        text: &[u8],
        stint: Stint,
    ) -> bool {
        match self.classes.width {
            Width::Byte => self.read_symbols::<LEFTMOST, false>(progress, text, stint),
            Width::Char => self.read_symbols::<LEFTMOST, true>(progress, text, stint),
        }
    }

    #[inline(always)]
    fn read_symbols<const LEFTMOST: bool, const CHARS: bool>(
        &self,
        progress: &mut TriePosition,
        text: &[u8],
        Stint { limit, yields }: Stint,
    ) -> bool {
        let (mut at, mut state, mut symbols) = (progress.at, progress.state, 0);
        let (limit, lowest) = (limit.min(text.len()), u32::from(yields));
        let ordinary = (self.tabled as u32).saturating_sub(lowest);
        let mut has_output = false;
        while at < limit {
            meter::add_steps(1);
            let (class, len) = self.classes.at::<CHARS>(text, at);
            let next = self.transition::<LEFTMOST>(state, class);
            // One comparison passes every step to a tabled state at which nothing is to be done.
            if (next as u32).wrapping_sub(lowest) < ordinary {
                (state, at, symbols) = (next as NodeId, at + len, symbols + 1);
            } else if next != FAIL {
                (state, at, symbols) = (target(next), at + len, symbols + 1);
                has_output = !LEFTMOST && next < 0;
                if has_output || state == ROOT {
                    break;
                }
            } else if LEFTMOST && self.state(state).output != NONE {
                has_output = true;
                break;
            } else {
                state = self.state(state).failure;
            }
        }
        (progress.at, progress.state) = (at, state);
        if CHARS {
            progress.symbols_since_mark += symbols;
        }
        has_output
    }

    #[inline(always)]
    fn transition<const LEFTMOST: bool>(&self, state: NodeId, class: Label) -> Move {
        let column = &self.table[class as usize * self.tabled..][..self.tabled];
        if let Some(&next) = column.get(state as usize) {
            return next.into();
        }
        match self.child(state, class) {
            Some(child) => self.entering(child, !LEFTMOST),
            None if state == ROOT => ROOT as Move,
            None => FAIL,
        }
    }

    #[inline(always)]
    pub(super) fn entering(&self, state: NodeId, overlaps: bool) -> Move {
        match overlaps && self.state(state).output != NONE {
            true => !state as Move,
            false => state as Move,
        }
    }

    /// Takes the failure link of a leftmost automaton, and gives the first match that it decides.
    #[inline(always)]
    fn fail(&self, progress: &mut TriePosition, text: &[u8]) -> Option<Hit> {
        let dying = self.state(progress.state);
        (progress.state, progress.decided_at_depth) = (dying.failure, dying.depth);
        (dying.output != NONE).then_some(())?;
        if dying.output & WHOLE != 0 || self.decisions[dying.output as usize].previous == NONE {
            return Some(self.hit(progress, text, dying.output));
        }
        self.queue(progress, dying.output);
        self.next_decided(progress, text)
    }

    #[cold]
    fn queue(&self, progress: &mut TriePosition, last: u32) {
        progress.decided.extend(self.decisions_back_from(last));
    }

    #[inline(always)]
    fn hit(&self, progress: &mut TriePosition, text: &[u8], decision: u32) -> Hit {
        let depth = progress.decided_at_depth;
        let decision = self.decision(decision, depth);
        Hit {
            start: self.locate(progress, text, depth - decision.start),
            end: self.locate(progress, text, depth - decision.end),
            pattern: decision.string as usize,
        }
    }

    /// The position so many `symbols` before the next. Positions are asked for in rising order.
    #[inline(always)]
    fn locate(&self, progress: &mut TriePosition, text: &[u8], symbols: u32) -> usize {
        match self.classes.width {
            Width::Byte => progress.at - symbols as usize,
            Width::Char => move_mark(progress, text, symbols as usize),
        }
    }
}

/// The state that a transition other than [`FAIL`] leads to.
#[inline(always)]
fn target(transition: Move) -> NodeId {
    transition.max(!transition) as NodeId
}

/// Moves the mark to so many characters before the next position. It walks from the nearer end, so
/// all walks together are no longer than the text.
#[inline]
fn move_mark(progress: &mut TriePosition, text: &[u8], behind: usize) -> usize {
    let (at, mark) = (progress.at, progress.mark);
    let ahead = progress.symbols_since_mark - behind;
    progress.mark = if at - mark == progress.symbols_since_mark {
        at - behind
    } else if behind <= ahead {
        (0..behind).fold(at, |at, _| Width::Char.previous(text, at))
    } else {
        (0..ahead).fold(mark, |at, _| at + Width::Char.unit_at(text, at).len)
    };
    progress.symbols_since_mark = behind;
    progress.mark
}
