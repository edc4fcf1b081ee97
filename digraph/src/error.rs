//! Why a graph refuses a request.

/// Why a graph could not be built or searched. The graph is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The graph has no such vertex.
    #[error("vertex {vertex} is out of range for a graph of {vertex_count} vertices")]
    VertexOutOfRange {
        /// The vertex asked for.
        vertex: usize,
        /// The size of the graph.
        vertex_count: usize,
    },
    /// More vertices than [`Digraph::MAX_VERTICES`](crate::Digraph::MAX_VERTICES).
    #[error("{0} vertices are more than the limit of {max}", max = crate::Digraph::MAX_VERTICES)]
    TooManyVertices(usize),
    /// The graph outgrew its 32-bit edge offsets, or the allocator refused the memory.
    #[error("there is no room for a graph this large")]
    OutOfRoom,
}
