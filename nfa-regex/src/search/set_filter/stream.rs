//! The set filter on a stream.
//!
//! Only the DFA of all the patterns can tell exactly what is undecided at the end of a chunk. So the
//! filter searches a long chunk as it would a slice, up to the first place that more text could
//! change, and the forward strategy takes the rest. It also takes short chunks.
//!
//! The filter goes back over the undecided text only when the new text is longer, so this is linear.

use super::leftmost::FilterCursor;
use crate::engine::Input;
use crate::nfa::Width;
use crate::search::automata::Automata;
use crate::search::cache::Cache;
use crate::search::forward::ForwardCursor;
use crate::search::strategy::Step;
use crate::thresholds::{MIN_FILTERED_CHUNK, READ_BYTES};

#[derive(Debug)]
pub(super) struct FilterStream {
    pub(super) forward: ForwardCursor,
    /// The text up to here has had its turn with the filter.
    pub(super) filtered_to: usize,
    /// The filter's search of the chunk is under way.
    is_filtering: bool,
}

impl FilterStream {
    pub(super) fn new(forward: ForwardCursor) -> Box<Self> {
        Box::new(Self {
            forward,
            filtered_to: 0,
            is_filtering: false,
        })
    }

    /// `filter` moves the filter's cursor on. It is used from the first if it `is_likely_faster`, and
    /// otherwise once the DFA has filled its cache.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        automata: &Automata,
        cursor: &mut FilterCursor,
        cache: &mut Cache,
        input: &Input<'_>,
        is_likely_faster: impl Fn() -> bool,
        filter: impl Fn(&mut FilterCursor, &mut Cache) -> Step,
    ) -> Step {
        // A member has no answers for the text that is gone, and an empty match has rules of its own.
        let facts = &automata.facts;
        // One that reads characters could not stop inside one, as the whole may if it reads bytes.
        let widths_differ = facts.needs_unicode && automata.nfa.width == Width::Byte;
        if facts.has_look_around || facts.min_len == 0 || input.anchored || widths_differ {
            return self.forward.next_in_stream(automata, cache, input);
        }
        loop {
            let (start, read_to) = self.forward.undecided_text();
            let new = input.end.saturating_sub(read_to.max(self.filtered_to));
            if !self.is_filtering
                && new > MIN_FILTERED_CHUNK.max(read_to.max(self.filtered_to) - start)
                && (cache.dfas.best(automata).forward.has_overflowed() || is_likely_faster())
            {
                (*cursor, self.is_filtering) =
                    (FilterCursor::new(&Input { start, ..*input }), true);
            }
            if self.is_filtering {
                match filter(cursor, cache) {
                    Step::Found(hit) => return Step::Found(hit),
                    _ if cursor.stopped_at.is_none() && cursor.resume > input.end => {
                        return Step::Done;
                    }
                    _ => {}
                }
                let from = cursor.stopped_at.unwrap_or(cursor.resume);
                self.forward
                    .begin_again(automata.nfa.width.next_boundary(input.text, from));
                (self.is_filtering, self.filtered_to) = (false, input.end);
                continue;
            }
            // A DFA that begins to thrash is noticed within one piece.
            let end = automata
                .nfa
                .width
                .next_boundary(input.text, read_to + READ_BYTES / 4)
                .min(input.end);
            let piece = Input {
                end,
                more: input.more || end < input.end,
                ..*input
            };
            match self.forward.next_in_stream(automata, cache, &piece) {
                Step::NeedsMore if end < input.end => {}
                step => return step,
            }
        }
    }
}
