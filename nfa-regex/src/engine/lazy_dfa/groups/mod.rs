//! The group DFA: recovers groups at the speed of a DFA, for any pattern.
//!
//! **When:** groups are asked for, and the start of the match is known.
//!
//! **Why it is sound:** it runs the Pike VM's threads in the Pike VM's order. Each transition
//! remembers, for every thread, which thread it came from and which saves it passed. The search
//! goes forward and keeps a *trail* of the transitions on which anything of that kind happened, and
//! then follows the winning thread back along the trail. When the trail or the cache fills, the
//! trail is *folded*: every live thread is followed back, and its saves so far take the trail's place.
//!
//! A transition that depends on look-around is found by the answers, as in the forward DFA.

mod pass;

use std::hint::select_unpredictable;

use super::cache::StateCache;
use super::key::Header;
use super::transition::{Effects, Transition};
use crate::engine::classes::{Bytes, Chars, Decoding};
use crate::engine::closure::{Arrival, Crossing, Saves};
use crate::engine::decisions::Decisions;
use crate::engine::history::{History, SaveId};
use crate::engine::look_around::LookAroundEngine;
use crate::engine::table::{Class, StateId, Table};
use crate::engine::{Input, OutOfRoom, Prefer, Seeding, Slot};
use crate::meter::{self, Event};
use crate::nfa::{Around, AssertionId, Nearby, Nfa, START};
use crate::thresholds::{FEW_FOLDED_THREADS, MAX_FOLDED_SLOTS, MAX_TRAIL};
use pass::{Linked, Pass, TrailEntry};

/// In place of the links of a match that came before the trail.
const FOLDED: u32 = u32::MAX;

/// Where a thread came from.
#[derive(Clone, Copy, Debug)]
struct Link {
    /// The index, among the links of the transition before, of the thread's parent.
    parent: u32,
    /// The last two slots saved. Group 0's slots stand in for missing ones, to spare a branch.
    slots: [u32; 2],
    earlier_saves: SaveId,
}

#[derive(Debug)]
pub(crate) struct GroupDfa {
    cache: StateCache,
    prefer: Prefer,
    transitions: Table<Linked>,
    /// Those that depend on look-around, in two columns for each class. The second is for the end
    /// of a window.
    decisions: Decisions<Linked>,
    links: Vec<Link>,
    saves: History,
    trail: Vec<TrailEntry>,
    /// A row of slots for each link of the transition before the trail: the best match until then, and each
    /// thread. Empty if the trail goes back to the start.
    folded: Vec<Slot>,
}

impl GroupDfa {
    pub(crate) fn new(prefer: Prefer, limit: usize) -> Self {
        Self {
            cache: StateCache::new(limit),
            prefer,
            transitions: Table::default(),
            decisions: Decisions::default(),
            links: Vec::new(),
            saves: History::default(),
            trail: Vec::new(),
            folded: Vec::new(),
        }
    }

    /// The end of the match that starts at `input.start`, and how far it read. Fills the empty
    /// `slots` with its saves, and those of group 0 with anything. Gives up if it has to fold too
    /// many threads. Without a `look_around` it passes every look-around.
    pub(crate) fn find(
        &mut self,
        nfa: &Nfa,
        input: &Input<'_>,
        slots: &mut [Slot],
        mut look_around: Option<&mut LookAroundEngine>,
    ) -> Result<(Option<usize>, usize), OutOfRoom> {
        let Input {
            text, start, end, ..
        } = *input;
        let state = self.cache.start(nfa, text, start, Seeding::Once).into();
        let mut pass = Pass {
            at: start,
            state,
            trail_len: 0,
            matched: TrailEntry {
                at: !0,
                links: FOLDED,
            },
        };
        self.folded.clear();
        let mut decoding = Decoding::Bytes;
        loop {
            let (classes, window) = (&self.cache.classes, &text[..end]);
            let dead = match decoding {
                Decoding::Bytes => {
                    pass.read::<Bytes>(classes, &self.transitions, window, &mut self.trail)
                }
                _ => pass.read::<Chars>(classes, &self.transitions, window, &mut self.trail),
            };
            if dead {
                break;
            }
            decoding = decoding.after(nfa.width, text.get(pass.at));
            if pass.trail_len == self.trail.len() {
                self.extend_trail(&mut pass, slots.len())?;
            }
            let (class, len) = self.cache.classes.at(nfa, text, pass.at);
            let ends_window = look_around
                .as_ref()
                .is_some_and(|own| own.ends_window(text, pass.at));
            let known = match (self.transitions.cell(pass.state, class), &mut look_around) {
                (Some(linked), _)
                    if !linked.transition.effects.any(Effects::UNKNOWN) && !ends_window =>
                {
                    Some(*linked)
                }
                (_, Some(look_around)) => {
                    let (column, ask) = (2 * class + Class::from(ends_window), |assertion| {
                        look_around.holds(nfa, text, assertion, pass.at)
                    });
                    self.decisions
                        .follow(pass.state as StateId, column, ask)
                        .unwrap_or(None)
                }
                _ => None,
            };
            let linked = match known {
                Some(linked) => linked,
                None => {
                    self.make_room(&mut pass, slots.len())?;
                    let ask = look_around.as_deref_mut().map(|look_around| {
                        move |assertion| {
                            look_around.holds(nfa, text, assertion, pass.at) == Ok(true)
                        }
                    });
                    self.learn(nfa, pass.state as StateId, class, ends_window, ask)
                }
            };
            pass.take(&mut self.trail[pass.trail_len], len, &linked);
            if pass.at > end || linked.transition.effects.any(Effects::DEAD) {
                break;
            }
        }
        if pass.matched.at > end {
            return Ok((None, pass.at));
        }
        self.fill_match(&pass, slots);
        Ok((Some(pass.matched.at), pass.at))
    }

