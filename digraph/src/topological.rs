//! Topological order, and the cycle that prevents one.

use alloc::{vec, vec::Vec};
use core::fmt;

use crate::depth_first::{Visitor, search};
use crate::{Digraph, Visit};

/// A directed cycle. It is also the error of [`Digraph::topological_order`].
///
/// ```
/// let graph = digraph::Digraph::from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 1)])?;
/// let cycle = graph.topological_order().unwrap_err();
/// assert_eq!(cycle.vertices(), [1, 2, 3]);
/// assert_eq!(cycle.to_string(), "the graph has a cycle: 1 -> 2 -> 3 -> 1");
/// # Ok::<(), digraph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub struct Cycle {
    vertices: Vec<usize>,
}

impl Cycle {
    /// The vertices, each once and at least one. An edge leads from each to the next, and from the
    /// last to the first.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// The cycle at the end of a path whose last vertex has come before.
    fn closing(mut path: Vec<usize>) -> Self {
        let repeated = path.pop();
        let lead_in = path.iter().take_while(|&&vertex| Some(vertex) != repeated);
        path.drain(..lead_in.count());
        Self { vertices: path }
    }
}

impl From<Cycle> for Vec<usize> {
    fn from(cycle: Cycle) -> Self {
        cycle.vertices
    }
}

impl fmt::Display for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the graph has a cycle: ")?;
        for vertex in &self.vertices {
            write!(f, "{vertex} -> ")?;
        }
        write!(f, "{}", self.vertices[0])
    }
}

impl Digraph {
    /// A directed cycle, if there is one, in O(V + E) time and O(V) memory. A loop is a cycle of
    /// one vertex.
    ///
    /// ```
    /// let mut graph = digraph::Digraph::from_edges(3, [(0, 1), (1, 2)])?;
    /// assert_eq!(graph.find_cycle(), None);
    /// graph.add_edge(2, 1)?;
    /// assert_eq!(graph.find_cycle().unwrap().vertices(), [1, 2]);
    /// # Ok::<(), digraph::Error>(())
    /// ```
    pub fn find_cycle(&self) -> Option<Cycle> {
        self.leave_each(|_| ()).err()
    }

    /// All the vertices, in an order in which every edge leads forward. It is the reverse
    /// postorder, and takes O(V + E) time and O(V) memory.
    ///
    /// ```
    /// let before = digraph::Digraph::from_edges(3, [(2, 0), (0, 1)])?;
    /// assert_eq!(before.topological_order()?, [2, 0, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// A [`Cycle`], if there is one: no such order then exists.
    pub fn topological_order(&self) -> Result<Vec<usize>, Cycle> {
        let mut order = Vec::with_capacity(self.vertex_count());
        self.leave_each(|vertex| order.push(vertex))?;
        order.reverse();
        Ok(order)
    }

    /// Gives `on_leave` the vertices in postorder, until an edge leads back into the path.
    fn leave_each(&self, on_leave: impl FnMut(usize)) -> Result<(), Cycle> {
        let stages = vec![Stage::Unreached; self.vertex_count()];
        let mut finder = CycleFinder { stages, on_leave };
        match search(self, 0..self.vertex_count(), &mut finder) {
            Some(path) => Err(Cycle::closing(path)),
            None => Ok(()),
        }
    }
}

#[derive(Clone, Copy)]
enum Stage {
    Unreached,
    OnPath,
    Left,
}

struct CycleFinder<F> {
    stages: Vec<Stage>,
    on_leave: F,
}

impl<F: FnMut(usize)> Visitor for CycleFinder<F> {
    #[inline]
    fn arrive(&mut self, vertex: usize, _: Option<usize>) -> Visit {
        match self.stages[vertex] {
            Stage::Unreached => {
                self.stages[vertex] = Stage::OnPath;
                Visit::Pass
            }
            Stage::OnPath => Visit::Halt,
            Stage::Left => Visit::Block,
        }
    }

    #[inline]
    fn leave(&mut self, vertex: usize, _: Option<usize>) {
        self.stages[vertex] = Stage::Left;
        (self.on_leave)(vertex);
    }
}
