//! All that one thread keeps from a search to the next. Dropping it between two changes no answer.

use super::automata::Automata;
use super::forward::{Dfas, OldestStart};
use super::group_cache::GroupCache;
use super::ready::Ready;
use super::set_filter::Verifier;
use crate::engine::lazy_dfa::ReverseDfa;
use crate::engine::look_around::LookAroundEngine;
use crate::meter::{self, Event};

/// Each part is made by the first search that needs it.
#[derive(Debug, Default)]
pub(crate) struct Cache {
    pub(crate) ready: Ready,
    pub(super) dfas: Dfas,
    pub(super) reverse: Option<Box<ReverseDfa>>,
    pub(super) groups: GroupCache,
    pub(super) oldest_start: OldestStart,
    pub(super) verifier: Option<Box<Verifier>>,
    members: Option<Box<MemberCaches>>,
}

/// The caches with which the patterns of a set search alone, for their own matches or groups.
#[derive(Debug, Default)]
struct MemberCaches {
    /// Each with its bytes, as last counted.
    caches: Vec<(Option<Box<Cache>>, usize)>,
    memory: usize,
    /// Those that know something of the text.
    used: Vec<usize>,
    /// The next whose cache is emptied to make room.
    hand: usize,
}

impl Cache {
    /// Ends the searches of one text, and frees all that is in proportion to it.
    #[inline(always)]
    pub(crate) fn forget_text(&mut self) {
        self.ready.clear();
        self.dfas.forget_text();
        self.groups.forget_text();
        if let Some(verifier) = &mut self.verifier {
            verifier.end_search();
        }
        if let Some(members) = &mut self.members {
            members.forget_text();
        }
    }

    /// Ends a stream.
    pub(crate) fn forget_stream(&mut self) {
        self.forget_text();
        self.oldest_start = OldestStart::default();
    }

    /// The look-around engine that follows a stream, if its pattern has look-around.
    #[inline(always)]
    pub(crate) fn look_around(&mut self) -> Option<&mut LookAroundEngine> {
        self.dfas.look_around()
    }

    /// Follows a stream when its first `count` bytes are dropped.
    pub(crate) fn drop_front(&mut self, count: usize) {
        self.ready.drop_front(count);
        self.oldest_start.drop_front(count);
        if let Some(look_around) = self.look_around() {
            look_around.drop_front(count);
        }
    }

    pub(super) fn reverse(&mut self, automata: &Automata) -> &mut ReverseDfa {
        let make = || Box::new(ReverseDfa::new(automata.settings.cache_limit));
        self.reverse.get_or_insert_with(make)
    }

    fn memory(&self) -> usize {
        let reverse = self.reverse.as_deref().map_or(0, ReverseDfa::footprint);
        let verifier = self.verifier.as_deref().map_or(0, Verifier::memory);
        self.dfas.memory() + self.groups.memory() + reverse + verifier
    }

    /// Empties it. The answers of look-around for this text stay, or an iteration would not be linear.
    fn shed(&mut self) {
        *self = Self {
            groups: self.groups.take_answers(),
            ..Self::default()
        };
    }
}

impl MemberCaches {
    #[inline(never)]
    fn forget_text(&mut self) {
        for member in self.used.drain(..) {
            self.caches[member]
                .0
                .iter_mut()
                .for_each(|cache| cache.forget_text());
        }
    }

    /// Lends `work` the cache of one `member`, and counts what it then takes.
    #[inline(always)]
    fn lend<R>(&mut self, member: usize, work: impl FnOnce(&mut Cache) -> R) -> R {
        if self.caches.len() <= member {
            self.caches.resize_with(member + 1, Default::default);
        }
        let (cache, memory) = &mut self.caches[member];
        let cache = cache.get_or_insert_default();
        let had_answers = cache.groups.has_answers();
        let result = work(cache);
        match cache.groups.has_answers() {
            true => self.used.extend((!had_answers).then_some(member)),
            false => cache.forget_text(),
        }
        let now = cache.memory();
        self.memory = self.memory + now - std::mem::replace(memory, now);
        result
    }

    /// Empties caches in turn until they take at most so many `bytes`. The others stay warm.
    #[cold]
    fn shrink_to(&mut self, bytes: usize) {
        meter::note(Event::CacheCleared);
        while self.memory > bytes {
            self.hand = (self.hand + 1) % self.caches.len();
            let (cache, memory) = &mut self.caches[self.hand];
            cache.take_if(|cache| !cache.groups.has_answers());
            cache.iter_mut().for_each(|cache| cache.shed());
            self.memory -= std::mem::take(memory);
        }
    }
}

/// Gives a search its cache, which on many short texts it never asks for.
pub(crate) trait Lender {
    fn lend<R>(&mut self, work: impl FnOnce(&mut Cache) -> R) -> R;
}

impl Lender for Cache {
    #[inline(always)]
    fn lend<R>(&mut self, work: impl FnOnce(&mut Cache) -> R) -> R {
        work(self)
    }
}

/// Lends one `member` of a set its part of the set's cache.
pub(crate) struct MemberLender<'a, L> {
    pub(crate) set: &'a mut L,
    pub(crate) member: usize,
    /// See [`members_room`](super::members_room).
    pub(crate) room: usize,
}

impl<L: Lender> Lender for MemberLender<'_, L> {
    #[inline]
    fn lend<R>(&mut self, work: impl FnOnce(&mut Cache) -> R) -> R {
        self.set.lend(|set| {
            let members = set.members.get_or_insert_default();
            let result = members.lend(self.member, work);
            let mut filtering = set.verifier.as_deref().map_or(0, Verifier::memory);
            if members.memory + filtering > self.room {
                // Whichever takes more makes room.
                if let Some(verifier) = &mut set.verifier
                    && filtering > members.memory
                {
                    verifier.shed();
                    filtering = verifier.memory();
                }
                members.shrink_to(self.room.saturating_sub(filtering));
            }
            result
        })
    }
}
