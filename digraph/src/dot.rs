//! Graphviz output.

use alloc::string::String;
use core::fmt::{self, Display, Write};

use crate::Digraph;

/// A drawing in Graphviz's DOT language; print it with `Display`. Labels stay text, whatever
/// they hold.
///
/// ```
/// use digraph::{Digraph, Dot};
///
/// let graph = Digraph::from_edges(2, [(0, 1)])?;
/// let dot = Dot::new().graph(&graph, "red").vertex(1, "end", true).edge(1, 0, "\"", "black");
/// assert!(dot.to_string().contains(r#"1 -> 0 [label="\"", color="black"];"#));
/// # Ok::<(), digraph::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Dot {
    statements: String,
}

impl Dot {
    /// An empty drawing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws every vertex of `graph`, and every edge in `color`.
    pub fn graph(self, graph: &Digraph, color: &str) -> Self {
        let dot = (0..graph.vertex_count()).fold(self, Self::statement);
        graph
            .edges()
            .fold(dot, |dot, (from, to)| dot.edge(from, to, "", color))
    }

    /// Labels a vertex. An `accepting` one gets a double circle.
    pub fn vertex(self, vertex: usize, label: &str, accepting: bool) -> Self {
        let shape = if accepting { "doublecircle" } else { "circle" };
        self.statement(format_args!(
            "{vertex} [label={}, shape={shape}]",
            Quoted(label)
        ))
    }

    /// Draws one edge.
    pub fn edge(self, from: usize, to: usize, label: &str, color: &str) -> Self {
        let (label, color) = (Quoted(label), Quoted(color));
        self.statement(format_args!(
            "{from} -> {to} [label={label}, color={color}]"
        ))
    }

    fn statement(mut self, statement: impl Display) -> Self {
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.statements, "  {statement};");
        self
    }
}

impl Display for Dot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "digraph {{\n  rankdir=LR;\n  node [shape=circle];\n{}}}\n",
            self.statements
        )
    }
}

/// A DOT string in which Graphviz finds no escape sequence or entity of its own.
struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for symbol in self.0.chars() {
            match symbol {
                '"' | '\\' => write!(f, "\\{symbol}")?,
                '&' => f.write_str("&amp;")?,
                _ if symbol.is_control() => write!(f, "\\{}", symbol.escape_default())?,
                _ => f.write_char(symbol)?,
            }
        }
        f.write_char('"')
    }
}
