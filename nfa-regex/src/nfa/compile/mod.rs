//! Thompson's construction, with a stack of tasks in place of recursion.
//!
//! The states of a subtree are consecutive. It is entered at its first state and left by reaching
//! the state after its last, so concatenation needs no edge and a repeat is a copy of a block.

mod empty_loops;
mod mirror;
mod scopes;
mod trie;

use std::sync::OnceLock;

use digraph::Digraph;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::{Nfa, Questions, ScopeId, Sides, State, Symbol, SymbolSet, Width};
use crate::error::Error;
use crate::hash::HashMap;
use crate::syntax::{Class, ClassUnicode, Direction, Facts, Flags, Kind, Repeat, Tree};
use mirror::Original;
use scopes::SCOPE_BYTES;
use trie::Word;

/// What a state and an edge take in the finished NFA.
const STATE_BYTES: usize = 16;
const EDGE_BYTES: usize = 4;
/// Whatever the limit, state numbers must leave the engines a spare bit.
const MAX_STATES: usize = 1 << 30;

impl Nfa {
    /// No NFA with a pattern like `tree` counts for less against the size limit.
    pub(crate) fn least_size(tree: &Tree) -> usize {
        let (mut unvisited, mut states) = (vec![tree], 1);
        while let Some(node) = unvisited.pop() {
            states += match node.kind() {
                Kind::Literal(bytes) => Width::Char.symbols(bytes).count(),
                Kind::Class(_) | Kind::Look(_) => 1,
                _ => 0,
            };
            // Words may share all their states in a trie.
            let is_word = |branch: &Tree| matches!(branch.kind(), Kind::Literal(_));
            unvisited.extend(match node.kind() {
                Kind::Alternation(words) if words.iter().all(is_word) => &words[..1],
                _ => node.children(),
            });
        }
        states * STATE_BYTES
    }

    /// The NFA for a choice among `trees`, in O(its size) time.
    pub(crate) fn new(
        trees: &[Tree],
        flags: &Flags,
        saves_groups: bool,
        size_limit: usize,
    ) -> Result<Self, Error> {
        let mut builder = Builder {
            states: vec![State::Fork],
            edges: Vec::new(),
            sets: HashMap::default(),
            other_bytes: 0,
            questions: Questions::default(),
            bodies: Vec::new(),
            direction: Direction::Ahead,
            is_windowed: true,
            ends_empty_loops: false,
            varying_repeats: 0,
            width: Width::choose(trees, flags),
            saves_groups,
            size_limit,
        };
        let mut accepts = Vec::with_capacity(trees.len());
        for (pattern, tree) in (0..).zip(trees) {
            builder.edges.push((0, builder.next_state()));
            builder.ends_empty_loops = tree.facts().asks;
            builder.add_tree(tree)?;
            accepts.push(builder.add(State::Accept(pattern)));
        }
        builder.add_bodies()?;
        builder.reserve(0, 0)?;

        let Builder {
            mut states,
            edges,
            sets,
            width,
            questions,
            ..
        } = builder;
        states.shrink_to_fit();
        let mut epsilon = Digraph::new(states.len());
        for (from, to) in edges {
            let added = epsilon.add_edge(from as usize, to as usize);
            added.map_err(|_| Error::CompiledTooBig(size_limit))?;
        }
        let mut sets = Vec::from_iter(sets);
        sets.sort_unstable_by_key(|&(_, index)| index);
        let mut nfa = Self {
            states,
            epsilon,
            sets: sets.into_iter().map(|(set, _)| set).collect(),
            accepts,
            width,
            sides: Sides::new(Facts::of_choice(trees).looks, flags.line_terminator),
            reversed: OnceLock::new(),
            gaps: OnceLock::new(),
            literals: OnceLock::new(),
            questions,
        };
        nfa.finish_scopes();
        Ok(nfa)
    }
}

