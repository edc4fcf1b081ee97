//! The subset construction with registers, one transition at a time.

use super::purpose::{Course, Detail, Purpose, Refusal};
use super::transition::{GROUP_REGISTERS, MAX_WRITES, Register, SINK, SPAN_REGISTERS};
use crate::engine::classes::Example;
use crate::engine::closure::{Arrival, Closures, Crossing, Saves};
use crate::engine::gap_pruning::GapPruner;
use crate::engine::history::{History, SaveId};
use crate::engine::{Prefer, Seeding};
use crate::nfa::{Around, Nfa, START, Side};
use crate::sort::sort_by;

/// In place of a register, for a slot that this transition writes.
const WRITTEN: u32 = u32::MAX;
const NO_PATTERN: u32 = u32::MAX;

/// What a state stands for: its side and its seeding, then *rows* of one length. Each row is a
/// number and then a register for each slot. The first is the best match so far, numbered by its
/// pattern. The others are the threads in order of priority, numbered by their NFA states.
#[derive(Clone, Copy)]
pub(super) struct Key<'k> {
    side: Side,
    seeding: Seeding,
    best: &'k [u32],
    threads: &'k [u32],
}

const HEADER_WORDS: usize = 2;

impl<'k> Key<'k> {
    /// Whether no further symbol could change the answer.
    pub(super) fn is_final(self) -> bool {
        self.threads.is_empty() && self.seeding == Seeding::Never
    }

    /// The pattern of the best match so far, and its register for each slot.
    pub(super) fn best_match(self) -> Option<(u32, &'k [u32])> {
        (self.best[0] != NO_PATTERN).then(|| (self.best[0], &self.best[1..]))
    }
}

pub(super) struct TaggedDeterminizer<'n> {
    nfa: &'n Nfa,
    course: Course,
    report: Detail,
    prefer: Prefer,
    /// For each slot, its registers so far. The first register of a group's slot stands for "not
    /// set" until it is written.
    registers: Vec<Vec<Register>>,
    register_count: usize,
    /// The row of a thread that begins.
    new_thread: Vec<u32>,
    /// The key being built.
    key: Vec<u32>,
    closure: Closures,
    history: History,
    gap_pruner: Option<GapPruner>,
    work: usize,
}

impl<'n> TaggedDeterminizer<'n> {
    pub(super) fn new(nfa: &'n Nfa, purpose: Purpose) -> Result<Self, Refusal> {
        let Purpose {
            course,
            report,
            prefer,
            slots,
            ..
        } = purpose;
        let slots = match report {
            Detail::Existence => 0,
            Detail::Span => 2,
            Detail::Groups if slots < GROUP_REGISTERS => slots,
            Detail::Groups => return Err(Refusal::TooLarge),
        };
        // A thread notes its start as it begins, and has no end.
        let first_registers = [WRITTEN, SINK.into()].into_iter().chain(3..).take(slots);
        Ok(Self {
            nfa,
            course,
            report,
            prefer,
            registers: (1..=slots as Register).map(|first| vec![first]).collect(),
            register_count: 1 + slots,
            new_thread: [START as u32].into_iter().chain(first_registers).collect(),
            key: Vec::new(),
            closure: Closures::default(),
            history: History::default(),
            gap_pruner: purpose.prunes_gaps.then(GapPruner::default),
            work: 0,
        })
    }

    /// The time taken so far beyond that of any transition, as bytes that a DFA reads in it.
    pub(super) fn work(&self) -> usize {
        self.work
    }

    fn row_len(&self) -> usize {
        1 + self.registers.len()
    }

