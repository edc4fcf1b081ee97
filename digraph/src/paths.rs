//! Searches that remember how they came to each vertex.

use alloc::vec::Vec;
use core::iter;

use crate::{Digraph, Error, Reach, Visit, graph::grow};

/// No vertex has this number, since there are at most `u32::MAX` of them.
const UNREACHED: u32 = u32::MAX;

/// The vertices reachable from some sources, with a path to each.
///
/// ```
/// use digraph::{Digraph, Paths};
///
/// let graph = Digraph::from_edges(5, [(0, 1), (1, 2), (2, 3), (4, 3)])?;
/// let paths = Paths::breadth_first(&graph, [0, 4])?;
/// assert_eq!(paths.path_to(3), Some(vec![4, 3]));
/// assert_eq!(paths.distance_to(2), Some(2));
/// assert_eq!(paths.order(), [0, 4, 1, 3, 2]);
/// # Ok::<(), digraph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Paths {
    steps: Vec<Step>,
    order: Vec<usize>,
}

/// The last step of the path to a vertex. A source is its own parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Step {
    parent: u32,
    distance: u32,
}

impl Paths {
    /// Searches depth first from each source in turn, in O(V + E).
    ///
    /// A source that an earlier one reaches has a path from that earlier one.
    pub fn depth_first(
        graph: &Digraph,
        sources: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut paths = Self::unreached(graph)?;
        let mut reach = Reach::sized_for(graph)?;
        for source in sources {
            graph.check(source)?;
            let _ = reach.explore(graph, source, |vertex, parent| {
                paths.arrive(vertex, parent);
                Visit::Pass
            });
        }
        Ok(paths)
    }

    /// Searches breadth first from all sources at once, in O(V + E). Every path is a shortest
    /// one from the nearest source.
    pub fn breadth_first(
        graph: &Digraph,
        sources: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut paths = Self::unreached(graph)?;
        for source in sources {
            graph.check(source)?;
            paths.arrive(source, None);
        }
        // The order of arrival doubles as the queue.
        let mut front = 0;
        while let Some(&vertex) = paths.order.get(front) {
            front += 1;
            for next in graph.adjacent(vertex) {
                paths.arrive(next, Some(vertex));
            }
        }
        Ok(paths)
    }

    fn unreached(graph: &Digraph) -> Result<Self, Error> {
        let mut steps = Vec::new();
        grow(
            &mut steps,
            graph.vertex_count(),
            Step {
                parent: UNREACHED,
                distance: 0,
            },
        )?;
        Ok(Self {
            steps,
            order: Vec::new(),
        })
    }

    /// Records the first arrival at `vertex` and ignores later ones.
    fn arrive(&mut self, vertex: usize, parent: Option<usize>) {
        if !self.reaches(vertex) {
            self.steps[vertex] = Step {
                parent: parent.unwrap_or(vertex) as u32,
                distance: parent.map_or(0, |parent| self.steps[parent].distance + 1),
            };
            self.order.push(vertex);
        }
    }

    fn step(&self, vertex: usize) -> Option<&Step> {
        self.steps
            .get(vertex)
            .filter(|step| step.parent != UNREACHED)
    }

    /// Whether there is a path to `vertex`. There is none to a vertex that is out of range.
    pub fn reaches(&self, vertex: usize) -> bool {
        self.step(vertex).is_some()
    }

    /// The reachable vertices, in the order that the search met them.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// The vertex before `vertex` on its path, if it has a path and does not begin it.
    pub fn parent(&self, vertex: usize) -> Option<usize> {
        Some(self.step(vertex)?.parent as usize).filter(|&parent| parent != vertex)
    }

    /// The number of edges on the path to `vertex`, in O(1).
    pub fn distance_to(&self, vertex: usize) -> Option<usize> {
        Some(self.step(vertex)?.distance as usize)
    }

    /// The path from a source to `vertex`, both included.
    pub fn path_to(&self, vertex: usize) -> Option<Vec<usize>> {
        let mut path = Vec::with_capacity(self.distance_to(vertex)?);
        path.extend(iter::successors(Some(vertex), |&vertex| {
            self.parent(vertex)
        }));
        path.reverse();
        Some(path)
    }
}
