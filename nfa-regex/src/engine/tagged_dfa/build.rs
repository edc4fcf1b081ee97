//! Builds the whole table: every state that can be reached, on every class.

use std::sync::Arc;

use super::determinize::{Determinizer, Key};
use super::{ClassMap, Course, FEW_WRITES, NO_STATE, Outcome, Report, SINK, TaggedDfa, Transition};
use crate::engine::Prefer;
use crate::engine::interner::Interner;
use crate::engine::table::StateId;
use crate::nfa::{Nfa, Side};
use crate::thresholds::TRANSITION_COST;

/// What building may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    /// Time, as the bytes that a DFA reads in it.
    pub(crate) time: usize,
    /// Bytes for the table, and as many for the states while it is built.
    pub(crate) memory: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// It might be built with more time.
    OutOfTime,
    /// It has too many states, registers or writes on one transition.
    TooLarge,
}

impl TaggedDfa {
    /// `slots` is two for each group of the pattern, group 0 included.
    pub(crate) fn new(
        nfa: &Nfa,
        classes: &Arc<ClassMap>,
        (course, report, prefer): (Course, Report, Prefer),
        slots: usize,
        allowance: Allowance,
    ) -> Result<Self, Refusal> {
        let mut determinizer = Determinizer::new(nfa, course, report, prefer, slots)?;
        let (mut states, mut starts) = (Interner::default(), [NO_STATE; Side::COUNT]);
        let edge = classes.examples[usize::from(classes.of_end) - 1].behind;
        let sides = classes.examples.iter().map(|example| example.behind);
        for side in sides.filter(|&side| course != Course::Reverse || side == edge) {
            starts[usize::from(side.0)] = states.intern(determinizer.start(side)) as StateId;
        }

        // A row of transitions for each live state, in the order in which they are met.
        let (mut rows, mut live, mut finals) = (Vec::new(), Vec::new(), Vec::new());
        while let state = (live.len() + finals.len()) as u32
            && (state as usize) < states.len()
        {
            if determinizer.key(states.get(state)).is_final() {
                finals.push(state);
                continue;
            }
            live.push(state);
            for &example in &classes.examples {
                let (next, writes) = determinizer.step(states.get(state), example)?;
                let next = states.intern(next) as StateId;
                rows.push(Transition { next, writes });
            }
            if size_of_val(&*rows).max(states.memory()) > allowance.memory {
                return Err(Refusal::TooLarge);
            }
            if determinizer.work() + TRANSITION_COST * rows.len() > allowance.time {
                return Err(Refusal::OutOfTime);
            }
        }

        // Live states are numbered first.
        let order = [&live[..], &finals].concat();
        let mut numbers = vec![0; order.len()];
        for (number, &state) in (0..).zip(&order) {
            numbers[state as usize] = number;
        }
        let renumber =
            |state: StateId| numbers.get(usize::from(state)).copied().unwrap_or(NO_STATE);
        let column = |class: usize| -> Box<[Transition]> {
            let cells = rows
                .chunks(classes.examples.len())
                .map(|row| row[class - 1]);
            cells
                .map(|cell| Transition {
                    next: renumber(cell.next),
                    ..cell
                })
                .collect()
        };
        let mut slot_registers = Vec::new();
        let outcome = |key: Key<'_>| {
            let (pattern, registers) = key.best_match()?;
            let slots_at = slot_registers.len() as u32;
            slot_registers.extend(registers.iter().map(|&register| register as u8));
            Some(Outcome { pattern, slots_at })
        };
        let keys = order
            .iter()
            .map(|&state| determinizer.key(states.get(state)));
        let outcomes = keys.map(outcome).collect();
        // The class of the symbols that have none is first, and has no transitions.
        let columns =
            std::iter::once(Box::default()).chain((1..=classes.examples.len()).map(column));
        Ok(Self {
            of_byte: classes.of_byte,
            columns: columns.collect(),
            end_column: column(classes.of_end.into()),
            start_at_edge: renumber(starts[usize::from(edge.0)]),
            starts: starts.map(renumber),
            outcomes,
            slot_registers: slot_registers.into(),
            has_few_writes: rows.iter().all(|cell| cell.writes[FEW_WRITES] == SINK),
            classes: Arc::clone(classes),
        })
    }
}
