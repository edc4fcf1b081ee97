//! Finds groups at the speed of a DFA, for any pattern.
//!
//! Each step remembers, for every thread, which thread it came from and which saves it passed. The
//! search goes forward, keeping a trail of the steps on which anything of that kind happened, and
//! then follows the winning thread back along the trail. When the trail or the cache fills, every
//! live thread is followed back, and its saves so far take the place of the trail.

mod walk;

use std::hint::select_unpredictable;

use digraph::Visit;

use super::{Bytes, Cache, Chars, Class, Flags, Header, Reading, Seeding, StateId, Step, Table};
use crate::engine::history::{History, Mark};
use crate::engine::{Input, OutOfRoom, Prefer, Slot};
use crate::nfa::{Around, Nfa, START, State};
use walk::{Footprint, Traced, Walk};

const MAX_TRAIL: usize = 1 << 12;
/// So many threads can always be folded, and more if they have no more than so many slots in all.
const FEW_THREADS: usize = 4;
const MAX_FOLDED: usize = 1 << 14;

const FOLDED: u32 = u32::MAX;

/// Where a thread came from.
#[derive(Clone, Copy, Debug)]
struct Link {
    /// The index, among the links of the step before, of the thread's parent.
    parent: u32,
    /// The last two slots saved. Group 0's slots stand in for missing ones, to spare a branch.
    slots: [u32; 2],
    earlier_saves: Mark,
}

#[derive(Debug)]
pub(crate) struct Tracer {
    cache: Cache,
    prefer: Prefer,
    steps: Table<Traced>,
    links: Vec<Link>,
    saves: History,
    trail: Vec<Footprint>,
    /// A row of slots for each link of the step before the trail: the best match until then, and each
    /// thread. Empty if the trail goes back to the start.
    folded: Vec<Slot>,
}

impl Tracer {
    pub(crate) fn new(prefer: Prefer, limit: usize) -> Self {
        Self {
            cache: Cache::new(limit),
            prefer,
            steps: Table::default(),
            links: Vec::new(),
            saves: History::default(),
            trail: Vec::new(),
            folded: Vec::new(),
        }
    }

