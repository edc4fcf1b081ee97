//! Finds groups at the speed of a DFA, for any pattern.
//!
//! Each step remembers, for every thread, which thread it came from and which saves it passed. The
//! search goes forward, keeping a trail of the steps on which anything of that kind happened, and
//! then follows the winning thread back along the trail.

use std::hint::select_unpredictable;

use digraph::Visit;

use super::{Cache, Class, Flags, Header, Seeding, StateId, Step, Table};
use crate::engine::history::{History, Mark};
use crate::engine::{Input, OutOfRoom, Prefer, Slot};
use crate::nfa::{Around, Nfa, START, State, Width};

const MAX_TRAIL: usize = 1 << 18;

/// Where a thread came from.
#[derive(Clone, Copy, Debug)]
struct Link {
    /// The rank of the thread before the step.
    parent: u32,
    saves: Mark,
}

/// A step that was taken.
#[derive(Clone, Copy, Debug, Default)]
struct Footprint {
    at: usize,
    state: StateId,
    class: Class,
}

/// A forward pass under way.
#[derive(Clone, Copy)]
struct Walk {
    at: usize,
    state: StateId,
    /// The length of the trail.
    footprints: usize,
    /// The position and state before the last step that matched.
    matched_at: usize,
    matched_in: StateId,
}

#[derive(Debug)]
pub(crate) struct Tracer {
    cache: Cache,
    prefer: Prefer,
    /// For each step, where its links start: that of its match, then one for each thread.
    first_link: Table<u32>,
    links: Vec<Link>,
    saves: History,
    trail: Vec<Footprint>,
}

impl Tracer {
    pub(crate) fn new(prefer: Prefer, limit: usize) -> Self {
        Self {
            cache: Cache::new(limit),
            prefer,
            first_link: Table::default(),
            links: Vec::new(),
            saves: History::default(),
            trail: Vec::new(),
        }
    }

    /// The end of the match that starts at `input.start`. Fills the empty `slots` with its saves.
    /// Gives up if the cache or the trail fills.
    pub(crate) fn find(
        &mut self,
        nfa: &Nfa,
        input: Input<'_>,
        slots: &mut [Slot],
    ) -> Result<Option<usize>, OutOfRoom> {
        let Input {
            text, start, end, ..
        } = input;
        let state = self.cache.start(nfa, text, start, true);
        let mut walk = Walk {
            at: start,
            state,
            footprints: 0,
            matched_at: !0,
            matched_in: state,
        };
        loop {
            let limit = end.min(walk.at + (self.trail.len() - walk.footprints));
            let dead = match nfa.width {
                Width::Byte => self.read::<false>(&mut walk, &text[..limit]),
                Width::Char => self.read::<true>(&mut walk, &text[..limit]),
            };
            if dead {
                break;
            }
            if self.trail.len() < walk.footprints + 32 {
                self.grow_trail()?;
            }
            let (class, len) = self.cache.classes.at(nfa, text, walk.at);
            let step = match self.cache.known_step(walk.state, class) {
                Some(step) => step,
                None => self.learn(nfa, walk.state, class)?,
            };
            walk.take(&mut self.trail, class, len, step);
            if walk.at > end || step.flags.any(Flags::DEAD) {
                break;
            }
        }
        if walk.matched_at > end {
            return Ok(None);
        }

        let at = walk.matched_at;
        let last = Footprint {
            at,
            state: walk.matched_in,
            class: self.cache.classes.at(nfa, text, at).0,
        };
        let mut rank = self.follow(last, 0, slots);
        for &footprint in self.trail[..walk.footprints]
            .iter()
            .rev()
            .skip_while(|f| f.at >= at)
        {
            rank = self.follow(footprint, 1 + rank, slots);
        }
        Ok(Some(at))
    }

    /// Applies a link of a step, and gives the rank that its thread had before.
    #[inline(always)]
    fn follow(&self, footprint: Footprint, link: u32, slots: &mut [Slot]) -> u32 {
        let first = self
            .first_link
            .get(footprint.state, footprint.class)
            .unwrap_or_default();
        let Link { parent, saves } = self.links[(first + link) as usize];
        self.saves.fill(saves, footprint.at, slots);
        parent
    }

    /// Takes known steps to the end of `text`, and tells whether one was dead.
    #[inline(always)]
    fn read<const CHARS: bool>(&mut self, walk: &mut Walk, text: &[u8]) -> bool {
        let (Cache { classes, steps, .. }, trail) = (&self.cache, &mut self.trail[..]);
        while walk.at < text.len() {
            let (class, len) = classes.known::<CHARS>(text, walk.at);
            let Some(&step) = steps.cell(walk.state, class) else {
                break;
            };
            if step.flags.any(Flags::UNKNOWN) {
                break;
            }
            walk.take(trail, class, len, step);
            if step.flags.any(Flags::DEAD) {
                return true;
            }
        }
        false
    }

    #[cold]
    fn grow_trail(&mut self) -> Result<(), OutOfRoom> {
        let len = (2 * self.trail.len()).max(128);
        (len <= MAX_TRAIL)
            .then(|| self.trail.resize(len, Footprint::default()))
            .ok_or(OutOfRoom)
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, state: StateId, class: Class) -> Result<Step, OutOfRoom> {
        let memory = self.first_link.memory() + size_of_val(&*self.links) + self.saves.memory();
        if self.cache.make_room(memory, []) {
            // The trail so far refers to what has just been dropped.
            self.first_link.clear();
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
        links.push(Link {
            parent: 0,
            saves: Mark::NONE,
        });
        cache.key.clear();
        cache
            .key
            .extend(Header::new(example.behind, Seeding::Never).encode());
        cache.closure.clear();
        _ = (0..).zip(threads).try_for_each(|(parent, &thread)| {
            let thread = (thread as usize, Mark::NONE);
            cache
                .closure
                .saving(nfa, thread, here, saves, |reached, kind, saves| {
                    if let State::Accept(_) = kind {
                        (links[first], flags) = (Link { parent, saves }, Flags::MATCH);
                        if *prefer == Prefer::First {
                            return Visit::Halt;
                        }
                    } else if nfa.reads(reached, example.symbol) {
                        cache.key.push(reached as u32 + 1);
                        links.push(Link { parent, saves });
                    }
                    Visit::Pass
                })
        });
        let mut marks = Vec::from_iter(links[first..].iter_mut().map(|link| &mut link.saves));
        saves.compact(old_saves, &mut marks);

        let is_event = |(rank, link): (u32, &Link)| link.parent != rank || link.saves != Mark::NONE;
        flags |= Flags::EVENT.when((0..).zip(&links[first + 1..]).any(is_event));
        flags |= Flags::DEAD.when(links.len() == first + 1);
        let step = Step {
            next: cache.finish_key(),
            flags,
        };
        cache.steps.set(state, class, step);
        self.first_link.set(state, class, first as u32);
        Ok(step)
    }
}

impl Walk {
    /// The footprint is always written and only sometimes kept, to spare a branch.
    #[inline(always)]
    fn take(&mut self, trail: &mut [Footprint], class: Class, len: usize, step: Step) {
        trail[self.footprints] = Footprint {
            at: self.at,
            state: self.state,
            class,
        };
        self.footprints += usize::from(step.flags.any(Flags::EVENT));
        let matched = step.flags.any(Flags::MATCH);
        self.matched_at = select_unpredictable(matched, self.at, self.matched_at);
        self.matched_in = select_unpredictable(matched, self.state, self.matched_in);
        (self.state, self.at) = (step.next, self.at + len);
    }
}
