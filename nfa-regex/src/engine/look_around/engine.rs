//! The engine itself, and the way of an assertion to its answer.

use digraph::Reach;

use super::header::Way;
use super::memory::{Answers, Memory};
use super::scope_dfa::ScopeDfa;
use super::site::Site;
use super::walks::Walks;
use super::{Answer, Undecided};
use crate::engine::classes::Classes;
use crate::engine::table::Class;
use crate::nfa::{Around, Assertion, AssertionId, Nearby, Nfa, ScopeId, Side};
use crate::pacing::Budget;
use crate::syntax::Direction;
use crate::thresholds::{MIN_SCOPE_CACHE, OWN_LOOK_AROUND_CACHE, SHORT_SCOPE};

/// The answers for one text at a time, and the DFAs that find them for any.
#[derive(Debug)]
pub(crate) struct LookAroundEngine {
    pub(super) classes: Classes,
    /// A scope's is taken out while it is at work, which leaves the look-around engine free for inner ones.
    pub(super) memories: Vec<Option<Box<Memory>>>,
    /// The scopes that know something of this text.
    pub(super) used: Vec<ScopeId>,
    /// Scratch space for closures, of which one is needed for each level of nesting.
    pub(super) spare_reaches: Vec<Reach>,
    pub(super) nesting: Nesting,
    pub(super) walks: Walks,
    /// For each scope, whether the caller wants any of its groups. Empty if it wants all.
    pub(super) wanted: Vec<bool>,
    /// The bytes that [outlooks](super::outlook) may still read.
    pub(super) outlook_bytes: Budget,
    /// Bytes for all the DFAs together.
    pub(super) cache_limit: usize,
    /// Where the window ends, or the text so far.
    pub(super) end: usize,
    /// Text may follow `end`.
    pub(super) more: bool,
    /// The front of the text may have been dropped.
    pub(super) is_stream: bool,
}

#[derive(Debug, Default)]
pub(super) struct Nesting {
    /// How many scopes are at work in calls of each other.
    pub(super) depth: usize,
    /// An assertion, and the position at which it is tested.
    pub(super) request: Option<(AssertionId, usize)>,
    pub(super) reply: Option<Answer>,
}

