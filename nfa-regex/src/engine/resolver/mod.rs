//! Answers the [questions](crate::nfa::Scope) that look-around and atomic groups ask of a text.
//!
//! A question is first answered by a *run*: the scope's lazy DFA reads from the position until it
//! knows. That reads no more than it must, but a run from each position may read the same text
//! again. Once that outweighs the new text, a *sweep* goes over a region against the scope's edges
//! and notes in a table what is live at every position. Regions double, so each scope takes O(n)
//! steps however it is asked. A step may ask the scopes inside it, which keep their own accounts.
//!
//! In a stream, a run that comes to the end of the text so far is [`Undecided`], and goes on from
//! there when it is asked again. A look-behind without a bound is swept along with the stream.

mod closing;
mod groups;
mod header;
mod nesting;
mod outlook;
mod passes;
mod path;
mod rows;
mod run;
mod scope_dfa;
mod stream;
mod sweep;
mod table;

use digraph::Reach;

use super::lazy_dfa::Classes;
use super::table::Class;
use crate::nfa::{Around, Nearby, Nfa, Question, QuestionId, Scope, ScopeId, Side};
use crate::pacing::Budget;
use crate::syntax::Direction;
use crate::thresholds::{MIN_SCOPE_CACHE, OWN_RESOLVER_CACHE};
use groups::Walks;
use header::Way;
use nesting::Nesting;
use run::PausedRun;
use scope_dfa::ScopeDfa;
use stream::Carried;
use table::{Account, AnswerTable, Draft};

/// Only more text can give the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Undecided;

pub(crate) type Answer = Result<bool, Undecided>;

/// The answers for one text at a time, and the DFAs that find them for any.
#[derive(Debug)]
pub(crate) struct Resolver {
    classes: Classes,
    /// A scope's is taken out while it is at work, which leaves the resolver free for inner ones.
    memories: Vec<Option<Box<Memory>>>,
    /// The scopes that know something of this text.
    used: Vec<ScopeId>,
    /// Scratch space for closures, of which one is needed for each level of nesting.
    spare_reaches: Vec<Reach>,
    nesting: Nesting,
    walks: Walks,
    /// For each scope, whether the caller wants any of its groups. Empty if it wants all.
    wanted: Vec<bool>,
    /// The bytes that [outlooks](outlook) may still read.
    outlook_bytes: Budget,
    /// Bytes for all the DFAs together.
    cache_limit: usize,
    /// Where the window ends, or the text so far.
    end: usize,
    /// Text may follow `end`.
    more: bool,
    /// The front of the text may have been dropped.
    is_stream: bool,
}

/// What is kept for one scope.
#[derive(Debug)]
struct Memory {
    runs: ScopeDfa,
    sweeps: ScopeDfa,
    is_used: bool,
    known: Known,
}

/// What a scope knows of this text.
#[derive(Debug, Default)]
struct Known {
    account: Account,
    table: Option<Box<AnswerTable>>,
    /// The column and position of the last run that was decided, and its answer. Each of the scopes
    /// around this one may ask the same.
    last_run: Option<(usize, usize, bool)>,
    draft: Option<Box<Draft>>,
    paused: Option<Box<PausedRun>>,
    carried: Option<Box<Carried>>,
}

/// A scope, and the text that it reads.
#[derive(Clone, Copy)]
struct Site<'a> {
    nfa: &'a Nfa,
    text: &'a [u8],
    id: ScopeId,
    scope: &'a Scope,
}

impl<'a> Site<'a> {
    #[inline]
    fn new(nfa: &'a Nfa, text: &'a [u8], id: ScopeId) -> Self {
        let scope = nfa.scope(id);
        Self {
            nfa,
            text,
            id,
            scope,
        }
    }
}

impl Resolver {
    pub(crate) fn new(cache_limit: usize) -> Box<Self> {
        Box::new(Self {
            classes: Classes::default(),
            memories: Vec::new(),
            used: Vec::new(),
            spare_reaches: Vec::new(),
            nesting: Nesting::default(),
            walks: Walks::default(),
            wanted: Vec::new(),
            outlook_bytes: Budget::default(),
            cache_limit,
            end: 0,
            more: false,
            is_stream: false,
        })
    }

    /// Begins on a whole text, whose window ends at `end`.
    #[inline]
    pub(crate) fn begin(&mut self, end: usize) {
        self.forget_text();
        self.wanted.clear();
        (self.end, self.more, self.is_stream) = (end, false, false);
    }

    /// Frees all that is in proportion to the text.
    #[inline]
    pub(crate) fn forget_text(&mut self) {
        while let Some(id) = self.used.pop() {
            if let Some(memory) = &mut self.memories[id as usize] {
                (memory.is_used, memory.known) = (false, Known::default());
            }
        }
    }

    /// About the bytes that it keeps from one text to the next.
    pub(crate) fn footprint(&self) -> usize {
        let scopes = self.memories.iter().flatten();
        let dfas = scopes.map(|own| size_of::<Memory>() + own.runs.memory() + own.sweeps.memory());
        size_of::<Self>() + self.classes.memory() + dfas.sum::<usize>()
    }

    /// Frees the DFAs and keeps the answers, between two questions about a whole text.
    pub(crate) fn drop_dfas(&mut self) {
        debug_assert!(!self.is_stream, "a carried look-behind has a state");
        (self.classes, self.walks) = Default::default();
        for memory in self.memories.iter_mut().flatten() {
            memory.runs.drop_cache();
            memory.sweeps.drop_cache();
        }
    }

    /// Whether a thread may pass the state that asks `question` at position `at`.
    #[inline]
    pub(crate) fn holds(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        question: QuestionId,
        at: usize,
    ) -> Answer {
        let Question { scope, column, .. } = nfa.question(question);
        let site = Site::new(nfa, text, scope);
        let is_live = self.is_live(site, column as usize, at);
        self.verdict(site, question, at, is_live)
    }

