//! The plan that is printed is the one that runs.

use std::collections::BTreeSet;

use nfa_regex::{Engine, Regex, RegexBuilder, bytes};

use crate::trace::parts_used;

/// The parts that make a strategy, as both the plan and the trace name them.
const STRATEGIC: [&str; 8] = [
    "Aho-Corasick",
    "literal search",
    "set filter",
    "reverse search",
    "lazy DFA",
    "tagged DFA",
    "Pike VM",
    "backtracker",
];

fn check(regex: &Regex, text: &str, strategy: &str) {
    let plan = regex.inspect().plan(text);
    let planned = BTreeSet::from_iter(plan.iter().map(|choice| choice.part));
    let ran = parts_used(|| {
        for _ in 0..5000 {
            assert!(regex.is_match(text));
            assert_eq!(regex.find_iter(text).next(), regex.find(text));
        }
    });
    assert!(planned.contains(strategy), "{regex}: {planned:?}");
    for part in STRATEGIC {
        let (is_planned, has_run) = (planned.contains(part), ran.contains(part));
        // The set filter has a plan of its own for each member.
        let is_members = strategy == "set filter" && part == "lazy DFA";
        assert!(
            is_planned == has_run || is_members,
            "{part} for {regex}: planned {planned:?}, ran {ran:?}"
        );
    }
}

#[test]
fn each_strategy_runs_when_it_is_planned_and_only_then() {
    let text = "a line of text with word17x in it, and a file.txt";
    let branches =
        |tail: &str| Vec::from_iter((0..100).map(|n| format!("word{n}{tail}"))).join("|");
    for (pattern, strategy) in [
        (branches("x").as_str(), "Aho-Corasick"),
        ("with", "literal search"),
        (&branches("[a-z]+"), "set filter"),
        (r"\w+\.txt$", "reverse search"),
        (r"\d+[a-z]", "lazy DFA"),
        (r"^\w+ ", "lazy DFA"),
        (r"(?<=word)\d+", "lazy DFA"),
    ] {
        check(&Regex::new(pattern).unwrap(), text, strategy);
    }
    for (engine, strategy) in [
        (Engine::StateSet, "Pike VM"),
        (Engine::Backtrack, "backtracker"),
        (Engine::LazyDfa, "lazy DFA"),
    ] {
        let regex = RegexBuilder::new("with").engine(engine).build().unwrap();
        check(&regex, text, strategy);
    }
}

#[test]
fn a_declined_query_goes_to_the_fallback_that_the_plan_names() {
    let mut builder = bytes::RegexBuilder::new("a+b");
    let regex = builder.engine(Engine::Backtrack).build().unwrap();
    let plan = regex.inspect().plan("aab");
    let fallbacks = plan.iter().find(|choice| choice.part == "fallbacks");
    let reason = &fallbacks.unwrap().reason;
    assert!(reason.ends_with("the Pike VM, and then to the forward search"));
    let shortest = parts_used(|| assert_eq!(regex.shortest_match(b"aab"), Some(3)));
    assert_eq!(Vec::from_iter(shortest), ["Pike VM"]);
    let streamed = parts_used(|| regex.stream().push(b"aabx", |_| {}).unwrap());
    assert!(streamed.contains("lazy DFA") && !streamed.contains("Pike VM"));
}