    /// Fills the empty slots with the saves of the pass's match.
    #[inline(always)]
    fn fill_match(&self, pass: &Pass, slots: &mut [Slot]) {
        let last = pass.matched;
        if last.links == FOLDED {
            return self.fill_thread(&[], 0, slots);
        }
        let mut trail = &self.trail[..pass.trail_len];
        while let [before @ .., entry] = trail
            && entry.at >= last.at
        {
            trail = before;
        }
        self.fill_thread(trail, self.follow(last, 0, slots), slots);
    }

    /// Fills the empty slots with the saves of the thread that has `link` at the end of `trail`.
    #[inline(always)]
    fn fill_thread(&self, trail: &[TrailEntry], link: u32, slots: &mut [Slot]) {
        let link = trail
            .iter()
            .rfold(link, |link, &entry| self.follow(entry, link, slots));
        let row = self
            .folded
            .get(link as usize * slots.len()..)
            .unwrap_or_default();
        for (slot, &earlier) in slots
            .iter_mut()
            .zip(row)
            .filter(|(slot, _)| slot.get().is_none())
        {
            *slot = earlier;
        }
    }

    /// Fills the empty slots that a link of a transition saves, and gives the link to follow next.
    #[inline(always)]
    fn follow(&self, entry: TrailEntry, link: u32, slots: &mut [Slot]) -> u32 {
        let link = &self.links[(entry.links + link) as usize];
        for slot in link.slots {
            let slot = &mut slots[slot as usize];
            *slot = select_unpredictable(slot.get().is_none(), Slot::at(entry.at), *slot);
        }
        if link.earlier_saves != SaveId::NONE {
            self.saves.fill(link.earlier_saves, entry.at, slots);
        }
        link.parent
    }

    #[cold]
    fn extend_trail(&mut self, pass: &mut Pass, slots: usize) -> Result<(), OutOfRoom> {
        if self.trail.len() == MAX_TRAIL {
            return self.fold(pass, slots);
        }
        self.trail.resize(
            (2 * self.trail.len()).clamp(MAX_TRAIL.div_ceil(32), MAX_TRAIL),
            TrailEntry::default(),
        );
        Ok(())
    }

    /// Replaces the trail by the saves that it holds for the match so far and for each thread.
    fn fold(&mut self, pass: &mut Pass, slots: usize) -> Result<(), OutOfRoom> {
        let threads = self.cache.decode(pass.state as StateId).1.len();
        if threads > FEW_FOLDED_THREADS && threads * slots > MAX_FOLDED_SLOTS {
            return Err(OutOfRoom);
        }
        meter::note(Event::TrailFolded);
        let mut folded = vec![Slot::default(); (1 + threads) * slots];
        let (of_match, of_threads) = folded.split_at_mut(slots);
        self.fill_match(pass, of_match);
        for (link, row) in (1..).zip(of_threads.chunks_mut(slots)) {
            self.fill_thread(&self.trail[..pass.trail_len], link, row);
        }
        (self.folded, pass.trail_len, pass.matched.links) = (folded, 0, FOLDED);
        Ok(())
    }

