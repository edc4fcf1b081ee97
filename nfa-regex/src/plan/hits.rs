//! All the matches in a slice, in O(mn) time together.

use super::cursor::Cursor;
use super::search::empty;
use super::{Engine, Hit, Input, Program, Scratch, Slot};
use crate::engine::backtrack::Backtracker;

/// Which engine finds the next match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Way {
    Dfa,
    /// There is at most one match, since it must touch an end of the text.
    Single,
    Backtrack,
    Sweep,
}

#[derive(Debug)]
pub(crate) struct Hits<'r, 'h> {
    program: &'r Program,
    input: Input<'h>,
    /// `None` if there can be no match.
    scratch: Option<Box<Scratch>>,
    way: Way,
    cursor: Cursor,
    /// The DFA's count of misses at which it hands over to the simulation.
    max_misses: u64,
    /// Apart from the scratch space's own, which finds groups between the matches.
    backtracker: Option<Box<Backtracker>>,
}

impl Program {
    #[inline]
    pub(crate) fn iter<'r, 'h>(&'r self, mut input: Input<'h>) -> Hits<'r, 'h> {
        let may_match = self.narrow(&mut input);
        let mut hits = Hits {
            program: self,
            input,
            scratch: None,
            way: Way::Dfa,
            cursor: Cursor::new(input.start),
            max_misses: 0,
            backtracker: None,
        };
        if may_match && self.source.glance(&input) != Some(None) {
            hits.begin();
        }
        hits
    }
}

impl Hits<'_, '_> {
    fn begin(&mut self) {
        let Self { program, input, .. } = *self;
        let scratch = self.scratch.insert(program.take_scratch());
        if program.facts.at_text_start || program.searches_backward(&input) {
            self.way = Way::Single;
        } else if program.uses_dfa() {
            scratch
                .forward
                .skipper
                .offer(&input.text[input.start..input.end]);
            self.max_misses = scratch.forward.misses + 4 * (input.end - input.start) as u64 + 1024;
        } else if program.engine == Engine::Backtrack {
            self.way = Way::Backtrack;
            self.backtracker.get_or_insert_default().begin(input.start);
        } else {
            self.sweep_the_rest();
        }
    }

    /// The next match, with its groups in `slots`.
    pub(crate) fn next_captures(&mut self, slots: &mut [Slot]) -> Option<Hit> {
        let Self { program, input, .. } = *self;
        if self.way == Way::Single && !self.cursor.finished {
            empty(slots);
            if let Some(traced) = program.trace_anchored(self.scratch.as_mut()?, &input, slots) {
                self.cursor.finished = true;
                return traced;
            }
        }
        let hit = self.next()?;
        empty(slots);
        program.fill_groups(self.scratch.as_mut()?, input.text, hit, slots);
        Some(hit)
    }

    fn search(&mut self) -> Option<Hit> {
        let scratch = self.scratch.as_mut()?;
        if self.way == Way::Dfa {
            // Ghosts bound how often a byte is read, but each reading could miss the cache.
            if !self.cursor.is_haunted() || scratch.forward.misses <= self.max_misses {
                return self.cursor.next(self.program, scratch, &self.input, false);
            }
            self.sweep_the_rest();
        }
        self.next_without_dfa()
    }

    /// Hands the rest of the text to the simulation.
    #[cold]
    fn sweep_the_rest(&mut self) {
        self.way = Way::Sweep;
        if let Some(scratch) = &mut self.scratch {
            // Finding the last match's empty neighbour again is harmless: it is not admitted.
            scratch
                .sweep()
                .begin(self.cursor.last_end.unwrap_or(self.input.start));
        }
    }

    #[inline(never)]
    fn next_without_dfa(&mut self) -> Option<Hit> {
        let (program, input) = (self.program, self.input);
        while !self.cursor.finished {
            let scratch = self.scratch.as_mut()?;
            let found = match (self.way, &mut self.backtracker) {
                (Way::Single, _) => {
                    self.cursor.finished = true;
                    return program.find_with(scratch, &input);
                }
                (Way::Backtrack, Some(backtracker)) => {
                    let mut rest = Input {
                        start: self.cursor.run.at,
                        ..input
                    };
                    program.narrow(&mut rest).then_some(())?;
                    let found = backtracker.find(&program.nfa, rest, program.prefer, &mut []);
                    #[cfg(test)]
                    {
                        scratch.backtracker().steps += std::mem::take(&mut backtracker.steps);
                    }
                    let Ok(found) = found else {
                        self.sweep_the_rest();
                        continue;
                    };
                    found
                }
                _ => scratch
                    .sweep()
                    .next(&program.nfa, input, program.prefer, true),
            };
            let Some(hit) = found else { break };
            self.cursor.run.at = hit.end + usize::from(hit.start == hit.end);
            if self.cursor.admit(hit) {
                return Some(hit);
            }
        }
        self.cursor.finished = true;
        None
    }
}

impl Iterator for Hits<'_, '_> {
    type Item = Hit;

    #[inline]
    fn next(&mut self) -> Option<Hit> {
        let scratch = self.scratch.as_ref()?;
        self.cursor.next_gathered(scratch).or_else(|| self.search())
    }
}

impl Drop for Hits<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(scratch) = self.scratch.take() {
            self.program.pool.put(scratch);
        }
    }
}
