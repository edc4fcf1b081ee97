//! How the forward search gets past look-around and atomic groups.
//!
//! Most of their assertions are settled by [one symbol](Nfa::holds_nearby), and cost a transition
//! nothing. A transition that needs another answer stays unknown, so that the inner loop stops. The
//! [`LookAroundEngine`] is asked, and the answers pick an *answered* state: the same threads, and a list of
//! the asserting states that they may pass. The transition is then taken from that state.

use super::dfa::{ForwardDfa, LookAroundCache};
use super::gates::Edge;
use super::progress::Progress;
use crate::engine::Input;
use crate::engine::classes::Decoder;
use crate::engine::decisions::Decisions;
use crate::engine::lazy_dfa::key::ANSWERED;
use crate::engine::lazy_dfa::transition::{Effects, Transition};
use crate::engine::look_around::{LookAroundEngine, Undecided};
use crate::engine::table::Class;
use crate::meter::{self, Event};
use crate::nfa::Nfa;

impl ForwardDfa {
    /// The look-around engine for the text that is being searched, if the NFA has look-around.
    #[inline(always)]
    pub(crate) fn look_around(&mut self) -> Option<&mut LookAroundEngine> {
        self.look_around.as_mut().map(|own| &mut *own.engine)
    }

    /// Makes it ready for an NFA with look-around.
    pub(crate) fn add_look_around(&mut self) {
        self.determinizer.has_gates = true;
        self.look_around = Some(Box::new(LookAroundCache {
            engine: LookAroundEngine::new(self.settings.cache_limit),
            answered: Decisions::default(),
        }));
    }

    /// Goes on as [`Progress::read`] does up to `limit`, for as long as the answers that it needs
    /// have been seen before.
    #[inline(never)]
    pub(super) fn read_past_look_around<D: Decoder>(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        input: &Input<'_>,
        limit: usize,
        notable: Effects,
    ) -> Option<(Transition, usize)> {
        let (
            LookAroundCache {
                engine: look_around,
                answered,
            },
            text,
        ) = (self.look_around.as_deref_mut()?, &input.text[..limit]);
        loop {
            let (class, _) = D::known(&self.cache.classes, text, progress.at)?;
            let ask = |assertion| look_around.holds(nfa, input.text, assertion, progress.at);
            progress.state = answered.follow(progress.state, 2 * class, ask).ok()??;
            if let Some(stopped) = progress.read::<D>(&self.cache, text, notable) {
                return Some(stopped);
            }
        }
    }

    /// Puts `progress` in a state whose transition on `class` has nothing to ask.
    #[inline(never)]
    pub(super) fn answer(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        class: Class,
        ends_window: bool,
    ) -> Result<(), Undecided> {
        let Some(LookAroundCache {
            engine: look_around,
            answered,
        }) = self.look_around.as_deref_mut()
        else {
            return Ok(());
        };
        let (column, at) = (2 * class + Class::from(ends_window), progress.at);
        let ask = |assertion| look_around.holds(nfa, text, assertion, at);
        match answered.follow(progress.state, column, ask) {
            Ok(Some(state)) => progress.state = state,
            Err(Undecided) if !look_around.has_outlook(at) => return Err(Undecided),
            _ => self.learn_answers(nfa, progress, text, class, ends_window)?,
        }
        Ok(())
    }

    #[cold]
    fn learn_answers(
        &mut self,
        nfa: &Nfa,
        progress: &mut Progress,
        text: &[u8],
        class: Class,
        ends_window: bool,
    ) -> Result<(), Undecided> {
        self.make_room([&mut progress.state, &mut progress.matched_in]);
        let Some(LookAroundCache {
            engine: look_around,
            answered,
        }) = self.look_around.as_deref_mut()
        else {
            return Ok(());
        };
        let (state, cache, gates) = (
            progress.state,
            &mut self.cache,
            &mut self.determinizer.gates,
        );
        let edge = Edge {
            state,
            class,
            ends_window,
        };
        // A gate that is shut because its thread is hopeless may be open at another position.
        let (mut answers, mut is_general) = (Vec::new(), true);
        gates.find(nfa, cache, edge, |gate, assertion| {
            match look_around.holds(nfa, text, assertion, progress.at) {
                Err(Undecided) if look_around.is_hopeless(nfa, text, gate, progress.at) => {
                    is_general = false;
                    Ok(false)
                }
                answer => answer.inspect(|&holds| answers.push((assertion, holds))),
            }
        })?;
        if !answers.is_empty() || ends_window || !is_general {
            meter::note(Event::AssertionTested);
            cache.key.clear();
            cache.key.extend(cache.states.get(state.into()));
            cache.key.push(ANSWERED);
            cache.key.extend(&gates.open);
            progress.state = cache.finish_key();
            if is_general {
                let column = 2 * class + Class::from(ends_window);
                answered.record(state, column, &answers, progress.state);
            }
        }
        Ok(())
    }
}