struct Builder<'t> {
    states: Vec<State>,
    edges: Vec<(u32, u32)>,
    sets: HashMap<SymbolSet, u32>,
    /// What counts against the limit besides states, edges and scopes.
    other_bytes: usize,
    width: Width,
    size_limit: usize,
    questions: Questions,
    /// The look-arounds whose bodies are still to be added.
    bodies: Vec<(ScopeId, &'t Tree)>,
    // These hold for the pattern or body that is being added.
    direction: Direction,
    saves_groups: bool,
    is_windowed: bool,
    ends_empty_loops: bool,
    /// How many repeats whose count varies are around the node.
    varying_repeats: usize,
}

/// A point in the building: how many states and edges there were.
#[derive(Clone, Copy)]
struct Checkpoint {
    state: u32,
    edge: usize,
}

enum Task<'t> {
    Sequence(&'t [Tree]),
    Save(u32),
    /// The branches that `fork` has yet to get, and the states that end the earlier ones.
    Branches {
        fork: u32,
        rest: &'t [Tree],
        ends: Vec<u32>,
    },
    /// One pass of the repeat has been added since `body`.
    Repeat {
        repeat: Repeat,
        body: Checkpoint,
        always_reads: bool,
    },
    /// The body of an atomic group has been added since `body`.
    Atomic {
        body: Checkpoint,
        max_len: usize,
    },
    /// An atomic group in a look-behind has been added, reading rightward.
    Mirror(Original),
}

impl<'t> Builder<'t> {
    fn next_state(&self) -> u32 {
        self.states.len() as u32
    }

    fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.next_state() - 1
    }

    /// Adds a state whose one edge leads to the next.
    fn add_passing(&mut self, state: State) {
        let state = self.add(state);
        self.edges.push((state, state + 1));
    }

    /// The state that reads the symbols of sorted, inclusive `ranges`.
    fn set(&mut self, ranges: impl Iterator<Item = (Symbol, Symbol)> + Clone) -> State {
        let fresh = self.sets.len() as u32;
        let entry = self.sets.entry(SymbolSet::new(ranges));
        let memory = entry.key().memory();
        let index = *entry.or_insert(fresh);
        self.other_bytes += if index == fresh { memory } else { 0 };
        State::Set(index)
    }

    /// Leads each of `ends` to the next state to be added.
    fn join(&mut self, ends: impl IntoIterator<Item = u32>) {
        let next = self.next_state();
        self.edges.extend(ends.into_iter().map(|end| (end, next)));
    }

    /// Fails if so many more states and edges would pass the limit.
    fn reserve(&self, states: usize, edges: usize) -> Result<(), Error> {
        let states = states.saturating_add(self.states.len());
        let edges = edges.saturating_add(self.edges.len());
        let bytes = (states.saturating_mul(STATE_BYTES))
            .saturating_add(edges.saturating_mul(EDGE_BYTES))
            .saturating_add(self.questions.scopes.len() * SCOPE_BYTES + self.other_bytes);
        let fits = bytes <= self.size_limit && states <= MAX_STATES;
        fits.then_some(())
            .ok_or(Error::CompiledTooBig(self.size_limit))
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            state: self.next_state(),
            edge: self.edges.len(),
        }
    }

    fn add_tree(&mut self, tree: &'t Tree) -> Result<(), Error> {
        let mut tasks = vec![Task::Sequence(std::slice::from_ref(tree))];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Sequence([]) => {}
                Task::Sequence([rest @ .., node]) if self.direction == Direction::Behind => {
                    tasks.push(Task::Sequence(rest));
                    self.begin_node(node, &mut tasks)?;
                }
                Task::Sequence([node, rest @ ..]) => {
                    tasks.push(Task::Sequence(rest));
                    self.begin_node(node, &mut tasks)?;
                }
                Task::Save(slot) => self.add_passing(State::Save(slot)),
                Task::Branches { rest: [], ends, .. } => self.join(ends),
                Task::Branches {
                    fork,
                    rest,
                    mut ends,
                } => {
                    ends.push(self.add(State::Fork));
                    self.join([fork]);
                    tasks.push(Task::Branches {
                        fork,
                        rest: &rest[1..],
                        ends,
                    });
                    tasks.push(Task::Sequence(&rest[..1]));
                }
                Task::Repeat {
                    repeat,
                    body,
                    always_reads,
                } => self.finish_repeat(repeat, body, always_reads)?,
                Task::Atomic { body, max_len } => self.finish_atomic(body, max_len),
                Task::Mirror(original) => self.add_mirror_image(original)?,
            }
            self.reserve(0, 0)?;
        }
        Ok(())
    }

    fn begin_node(&mut self, node: &'t Tree, tasks: &mut Vec<Task<'t>>) -> Result<(), Error> {
        let parts = node.children();
        match node.kind() {
            Kind::Empty => {}
            Kind::Literal(literal) => {
                self.reserve(literal.len() / 4, 0)?;
                let first = self.states.len();
                self.states
                    .extend(self.width.symbols(literal).map(State::Literal));
                if self.direction == Direction::Behind {
                    self.states[first..].reverse();
                }
            }
            Kind::Class(class) => self.add_class(class),
            Kind::Look(look) => self.add_passing(State::Look(*look)),
            Kind::LookAround(look, body) => self.add_look_around(*look, body),
            Kind::Atomic(_) if self.direction == Direction::Behind => tasks.extend([
                Task::Mirror(self.begin_original(node)),
                Task::Sequence(std::slice::from_ref(node)),
            ]),
            Kind::Atomic(_) => {
                let (body, max_len) = (self.checkpoint(), node.facts().max_len);
                tasks.extend([Task::Atomic { body, max_len }, Task::Sequence(parts)]);
            }
            Kind::Group(index, _) if self.saves_groups => {
                let first = 2 * index + u32::from(self.direction == Direction::Behind);
                self.add_passing(State::Save(first));
                if self.keeps_leftmost() {
                    self.questions.leftmost_groups.push(*index);
                }
                tasks.extend([Task::Save(first ^ 1), Task::Sequence(parts)]);
            }
            Kind::Group(..) | Kind::Concat(_) => tasks.push(Task::Sequence(parts)),
            Kind::Repeat(repeat, _) if repeat.max == Some(0) => {}
            Kind::Repeat(repeat, body) => {
                if repeat.min == 0 {
                    self.add(State::Fork);
                }
                self.varying_repeats += usize::from(repeat.varies());
                let always_reads = body.facts().min_len > 0;
                tasks.extend([
                    Task::Repeat {
                        repeat: *repeat,
                        body: self.checkpoint(),
                        always_reads,
                    },
                    Task::Sequence(parts),
                ]);
                if self.is_empty_loop(*repeat, always_reads) {
                    self.add_passing(State::Fork);
                }
            }
            Kind::Alternation(branches) => match self.literal_words(branches) {
                Some(words) => self.add_trie(words),
                None => {
                    let fork = self.next_state();
                    self.add_passing(State::Fork);
                    let others = Task::Branches {
                        fork,
                        rest: &branches[1..],
                        ends: Vec::new(),
                    };
                    tasks.extend([others, Task::Sequence(&branches[..1])]);
                }
            },
        }
        Ok(())
    }

    fn literal_words(&self, branches: &[Tree]) -> Option<Vec<Word>> {
        let word = |branch: &Tree| match branch.kind() {
            Kind::Literal(bytes) => Some(self.width.symbols(bytes).map(State::Literal).collect()),
            _ => None,
        };
        let mut words: Vec<Word> = branches.iter().map(word).collect::<Option<_>>()?;
        if self.direction == Direction::Behind {
            words.iter_mut().for_each(|word| word.reverse());
        }
        Some(words)
    }

    /// Whether the repeat is built by [`close_empty_loop`](Self::close_empty_loop).
    fn is_empty_loop(&self, repeat: Repeat, always_reads: bool) -> bool {
        self.ends_empty_loops && repeat.max.is_none() && !always_reads
    }

    fn add_class(&mut self, class: &Class) {
        let state = match class {
            Class::Bytes(class) => self.set(
                class
                    .ranges()
                    .iter()
                    .map(|r| (r.start().into(), r.end().into())),
            ),
            Class::Unicode(class) if self.width == Width::Char || class.is_ascii() => self.set(
                class
                    .ranges()
                    .iter()
                    .map(|r| (r.start().into(), r.end().into())),
            ),
            Class::Unicode(class) => return self.add_encodings(class),
        };
        self.add(state);
    }

    /// Spells out `class` in bytes. Encodings that differ only in their last byte are one word.
    fn add_encodings(&mut self, class: &ClassUnicode) {
        let encodings: Vec<Utf8Sequence> = class
            .iter()
            .flat_map(|r| Utf8Sequences::new(r.start(), r.end()))
            .collect();
        let bounds = |bytes: &Utf8Range| (bytes.start.into(), bytes.end.into());
        let same_stem = |a: &Utf8Sequence, b: &Utf8Sequence| {
            a.as_slice()[..a.len() - 1] == b.as_slice()[..b.len() - 1]
        };
        let words = encodings.chunk_by(same_stem).map(|siblings| {
            let last = siblings[0].len() - 1;
            let stem = siblings[0].as_slice()[..last].iter();
            let mut word: Word = stem
                .map(|bytes| self.set([bounds(bytes)].into_iter()))
                .collect();
            word.push(
                self.set(
                    siblings
                        .iter()
                        .map(|encoding| bounds(&encoding.as_slice()[last])),
                ),
            );
            word
        });
        let words: Vec<Word> = words.collect();
        if self.direction == Direction::Ahead {
            return self.add_trie(words);
        }
        // Last bytes overlap, so these cannot be a trie.
        let (fork, mut ends) = (self.add(State::Fork), Vec::new());
        for word in words {
            self.join([fork]);
            self.states.extend(word.into_iter().rev());
            ends.push(self.add(State::Fork));
        }
        self.join(ends);
    }

    /// Turns the one pass that starts at `body` into the whole repeat. The forks are placed
    /// as in the `regex` crate, because their places decide the groups of an empty pass.
    fn finish_repeat(
        &mut self,
        repeat: Repeat,
        body: Checkpoint,
        always_reads: bool,
    ) -> Result<(), Error> {
        self.varying_repeats -= usize::from(repeat.varies());
        let (end, min) = (self.checkpoint(), repeat.min);
        let copies = (repeat.max.unwrap_or(min).max(1) - 1) as usize;
        let (states, edges) = ((end.state - body.state) as usize, end.edge - body.edge);
        self.reserve(
            copies.saturating_mul(states.max(1)),
            copies.saturating_mul(edges),
        )?;

        // Each fork before a pass that may be left out, with all that follow it.
        let mut optional = Vec::from_iter((min == 0).then(|| body.state - 1));
        let mut last_pass = body;
        for pass in 1..=copies as u32 {
            if pass >= min {
                optional.push(self.add(State::Fork));
            }
            last_pass = self.copy(body, end);
        }
        if self.is_empty_loop(repeat, always_reads) {
            self.close_empty_loop(last_pass, repeat.greedy);
        } else if repeat.max.is_none() {
            let back = self.add(State::Fork);
            if min == 0 && always_reads {
                self.edges.push((back, body.state - 1));
            } else {
                self.add_choice(back, last_pass.state, repeat.greedy);
            }
        }
        for fork in optional {
            self.add_choice(fork, fork + 1, repeat.greedy);
        }
        Ok(())
    }

    /// Lets `fork` choose between a pass that starts at `pass` and the next state to be added.
    fn add_choice(&mut self, fork: u32, pass: u32, greedy: bool) {
        let (again, leave) = ((fork, pass), (fork, self.next_state()));
        self.edges.extend(if greedy {
            [again, leave]
        } else {
            [leave, again]
        });
    }

    /// Appends a copy of what lies between two checkpoints, and gives where it begins.
    fn copy(&mut self, from: Checkpoint, to: Checkpoint) -> Checkpoint {
        let first = self.checkpoint();
        let shift = first.state - from.state;
        self.states
            .extend_from_within(from.state as usize..to.state as usize);
        self.edges.extend_from_within(from.edge..to.edge);
        for edge in &mut self.edges[first.edge..] {
            *edge = (edge.0 + shift, edge.1 + shift);
        }
        first
    }
}
