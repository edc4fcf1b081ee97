//! The loop scan: a vector scan for the byte that leaves a state, such as the one for `.*`.
//!
//! **When:** a review finds the DFA in a state that the next several bytes all lead back to.
//!
//! **Why it is sound:** the scan skips only bytes whose transition is the very same one: the same
//! next state, the same effects and the same matching patterns. Taking it once for the last of
//! them leaves the search as taking it for each would.

use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet, MultiLiteralScan};

use super::dfa::{ForwardDfa, SelfLoop};
use super::progress::Progress;
use crate::engine::lazy_dfa::transition::{Effects, Transition};
use crate::engine::table::{Class, StateId};
use crate::meter;
use crate::nfa::Nfa;
use crate::pacing::BackOff;
use crate::shortcut::Shortcut;
use crate::thresholds::{
    LONG_LOOP, LOOP_SCAN_BACK_OFF, LOOP_SCAN_COST, MAX_LOOP_SCANS, REVIEW_EVERY,
};

/// All that a search can tell of a transition: it, and the id of its list of patterns.
type Behaviour = (Transition, Option<u32>);

impl ForwardDfa {
    /// Moves `progress` past the bytes that repeat `transition`, which it has just taken.
    #[inline(never)]
    pub(super) fn skip_loop(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        transition: Transition,
    ) {
        let Some(index) = self.loop_of(progress.state) else {
            return;
        };
        let (from, self_loop) = (progress.at, &mut self.self_loops[index]);
        let mut exits = self_loop.exits.scan(text, from);
        let exit = exits.next().map_or(text.len(), |found| found.start);
        let cost = LOOP_SCAN_COST.saturating_mul(1 + exits.misses());
        (self_loop.back_off).record(cost, exit - from, &LOOP_SCAN_BACK_OFF);
        if !self_loop.back_off.is_active() {
            self.flag_loop(nfa, index);
        }
        if exit > from {
            meter::note(Shortcut::LoopScan);
            debug_assert!({
                let [first, last] =
                    [from, exit - 1].map(|at| self.behaviour_on(progress.state, text[at]));
                let effects = transition.effects.without(Effects::LOOP);
                first == last
                    && last.is_some_and(|last| {
                        last.0
                            == Transition {
                                effects,
                                ..transition
                            }
                    })
            });
            progress.at = exit - 1;
            progress.note(transition.effects);
            progress.at = exit;
        }
    }

    /// Gives `state` a scan if the text `ahead` keeps it looping, or counts down its scan's pause.
    pub(super) fn find_loop(&mut self, nfa: &Nfa, state: StateId, ahead: &[u8]) {
        let Some([first, rest @ ..]) = ahead.get(..LONG_LOOP) else {
            return;
        };
        let Some(looping @ (transition, _)) = self.behaviour_on(state, *first) else {
            return;
        };
        let repeats = |&byte: &u8| self.behaviour_on(state, byte) == Some(looping);
        if transition.next != state
            || transition.effects.any(Effects::DEAD)
            || !rest.iter().all(repeats)
        {
            return;
        }
        match self.loop_of(state) {
            Some(index) if self.self_loops[index].back_off.is_active() => {}
            Some(index) => {
                self.self_loops[index].back_off.wait(REVIEW_EVERY);
                if self.self_loops[index].back_off.is_active() {
                    self.flag_loop(nfa, index);
                }
            }
            None if self.self_loops.len() < MAX_LOOP_SCANS => self.add_loop(nfa, state, looping),
            None => {}
        }
    }

    fn add_loop(&mut self, nfa: &Nfa, state: StateId, looping: Behaviour) {
        let mut repeats = ByteSet::EMPTY;
        for byte in (0..=u8::MAX).filter(|&byte| nfa.is_whole_symbol(byte)) {
            let class = self.cache.classes.at(nfa, &[byte], 0).0;
            // Making room would renumber the states, so a byte that does not fit is an exit.
            if self.cache.known(state, class).is_none() && !self.cache.is_full(self.side_tables()) {
                self.add_transition(nfa, state, class);
            }
            if self.behaviour(state, class) == Some(looping) {
                repeats.insert(byte);
            }
        }
        let (exits, unknown_text) = (vec![vec![!repeats]], ByteFrequencies::default());
        self.self_loops.push(SelfLoop {
            state,
            repeats,
            exits: MultiLiteralScan::with_level(exits, &unknown_text, self.settings.level),
            back_off: BackOff::default(),
        });
        self.flag_loop(nfa, self.self_loops.len() - 1);
    }

    /// Makes the inner loop stop on a loop's transitions while its scan is active, and not otherwise.
    #[cold]
    fn flag_loop(&mut self, nfa: &Nfa, index: usize) {
        let SelfLoop {
            state,
            repeats,
            back_off,
            ..
        } = self.self_loops[index];
        for byte in repeats.iter() {
            let class = self.cache.classes.at(nfa, &[byte], 0).0;
            if let Some((mut transition, _)) = self.behaviour(state, class) {
                transition.effects |= Effects::LOOP.when(back_off.is_active());
                self.cache.transitions.set(state, class, transition);
            }
        }
    }

    #[inline]
    fn loop_of(&self, state: StateId) -> Option<usize> {
        self.self_loops
            .iter()
            .position(|known| known.state == state)
    }

    fn behaviour_on(&self, state: StateId, byte: u8) -> Option<Behaviour> {
        self.behaviour(state, self.cache.classes.of_whole_byte(byte))
    }

    fn behaviour(&self, state: StateId, class: Class) -> Option<Behaviour> {
        let mut transition = self.cache.known(state, class)?;
        transition.effects = transition.effects.without(Effects::LOOP);
        let matches = transition.effects.any(Effects::MATCH);
        Some((
            transition,
            self.accepted.get(state, class).filter(|_| matches),
        ))
    }
}
