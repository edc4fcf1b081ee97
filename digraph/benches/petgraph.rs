//! Each algorithm beside `petgraph`'s, on random graphs of a million vertices.

use std::time::Duration;

use criterion::{Criterion, SamplingMode};
use digraph::{DepthFirstOrder, Digraph, Paths, StrongComponents};
use petgraph::algo::{TarjanScc, condensation, is_cyclic_directed, toposort};
use petgraph::graph::DiGraph;
use petgraph::visit::{Bfs, Dfs, DfsPostOrder, Walker};

const VERTICES: usize = 1_000_000;
const EDGES: usize = 4 * VERTICES;

/// Both crates' forms of one seeded graph. Without `cycles`, each edge leads to a higher vertex.
fn graphs(cycles: bool) -> (Digraph, DiGraph<(), ()>) {
    let mut random = fastrand::Rng::with_seed(1);
    let pairs = (0..EDGES).map(|_| (random.usize(..VERTICES), random.usize(..VERTICES)));
    let edges: Vec<_> = pairs
        .filter(|(from, to)| from != to)
        .map(|(from, to)| {
            if cycles || from < to {
                (from, to)
            } else {
                (to, from)
            }
        })
        .collect();
    let mut theirs = DiGraph::new();
    let nodes = Vec::from_iter((0..VERTICES).map(|_| theirs.add_node(())));
    theirs.extend_with_edges(edges.iter().map(|&(from, to)| (nodes[from], nodes[to])));
    (Digraph::from_edges(VERTICES, edges).unwrap(), theirs)
}

/// Times two ways to one count, which must agree.
fn race(
    criterion: &mut Criterion,
    name: &str,
    ours: impl Fn() -> usize,
    theirs: impl Fn() -> usize,
) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    let mut agreed = None;
    for (engine, count) in [
        ("digraph", &ours as &dyn Fn() -> usize),
        ("petgraph", &theirs),
    ] {
        group.bench_function(engine, |bencher| {
            bencher.iter(|| {
                let count = count();
                assert_eq!(count, *agreed.get_or_insert(count), "{name}");
            });
        });
    }
}

fn race_all() {
    let criterion = &mut Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();

    let (ours, theirs) = &graphs(true);
    race(
        criterion,
        "depth-first",
        || Paths::depth_first(ours, [0]).unwrap().order().len(),
        || Dfs::new(theirs, 0.into()).iter(theirs).count(),
    );
    race(
        criterion,
        "breadth-first",
        || Paths::breadth_first(ours, [0]).unwrap().order().len(),
        || Bfs::new(theirs, 0.into()).iter(theirs).count(),
    );
    race(
        criterion,
        "orders",
        || {
            DepthFirstOrder::from_sources(ours, [0])
                .unwrap()
                .postorder()
                .len()
        },
        || DfsPostOrder::new(theirs, 0.into()).iter(theirs).count(),
    );
    race(
        criterion,
        "components",
        || StrongComponents::new(ours).count(),
        || {
            let mut count = 0;
            TarjanScc::new().run(theirs, |_| count += 1);
            count
        },
    );
    // `petgraph` consumes its graph, and merging parallel edges would take it quadratic time.
    race(
        criterion,
        "condensation",
        || {
            StrongComponents::new(ours)
                .condensation(ours)
                .unwrap()
                .vertex_count()
        },
        || condensation(theirs.clone(), false).node_count(),
    );

    // With no cycle to stop at, these search the whole graph.
    let (ours, theirs) = &graphs(false);
    race(
        criterion,
        "cycle",
        || ours.find_cycle().is_some().into(),
        || is_cyclic_directed(theirs).into(),
    );
    race(
        criterion,
        "topological",
        || ours.topological_order().unwrap().len(),
        || toposort(theirs, None).unwrap().len(),
    );
    criterion.final_summary();
}

fn main() {
    // Some of `petgraph`'s searches recurse, as deep as the graph is large.
    let thread = std::thread::Builder::new().stack_size(1 << 30);
    thread.spawn(race_all).unwrap().join().unwrap();
}
