//! A side of a pair. It calls `nfa-regex` directly, so that it can loop over several searchers and
//! tally where each match lies, which no adapter does.

use std::rc::Rc;

use nfa_regex::bytes::{Regex, StreamError, StreamMatch, Window};

use super::searcher::{Found, Searcher};
use super::side::{Side, Tally, unit_of};
use crate::cliffs::case::{Call, Case, Patterns};
use crate::task::Model;
use crate::text::Text;

const CHUNK: usize = 64 << 10;

pub(super) struct Direct {
    /// One, or the pieces of a list in order, each with the index of its first member.
    parts: Vec<(usize, Searcher)>,
    call: Call,
    model: Model,
    /// False if the other side is one regex, which cannot tell which member matched.
    tallies_members: bool,
}

impl Direct {
    pub(super) fn new(case: &Case, parts: &[Patterns], call: Call) -> Result<Self, String> {
        let (mut searchers, mut first_member) = (Vec::new(), 0);
        for part in parts {
            searchers.push((first_member, Searcher::new(part)?));
            first_member += part.sources.len();
        }
        Ok(Self {
            parts: searchers,
            call,
            model: case.model,
            tallies_members: case.patterns.list_kind.is_some(),
        })
    }

    /// Searches a whole text or a line, which begins at `offset`.
    #[inline]
    fn search(&self, text: &[u8], offset: usize, tally: &mut Tally) -> Result<(), String> {
        let window = || Window::new(text).anchored(self.call == Call::Anchored);
        let add_match = |(member, span): Found| {
            let member = if self.tallies_members { member } else { 0 };
            tally.add([member, span.start, span.end]);
        };
        match (self.model, self.call, &self.parts[..]) {
            (Model::Count, Call::Stream, [(_, Searcher::Regex(regex))]) => {
                stream(regex, text, add_match).map_err(|error| error.to_string())?;
            }
            (Model::Count, Call::Slice | Call::Anchored, [(_, searcher)]) => {
                searcher.each_match(window(), add_match);
            }
            (Model::Count, Call::Slice, parts) => merge(parts, text, add_match),
            (
                Model::CountCaptures | Model::GrepCaptures,
                Call::Slice | Call::Anchored,
                [(_, searcher)],
            ) => {
                searcher.each_captures(window(), |groups| {
                    for (index, group) in groups.iter().enumerate() {
                        if let Some(group) = group {
                            tally.add([index, offset + group.start(), offset + group.end()]);
                        }
                    }
                });
            }
            (Model::Grep, Call::Slice, parts) => {
                if parts.iter().any(|(_, searcher)| searcher.is_match(text)) {
                    tally.add([offset]);
                }
            }
            (Model::GrepSet, Call::Slice, parts) => {
                for (first, searcher) in parts {
                    searcher
                        .each_matching_member(text, |member| tally.add([offset, first + member]));
                }
            }
            (model, ..) => return Err(format!("has no {model} model for this search")),
        }
        Ok(())
    }
}

impl Side for Direct {
    fn pass(&mut self, text: &Rc<Text>) -> Result<Tally, String> {
        let mut tally = Tally::default();
        text.visit_spans(unit_of(self.model), &mut |spans| {
            spans.iter().try_for_each(|span| {
                self.search(&text.bytes()[span.clone()], span.start, &mut tally)
            })
        })?;
        Ok(tally)
    }
}

fn stream(regex: &Regex, text: &[u8], mut visit: impl FnMut(Found)) -> Result<(), StreamError> {
    let mut visit = |found: StreamMatch| visit((0, found.start() as usize..found.end() as usize));
    let mut stream = regex.stream();
    for chunk in text.chunks(CHUNK) {
        stream.push(chunk, &mut visit)?;
    }
    stream.finish(visit)
}

/// Gives the matches that a set of all the `parts` would: the leftmost, and of those the earliest
/// member's. No member may match the empty text.
fn merge(parts: &[(usize, Searcher)], text: &[u8], mut visit: impl FnMut(Found)) {
    let from = |part: usize, start: usize| {
        let mut matches = parts[part].1.matches(Window::new(text).range(start..));
        (matches.next(), matches)
    };
    let mut cursors: Vec<_> = (0..parts.len()).map(|part| from(part, 0)).collect();
    loop {
        let waiting = cursors.iter().enumerate();
        let leftmost = waiting
            .filter_map(|(part, (next, _))| Some((part, next.clone()?)))
            .min_by_key(|(_, (_, span))| span.start);
        let Some((winner, (member, span))) = leftmost else {
            return;
        };
        let end = span.end;
        visit((parts[winner].0 + member, span));
        for (part, cursor) in cursors.iter_mut().enumerate() {
            if part == winner {
                cursor.0 = cursor.1.next();
            } else if cursor
                .0
                .as_ref()
                .is_some_and(|(_, overlapped)| overlapped.start < end)
            {
                *cursor = from(part, end);
            }
        }
    }
}