impl LookAroundEngine {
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
                (memory.is_used, memory.known) = (false, Answers::default());
            }
        }
    }

    /// About the bytes that it keeps from one text to the next.
    pub(crate) fn footprint(&self) -> usize {
        let scopes = self.memories.iter().flatten();
        let dfas = scopes.map(|own| size_of::<Memory>() + own.runs.memory() + own.sweeps.memory());
        size_of::<Self>() + self.classes.memory() + dfas.sum::<usize>()
    }

    /// Frees the DFAs and keeps the answers, between two assertions about a whole text.
    pub(crate) fn drop_dfas(&mut self) {
        debug_assert!(!self.is_stream, "a carried look-behind has a state");
        (self.classes, self.walks) = Default::default();
        for memory in self.memories.iter_mut().flatten() {
            memory.runs.drop_cache();
            memory.sweeps.drop_cache();
        }
    }

    /// Whether a thread may pass the state with `assertion` at position `at`.
    #[inline]
    pub(crate) fn holds(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        assertion: AssertionId,
        at: usize,
    ) -> Answer {
        let Assertion { scope, column, .. } = nfa.assertion(assertion);
        let site = Site::new(nfa, text, scope);
        let is_live = match self.glance(site, column as usize, at) {
            Some(is_live) => Ok(is_live),
            None => self.is_live(site, column as usize, at),
        };
        self.verdict(site, assertion, at, is_live)
    }

    /// Whether the state in `column` is live, if a table or a few known steps tell.
    #[inline(always)]
    fn glance(&self, site: Site<'_>, column: usize, at: usize) -> Option<bool> {
        let memory = self.memories.get(site.id as usize)?.as_deref()?;
        match (&memory.known.table, site.scope.direction) {
            _ if self.is_at_stream_end(at) => None,
            (Some(table), _) => table.get(at, column),
            _ if site.scope.max_len > SHORT_SCOPE => None,
            (None, Direction::Ahead) => self.run_briefly::<true>(site, &memory.runs, column, at),
            (None, Direction::Behind) => self.run_briefly::<false>(site, &memory.runs, column, at),
        }
    }

    /// Whether the window ends at `at`, and the text does not.
    #[inline]
    pub(crate) fn ends_window(&self, text: &[u8], at: usize) -> bool {
        at == self.end && at < text.len()
    }

    /// The answer to `assertion`, given whether the state that it is about `is_live`.
    #[inline(always)]
    pub(super) fn verdict(
        &self,
        site: Site<'_>,
        assertion: AssertionId,
        at: usize,
        is_live: Answer,
    ) -> Answer {
        match is_live {
            Ok(is_live) => Ok(is_live != site.nfa.assertion(assertion).negated),
            Err(Undecided) if at >= self.end => Err(Undecided),
            Err(Undecided) => holds_nearby(site.nfa, site.text, assertion, at),
        }
    }

    #[inline(always)]
    pub(super) fn is_live(&mut self, site: Site<'_>, column: usize, at: usize) -> Answer {
        self.nesting.depth += 1;
        let answer = match self.attempt(site, column, at) {
            Err(Undecided) if self.has_request() => self.serve_requests(site, column, at),
            answer => answer,
        };
        self.nesting.depth -= 1;
        answer
    }

    /// Whether the state in `column` is live. It may stop with a [request](super::nesting).
    #[inline(never)]
    pub(super) fn attempt(&mut self, site: Site<'_>, column: usize, at: usize) -> Answer {
        let is_at_stream_end = self.is_at_stream_end(at);
        if is_at_stream_end && (site.scope.direction == Direction::Ahead || at > self.end) {
            return Err(Undecided);
        }
        self.with_memory(site, |look_around, memory| {
            if look_around.is_stream && site.scope.looks_far_behind() {
                return look_around.is_live_in_stream(site, memory, column, at);
            }
            let looked_up = match is_at_stream_end || memory.runs.is_waiting() {
                true => None,
                false => look_around.look_up(site, memory, column, at),
            };
            looked_up.unwrap_or_else(|| look_around.run(site, memory, column, at))
        })
    }

    /// Whether the symbol after position `at` is still to come.
    #[inline(always)]
    pub(super) fn is_at_stream_end(&self, at: usize) -> bool {
        self.more && at >= self.end
    }

    /// Whether the caller wants a group of the scope with this `id`.
    #[inline(always)]
    pub(super) fn gives_groups(&self, nfa: &Nfa, id: ScopeId) -> bool {
        (self.wanted.get(id as usize)).map_or(nfa.scope(id).has_groups, |&wanted| wanted)
    }

    #[inline(always)]
    pub(super) fn with_memory<R>(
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
    pub(super) fn new_memory(&mut self, nfa: &Nfa) -> Box<Memory> {
        self.memories.resize_with(nfa.scopes().len(), || None);
        let share = self.cache_limit / nfa.scopes().len();
        let limit = share.max(MIN_SCOPE_CACHE.min(self.cache_limit));
        Box::new(Memory {
            runs: ScopeDfa::new(Way::Along, limit),
            sweeps: ScopeDfa::new(Way::Against, limit),
            is_used: false,
            known: Answers::default(),
        })
    }

    /// The position at which a scope that reads ahead must stop.
    #[inline]
    pub(super) fn limit(&self, site: Site<'_>) -> usize {
        match self.more || site.scope.is_windowed {
            true => self.end,
            false => site.text.len(),
        }
    }

    /// The class and length of the symbol that is read from `at`. Either end of the text has the
    /// same class.
    #[inline(always)]
    pub(super) fn symbol(&mut self, site: Site<'_>, at: usize, rightward: bool) -> (Class, usize) {
        let Site { nfa, text, .. } = site;
        match rightward {
            true => self.classes.at(nfa, text, at),
            false => self.classes.before(nfa, text, at),
        }
    }

    /// The side of `at` that a reading from there leaves behind it.
    #[inline(always)]
    pub(super) fn side_left(&mut self, site: Site<'_>, at: usize, rightward: bool) -> Side {
        if rightward {
            return self.classes.behind(site.nfa, site.text, at);
        }
        let class = self.classes.at(site.nfa, site.text, at).0;
        self.classes.example(class).ahead
    }
}

/// The answer that the symbol at `at` gives. A run may wait for an inner assertion where that symbol
/// settles its own, and the look-around engine must not be undecided where the search's DFA has decided.
#[cold]
fn holds_nearby(nfa: &Nfa, text: &[u8], assertion: AssertionId, at: usize) -> Answer {
    let nearby = Nearby {
        around: Around {
            behind: nfa.behind(text, at),
            ahead: nfa.sides.ahead(text, at),
        },
        ahead: Some(nfa.width.unit_at(text, at).symbol),
        ends_window: false,
    };
    nfa.holds_nearby(assertion, nearby).ok_or(Undecided)
}

/// The look-around of an engine that has no cache, for one whole text. The first assertion makes it.
#[derive(Debug, Default)]
pub(crate) struct OwnLookAround(Option<Box<LookAroundEngine>>);

impl OwnLookAround {
    /// Like [`LookAroundEngine::holds`], in a window that ends at `end`.
    #[inline(never)]
    pub(crate) fn holds(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        end: usize,
        assertion: AssertionId,
        at: usize,
    ) -> bool {
        let look_around = self
            .0
            .get_or_insert_with(|| LookAroundEngine::new(OWN_LOOK_AROUND_CACHE));
        look_around.end = end;
        look_around.holds(nfa, text, assertion, at) == Ok(true)
    }
}
