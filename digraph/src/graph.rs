//! The graph: adjacency lists that share one allocation.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::{fmt, iter::FusedIterator, slice};

use crate::Error;

/// A directed graph on the vertices `0..vertex_count`. Loops and parallel edges are allowed.
///
/// ```
/// let mut graph = digraph::Digraph::new(3);
/// graph.add_edge(0, 2)?;
/// graph.add_edge(0, 1)?;
/// assert!(graph.adjacent(0).eq([2, 1]));
/// assert!(graph.add_edge(0, 3).is_err());
/// # Ok::<(), digraph::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Digraph {
    vertex_count: usize,
    edge_count: usize,
    /// Each vertex's part of `targets`. Vertices past the end have no edges yet.
    lists: Vec<List>,
    /// A list has room for the next power of two, and moves to the end when that is used up.
    targets: Vec<u32>,
}

/// A run of edges in [`Digraph::targets`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct List {
    start: u32,
    end: u32,
}

impl List {
    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }
}

impl Digraph {
    /// The most vertices that a graph can have.
    pub const MAX_VERTICES: usize = u32::MAX as usize;

    /// A graph with no edges, in O(1).
    ///
    /// # Panics
    /// Past [`MAX_VERTICES`](Self::MAX_VERTICES), as `Vec::with_capacity` does past its limit.
    /// Use [`try_new`](Self::try_new) for a count that comes from input.
    pub fn new(vertices: usize) -> Self {
        Self::try_new(vertices).unwrap_or_else(|error| panic!("{error}"))
    }

    /// A graph with no edges, or [`Error::TooManyVertices`].
    pub fn try_new(vertices: usize) -> Result<Self, Error> {
        if vertices > Self::MAX_VERTICES {
            return Err(Error::TooManyVertices(vertices));
        }
        Ok(Self {
            vertex_count: vertices,
            ..Self::default()
        })
    }

    /// A graph with these `(from, to)` edges, or the first error that building it meets.
    pub fn from_edges(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        let mut graph = Self::try_new(vertices)?;
        for (from, to) in edges {
            graph.add_edge(from, to)?;
        }
        Ok(graph)
    }

    /// Adds a vertex with no edges and returns it.
    pub fn add_vertex(&mut self) -> Result<usize, Error> {
        let vertex = self.vertex_count;
        if vertex == Self::MAX_VERTICES {
            return Err(Error::TooManyVertices(vertex.saturating_add(1)));
        }
        self.vertex_count += 1;
        Ok(vertex)
    }

    /// Adds an edge after those that `from` already has, in amortised O(1).
    #[inline]
    pub fn add_edge(&mut self, from: usize, to: usize) -> Result<(), Error> {
        self.check(from)?;
        self.check(to)?;
        if from >= self.lists.len() {
            grow(&mut self.lists, from + 1, List::default())?;
        }
        let mut list = self.lists[from];
        if list.is_empty() || (list.end - list.start).is_power_of_two() {
            list = self.relocate(list)?;
        }
        self.targets[list.end as usize] = to as u32;
        list.end += 1;
        self.lists[from] = list;
        self.edge_count += 1;
        Ok(())
    }

    /// Copies a full list to the end of the arena, with twice the room.
    #[inline]
    fn relocate(&mut self, list: List) -> Result<List, Error> {
        let degree = list.end - list.start;
        let start = self.targets.len() as u32;
        let room = degree.saturating_mul(2).max(1);
        let limit = start.checked_add(room).ok_or(Error::OutOfRoom)?;
        grow(&mut self.targets, limit as usize, 0)?;
        self.targets
            .copy_within(list.start as usize..list.end as usize, start as usize);
        Ok(List {
            start,
            end: start + degree,
        })
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Where the edges from `vertex` lead, in insertion order. No edge leaves a vertex that is
    /// out of range.
    #[inline]
    pub fn adjacent(&self, vertex: usize) -> Adjacent<'_> {
        let List { start, end } = self.list(vertex);
        Adjacent(self.targets[start as usize..end as usize].iter())
    }

    /// Every edge as `(from, to)`, ordered by `from` and then by insertion.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.lists.len()).flat_map(|from| self.adjacent(from).map(move |to| (from, to)))
    }

    /// The graph with every edge turned round, in O(V + E).
    ///
    /// # Panics
    /// If there is no memory for it, as `clone` does.
    #[must_use]
    pub fn reverse(&self) -> Self {
        Self::from_edges(self.vertex_count, self.edges().map(|(from, to)| (to, from)))
            .unwrap_or_else(|error| panic!("{error}"))
    }

    #[inline]
    pub(crate) fn check(&self, vertex: usize) -> Result<(), Error> {
        let vertex_count = self.vertex_count;
        if vertex < vertex_count {
            Ok(())
        } else {
            Err(Error::VertexOutOfRange {
                vertex,
                vertex_count,
            })
        }
    }

    #[inline]
    pub(crate) fn list(&self, vertex: usize) -> List {
        self.lists.get(vertex).copied().unwrap_or_default()
    }

    /// Takes the first edge off a list that has one.
    #[inline]
    pub(crate) fn follow(&self, list: &mut List) -> usize {
        let target = self.targets[list.start as usize];
        list.start += 1;
        target as usize
    }
}

/// `Vec::resize`, with an error in place of an abort.
#[inline]
pub(crate) fn grow<T: Clone>(items: &mut Vec<T>, len: usize, fill: T) -> Result<(), Error> {
    items
        .try_reserve(len - items.len())
        .map_err(|_| Error::OutOfRoom)?;
    items.resize(len, fill);
    Ok(())
}

/// Graphs are equal when they have the same vertices, each with the same adjacency list.
impl PartialEq for Digraph {
    fn eq(&self, other: &Self) -> bool {
        self.vertex_count == other.vertex_count && self.edges().eq(other.edges())
    }
}

impl Eq for Digraph {}

impl Hash for Digraph {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.vertex_count, self.edge_count).hash(state);
        self.edges().for_each(|edge| edge.hash(state));
    }
}

impl fmt::Debug for Digraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Digraph")
            .field("vertex_count", &self.vertex_count)
            .field("edges", &self.edges().collect::<Vec<_>>())
            .finish()
    }
}

/// The neighbours of a vertex, from [`Digraph::adjacent`].
#[derive(Clone, Debug)]
pub struct Adjacent<'g>(slice::Iter<'g, u32>);

impl Iterator for Adjacent<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.0.next().map(|&vertex| vertex as usize)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl DoubleEndedIterator for Adjacent<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        self.0.next_back().map(|&vertex| vertex as usize)
    }
}

impl ExactSizeIterator for Adjacent<'_> {}
impl FusedIterator for Adjacent<'_> {}
