//! The graph and its searches, against adjacency vectors, recursion and edge relaxation.

use digraph::{Digraph, Dot, Error, Paths, Reach, Visit};
use quickcheck::{Gen, QuickCheck};

type Lists = Vec<Vec<usize>>;
type Arrival = (usize, Option<usize>);

fn recursive(
    lists: &Lists,
    arrival: Arrival,
    rule: &impl Fn(usize) -> Visit,
    seen: &mut Vec<Arrival>,
) -> Option<()> {
    let vertex = arrival.0;
    if seen.iter().any(|&(earlier, _)| earlier == vertex) {
        return Some(());
    }
    seen.push(arrival);
    match rule(vertex) {
        Visit::Pass => lists[vertex]
            .iter()
            .try_for_each(|&to| recursive(lists, (to, Some(vertex)), rule, seen)),
        Visit::Block => Some(()),
        Visit::Halt => None,
    }
}

fn check_structure(graph: &Digraph, lists: &Lists) {
    assert_eq!(graph.vertex_count(), lists.len());
    assert_eq!(graph.edge_count(), lists.concat().len());
    for (vertex, list) in lists.iter().enumerate() {
        assert!(graph.adjacent(vertex).eq(list.iter().copied()));
        assert!(graph.adjacent(vertex).rev().eq(list.iter().rev().copied()));
        assert_eq!(graph.adjacent(vertex).len(), list.len());
    }
    let mut turned: Vec<_> = graph.edges().map(|(from, to)| (to, from)).collect();
    turned.sort_unstable();
    assert!(graph.reverse().edges().eq(turned));
}

fn check_reach(graph: &Digraph, lists: &Lists, sources: &[usize]) {
    let mut reach = Reach::default();
    for special in [Visit::Pass, Visit::Block, Visit::Halt] {
        let rule = |vertex| {
            if vertex % 4 == 1 {
                special
            } else {
                Visit::Pass
            }
        };
        let (mut expected, mut found) = (Vec::new(), Vec::new());
        for &source in sources {
            let flow = reach.explore(graph, source, |vertex, parent| {
                found.push((vertex, parent));
                rule(vertex)
            });
            let finished = recursive(lists, (source, None), &rule, &mut expected);
            assert_eq!(flow.is_continue(), finished.is_some());
        }
        assert_eq!(found, expected);
        for vertex in 0..=lists.len() {
            assert_eq!(
                reach.contains(vertex),
                found.iter().any(|&(seen, _)| seen == vertex)
            );
        }
        reach.clear();
    }
}

fn check_paths(graph: &Digraph, lists: &Lists, sources: &[usize]) {
    let deep = Paths::depth_first(graph, sources.iter().copied()).unwrap();
    let mut expected = Vec::new();
    for &source in sources {
        recursive(lists, (source, None), &|_| Visit::Pass, &mut expected);
    }
    assert!(
        deep.order()
            .iter()
            .map(|&vertex| (vertex, deep.parent(vertex)))
            .eq(expected)
    );

    let wide = Paths::breadth_first(graph, sources.iter().copied()).unwrap();
    let mut distances: Vec<_> = (0..lists.len())
        .map(|v| sources.contains(&v).then_some(0))
        .collect();
    for distance in 0..lists.len() {
        for (from, to) in graph.edges() {
            if distances[from] == Some(distance) {
                distances[to].get_or_insert(distance + 1);
            }
        }
    }
    for (vertex, &distance) in distances.iter().enumerate() {
        assert_eq!(wide.distance_to(vertex), distance);
        for paths in [&deep, &wide] {
            assert_eq!(paths.reaches(vertex), distance.is_some());
            let path = paths.path_to(vertex);
            assert_eq!(
                path.as_ref().map(|path| path.len() - 1),
                paths.distance_to(vertex)
            );
            if let Some(path) = path {
                assert!(sources.contains(&path[0]) && path.last() == Some(&vertex));
                assert!(
                    path.windows(2)
                        .all(|step| lists[step[0]].contains(&step[1]))
                );
            }
        }
    }
}

fn check(vertices: usize, edges: &[(usize, usize)], sources: &[usize]) {
    let graph = Digraph::from_edges(vertices, edges.iter().copied()).unwrap();
    let mut lists = vec![Vec::new(); vertices];
    edges.iter().for_each(|&(from, to)| lists[from].push(to));
    check_structure(&graph, &lists);
    check_reach(&graph, &lists, sources);
    check_paths(&graph, &lists, sources);
}

