//! One searcher over many texts, long and short in turn, against the oracle and the regex crate.

use std::time::{Duration, Instant};

use crate::case::Case;
use crate::properties::{Choices, affordable, for_seeds, for_seeds_while};

/// The oracle is the regex crate's plainest engine. This asks the crate as its users do.
fn agrees_with_the_regex_crate(case: &Case) {
    let texts = case.searches.iter().map(|search| &search.text[..]);
    let Ok(their_set) = regex::bytes::RegexSet::new(&case.patterns) else {
        return assert!(nfa_regex::bytes::RegexSet::new(&case.patterns).is_err());
    };
    let our_set = nfa_regex::bytes::RegexSet::new(&case.patterns).unwrap();
    let theirs = regex::bytes::Regex::new(&case.patterns[0]).unwrap();
    let ours = nfa_regex::bytes::Regex::new(&case.patterns[0]).unwrap();
    for text in texts {
        let context = || format!("{:?} on \"{}\"", case.patterns, text.escape_ascii());
        let same_patterns = our_set
            .matches(text)
            .iter()
            .eq(their_set.matches(text).iter());
        assert!(same_patterns, "{}", context());
        let same_text = ours.replace_all(text, b"<$0>") == theirs.replace_all(text, b"<$0>");
        assert!(same_text, "{}", context());
    }
}

fn check(choices: &mut Choices) -> bool {
    let patterns = choices.pick(&[1, 1, 1, 2, 3]);
    let case = choices.long_case(patterns, 4);
    let compiled = case.check();
    if compiled {
        agrees_with_the_regex_crate(&case);
    }
    compiled
}

#[test]
fn one_searcher_over_long_and_short_texts() {
    let mut checked = 0;
    let rounds = affordable(400);
    for_seeds(rounds, |choices| checked += u64::from(check(choices)));
    assert!(checked >= rounds * 9 / 10, "only {checked} cases compiled");
}

/// `MINUTES=10 SEED=1 cargo test --release -p nfa-regex --test suite -- --ignored as_long_as`
#[test]
#[ignore = "runs for MINUTES, one by default"]
fn for_as_long_as_asked() {
    let minutes = std::env::var("MINUTES").map_or(1, |minutes| minutes.parse().unwrap());
    let (deadline, mut checked) = (Instant::now() + Duration::from_secs(60 * minutes), 0);
    for_seeds_while(
        |_| Instant::now() < deadline,
        |choices| checked += usize::from(check(choices)),
    );
    println!("{checked} cases");
    assert!(checked > 0);
}
