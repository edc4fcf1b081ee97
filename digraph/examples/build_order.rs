//! The order in which to build some crates, and what to report when there is none.

use std::error::Error;

use digraph::{Digraph, Paths, StrongComponents};

const CRATES: [&str; 5] = ["bench-suite", "kmp", "nfa-regex", "alphabet", "digraph"];

fn names(vertices: &[usize]) -> String {
    Vec::from_iter(vertices.iter().map(|&vertex| CRATES[vertex])).join(", ")
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut needed_by =
        Digraph::from_edges(CRATES.len(), [(3, 1), (3, 2), (4, 2), (1, 0), (2, 0)])?;

    let mut order = needed_by.topological_order()?;
    println!("Build in this order: {}", names(&order));

    let stale = Paths::breadth_first(&needed_by, [4])?;
    order.retain(|&vertex| stale.reaches(vertex));
    println!("After a change to {}: {}", CRATES[4], names(&order));

    needed_by.add_edge(1, 3)?;
    if let Err(cycle) = needed_by.topological_order() {
        println!("These now need each other: {}", names(cycle.vertices()));
    }
    for group in StrongComponents::new(&needed_by).iter() {
        println!("  build together: {}", names(group));
    }
    Ok(())
}
