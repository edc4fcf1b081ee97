//! Finds groups at the speed of a DFA, for any pattern.
//!
//! Each step remembers, for every thread, which thread it came from and which saves it passed. The
//! search goes forward, keeping a trail of the steps on which anything of that kind happened, and
//! then follows the winning thread back along the trail.

use std::hint::select_unpredictable;

use digraph::Visit;

use super::{
    Bytes, Cache, Chars, Class, Classes, Flags, Header, Reader, Reading, Seeding, StateId, Step,
    Table,
};
use crate::engine::history::{History, Mark};
use crate::engine::{Input, OutOfRoom, Prefer, Slot};
use crate::nfa::{Around, Nfa, START, State};

const MAX_TRAIL: usize = 1 << 18;

/// Where a thread came from.
#[derive(Clone, Copy, Debug)]
struct Link {
    /// The index, among the links of the step before, of the thread's parent.
    parent: u32,
    /// The last two slots saved. Group 0's slots stand in for missing ones, to spare a branch.
    slots: [u32; 2],
    earlier_saves: Mark,
}

/// A step, and where its links start: that of its match, then one for each thread.
#[derive(Clone, Copy, Debug, Default)]
struct Traced {
    step: Step,
    links: u32,
}

/// A step that was taken.
#[derive(Clone, Copy, Debug, Default)]
struct Footprint {
    at: usize,
    links: u32,
}

/// A forward pass under way.
#[derive(Clone, Copy)]
struct Walk {
    at: usize,
    state: usize,
    /// The length of the trail.
    footprints: usize,
    /// The last step that matched.
    matched: Footprint,
}

#[derive(Debug)]
pub(crate) struct Tracer {
    cache: Cache,
    prefer: Prefer,
    steps: Table<Traced>,
    links: Vec<Link>,
    saves: History,
    trail: Vec<Footprint>,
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
        }
    }

    /// The end of the match that starts at `input.start`. Fills the empty `slots` with its saves,
    /// and those of group 0 with anything.
    /// Gives up if the cache or the trail fills.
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
            matched: Footprint { at: !0, links: 0 },
        };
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
                self.grow_trail()?;
            }
            let (class, len) = self.cache.classes.at(nfa, text, walk.at);
            let traced = match self.steps.cell(walk.state, class).copied() {
                Some(traced) if !traced.step.flags.any(Flags::UNKNOWN) => traced,
                _ => self.learn(nfa, walk.state as StateId, class)?,
            };
            walk.take(&mut self.trail[walk.footprints], len, &traced);
            if walk.at > end || traced.step.flags.any(Flags::DEAD) {
                break;
            }
        }
        let last = walk.matched;
        if last.at > end {
            return Ok(None);
        }

        let mut trail = &self.trail[..walk.footprints];
        while let [before @ .., footprint] = trail
            && footprint.at >= last.at
        {
            trail = before;
        }
        let first = self.follow(last, 0, slots);
        trail.iter().rfold(first, |link, &footprint| {
            self.follow(footprint, link, slots)
        });
        Ok(Some(last.at))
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
    fn grow_trail(&mut self) -> Result<(), OutOfRoom> {
        let len = (2 * self.trail.len()).max(128);
        (len <= MAX_TRAIL)
            .then(|| self.trail.resize(len, Footprint::default()))
            .ok_or(OutOfRoom)
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, state: StateId, class: Class) -> Result<Traced, OutOfRoom> {
        let memory = self.steps.memory() + size_of_val(&*self.links) + self.saves.memory();
        if self.cache.make_room(memory, []) {
            // The trail so far refers to what has just been dropped.
            self.steps.clear();
            self.links.clear();
            self.saves.clear();
            return Err(OutOfRoom);
        }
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
        Ok(traced)
    }
}

impl Walk {
    /// Takes known steps while the text and the trail last, and tells whether one was dead.
    #[inline(never)]
    fn read<R: Reader>(
        &mut self,
        classes: &Classes,
        steps: &Table<Traced>,
        text: &[u8],
        trail: &mut [Footprint],
    ) -> bool {
        let (mut walk, mut dead) = (*self, false);
        while let Some(footprint) = trail.get_mut(walk.footprints)
            && let Some((class, len)) = R::known(classes, text, walk.at)
            && let Some(traced) = steps.cell(walk.state, class)
        {
            if traced.step.flags.any(Flags::UNKNOWN | Flags::DEAD) {
                dead = traced.step.flags.any(Flags::DEAD);
                if dead {
                    walk.take(footprint, len, traced);
                }
                break;
            }
            walk.take(footprint, len, traced);
        }
        *self = walk;
        dead
    }

    /// The footprint is always written and only sometimes kept, to spare a branch.
    #[inline(always)]
    fn take(&mut self, footprint: &mut Footprint, len: usize, traced: &Traced) {
        let Traced { step, links } = traced;
        *footprint = Footprint {
            at: self.at,
            links: *links,
        };
        self.footprints += usize::from(step.flags.any(Flags::EVENT));
        let matched = step.flags.any(Flags::MATCH);
        self.matched.at = select_unpredictable(matched, self.at, self.matched.at);
        self.matched.links = select_unpredictable(matched, *links, self.matched.links);
        (self.state, self.at) = (step.next.into(), self.at + len);
    }
}
