//! Depth-first search in a scratch space that is made once and used many times.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use crate::graph::{Digraph, List};

/// What [`Reach::explore`] does after it has marked a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Visit {
    /// Follow the vertex's edges.
    Pass,
    /// Leave its edges alone and go on with the rest.
    Block,
    /// End the search.
    Halt,
}

/// The vertices reached since the last [`clear`](Self::clear).
///
/// Exploring from several sources in turn is a multi-source search, earlier sources first.
///
/// ```
/// use digraph::{Digraph, Reach, Visit};
///
/// let graph = Digraph::from_edges(5, [(0, 1), (0, 3), (1, 2), (3, 4)])?;
/// let mut reach = Reach::new();
/// let mut order = Vec::new();
/// let _ = reach.explore(&graph, 0, |vertex, _parent| {
///     order.push(vertex);
///     if vertex == 3 { Visit::Block } else { Visit::Pass }
/// });
/// assert_eq!(order, [0, 1, 2, 3]);
/// assert!(reach.contains(3) && !reach.contains(4));
///
/// reach.clear();
/// assert!(!reach.contains(3));
/// # Ok::<(), digraph::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reach {
    /// The round in which each vertex was last reached; 0 is never.
    marks: Vec<u32>,
    round: u32,
    /// The vertices on the current path that have edges left to follow.
    unfinished: Vec<(u32, List)>,
}

impl Reach {
    /// An empty set, which allocates on first use.
    pub const fn new() -> Self {
        Self {
            marks: Vec::new(),
            round: 1,
            unfinished: Vec::new(),
        }
    }

    /// Forgets every vertex, in O(1). One call in 2³² wipes the scratch space.
    #[inline]
    pub fn clear(&mut self) {
        if self.round == u32::MAX {
            self.marks.fill(0);
            self.round = 0;
        }
        self.round += 1;
    }

    /// Whether `vertex` has been reached.
    #[inline]
    pub fn contains(&self, vertex: usize) -> bool {
        self.marks.get(vertex) == Some(&self.round)
    }

    /// Marks each vertex that is newly reachable from `source` and calls `visit(vertex, parent)`,
    /// in the order of a recursive depth-first search. Gives `Break` after a [`Visit::Halt`].
    ///
    /// The cost is the vertices visited and their edges, once the scratch space has grown to four
    /// bytes for each vertex of the graph. A source that is out of range reaches nothing.
    #[inline]
    pub fn explore(
        &mut self,
        graph: &Digraph,
        source: usize,
        mut visit: impl FnMut(usize, Option<usize>) -> Visit,
    ) -> ControlFlow<()> {
        if graph.check(source).is_err() {
            return ControlFlow::Continue(());
        }
        if self.marks.len() < graph.vertex_count() {
            self.fit(graph);
        }
        self.unfinished.clear();
        let (marks, round) = (self.marks.as_mut_slice(), self.round);
        let (mut vertex, mut parent) = (source, None);
        loop {
            let mut edges = List::default();
            if marks[vertex] != round {
                marks[vertex] = round;
                match visit(vertex, parent) {
                    Visit::Pass => edges = graph.list(vertex),
                    Visit::Block => {}
                    Visit::Halt => return ControlFlow::Break(()),
                }
            }
            if edges.is_empty() {
                let Some((ancestor, rest)) = self.unfinished.pop() else {
                    return ControlFlow::Continue(());
                };
                (vertex, edges) = (ancestor as usize, rest);
            }
            let next = graph.follow(&mut edges);
            if !edges.is_empty() {
                self.unfinished.push((vertex as u32, edges));
            }
            (vertex, parent) = (next, Some(vertex));
        }
    }

    #[cold]
    fn fit(&mut self, graph: &Digraph) {
        self.marks.resize(graph.vertex_count(), 0);
    }

    /// Makes room for `graph` ahead of a search, so that a lack of memory is an error.
    pub(crate) fn sized_for(graph: &Digraph) -> Result<Self, crate::Error> {
        let mut reach = Self::new();
        crate::graph::grow(&mut reach.marks, graph.vertex_count(), 0)?;
        Ok(reach)
    }
}

impl Default for Reach {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_marks_do_not_return_when_the_round_wraps() {
        let graph = Digraph::new(3);
        let mut reach = Reach::new();
        let _ = reach.explore(&graph, 0, |_, _| Visit::Pass);
        reach.round = u32::MAX;
        let _ = reach.explore(&graph, 1, |_, _| Visit::Pass);
        reach.clear();
        assert!((0..3).all(|vertex| !reach.contains(vertex)));
    }
}
