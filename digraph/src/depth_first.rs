//! The depth-first search behind orders, cycles and components.
//!
//! Unlike [`Reach`](crate::Reach) it says when it leaves a vertex, and so keeps its whole path.

use alloc::vec::Vec;

use crate::{Digraph, Visit};

/// What a search does at each step. It keeps its own marks, in the form that suits it.
pub(crate) trait Visitor {
    /// The search has come to `vertex`, by an edge from `parent` or as a source. The answer must
    /// not be [`Visit::Pass`] twice for one vertex.
    fn arrive(&mut self, vertex: usize, parent: Option<usize>) -> Visit;

    /// All the edges of a vertex that was passed have been followed.
    fn leave(&mut self, vertex: usize, parent: Option<usize>);
}

/// Searches from each source in turn, in O(V + E). After a halt it gives the path from the source,
/// with the vertex that caused the halt last.
#[inline]
pub(crate) fn search(
    graph: &Digraph,
    sources: impl IntoIterator<Item = usize>,
    visitor: &mut impl Visitor,
) -> Option<Vec<usize>> {
    // The path to the current vertex, with the edges that each ancestor has left to follow.
    let mut ancestors = Vec::new();
    for source in sources {
        match visitor.arrive(source, None) {
            Visit::Pass => {}
            Visit::Block => continue,
            Visit::Halt => return Some([source].into()),
        }
        let (mut vertex, mut edges) = (source, graph.list(source));
        loop {
            if edges.is_empty() {
                let Some((parent, rest)) = ancestors.pop() else {
                    visitor.leave(vertex, None);
                    break;
                };
                visitor.leave(vertex, Some(parent as usize));
                (vertex, edges) = (parent as usize, rest);
                continue;
            }
            let next = graph.follow(&mut edges);
            match visitor.arrive(next, Some(vertex)) {
                Visit::Pass => {
                    ancestors.push((vertex as u32, edges));
                    (vertex, edges) = (next, graph.list(next));
                }
                Visit::Block => {}
                Visit::Halt => {
                    let path = ancestors.iter().map(|&(ancestor, _)| ancestor as usize);
                    return Some(path.chain([vertex, next]).collect());
                }
            }
        }
    }
    None
}