#[test]
fn every_graph_of_four_vertices() {
    for bits in 0..1 << 16 {
        let edges: Vec<_> = (0..16)
            .filter(|i| bits >> i & 1 == 1)
            .map(|i| (i / 4, i % 4))
            .collect();
        check(4, &edges, &[0, 2]);
    }
}

#[test]
fn random_graphs() {
    fn property(size: u8, edges: Vec<(u8, u8)>, sources: Vec<u8>) {
        let vertices = usize::from(size % 40) + 1;
        let vertex = |raw: u8| usize::from(raw) % vertices;
        let edges: Vec<_> = edges
            .iter()
            .map(|&(from, to)| (vertex(from), vertex(to)))
            .collect();
        let sources: Vec<_> = sources.into_iter().take(3).map(vertex).collect();
        check(vertices, &edges, &sources);
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(1000)
        .quickcheck(property as fn(_, _, _));
}

#[test]
fn a_chain_of_ten_million_vertices() {
    let vertices = 10_000_000;
    let graph = Digraph::from_edges(vertices, (1..vertices).map(|to| (to - 1, to))).unwrap();
    for search in [Paths::depth_first, Paths::breadth_first] {
        let path = search(&graph, [0]).unwrap().path_to(vertices - 1).unwrap();
        assert!(path.into_iter().eq(0..vertices));
    }
}

#[test]
fn a_vertex_out_of_range_is_refused() {
    let mut graph = Digraph::new(2);
    let error = Error::VertexOutOfRange {
        vertex: 2,
        vertex_count: 2,
    };
    assert_eq!(
        error.to_string(),
        "vertex 2 is out of range for a graph of 2 vertices"
    );
    assert_eq!(graph.add_edge(0, 2), Err(error));
    assert_eq!(graph.add_edge(2, 0), Err(error));
    assert_eq!(graph, Digraph::new(2));
    assert_eq!(Paths::depth_first(&graph, [0, 2]).unwrap_err(), error);
    assert_eq!(Paths::breadth_first(&graph, [0, 2]).unwrap_err(), error);
    assert_eq!(
        Paths::breadth_first(&graph, [0])
            .unwrap()
            .path_to(usize::MAX),
        None
    );
    assert_eq!(graph.adjacent(usize::MAX).len(), 0);
    assert!(
        Reach::new()
            .explore(&graph, 2, |_, _| Visit::Halt)
            .is_continue()
    );

    assert_eq!(graph.add_vertex(), Ok(2));
    assert_eq!(graph.add_edge(0, 2), Ok(()));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn too_many_vertices_are_refused() {
    let over = Digraph::MAX_VERTICES + 1;
    assert_eq!(Digraph::try_new(over), Err(Error::TooManyVertices(over)));
    assert_eq!(
        Digraph::new(over - 1).add_vertex(),
        Err(Error::TooManyVertices(over))
    );
}

#[test]
fn one_reach_serves_graphs_of_different_sizes() {
    let mut reach = Reach::new();
    for vertices in [2, 9, 4] {
        let graph = Digraph::from_edges(vertices, [(0, vertices - 1)]).unwrap();
        reach.clear();
        assert!(reach.explore(&graph, 0, |_, _| Visit::Pass).is_continue());
        assert!(
            (0..10)
                .filter(|&vertex| reach.contains(vertex))
                .eq([0, vertices - 1])
        );
    }
}

#[test]
fn equality_and_debug_ignore_the_layout() {
    let graph = Digraph::from_edges(2, [(1, 0), (0, 1)]).unwrap();
    assert_eq!(graph, Digraph::from_edges(2, [(0, 1), (1, 0)]).unwrap());
    assert_ne!(graph, Digraph::from_edges(3, graph.edges()).unwrap());
    assert_ne!(graph, Digraph::new(2));
    assert_eq!(
        format!("{graph:?}"),
        "Digraph { vertex_count: 2, edges: [(0, 1), (1, 0)] }"
    );
}

#[test]
fn dot_labels_stay_text() {
    let graph = Digraph::from_edges(2, [(0, 1)]).unwrap();
    let dot = Dot::new()
        .graph(&graph, "red")
        .vertex(1, "\"];\\N&lt;\n", true);
    let expected = r#"digraph {
  rankdir=LR;
  node [shape=circle];
  0;
  1;
  0 -> 1 [label="", color="red"];
  1 [label="\"];\\N&amp;lt;\\n", shape=doublecircle];
}
"#;
    assert_eq!(dot.to_string(), expected);
}
