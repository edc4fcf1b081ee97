//! The textbook parser and simulation against the regex crate. The input is `PATTERN\nTEXT`.

#![no_main]

use nfa_regex::textbook::{Closure, Error, Nfa};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, text) = input.split_once('\n').unwrap_or((input, ""));
    let nfa = Nfa::new(pattern);
    if let Err(Error::Shorthand { character, offset }) = nfa {
        return assert!(pattern[offset..].starts_with(character));
    }
    let escaped = pattern.replace('^', r"\^").replace('$', r"\$");
    let oracle = |pattern: &str| regex::RegexBuilder::new(pattern).nest_limit(10_000).build();
    assert_eq!(nfa.is_ok(), oracle(&escaped).is_ok());
    let Ok(nfa) = nfa else { return };

    assert!(nfa.epsilon().edge_count() <= 3 * nfa.pattern().len());
    let expected = oracle(&format!("(?s)^(?:{escaped})$"))
        .unwrap()
        .is_match(text);
    assert_eq!(nfa.recognizes(text), expected);
    assert_eq!(
        nfa.with_closure(Closure::BreadthFirst).recognizes(text),
        expected
    );
});
