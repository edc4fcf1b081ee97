//! The values that the textbook gives, and the mistakes in circulating versions of it.

use nfa_regex::textbook::{Closure, Error, Nfa};

use crate::properties::affordable_cases;
use crate::words::words;

fn both_closures(pattern: &str) -> [Nfa; 2] {
    [Closure::DepthFirst, Closure::BreadthFirst].map(|c| Nfa::new(pattern).unwrap().with_closure(c))
}

#[test]
fn epsilon_edges() {
    for (pattern, expected) in [
        ("((A*B|AC)D)", "0→1 1→2 1→6 2→3 3→2 3→4 5→8 8→9 10→11"),
        (
            "(.*AB((C|D*E)F)*G)",
            "0→1 1→2 2→1 2→3 5→6 5→15 6→7 6→9 8→12 9→10 10→9 10→11 12→13 14→15 15→5 15→16 17→18",
        ),
        ("((AB)+C+)", "0→1 1→2 4→5 5→1 5→6 7→6 7→8 8→9"),
    ] {
        let nfa = Nfa::new(pattern).unwrap();
        let edges: Vec<_> = nfa
            .epsilon()
            .edges()
            .map(|(from, to)| format!("{from}→{to}"))
            .collect();
        assert_eq!(edges.join(" "), expected);
    }
}

#[test]
fn state_sets() {
    let expected: [&[usize]; 5] = [
        &[0, 1, 2, 3, 4, 6],
        &[2, 3, 4, 7],
        &[2, 3, 4],
        &[5, 8, 9],
        &[10, 11],
    ];
    for nfa in both_closures("((A*B|AC)D)") {
        assert_eq!(nfa.state_sets("AABD").collect::<Vec<_>>(), expected);
    }
}

#[test]
fn circulating_mistakes() {
    for (pattern, yes, no) in [
        ("", &[""][..], &["A"][..]),
        ("A|B|C", &["A", "B", "C"], &["", "AB", "A|B|C"]),
        ("(A|B|C)D", &["AD", "BD", "CD"], &["D", "ABD"]),
        ("A*|B", &["", "AA", "B"], &["AB"]),
        ("....", &["(*|.", "é日本\n"], &["(*|"]),
        ("(A*)", &["AA"], &["(", "(A*)", "A*", "*"]),
        ("AB", &["AB"], &["A"]),
        ("日+é", &["日日é"], &["é"]),
    ] {
        for nfa in both_closures(pattern) {
            assert!(yes.iter().all(|text| nfa.recognizes(text)), "{pattern}");
            assert!(!no.iter().any(|text| nfa.recognizes(text)), "{pattern}");
        }
    }
}

#[test]
fn errors_point_into_the_pattern() {
    for (pattern, error) in [
        ("((A*B)|AC)D)", Error::Unopened { offset: 11 }),
        ("é(A(B)", Error::Unclosed { offset: 2 }),
        ("*A", Error::NothingToRepeat { offset: 0 }),
        ("A|+", Error::NothingToRepeat { offset: 2 }),
        ("A(*)", Error::NothingToRepeat { offset: 2 }),
        (
            "AB?",
            Error::Shorthand {
                character: '?',
                offset: 2,
            },
        ),
    ] {
        assert_eq!(Nfa::new(pattern).unwrap_err(), error);
    }
}

#[test]
fn every_small_pattern_agrees_with_regex() {
    let texts = words(&["A", "B"], 4);
    for pattern in affordable_cases(words(&["A", "B", ".", "(", ")", "|", "*", "+"], 5)) {
        let oracle = regex::Regex::new(&pattern);
        assert_eq!(Nfa::new(&pattern).is_ok(), oracle.is_ok(), "{pattern}");
        if oracle.is_err() {
            continue;
        }
        let whole = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let [deep, wide] = both_closures(&pattern);
        assert!(deep.epsilon().edge_count() <= 3 * pattern.len());
        for text in &texts {
            assert_eq!(
                deep.recognizes(text),
                whole.is_match(text),
                "{pattern} on {text}"
            );
            assert!(
                deep.state_sets(text).eq(wide.state_sets(text)),
                "{pattern} on {text}"
            );
        }
    }
}
