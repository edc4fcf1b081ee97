//! Builds the trie, then its failure links in breadth-first order, then the table.

use digraph::{Digraph, Paths};

use super::automaton::{Decision, FAIL, NONE, Node, NodeId, ROOT, WHOLE};
use super::labels::{Label, Labels};
use super::{AhoCorasick, Reporting};
use crate::engine::Prefer;
use crate::sort::sort_by_key;
use crate::syntax::Strings;

const FITS: &str = "a list has fewer bytes than a digraph has room for";

impl AhoCorasick {
    /// The automaton for at most [`MAX_LIST_BYTES`](super::MAX_LIST_BYTES) of `strings`. Its table
    /// takes `table_bytes` at most.
    pub(crate) fn new(strings: &Strings, reporting: Reporting, table_bytes: usize) -> Self {
        let classes = Labels::new(strings);
        let mut next_output = vec![NONE; strings.len()];
        let trie = Trie::new(strings, &classes, reporting, &mut next_output);
        let paths = Paths::breadth_first(&trie.edges, [0]).expect(FITS);
        let rows = table_bytes / (classes.count * size_of::<i16>());
        let tabled = trie.tabled(&paths, rows);
        let ids = trie.number(&paths.order()[..tabled]);
        let mut automaton = Self {
            states: trie.into_states(&paths, &ids),
            classes,
            table: Vec::new(),
            tabled,
            next_output,
            decisions: Vec::new(),
        };
        // A failure link leads to a shallower state, which in this order already has its own.
        for parent in paths.order().iter().map(|&vertex| ids[vertex]) {
            for child in automaton.children(parent) {
                match reporting {
                    Reporting::Overlapping => automaton.link_overlapping(parent, child),
                    Reporting::Leftmost(_) => automaton.link_leftmost(parent, child),
                }
            }
        }
        automaton.table = automaton.table(reporting);
        automaton
    }

    /// Leads `child` to its longest proper suffix in the trie, whose strings also end there.
    fn link_overlapping(&mut self, parent: NodeId, child: NodeId) {
        let Node { label, output, .. } = *self.state(child);
        let (mut suffix, mut extended) = (parent, None);
        while suffix != ROOT && extended.is_none() {
            suffix = self.state(suffix).failure;
            extended = self.child(suffix, label);
        }
        let failure = extended.unwrap_or(ROOT);
        let inherited = extended.map_or(NONE, |state| self.state(state).output);
        self.states[child as usize].failure = failure;
        match self.outputs(output).last() {
            Some(last) => self.next_output[last] = inherited,
            None => self.states[child as usize].output = inherited,
        }
    }

    /// Leads `child` to where a search would be if its thread died there, and lists the matches
    /// that the search would have given on the way.
    fn link_leftmost(&mut self, parent: NodeId, child: NodeId) {
        let state = *self.state(child);
        if state.output != NONE {
            // A string ends here. It beats those that ended above, and covers all younger threads.
            self.states[child as usize].output |= WHOLE;
            return;
        }
        let (mut suffix, mut extended, mut last) = (parent, None, NONE);
        while suffix != ROOT && extended.is_none() {
            let dying = *self.state(suffix);
            last = match suffix == parent && dying.output & WHOLE == 0 {
                true => dying.output,
                false => self.append(last, &dying, state.depth - 1 - dying.depth),
            };
            suffix = dying.failure;
            extended = self.child(suffix, state.label);
        }
        let state = &mut self.states[child as usize];
        (state.failure, state.output) = (extended.unwrap_or(ROOT), last);
    }

    /// Extends the list that ends in `last` with that of `other`, moved on by `shift` symbols.
    fn append(&mut self, last: u32, other: &Node, shift: u32) -> u32 {
        let backwards = Vec::from_iter(self.decisions_back_from(other.output));
        backwards.into_iter().rfold(last, |previous, decision| {
            let decision = self.decision(decision, other.depth);
            self.decisions.push(Decision {
                start: decision.start + shift,
                end: decision.end + shift,
                previous,
                ..decision
            });
            self.decisions.len() as u32 - 1
        })
    }