    /// The answer to `question`, given whether the state that it is about `is_live`.
    #[inline(always)]
    fn verdict(&self, site: Site<'_>, question: QuestionId, at: usize, is_live: Answer) -> Answer {
        match is_live {
            Ok(is_live) => Ok(is_live != site.nfa.question(question).negated),
            Err(Undecided) if at >= self.end => Err(Undecided),
            Err(Undecided) => holds_nearby(site.nfa, site.text, question, at),
        }
    }

    #[inline(always)]
    fn is_live(&mut self, site: Site<'_>, column: usize, at: usize) -> Answer {
        self.nesting.depth += 1;
        let answer = match self.attempt(site, column, at) {
            Err(Undecided) if self.has_request() => self.serve_requests(site, column, at),
            answer => answer,
        };
        self.nesting.depth -= 1;
        answer
    }

    /// Whether the state in `column` is live. It may stop with a [request](nesting).
    #[inline(never)]
    fn attempt(&mut self, site: Site<'_>, column: usize, at: usize) -> Answer {
        let is_at_stream_end = self.is_at_stream_end(at);
        if is_at_stream_end && (site.scope.direction == Direction::Ahead || at > self.end) {
            return Err(Undecided);
        }
        self.with_memory(site, |resolver, memory| {
            if resolver.is_stream && site.scope.looks_far_behind() {
                return resolver.is_live_in_stream(site, memory, column, at);
            }
            let looked_up = match is_at_stream_end || memory.runs.is_waiting() {
                true => None,
                false => resolver.look_up(site, memory, column, at),
            };
            looked_up.unwrap_or_else(|| resolver.run(site, memory, column, at))
        })
    }

    /// Whether the symbol after position `at` is still to come.
    #[inline(always)]
    fn is_at_stream_end(&self, at: usize) -> bool {
        self.more && at >= self.end
    }

    /// Whether the caller wants a group of the scope with this `id`.
    #[inline(always)]
    fn gives_groups(&self, nfa: &Nfa, id: ScopeId) -> bool {
        (self.wanted.get(id as usize)).map_or(nfa.scope(id).has_groups, |&wanted| wanted)
    }

    #[inline(always)]
    fn with_memory<R>(
        &mut self,
        site: Site<'_>,
        work: impl FnOnce(&mut Self, &mut Memory) -> R,
    ) -> R {
        let kept = self
            .memories
            .get_mut(site.id as usize)
            .and_then(Option::take);
        let mut memory = kept.unwrap_or_else(|| self.new_memory(site.nfa));
        if !std::mem::replace(&mut memory.is_used, true) {
            self.used.push(site.id);
        }
        let result = work(self, &mut memory);
        self.memories[site.id as usize] = Some(memory);
        result
    }

    #[cold]
    fn new_memory(&mut self, nfa: &Nfa) -> Box<Memory> {
        self.memories.resize_with(nfa.scopes().len(), || None);
        let share = self.cache_limit / nfa.scopes().len();
        let limit = share.max(MIN_SCOPE_CACHE.min(self.cache_limit));
        Box::new(Memory {
            runs: ScopeDfa::new(Way::Along, limit),
            sweeps: ScopeDfa::new(Way::Against, limit),
            is_used: false,
            known: Known::default(),
        })
    }

    /// The position at which a scope that reads ahead must stop.
    #[inline]
    fn limit(&self, site: Site<'_>) -> usize {
        match self.more || site.scope.is_windowed {
            true => self.end,
            false => site.text.len(),
        }
    }

    /// The class and length of the symbol that is read from `at`. Either end of the text has the
    /// same class.
    #[inline(always)]
    fn symbol(&mut self, site: Site<'_>, at: usize, rightward: bool) -> (Class, usize) {
        let Site { nfa, text, .. } = site;
        match rightward {
            true => self.classes.at(nfa, text, at),
            false => self.classes.before(nfa, text, at),
        }
    }

    /// The side of `at` that a reading from there leaves behind it.
    #[inline(always)]
    fn side_left(&mut self, site: Site<'_>, at: usize, rightward: bool) -> Side {
        if rightward {
            return self.classes.behind(site.nfa, site.text, at);
        }
        let class = self.classes.at(site.nfa, site.text, at).0;
        self.classes.example(class).ahead
    }
}

/// The answer that the symbol at `at` gives. A run may wait for an inner question where that symbol
/// settles its own, and the resolver must not be undecided where the search's DFA has decided.
#[cold]
fn holds_nearby(nfa: &Nfa, text: &[u8], question: QuestionId, at: usize) -> Answer {
    let nearby = Nearby {
        around: Around {
            behind: nfa.behind(text, at),
            ahead: nfa.sides.ahead(text, at),
        },
        ahead: Some(nfa.width.unit_at(text, at).symbol),
        ends_window: false,
    };
    nfa.holds_nearby(question, nearby).ok_or(Undecided)
}

/// The resolver of an engine that has no cache, for one whole text. The first question makes it.
#[derive(Debug, Default)]
pub(super) struct OwnResolver(Option<Box<Resolver>>);

impl OwnResolver {
    /// Like [`Resolver::holds`], in a window that ends at `end`.
    #[inline(never)]
    pub(super) fn holds(
        &mut self,
        nfa: &Nfa,
        (text, end): (&[u8], usize),
        question: QuestionId,
        at: usize,
    ) -> bool {
        let resolver = self
            .0
            .get_or_insert_with(|| Resolver::new(OWN_RESOLVER_CACHE));
        resolver.end = end;
        resolver.holds(nfa, text, question, at) == Ok(true)
    }
}
