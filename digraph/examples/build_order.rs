//! Which crates must be rebuilt when one changes, and through which dependency.

use digraph::{Digraph, Error, Paths};

fn main() -> Result<(), Error> {
    let crates = ["alphabet", "digraph", "kmp", "nfa-regex", "bench-suite"];
    let depends_on = Digraph::from_edges(crates.len(), [(2, 0), (3, 0), (3, 1), (4, 2), (4, 3)])?;

    let changed = 1;
    let stale = Paths::breadth_first(&depends_on.reverse(), [changed])?;
    for path in stale
        .order()
        .iter()
        .filter_map(|&vertex| stale.path_to(vertex))
    {
        let names: Vec<&str> = path.into_iter().map(|vertex| crates[vertex]).collect();
        println!("{}", names.join(" -> "));
    }
    Ok(())
}
