//! Orders, cycles and components, against recursion and the transitive closure.

use std::collections::BTreeSet;

use digraph::{DepthFirstOrder, Digraph, Error, StrongComponents};
use quickcheck::{Gen, QuickCheck};

/// Whether a path of one edge or more leads from each vertex to each, by Warshall's algorithm.
fn closure(graph: &Digraph) -> Vec<Vec<bool>> {
    let count = graph.vertex_count();
    let mut leads = vec![vec![false; count]; count];
    graph.edges().for_each(|(from, to)| leads[from][to] = true);
    for via in 0..count {
        for (from, to) in pairs(count) {
            leads[from][to] |= leads[from][via] && leads[via][to];
        }
    }
    leads
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count * count).map(move |pair| (pair / count, pair % count))
}

fn recurse(graph: &Digraph, vertex: usize, pre: &mut Vec<usize>, post: &mut Vec<usize>) {
    if !pre.contains(&vertex) {
        pre.push(vertex);
        graph
            .adjacent(vertex)
            .for_each(|to| recurse(graph, to, pre, post));
        post.push(vertex);
    }
}

fn check_orders(graph: &Digraph, order: &DepthFirstOrder, sources: &[usize]) {
    let (mut pre, mut post) = (Vec::new(), Vec::new());
    for &source in sources {
        recurse(graph, source, &mut pre, &mut post);
    }
    assert_eq!((order.preorder(), order.postorder()), (&pre[..], &post[..]));
    assert!(order.reverse_postorder().eq(post.into_iter().rev()));
}

fn check_topological(graph: &Digraph, leads: &[Vec<bool>]) {
    let outcome = graph.topological_order();
    assert_eq!(
        outcome.is_err(),
        (0..leads.len()).any(|vertex| leads[vertex][vertex])
    );
    assert_eq!(graph.find_cycle().as_ref(), outcome.as_ref().err());
    match outcome {
        Ok(order) => {
            let place = |vertex| order.iter().position(|&other| other == vertex).unwrap();
            assert!(graph.edges().all(|(from, to)| place(from) < place(to)));
            assert!(DepthFirstOrder::new(graph).reverse_postorder().eq(order));
        }
        Err(cycle) => {
            let cycle = Vec::from(cycle);
            assert_eq!(BTreeSet::from_iter(&cycle).len(), cycle.len().max(1));
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                assert!(graph.adjacent(from).any(|next| next == to));
            }
        }
    }
}

fn check_components(graph: &Digraph, leads: &[Vec<bool>]) {
    let components = StrongComponents::new(graph);
    for (one, other) in pairs(leads.len()) {
        let mutual = one == other || leads[one][other] && leads[other][one];
        assert_eq!(components.are_connected(one, other), mutual);
    }
    let of = |vertex| components.component_of(vertex).unwrap();
    let order = DepthFirstOrder::new(graph);
    for (component, members) in components.iter().enumerate() {
        let expected = order
            .preorder()
            .iter()
            .filter(|&&vertex| of(vertex) == component);
        assert!(!members.is_empty() && expected.eq(members));
    }
    assert_eq!(components.iter().flatten().count(), leads.len());

    let between = graph.edges().map(|(from, to)| (of(from), of(to)));
    let between = BTreeSet::from_iter(between.filter(|(from, to)| from != to));
    assert!(between.iter().all(|(from, to)| from < to));
    let condensed = components.condensation(graph).unwrap();
    assert_eq!(
        (condensed.vertex_count(), condensed.edge_count()),
        (components.count(), between.len())
    );
    assert_eq!(BTreeSet::from_iter(condensed.edges()), between);
}

fn check(graph: &Digraph) {
    let (leads, all) = (closure(graph), Vec::from_iter(0..graph.vertex_count()));
    check_orders(graph, &DepthFirstOrder::new(graph), &all);
    check_topological(graph, &leads);
    check_components(graph, &leads);
}

#[test]
fn every_graph_of_up_to_four_vertices_is_right() {
    for count in 0..=4 {
        for chosen in 0..1u32 << (count * count) {
            let edges = pairs(count).filter(|(from, to)| chosen >> (from * count + to) & 1 == 1);
            check(&Digraph::from_edges(count, edges).unwrap());
        }
    }
}

#[test]
fn any_graph_is_right_with_and_without_its_cycles() {
    fn property(count: u8, edges: Vec<(u8, u8)>, sources: Vec<u8>) {
        let count = 1 + usize::from(count % 40);
        let vertex = |number: u8| usize::from(number) % count;
        let edges = edges.iter().map(|&(from, to)| (vertex(from), vertex(to)));
        let downhill = edges
            .clone()
            .filter(|(from, to)| from * 7 % 41 < to * 7 % 41);
        let sources = Vec::from_iter(sources.into_iter().take(3).map(vertex));
        for graph in [
            Digraph::from_edges(count, edges),
            Digraph::from_edges(count, downhill),
        ] {
            let graph = graph.unwrap();
            check(&graph);
            let order = DepthFirstOrder::from_sources(&graph, sources.clone()).unwrap();
            check_orders(&graph, &order, &sources);
        }
    }
    let mut checker = QuickCheck::new()
        .rng(Gen::from_size_and_seed(80, 2))
        .tests(1000);
    checker.quickcheck(property as fn(_, _, _));
}

#[test]
fn a_long_chain_or_ring_does_not_overflow_the_stack() {
    const COUNT: usize = 2_000_000;
    let mut graph = Digraph::from_edges(COUNT, (1..COUNT).map(|to| (to - 1, to))).unwrap();
    assert!(
        DepthFirstOrder::new(&graph)
            .reverse_postorder()
            .eq(0..COUNT)
    );
    assert!(graph.topological_order().unwrap().into_iter().eq(0..COUNT));
    assert!(StrongComponents::new(&graph).condensation(&graph).unwrap() == graph);

    graph.add_edge(COUNT - 1, 0).unwrap();
    assert_eq!(graph.find_cycle().unwrap().vertices().len(), COUNT);
    assert_eq!(StrongComponents::new(&graph).count(), 1);
}

#[test]
fn what_is_out_of_range_is_an_error_or_nothing() {
    let (graph, larger) = (Digraph::new(2), Digraph::from_edges(3, [(0, 2)]).unwrap());
    let error = Error::VertexOutOfRange {
        vertex: 2,
        vertex_count: 2,
    };
    assert_eq!(DepthFirstOrder::from_sources(&graph, [0, 2]), Err(error));

    let components = StrongComponents::new(&graph);
    assert_eq!(components.condensation(&larger), Err(error));
    assert_eq!(components.component_of(2), None);
    assert!(!components.are_connected(2, 2));
    assert!(components.members(2).is_empty() && components.members(usize::MAX).is_empty());
}