    /// The end of the match that starts at `input.start`. Fills the empty `slots` with its saves,
    /// and those of group 0 with anything.
    /// Gives up if it has to fold too many threads.
    pub(crate) fn find(
        &mut self,
        nfa: &Nfa,
        input: &Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<usize>, OutOfRoom> {
        let Input {
            text, start, end, ..
        } = *input;
        let state = self.cache.start(nfa, text, start, true).into();
        let mut walk = Walk {
            at: start,
            state,
            footprints: 0,
            matched: Footprint {
                at: !0,
                links: FOLDED,
            },
        };
        self.folded.clear();
        let mut reading = Reading::Bytes;
        loop {
            let (classes, window) = (&self.cache.classes, &text[..end]);
            let dead = match reading {
                Reading::Bytes => walk.read::<Bytes>(classes, &self.steps, window, &mut self.trail),
                _ => walk.read::<Chars>(classes, &self.steps, window, &mut self.trail),
            };
            if dead {
                break;
            }
            reading = reading.after(nfa.width, text.get(walk.at));
            if walk.footprints == self.trail.len() {
                self.extend_trail(&mut walk, slots.len())?;
            }
            let (class, len) = self.cache.classes.at(nfa, text, walk.at);
            let traced = match self.steps.cell(walk.state, class).copied() {
                Some(traced) if !traced.step.flags.any(Flags::UNKNOWN) => traced,
                _ => {
                    self.make_room(&mut walk, slots.len())?;
                    self.learn(nfa, walk.state as StateId, class)
                }
            };
            walk.take(&mut self.trail[walk.footprints], len, &traced);
            if walk.at > end || traced.step.flags.any(Flags::DEAD) {
                break;
            }
        }
        if walk.matched.at > end {
            return Ok(None);
        }
        self.fill_match(&walk, slots);
        Ok(Some(walk.matched.at))
    }

    /// Fills the empty slots with the saves of the walk's match.
    #[inline(always)]
    fn fill_match(&self, walk: &Walk, slots: &mut [Slot]) {
        let last = walk.matched;
        if last.links == FOLDED {
            return self.fill_thread(&[], 0, slots);
        }
        let mut trail = &self.trail[..walk.footprints];
        while let [before @ .., footprint] = trail
            && footprint.at >= last.at
        {
            trail = before;
        }
        self.fill_thread(trail, self.follow(last, 0, slots), slots);
    }

    /// Fills the empty slots with the saves of the thread that has `link` at the end of `trail`.
    #[inline(always)]
    fn fill_thread(&self, trail: &[Footprint], link: u32, slots: &mut [Slot]) {
        let link = trail
            .iter()
            .rfold(link, |link, &footprint| self.follow(footprint, link, slots));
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

    /// Fills the empty slots that a link of a step saves, and gives the link to follow next.
    #[inline(always)]
    fn follow(&self, footprint: Footprint, link: u32, slots: &mut [Slot]) -> u32 {
        let link = &self.links[(footprint.links + link) as usize];
        for slot in link.slots {
            let slot = &mut slots[slot as usize];
            *slot = select_unpredictable(slot.get().is_none(), Slot::at(footprint.at), *slot);
        }
        if link.earlier_saves != Mark::NONE {
            self.saves.fill(link.earlier_saves, footprint.at, slots);
        }
        link.parent
    }

    #[cold]
    fn extend_trail(&mut self, walk: &mut Walk, slots: usize) -> Result<(), OutOfRoom> {
        if self.trail.len() == MAX_TRAIL {
            return self.fold(walk, slots);
        }
        self.trail
            .resize((2 * self.trail.len()).max(128), Footprint::default());
        Ok(())
    }

    /// Replaces the trail by the saves that it holds for the match so far and for each thread.
    fn fold(&mut self, walk: &mut Walk, slots: usize) -> Result<(), OutOfRoom> {
        let threads = Header::decode(self.cache.states.get(walk.state as u32))
            .1
            .len();
        if threads > FEW_THREADS && threads * slots > MAX_FOLDED {
            return Err(OutOfRoom);
        }
        let mut folded = vec![Slot::default(); (1 + threads) * slots];
        let (of_match, of_threads) = folded.split_at_mut(slots);
        self.fill_match(walk, of_match);
        for (link, row) in (1..).zip(of_threads.chunks_mut(slots)) {
            self.fill_thread(&self.trail[..walk.footprints], link, row);
        }
        (self.folded, walk.footprints, walk.matched.links) = (folded, 0, FOLDED);
        Ok(())
    }

    #[cold]
    fn make_room(&mut self, walk: &mut Walk, slots: usize) -> Result<(), OutOfRoom> {
        let memory = self.steps.memory() + size_of_val(&*self.links) + self.saves.memory();
        if !self.cache.is_full(memory) {
            return Ok(());
        }
        // The trail refers to what is about to be dropped.
        let (folded, mut state) = (self.fold(walk, slots), walk.state as StateId);
        self.cache.make_room(memory, [&mut state]);
        walk.state = state.into();
        self.steps.clear();
        self.links.clear();
        self.saves.clear();
        folded
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, state: StateId, class: Class) -> Traced {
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
        let here = (
            0,
            Around {
                behind: header.side,
                ahead: example.ahead,
            },
        );
        let (first, old_saves, mut flags) = (links.len(), saves.len(), Flags::NONE);
        let mut origins = vec![(0, Mark::NONE)];
        cache.key.clear();
        cache
            .key
            .extend(Header::new(example.behind, Seeding::Never).encode());
        cache.closure.clear();
        _ = (1..).zip(threads).try_for_each(|(parent, &thread)| {
            let thread = (thread as usize, Mark::NONE);
            cache
                .closure
                .saving(nfa, thread, here, saves, |reached, kind, saves| {
                    if let State::Accept(_) = kind {
                        (origins[0], flags) = ((parent, saves), Flags::MATCH);
                        if *prefer == Prefer::First {
                            return Visit::Halt;
                        }
                    } else if nfa.reads(reached, example.symbol) {
                        cache.key.push(reached as u32 + 1);
                        origins.push((parent, saves));
                    }
                    Visit::Pass
                })
        });
        saves.compact(
            old_saves,
            &mut Vec::from_iter(origins.iter_mut().map(|origin| &mut origin.1)),
        );
        links.extend(origins.iter().map(|&(parent, mark)| {
            let (last, mark) = saves.split(mark).unwrap_or((0, mark));
            let (before, earlier_saves) = saves.split(mark).unwrap_or((1, mark));
            Link {
                parent,
                slots: [last, before],
                earlier_saves,
            }
        }));

        let uneventful = (1..)
            .zip(&origins[1..])
            .all(|(own, &origin)| origin == (own, Mark::NONE));
        flags |= Flags::EVENT.when(!uneventful) | Flags::DEAD.when(origins.len() == 1);
        let traced = Traced {
            step: Step {
                next: cache.finish_key(),
                flags,
            },
            links: first as u32,
        };
        self.steps.set(state, class, traced);
        traced
    }
}
