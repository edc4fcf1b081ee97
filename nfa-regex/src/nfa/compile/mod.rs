//! Thompson's construction, with a stack of tasks in place of recursion.
//!
//! The states of a subtree are consecutive. It is entered at its first state and left by reaching
//! the state after its last, so concatenation needs no edge and a repeat is a copy of a block.

mod builder;
mod empty_loops;
mod mirror;
mod scopes;
mod simplify;
mod trie;

use std::sync::OnceLock;

use digraph::Digraph;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::scope::Assertions;
use super::{Nfa, Sides, State, Width};
use crate::error::Error;
use crate::hash::{HashMap, HashSet};
use crate::sort::sort_by_key;
use crate::syntax::{Class, ClassUnicode, Direction, Facts, Flags, Kind, Repeat, Tree};
use builder::{Checkpoint, NfaBuilder, STATE_BYTES};
use mirror::Original;
use trie::Word;

/// How an NFA is built.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Recipe {
    pub(crate) saves_groups: bool,
    /// See [`simplify`].
    pub(crate) simplifies: bool,
    pub(crate) size_limit: usize,
}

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
    pub(crate) fn new(trees: &[Tree], flags: &Flags, recipe: Recipe) -> Result<Self, Error> {
        let Recipe {
            saves_groups,
            simplifies,
            size_limit,
        } = recipe;
        let width = Width::choose(trees, flags);
        let mut builder = NfaBuilder {
            states: vec![State::Fork],
            edges: Vec::new(),
            sets: HashMap::default(),
            other_bytes: 0,
            assertions: Assertions::default(),
            bodies: Vec::new(),
            direction: Direction::Ahead,
            is_windowed: true,
            ends_empty_loops: false,
            varying_repeats: 0,
            width,
            sides: Sides::new(Facts::of_choice(trees).looks, width, flags.line_terminator),
            simplifies,
            trailing: HashSet::default(),
            saves_groups,
            size_limit,
        };
        let mut accepts = Vec::with_capacity(trees.len());
        for (pattern, tree) in (0..).zip(trees) {
            builder.edges.push((0, builder.next_state()));
            builder.ends_empty_loops = flags.ends_empty_loops || tree.facts().has_look_around;
            if tree.facts().has_look_around {
                (builder.trailing).extend(tree.trailing_atomic_groups().map(std::ptr::from_ref));
            }
            builder.add_tree(tree)?;
            accepts.push(builder.add(State::Accept(pattern)));
        }
        builder.add_bodies()?;
        builder.reserve(0, 0)?;

        let NfaBuilder {
            mut states,
            edges,
            sets,
            sides,
            assertions,
            ..
        } = builder;
        states.shrink_to_fit();
        let mut epsilon = Digraph::new(states.len());
        for (from, to) in edges {
            let added = epsilon.add_edge(from as usize, to as usize);
            added.map_err(|_| Error::CompiledTooBig(size_limit))?;
        }
        let mut sets = Vec::from_iter(sets);
        sort_by_key(&mut sets, |&(_, index)| index);
        let mut nfa = Self {
            states,
            epsilon,
            sets: sets.into_iter().map(|(set, _)| set).collect(),
            accepts,
            width,
            sides,
            reversed: OnceLock::new(),
            gaps: OnceLock::new(),
            literals: OnceLock::new(),
            assertions,
        };
        nfa.finish_scopes();
        if simplifies && nfa.has_look_around() {
            nfa.simplify();
        }
        Ok(nfa)
    }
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
        group: &'t Tree,
    },
    /// An atomic group in a look-behind has been added, reading rightward.
    Mirror(Original),
}

impl<'t> NfaBuilder<'t> {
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
                Task::Atomic { body, group } => self.finish_atomic(body, group),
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
            Kind::Look(look) => self.add_passing(State::Peek((*look).into())),
            Kind::LookAround(look, body) => match self.as_peeks(*look, body) {
                Some(peeks) => self.add_peeks(&peeks, look.negated),
                None => self.add_look_around(*look, body),
            },
            Kind::Atomic(_) if self.direction == Direction::Behind => tasks.extend([
                Task::Mirror(self.begin_original(node)),
                Task::Sequence(std::slice::from_ref(node)),
            ]),
            Kind::Atomic(_) => {
                let (body, group) = (self.checkpoint(), node);
                tasks.extend([Task::Atomic { body, group }, Task::Sequence(parts)]);
            }
            Kind::Group(index, _) if self.saves_groups => {
                let first = 2 * index + u32::from(self.direction == Direction::Behind);
                self.add_passing(State::Save(first));
                if self.keeps_leftmost() {
                    self.assertions.leftmost_groups.push(*index);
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
        if let Some(ranges) = self.ranges_of(class) {
            let state = self.set(ranges);
            self.add(state);
        } else if let Class::Unicode(class) = class {
            self.add_encodings(class);
        }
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
}