    fn table(&self, reporting: Reporting) -> Vec<i16> {
        let mut table = vec![ROOT as i16; self.tabled * self.classes.count];
        let overlaps = reporting == Reporting::Overlapping;
        for (id, state) in self.states[..self.tabled].iter().enumerate() {
            let decides = !overlaps && state.output != NONE;
            for column in table.chunks_exact_mut(self.tabled) {
                let inherited = column[state.failure as usize];
                column[id] = if decides { FAIL as i16 } else { inherited };
            }
            for child in self.children(id as NodeId) {
                let column = self.state(child).label as usize;
                table[column * self.tabled + id] = self.entering(child, overlaps) as i16;
            }
        }
        table
    }
}

/// A trie whose vertices are numbered depth first.
struct Trie {
    /// Each vertex's edges are in the order of their labels.
    edges: Digraph,
    labels: Vec<Label>,
    /// The first string that ends at each vertex.
    outputs: Vec<u32>,
}

impl Trie {
    /// Adds the strings in sorted order, so that each branches off the path of the one before.
    /// Equal strings are chained in `next_output`.
    fn new(
        strings: &Strings,
        classes: &Labels,
        reporting: Reporting,
        next_output: &mut [u32],
    ) -> Self {
        let mut sorted = Vec::from_iter(0..strings.len() as u32);
        sort_by_key(&mut sorted, |&string| strings.get(string as usize));
        let mut trie = Self {
            edges: Digraph::new(1),
            labels: vec![0],
            outputs: vec![NONE],
        };
        let (mut path, mut previous) = (vec![0], 0);
        for string in sorted {
            let labels = classes.along(strings.get(string as usize), 0);
            let mut labels = labels.map(|(label, _)| label).peekable();
            let shared = path[1..]
                .iter()
                .take_while(|&&vertex| labels.next_if_eq(&trie.labels[vertex]).is_some());
            let shared = &path[..=shared.count()];
            // Without the strings that lose to a prefix, the first match is the longest.
            if reporting == Reporting::Leftmost(Prefer::First)
                && shared.iter().any(|&vertex| trie.outputs[vertex] < string)
            {
                continue;
            }
            path.truncate(shared.len());
            for label in labels {
                path.push(trie.add_child(path[path.len() - 1], label));
            }
            match &mut trie.outputs[path[path.len() - 1]] {
                first @ &mut NONE => *first = string,
                _ => next_output[previous] = string,
            }
            previous = string as usize;
        }
        if reporting != Reporting::Overlapping {
            trie.outputs[0] = NONE;
        }
        trie
    }

    fn add_child(&mut self, parent: usize, label: Label) -> usize {
        let child = self.edges.add_vertex().expect(FITS);
        self.edges.add_edge(parent, child).expect(FITS);
        self.labels.push(label);
        self.outputs.push(NONE);
        child
    }

    /// How many of the shallowest vertices get one of the table's `rows`. The numbers of their
    /// children must fit in its entries.
    fn tabled(&self, paths: &Paths, rows: usize) -> usize {
        let mut last_child = 0;
        let fits = |&&vertex: &&usize| {
            last_child += self.edges.adjacent(vertex).len();
            last_child <= i16::MAX as usize
        };
        paths.order().iter().take(rows).take_while(fits).count()
    }

    /// Each vertex's state. The children of the `shallowest` come first.
    fn number(&self, shallowest: &[usize]) -> Vec<NodeId> {
        let (mut ids, mut next) = (vec![ROOT; self.labels.len()], 1);
        for parent in shallowest.iter().copied().chain(0..ids.len()) {
            for child in self.edges.adjacent(parent) {
                if ids[child] == ROOT {
                    (ids[child], next) = (next, next + 1);
                }
            }
        }
        ids
    }

    /// The states, each still failing to the root.
    fn into_states(self, paths: &Paths, ids: &[NodeId]) -> Vec<Node> {
        let state_of = |vertex: usize| {
            let mut children = self.edges.adjacent(vertex);
            Node {
                label: self.labels[vertex],
                children: children.len() as u32,
                first_child: children.next().map_or(ROOT, |child| ids[child]),
                failure: ROOT,
                depth: paths.distance_to(vertex).unwrap_or(0) as u32,
                output: self.outputs[vertex],
            }
        };
        let mut states = vec![state_of(0); ids.len()];
        for (vertex, &id) in ids.iter().enumerate() {
            states[id as usize] = state_of(vertex);
        }
        states
    }
}
