//! The inner loop of a search that wants to know only which patterns match.
//!
//! In a small set, some pattern often matches at most bytes. So this loop does not stop at a match.
//! It gathers the ids of the lists of patterns that accept, which are in the transitions themselves.

use std::ops::ControlFlow;

use super::dfa::ForwardDfa;
use super::progress::Progress;
use crate::engine::classes::{Bytes, Chars, Decoder, Decoding};
use crate::engine::lazy_dfa::transition::Effects;
use crate::engine::table::StateId;
use crate::meter;

impl ForwardDfa {
    /// Takes known transitions from a state that is not idle, up to one that needs attention. Shows
    /// `visit` each pattern that matched on the way.
    #[inline]
    pub(crate) fn visit_matches(
        &mut self,
        progress: &mut Progress,
        text: &[u8],
        mut visit: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (from, limit) = (progress.at, text.len().min(progress.at + self.until_review));
        let mut lists = match self.decoding {
            Decoding::Bytes => self.gather::<Bytes>(progress, &text[..limit]),
            Decoding::Chars => self.gather::<Chars>(progress, &text[..limit]),
        };
        self.until_review -= progress.at - from;
        self.reading += (progress.at - from) as u64;
        meter::add_steps(progress.at - from);
        while lists != 0 {
            let patterns = self.pattern_lists.get(lists.trailing_zeros());
            patterns.iter().copied().try_for_each(&mut visit)?;
            lists &= lists - 1;
        }
        ControlFlow::Continue(())
    }

    /// Gives a bit for each list of patterns that it met.
    #[inline(never)]
    fn gather<D: Decoder>(&self, progress: &mut Progress, text: &[u8]) -> u32 {
        let may_yield = Effects::IDLE.when(progress.yield_from <= text.len());
        let notable = Effects::UNKNOWN | Effects::DEAD | Effects::UNLISTED | may_yield;
        let (mut at, mut state, mut lists) = (progress.at, usize::from(progress.state), 0);
        while let Some((transition, len)) = self.cache.lookup::<D>(text, at, state)
            && !transition.effects.any(notable)
        {
            lists |= 1 << transition.effects.list_number();
            (state, at) = (transition.next.into(), at + len);
        }
        (progress.at, progress.state) = (at, state as StateId);
        lists >> 1
    }
}