    pub(super) fn key<'k>(&self, words: &'k [u32]) -> Key<'k> {
        let (best, threads) = words[HEADER_WORDS..].split_at(self.row_len());
        Key {
            side: Side(words[0] as u8),
            seeding: Seeding::ALL[words[1] as usize],
            best,
            threads,
        }
    }

    /// The state in which a search begins, with `side` behind it.
    pub(super) fn start(&mut self, side: Side) -> &[u32] {
        let seeding = match self.course {
            Course::Reverse => Seeding::Never,
            course => Seeding::new(course == Course::Anchored),
        };
        self.key = vec![side.0.into(), seeding as u32];
        self.push_plain_row(NO_PATTERN);
        if self.course == Course::Reverse {
            self.push_plain_row(self.nfa.accepts[0]);
        }
        &self.key
    }

    /// The state after the one with these `words` on a symbol, and the registers to write.
    pub(super) fn step(
        &mut self,
        words: &[u32],
        example: Example,
    ) -> Result<(&[u32], [Register; MAX_WRITES]), Refusal> {
        let old = self.key(words);
        self.key.clear();
        self.key.extend(&words[..HEADER_WORDS + self.row_len()]);
        let side = match self.course {
            Course::Reverse => self.step_back(old, example),
            _ => self.step_forward(old, example),
        };

        let (has_match, first_thread) = (
            self.key[HEADER_WORDS] != NO_PATTERN,
            HEADER_WORDS + self.row_len(),
        );
        if self.report == Detail::Existence {
            // Any match decides, and the order of threads does not matter.
            self.key
                .truncate(if has_match { first_thread } else { usize::MAX });
            self.key[first_thread..].sort_unstable();
        }
        let seeding = match old.seeding {
            Seeding::Always if !has_match => Seeding::Always,
            _ => Seeding::Never,
        };
        self.key[1] = seeding as u32;
        self.key[0] = if self.key(&self.key).is_final() {
            0
        } else {
            side.0.into()
        };
        self.work += 4 * self.key.len();
        let writes = self.assign_registers(seeding)?;
        Ok((&self.key, writes))
    }

    /// Adds the surviving threads to the key and replaces its match. Gives the side then behind.
    fn step_forward(&mut self, old: Key<'_>, example: Example) -> Side {
        let Self {
            nfa,
            closure,
            history,
            key,
            ..
        } = self;
        let crossing = Crossing {
            around: Around {
                behind: old.side,
                ahead: example.ahead,
            },
            symbol: example.symbol,
            stops_at_match: self.prefer == Prefer::First,
        };
        closure.clear();
        history.clear();
        let new = (old.seeding != Seeding::Never).then_some(&self.new_thread[..]);
        // Threads that began together have the same register for their start.
        let (mut winning_start, mut survivors) = (None, Vec::new());
        for row in old.threads.chunks(old.best.len()).chain(new) {
            if winning_start
                .is_some_and(|start| self.prefer == Prefer::First || start != row.get(1))
            {
                break;
            }
            let mut reached = Vec::new();
            let saves = Saves {
                history,
                last: SaveId::NONE,
                at: 0,
            };
            let arrive = |arrival, last_save| reached.push((arrival, last_save));
            _ = closure.step(
                nfa,
                row[0] as usize,
                crossing,
                Some(saves),
                |_, _| true,
                arrive,
            );
            for (arrival, last_save) in reached {
                let mut next = row.to_vec();
                let saves =
                    std::iter::successors(history.split(last_save), |save| history.split(save.1));
                for (slot, _) in saves {
                    next.get_mut(1 + slot as usize)
                        .into_iter()
                        .for_each(|register| *register = WRITTEN);
                }
                match arrival {
                    Arrival::Accept(pattern) if winning_start.is_none() => {
                        winning_start = Some(row.get(1));
                        next[0] = pattern;
                        next.get_mut(2).into_iter().for_each(|end| *end = WRITTEN);
                        key[HEADER_WORDS..][..next.len()].copy_from_slice(&next);
                    }
                    Arrival::Accept(_) => {}
                    Arrival::Reader(state) => {
                        next[0] = state + 1;
                        survivors.push(next);
                    }
                }
            }
        }
        self.work += 8 * std::mem::take(&mut closure.visited);
        if let Some(pruner) = &mut self.gap_pruner {
            if self.report == Detail::Existence {
                sort_by(&mut survivors, Ord::cmp);
            }
            pruner.prune(nfa, &mut survivors, |row| row[0] - 1);
        }
        key.extend(survivors.into_iter().flatten());
        example.behind
    }

    /// The same against the NFA's edges, where each match found starts earlier than the last.
    fn step_back(&mut self, old: Key<'_>, example: Example) -> Side {
        let around = Around {
            behind: example.behind,
            ahead: old.side,
        };
        let threads = Vec::from_iter(old.threads.iter().copied().step_by(self.row_len()));
        let mut next = Vec::new();
        if self
            .closure
            .step_back(self.nfa, &threads, around, example.symbol, &mut next)
        {
            self.key[HEADER_WORDS] = 0;
            if self.report == Detail::Span {
                self.key[HEADER_WORDS + 1] = WRITTEN;
            }
        }
        self.work += 16 * threads.len();
        next.into_iter()
            .for_each(|thread| self.push_plain_row(thread));
        example.ahead
    }

    /// Adds a row that has no slot set.
    fn push_plain_row(&mut self, number: u32) {
        self.key.push(number);
        self.key
            .extend(std::iter::repeat_n(u32::from(SINK), self.registers.len()));
    }

    /// Gives each written slot of the key the first of its registers that no row still reads.
    fn assign_registers(&mut self, seeding: Seeding) -> Result<[Register; MAX_WRITES], Refusal> {
        let (mut writes, row_len) = ([SINK; MAX_WRITES], self.row_len());
        let mut unused_writes = writes.iter_mut();
        let most = if self.report == Detail::Groups {
            GROUP_REGISTERS
        } else {
            SPAN_REGISTERS
        };
        for (slot, own) in self.registers.iter_mut().enumerate() {
            let rows = &mut self.key[HEADER_WORDS + 1 + slot..];
            let column = rows.iter().step_by(row_len);
            if column.clone().all(|&register| register != WRITTEN) {
                continue;
            }
            let future_thread = self
                .new_thread
                .get(1 + slot)
                .filter(|_| seeding == Seeding::Always);
            let is_read = |register: &Register| {
                column
                    .clone()
                    .chain(future_thread)
                    .any(|&read| read == u32::from(*register))
            };
            let register = match own.iter().copied().find(|register| !is_read(register)) {
                Some(free) => free,
                None if self.register_count == most => return Err(Refusal::TooLarge),
                None => {
                    own.push(self.register_count as Register);
                    self.register_count += 1;
                    own[own.len() - 1]
                }
            };
            let written = rows
                .iter_mut()
                .step_by(row_len)
                .filter(|cell| **cell == WRITTEN);
            written.for_each(|cell| *cell = register.into());
            *unused_writes.next().ok_or(Refusal::TooLarge)? = register;
        }
        Ok(writes)
    }
}
