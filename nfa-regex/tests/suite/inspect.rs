//! What inspection shows is the automaton that runs.

use nfa_regex::inspect::Inspection;
use nfa_regex::{Regex, bytes};

use crate::words::words;

/// The textbook simulation, on nothing but what inspection shows.
fn simulate(nfa: Inspection<'_>, text: &str) -> bool {
    let close = |states: Vec<usize>| {
        digraph::Paths::depth_first(nfa.epsilon(), states)
            .unwrap()
            .order()
            .to_vec()
    };
    let symbols: Vec<u32> = if nfa.reads_chars() {
        text.chars().map(u32::from).collect()
    } else {
        text.bytes().map(u32::from).collect()
    };
    let last = symbols
        .iter()
        .fold(close(vec![nfa.start()]), |states, symbol| {
            let edges = states.into_iter().flat_map(|state| nfa.symbol_edges(state));
            close(
                edges
                    .filter(|(range, _)| range.contains(symbol))
                    .map(|(_, next)| next)
                    .collect(),
            )
        });
    last.into_iter().any(|state| nfa.is_accepting(state))
}

#[test]
fn the_shown_nfa_recognizes_the_same_texts() {
    for pattern in ["(a*b|aé)b", r"\w+b", "[^a]{2}|", "é+", "a?"] {
        let regex = Regex::new(pattern).unwrap();
        let nfa = regex.inspect();
        for text in words(&["a", "b", "é"], 4) {
            let recognized = regex.recognizes(&text);
            assert_eq!(simulate(nfa, &text), recognized, "{pattern} on {text}");
            let mut sets = nfa.state_sets(&text).into_iter();
            let end = sets.find(|(_, states)| states.iter().any(|&state| nfa.is_accepting(state)));
            assert_eq!(
                end.map(|(offset, _)| offset),
                regex.shortest_match(&text),
                "{pattern} on {text}"
            );
        }
    }
}

#[test]
fn descriptions_are_printable() {
    let regex = bytes::Regex::new(r#"\b(\x1b)"[0-9a](?-u:\xFF)"#).unwrap();
    let nfa = regex.inspect();
    let described: Vec<_> = (0..=nfa.state_count())
        .map(|state| nfa.describe(state))
        .collect();
    for expected in [
        r"assert \b",
        "open group 1",
        r"'\x1b'",
        "close group 1",
        "[0-9a]",
        r"'\xff'",
        "accept",
        "no such state",
    ] {
        assert!(
            described.iter().any(|state| state == expected),
            "{expected} in {described:?}"
        );
    }
    let dot = nfa.to_dot();
    assert!(
        dot.contains(r#"[label="'\\\"'", color="black"]"#) && dot.contains(r#"color="red""#),
        "{dot}"
    );
}