    /// The bytes that count against the limit besides the cache's own.
    fn side_tables(&self) -> usize {
        self.transitions.memory()
            + self.decisions.memory()
            + size_of_val(&*self.links)
            + self.saves.memory()
    }

    /// About the bytes that it takes.
    pub(crate) fn footprint(&self) -> usize {
        let cache = self.cache.memory() + self.cache.classes.memory();
        let scratch = size_of_val(&*self.trail) + size_of_val(&*self.folded);
        size_of::<Self>() + cache + self.side_tables() + scratch
    }

    #[cold]
    fn make_room(&mut self, pass: &mut Pass, slots: usize) -> Result<(), OutOfRoom> {
        let memory = self.side_tables();
        if !self.cache.is_full(memory) {
            return Ok(());
        }
        // The trail refers to what is about to be dropped.
        let (folded, mut state) = (self.fold(pass, slots), pass.state as StateId);
        self.cache.make_room(memory, [&mut state]);
        pass.state = state.into();
        self.transitions.clear();
        self.decisions.clear();
        self.links.clear();
        self.saves.clear();
        folded
    }

    #[cold]
    fn learn(
        &mut self,
        nfa: &Nfa,
        state: StateId,
        class: Class,
        ends_window: bool,
        mut ask: Option<impl FnMut(AssertionId) -> bool>,
    ) -> Linked {
        let Self {
            cache,
            links,
            saves,
            prefer,
            ..
        } = self;
        let (header, threads) = Header::decode(cache.states.get(state.into()));
        let threads = if header.seeding == Seeding::Once {
            &[START as u32]
        } else {
            threads
        };
        let example = cache.classes.example(class);
        let around = Around {
            behind: header.side,
            ahead: example.ahead,
        };
        let crossing = Crossing {
            around,
            symbol: example.symbol,
            stops_at_match: *prefer == Prefer::First,
        };
        let (nearby, mut answers) = (
            Nearby {
                around,
                ahead: Some(example.symbol),
                ends_window,
            },
            Vec::new(),
        );
        let mut holds = |_, assertion| {
            let Some(ask) = &mut ask else { return true };
            nfa.holds_nearby(assertion, nearby).unwrap_or_else(|| {
                answers.push((assertion, ask(assertion)));
                answers[answers.len() - 1].1
            })
        };
        let (first, old_saves, mut effects) = (links.len(), saves.len(), Effects::NONE);
        let mut origins = vec![(0, SaveId::NONE)];
        cache.key.clear();
        cache
            .key
            .extend(Header::new(example.behind, Seeding::Never).encode());
        cache.closure.clear();
        _ = (1..).zip(threads).try_for_each(|(parent, &thread)| {
            let own = Saves {
                history: saves,
                last: SaveId::NONE,
                at: 0,
            };
            let arrive = |arrival, last_save| match arrival {
                Arrival::Accept(_) => (origins[0], effects) = ((parent, last_save), Effects::MATCH),
                Arrival::Reader(state) => {
                    cache.key.push(state + 1);
                    origins.push((parent, last_save));
                }
            };
            cache.closure.step(
                nfa,
                thread as usize,
                crossing,
                Some(own),
                &mut holds,
                arrive,
            )
        });
        saves.compact(
            old_saves,
            &mut Vec::from_iter(origins.iter_mut().map(|origin| &mut origin.1)),
        );
        links.extend(origins.iter().map(|&(parent, last_save)| {
            let (last, last_save) = saves.split(last_save).unwrap_or((0, last_save));
            let (before, earlier_saves) = saves.split(last_save).unwrap_or((1, last_save));
            Link {
                parent,
                slots: [last, before],
                earlier_saves,
            }
        }));

        let uneventful = (1..)
            .zip(&origins[1..])
            .all(|(own, &origin)| origin == (own, SaveId::NONE));
        effects |= Effects::TRAILED.when(!uneventful) | Effects::DEAD.when(origins.len() == 1);
        let linked = Linked {
            transition: Transition {
                next: cache.finish_key(),
                effects,
            },
            links: first as u32,
        };
        match answers.is_empty() && !ends_window {
            true => self.transitions.set(state, class, linked),
            false => (self.decisions).record(
                state,
                2 * class + Class::from(ends_window),
                &answers,
                linked,
            ),
        }
        linked
    }
}
