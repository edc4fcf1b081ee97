//! Thompson's construction, with a stack of tasks in place of recursion.
//!
//! The states of a subtree are consecutive. It is entered at its first state and left by reaching
//! the state after its last, so concatenation needs no edge and a repeat is a copy of a block.

use std::sync::OnceLock;

use digraph::Digraph;
use hashbrown::HashMap;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::trie::Word;
use super::{Nfa, Sides, State, Symbol, SymbolSet, Width};
use crate::error::Error;
use crate::syntax::{Class, ClassUnicode, Facts, Flags, Kind, Repeat, Tree};

/// What a state and an edge take in the finished NFA.
const STATE_BYTES: usize = 16;
const EDGE_BYTES: usize = 4;
/// Whatever the limit, state numbers must leave the engines a spare bit.
const MAX_STATES: usize = 1 << 30;

impl Nfa {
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
            sets: HashMap::new(),
            set_bytes: 0,
            width: Width::choose(trees, flags),
            saves_groups,
            size_limit,
        };
        let mut accepts = Vec::with_capacity(trees.len());
        for (pattern, tree) in (0..).zip(trees) {
            builder.edges.push((0, builder.next_state()));
            builder.add_tree(tree)?;
            accepts.push(builder.add(State::Accept(pattern)));
        }
        builder.reserve(0, 0)?;

        let Builder {
            mut states,
            edges,
            sets,
            width,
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
        Ok(Self {
            states,
            epsilon,
            sets: sets.into_iter().map(|(set, _)| set).collect(),
            accepts,
            width,
            sides: Sides::new(Facts::of_choice(trees).looks, flags.line_terminator),
            reversed: OnceLock::new(),
            gaps: OnceLock::new(),
            literals: OnceLock::new(),
        })
    }
}

pub(super) struct Builder {
    states: Vec<State>,
    pub(super) edges: Vec<(u32, u32)>,
    sets: HashMap<SymbolSet, u32>,
    set_bytes: usize,
    width: Width,
    saves_groups: bool,
    size_limit: usize,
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
}

impl Builder {
    pub(super) fn next_state(&self) -> u32 {
        self.states.len() as u32
    }

    pub(super) fn add(&mut self, state: State) -> u32 {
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
        self.set_bytes += if index == fresh { memory } else { 0 };
        State::Set(index)
    }

    /// Leads each of `ends` to the next state to be added.
    pub(super) fn join(&mut self, ends: impl IntoIterator<Item = u32>) {
        let next = self.next_state();
        self.edges.extend(ends.into_iter().map(|end| (end, next)));
    }

    /// Fails if so many more states and edges would pass the limit.
    fn reserve(&self, states: usize, edges: usize) -> Result<(), Error> {
        let states = states.saturating_add(self.states.len());
        let edges = edges.saturating_add(self.edges.len());
        let bytes = (states.saturating_mul(STATE_BYTES))
            .saturating_add(edges.saturating_mul(EDGE_BYTES))
            .saturating_add(self.set_bytes);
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

    fn add_tree(&mut self, tree: &Tree) -> Result<(), Error> {
        let mut tasks = vec![Task::Sequence(std::slice::from_ref(tree))];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Sequence([]) => {}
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
            }
            self.reserve(0, 0)?;
        }
        Ok(())
    }

    fn begin_node<'t>(&mut self, node: &'t Tree, tasks: &mut Vec<Task<'t>>) -> Result<(), Error> {
        let parts = node.children();
        match node.kind() {
            Kind::Empty => {}
            Kind::Literal(literal) => {
                self.reserve(literal.len() / 4, 0)?;
                self.states
                    .extend(self.width.symbols(literal).map(State::Literal));
            }
            Kind::Class(class) => self.add_class(class),
            Kind::Look(look) => self.add_passing(State::Look(*look)),
            Kind::Group(index, _) if self.saves_groups => {
                self.add_passing(State::Save(2 * index));
                tasks.extend([Task::Save(2 * index + 1), Task::Sequence(parts)]);
            }
            Kind::Group(..) | Kind::Concat(_) => tasks.push(Task::Sequence(parts)),
            Kind::Repeat(repeat, _) if repeat.max == Some(0) => {}
            Kind::Repeat(repeat, body) => {
                if repeat.min == 0 {
                    self.add(State::Fork);
                }
                tasks.extend([
                    Task::Repeat {
                        repeat: *repeat,
                        body: self.checkpoint(),
                        always_reads: body.facts().min_len > 0,
                    },
                    Task::Sequence(parts),
                ]);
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
        branches.iter().map(word).collect()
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
        let words = words.collect();
        self.add_trie(words);
    }

    /// Turns the one pass that starts at `body` into the whole repeat. The forks are placed
    /// as in the `regex` crate, because their places decide the groups of an empty pass.
    fn finish_repeat(
        &mut self,
        repeat: Repeat,
        body: Checkpoint,
        always_reads: bool,
    ) -> Result<(), Error> {
        let (end, min) = (self.checkpoint(), repeat.min);
        let copies = (repeat.max.unwrap_or(min).max(1) - 1) as usize;
        let (states, edges) = ((end.state - body.state) as usize, end.edge - body.edge);
        self.reserve(
            copies.saturating_mul(states.max(1)),
            copies.saturating_mul(edges),
        )?;

        // Each fork before a pass that may be left out, with all that follow it.
        let mut optional = Vec::from_iter((min == 0).then(|| body.state - 1));
        let mut last_pass = body.state;
        for pass in 1..=copies as u32 {
            if pass >= min {
                optional.push(self.add(State::Fork));
            }
            last_pass = self.copy(body, end);
        }
        if repeat.max.is_none() {
            let back = self.add(State::Fork);
            if min == 0 && always_reads {
                self.edges.push((back, body.state - 1));
            } else {
                self.add_choice(back, last_pass, repeat.greedy);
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

    /// Appends a copy of what lies between two checkpoints, and gives its first state.
    fn copy(&mut self, from: Checkpoint, to: Checkpoint) -> u32 {
        let (first, old_edges) = (self.next_state(), self.edges.len());
        let shift = first - from.state;
        self.states
            .extend_from_within(from.state as usize..to.state as usize);
        self.edges.extend_from_within(from.edge..to.edge);
        for edge in &mut self.edges[old_edges..] {
            *edge = (edge.0 + shift, edge.1 + shift);
        }
        first
    }
}
