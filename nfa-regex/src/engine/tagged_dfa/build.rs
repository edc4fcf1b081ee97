//! Builds the whole table: every state that can be reached, on every class.

use std::sync::Arc;

use super::determinize::{Key, TaggedDeterminizer};
use super::dfa::{BestMatch, TaggedDfa};
use super::purpose::{Allowance, Course, Purpose, Refusal};
use super::self_loop::WordLoop;
use super::transition::{NO_STATE, TaggedMove};
use crate::engine::classes::Classes;
use crate::engine::interner::Interner;
use crate::engine::table::StateId;
use crate::nfa::{Nfa, Side};
use crate::sort::sort_by_key;
use crate::thresholds::TRANSITION_COST;

/// The states in the order in which they were met, which is not yet that of their numbers.
struct Exploration {
    keys: Interner,
    starts: [StateId; Side::COUNT],
    /// Each state's transitions from class 1 on. A final state has none.
    rows: Vec<Box<[TaggedMove]>>,
}

fn explore(
    determinizer: &mut TaggedDeterminizer<'_>,
    classes: &Classes,
    course: Course,
    allowance: Allowance,
) -> Result<Exploration, Refusal> {
    let (mut keys, mut starts) = (Interner::default(), [NO_STATE; Side::COUNT]);
    let sides = classes.examples().iter().map(|example| example.behind);
    for side in sides.filter(|&side| course != Course::Reverse || side == classes.edge()) {
        starts[usize::from(side.0)] = keys.intern(determinizer.start(side)) as StateId;
    }
    let (mut rows, mut cells) = (Vec::new(), 0);
    while rows.len() < keys.len() {
        let (state, mut row) = (rows.len() as u32, Vec::new());
        if !determinizer.key(keys.get(state)).is_final() {
            for &example in classes.examples() {
                let (next, writes) = determinizer.step(keys.get(state), example)?;
                let next = keys.intern(next) as StateId;
                row.push(TaggedMove { next, writes });
                if keys.memory() > allowance.memory {
                    return Err(Refusal::TooLarge);
                }
            }
        }
        cells += row.len();
        rows.push(row.into());
        if cells * size_of::<TaggedMove>() > allowance.memory {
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
        classes: &Arc<Classes>,
        purpose: Purpose,
        allowance: Allowance,
    ) -> Result<Self, Refusal> {
        let mut determinizer = TaggedDeterminizer::new(nfa, purpose)?;
        let Exploration {
            keys,
            starts,
            mut rows,
        } = explore(&mut determinizer, classes, purpose.course, allowance)?;

        let scans_loops = purpose.scans_loops && purpose.course != Course::Reverse;
        let self_loop = |state: usize, row: &[TaggedMove]| {
            (scans_loops && !row.is_empty())
                .then(|| WordLoop::new(state as StateId, row, classes))?
        };
        let mut order = Vec::from_iter(0..rows.len());
        let kinds = Vec::from_iter(
            rows.iter()
                .enumerate()
                .map(|(state, row)| (row.is_empty(), self_loop(state, row).is_some())),
        );
        sort_by_key(&mut order, |&state| kinds[state]);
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
        let self_loops: Box<[WordLoop]> = self_loops.collect();
        let column = |index: usize| live.clone().map(|row| row[index]).collect();
        // The class of the symbols that have none is first, and has no transitions.
        let columns =
            std::iter::once(Box::default()).chain((0..classes.examples().len()).map(column));
        let columns: Box<[Box<[TaggedMove]>]> = columns.collect();
        let plain_states = live.clone().count() - self_loops.len();
        let plain = columns
            .iter()
            .map(|column| column.iter().copied().take(plain_states).collect());
        let plain: Vec<Arc<[TaggedMove]>> = plain.collect();

        let mut slot_registers = Vec::new();
        let outcome = |key: Key<'_>| {
            let (pattern, registers) = key.best_match()?;
            let slots_at = slot_registers.len() as u32;
            slot_registers.extend(registers.iter().map(|&register| register as u8));
            Some(BestMatch { pattern, slots_at })
        };
        let keys = order
            .iter()
            .map(|&state| determinizer.key(keys.get(state as u32)));
        Ok(Self {
            plain_columns: std::array::from_fn(|byte| {
                Arc::clone(&plain[classes.of_whole_byte(byte as u8) as usize])
            }),
            columns,
            plain_states,
            self_loops,
            end_column: column(classes.of_end as usize - 1),
            start_at_edge: renumber(starts[usize::from(classes.edge().0)]),
            starts: starts.map(renumber),
            outcomes: keys.map(outcome).collect(),
            slot_registers: slot_registers.into(),
            classes: Arc::clone(classes),
        })
    }
}
