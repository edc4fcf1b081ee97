//! Builds the whole table: every state that can be reached, on every class.

use std::sync::Arc;

use super::determinize::{Determinizer, Key};
use super::{ClassMap, Course, NO_STATE, Outcome, Purpose, SelfLoop, TaggedDfa, Transition};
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

/// The states in the order in which they were met, which is not yet that of their numbers.
struct Exploration {
    keys: Interner,
    starts: [StateId; Side::COUNT],
    /// Each state's transitions from class 1 on. A final state has none.
    rows: Vec<Box<[Transition]>>,
}

fn explore(
    determinizer: &mut Determinizer<'_>,
    classes: &ClassMap,
    course: Course,
    allowance: Allowance,
) -> Result<Exploration, Refusal> {
    let (mut keys, mut starts) = (Interner::default(), [NO_STATE; Side::COUNT]);
    let sides = classes.examples.iter().map(|example| example.behind);
    for side in sides.filter(|&side| course != Course::Reverse || side == classes.edge()) {
        starts[usize::from(side.0)] = keys.intern(determinizer.start(side)) as StateId;
    }
    let (mut rows, mut cells) = (Vec::new(), 0);
    while rows.len() < keys.len() {
        let (state, mut row) = (rows.len() as u32, Vec::new());
        if !determinizer.key(keys.get(state)).is_final() {
            for &example in &classes.examples {
                let (next, writes) = determinizer.step(keys.get(state), example)?;
                let next = keys.intern(next) as StateId;
                row.push(Transition { next, writes });
                if keys.memory() > allowance.memory {
                    return Err(Refusal::TooLarge);
                }
            }
        }
        cells += row.len();
        rows.push(row.into());
        if cells * size_of::<Transition>() > allowance.memory {
            return Err(Refusal::TooLarge);
        }
        if determinizer.work() + TRANSITION_COST * cells > allowance.time {
            return Err(Refusal::OutOfTime);
        }
    }
    Ok(Exploration { keys, starts, rows })
}

impl TaggedDfa {
    pub(crate) fn new(
        nfa: &Nfa,
        classes: &Arc<ClassMap>,
        purpose: Purpose,
        allowance: Allowance,
    ) -> Result<Self, Refusal> {
        let mut determinizer = Determinizer::new(nfa, purpose)?;
        let Exploration {
            keys,
            starts,
            mut rows,
        } = explore(&mut determinizer, classes, purpose.course, allowance)?;

        let scans_loops = purpose.scans_loops && purpose.course != Course::Reverse;
        let self_loop = |state: usize, row: &[Transition]| {
            (scans_loops && !row.is_empty())
                .then(|| SelfLoop::new(state as StateId, row, classes))?
        };
        let mut order = Vec::from_iter(0..rows.len());
        order.sort_by_cached_key(|&state| {
            (
                rows[state].is_empty(),
                self_loop(state, &rows[state]).is_some(),
            )
        });
        let mut numbers = vec![0; order.len()];
        (0..)
            .zip(&order)
            .for_each(|(number, &state)| numbers[state] = number);
        let renumber =
            |state: StateId| numbers.get(usize::from(state)).copied().unwrap_or(NO_STATE);
        rows.iter_mut()
            .flatten()
            .for_each(|cell| cell.next = renumber(cell.next));
        let live = order
            .iter()
            .map(|&state| &rows[state])
            .take_while(|row| !row.is_empty());

        let self_loops = live
            .clone()
            .enumerate()
            .filter_map(|(state, row)| self_loop(state, row));
        let self_loops: Box<[SelfLoop]> = self_loops.collect();
        let column = |index: usize| live.clone().map(|row| row[index]).collect();
        // The class of the symbols that have none is first, and has no transitions.
        let columns =
            std::iter::once(Box::default()).chain((0..classes.examples.len()).map(column));
        let columns: Box<[Box<[Transition]>]> = columns.collect();
        let plain_states = live.clone().count() - self_loops.len();
        let plain = columns
            .iter()
            .map(|column| column.iter().copied().take(plain_states).collect());
        let plain: Vec<Arc<[Transition]>> = plain.collect();

        let mut slot_registers = Vec::new();
        let outcome = |key: Key<'_>| {
            let (pattern, registers) = key.best_match()?;
            let slots_at = slot_registers.len() as u32;
            slot_registers.extend(registers.iter().map(|&register| register as u8));
            Some(Outcome { pattern, slots_at })
        };
        let keys = order
            .iter()
            .map(|&state| determinizer.key(keys.get(state as u32)));
        Ok(Self {
            plain_columns: classes
                .of_byte
                .map(|class| Arc::clone(&plain[usize::from(class)])),
            columns,
            plain_states,
            self_loops,
            end_column: column(usize::from(classes.of_end) - 1),
            start_at_edge: renumber(starts[usize::from(classes.edge().0)]),
            starts: starts.map(renumber),
            outcomes: keys.map(outcome).collect(),
            slot_registers: slot_registers.into(),
            classes: Arc::clone(classes),
        })
    }
}
