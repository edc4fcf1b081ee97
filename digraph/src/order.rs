//! Preorder, postorder and reverse postorder.

use alloc::{vec, vec::Vec};
use core::{iter::FusedIterator, mem};

use crate::depth_first::{Visitor, search};
use crate::{Digraph, Error, Visit};

/// The orders in which a depth-first search enters and leaves vertices. It follows each vertex's
/// edges in insertion order, and takes O(V + E) time and O(V) memory.
///
/// ```
/// use digraph::{DepthFirstOrder, Digraph};
///
/// let graph = Digraph::from_edges(4, [(0, 2), (0, 1), (2, 3)])?;
/// let order = DepthFirstOrder::new(&graph);
/// assert_eq!(order.preorder(), [0, 2, 3, 1]);
/// assert_eq!(order.postorder(), [3, 2, 1, 0]);
/// assert!(order.reverse_postorder().eq([0, 1, 2, 3]));
/// # Ok::<(), digraph::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct DepthFirstOrder {
    preorder: Vec<usize>,
    postorder: Vec<usize>,
}

impl DepthFirstOrder {
    /// The orders of all the vertices, with each that is not yet reached as the next source.
    pub fn new(graph: &Digraph) -> Self {
        Self::record(graph, 0..graph.vertex_count())
    }

    /// The orders of the vertices that `sources` reach, searched in turn.
    ///
    /// ```
    /// use digraph::{DepthFirstOrder, Digraph};
    ///
    /// let needs = Digraph::from_edges(4, [(0, 1), (1, 2), (3, 2)])?;
    /// assert_eq!(DepthFirstOrder::from_sources(&needs, [3])?.postorder(), [2, 3]);
    /// # Ok::<(), digraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a source is out of range.
    pub fn from_sources(
        graph: &Digraph,
        sources: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let sources = Vec::from_iter(sources);
        sources.iter().try_for_each(|&source| graph.check(source))?;
        Ok(Self::record(graph, sources))
    }

    fn record(graph: &Digraph, sources: impl IntoIterator<Item = usize>) -> Self {
        let mut recorder = Recorder {
            reached: vec![false; graph.vertex_count()],
            order: Self::default(),
        };
        search(graph, sources, &mut recorder);
        recorder.order
    }

    /// The vertices as the search entered them.
    pub fn preorder(&self) -> &[usize] {
        &self.preorder
    }

    /// The vertices as the search left them: each after all that were first reached through it.
    pub fn postorder(&self) -> &[usize] {
        &self.postorder
    }

    /// The postorder backward. In a graph with no cycle, every edge leads forward in it.
    pub fn reverse_postorder(
        &self,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + FusedIterator + Clone {
        self.postorder.iter().rev().copied()
    }
}

struct Recorder {
    reached: Vec<bool>,
    order: DepthFirstOrder,
}

impl Visitor for Recorder {
    #[inline]
    fn arrive(&mut self, vertex: usize, _: Option<usize>) -> Visit {
        if mem::replace(&mut self.reached[vertex], true) {
            return Visit::Block;
        }
        self.order.preorder.push(vertex);
        Visit::Pass
    }

    #[inline]
    fn leave(&mut self, vertex: usize, _: Option<usize>) {
        self.order.postorder.push(vertex);
    }
}
