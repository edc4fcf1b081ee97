//! Strongly connected components, by Tarjan's algorithm with one number for each vertex.

use alloc::{vec, vec::Vec};
use core::iter::FusedIterator;

use crate::depth_first::{Visitor, search};
use crate::{Digraph, Error, Visit};

/// The strongly connected components of a graph: the largest sets of vertices that all reach one
/// another. Finding them takes O(V + E) time and O(V) memory.
///
/// They are numbered from 0 in topological order, so no edge leads to a lower number.
///
/// ```
/// use digraph::{Digraph, StrongComponents};
///
/// let graph = Digraph::from_edges(4, [(0, 1), (1, 0), (1, 2), (3, 0), (3, 1)])?;
/// let components = StrongComponents::new(&graph);
/// assert!(components.iter().eq([&[3][..], &[0, 1], &[2]]));
/// assert_eq!(components.component_of(2), Some(2));
/// assert!(components.are_connected(0, 1));
/// assert!(components.condensation(&graph)?.edges().eq([(0, 1), (1, 2)]));
/// # Ok::<(), digraph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StrongComponents {
    component_of: Vec<u32>,
    /// The vertices, a component at a time.
    members: Vec<usize>,
    /// Where each component begins in `members`, and then where the last ends.
    bounds: Vec<u32>,
}

impl StrongComponents {
    /// Finds the components of `graph`.
    pub fn new(graph: &Digraph) -> Self {
        let vertices = graph.vertex_count();
        let mut tarjan = Tarjan {
            numbers: vec![UNREACHED; vertices],
            open: Vec::new(),
            members: vec![0; vertices],
            bounds: vec![vertices as u32],
        };
        search(graph, 0..vertices, &mut tarjan);
        tarjan.finish()
    }

    /// The number of components.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The number of the component that holds `vertex`, unless that is out of range.
    pub fn component_of(&self, vertex: usize) -> Option<usize> {
        Some(*self.component_of.get(vertex)? as usize)
    }

    /// Whether each of two vertices reaches the other, in O(1). One out of range reaches nothing.
    pub fn are_connected(&self, one: usize, other: usize) -> bool {
        self.component_of(one)
            .is_some_and(|component| self.component_of(other) == Some(component))
    }

    /// The vertices of a component, in preorder. One that is out of range has none.
    pub fn members(&self, component: usize) -> &[usize] {
        match self.bounds.get(component..) {
            Some(&[start, end, ..]) => &self.members[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The members of each component in turn.
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = &[usize]> + ExactSizeIterator + FusedIterator + Clone {
        (0..self.count()).map(|component| self.members(component))
    }

    /// The graph of the components, in O(V + E). It has one edge from a component to another if
    /// `graph` has any between their members. For the graph that they were found in, it has no cycle.
    ///
    /// # Errors
    /// If an edge of `graph` leads from a member to a vertex in no component, or memory runs out.
    pub fn condensation(&self, graph: &Digraph) -> Result<Digraph, Error> {
        let mut condensed = Digraph::try_new(self.count())?;
        // For each component, the last that got an edge to it. Its own number stands for none.
        let mut last_from = Vec::from_iter(0..self.count() as u32);
        for (from, members) in self.iter().enumerate() {
            for vertex in members.iter().flat_map(|&member| graph.adjacent(member)) {
                let to = self.component_of(vertex).ok_or(Error::VertexOutOfRange {
                    vertex,
                    vertex_count: self.members.len(),
                })?;
                if to != from && last_from[to] != from as u32 {
                    last_from[to] = from as u32;
                    condensed.add_edge(from, to)?;
                }
            }
        }
        Ok(condensed)
    }
}

const UNREACHED: u32 = 0;

/// The search. A vertex is *open* from when it is reached until its component is complete.
struct Tarjan {
    /// For an open vertex, the lowest place in `open` that it is known to reach, counted from 1.
    /// For any other, a label of its component. Labels count down from V, so each is above every
    /// place, and taking a minimum ignores them.
    numbers: Vec<u32>,
    open: Vec<u32>,
    /// Filled from the end, because components are completed in reverse topological order.
    members: Vec<usize>,
    /// V, and then where each complete component begins in `members`.
    bounds: Vec<u32>,
}

impl Tarjan {
    /// Notes that `parent` reaches all that `vertex` does.
    #[inline]
    fn inherit(&mut self, parent: Option<usize>, vertex: usize) {
        if let Some(parent) = parent {
            self.numbers[parent] = self.numbers[parent].min(self.numbers[vertex]);
        }
    }

    /// Makes a component of the open vertices from index `first` on.
    #[inline]
    fn complete(&mut self, first: usize) {
        let completed = self.bounds.len() - 1;
        let label = (self.numbers.len() - completed) as u32;
        let start = self.bounds[completed] as usize - (self.open.len() - first);
        for (slot, &vertex) in self.members[start..].iter_mut().zip(&self.open[first..]) {
            *slot = vertex as usize;
            self.numbers[*slot] = label;
        }
        self.open.truncate(first);
        self.bounds.push(start as u32);
    }

    fn finish(mut self) -> StrongComponents {
        let unused_labels = (self.numbers.len() - (self.bounds.len() - 1)) as u32;
        for label in &mut self.numbers {
            *label -= unused_labels + 1;
        }
        self.bounds.reverse();
        StrongComponents {
            component_of: self.numbers,
            members: self.members,
            bounds: self.bounds,
        }
    }
}

impl Visitor for Tarjan {
    #[inline]
    fn arrive(&mut self, vertex: usize, parent: Option<usize>) -> Visit {
        if self.numbers[vertex] != UNREACHED {
            self.inherit(parent, vertex);
            return Visit::Block;
        }
        self.open.push(vertex as u32);
        self.numbers[vertex] = self.open.len() as u32;
        Visit::Pass
    }

    #[inline]
    fn leave(&mut self, vertex: usize, parent: Option<usize>) {
        let lowest = self.numbers[vertex] as usize - 1;
        if self.open[lowest] as usize == vertex {
            self.complete(lowest);
        } else {
            self.inherit(parent, vertex);
        }
    }
}
