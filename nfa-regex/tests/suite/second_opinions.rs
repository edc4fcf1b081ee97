//! Look-around against two backtrackers, in case the naive matcher shares a mistake with us.
//!
//! Each has ways of its own with a loop whose pass may be empty, so the patterns have none.

use std::ops::Range;

use nfa_regex::{Regex, RegexBuilder};

use crate::properties::{Choices, affordable, for_seeds};

type Groups = Vec<Option<Range<usize>>>;

/// What a peer can be asked.
#[derive(Clone, Copy)]
struct Dialect {
    forms: &'static [&'static str],
    /// What may follow a group that reads something.
    repeats: &'static [&'static str],
}

fn reading(choices: &mut Choices) -> String {
    let atom = choices.pick(&["a", "b", "é", ".", "[ab]", "[^a]"]);
    let repeated = atom.to_owned() + choices.pick(&["", "", "+", "+?", "{1,3}"]);
    if choices.below(4) == 0 {
        format!("({repeated})")
    } else {
        repeated
    }
}

fn pattern(choices: &mut Choices, dialect: Dialect, depth: usize) -> String {
    let part = |choices: &mut Choices| {
        let inner = |choices: &mut Choices| pattern(choices, dialect, depth - 1);
        match choices.below(if depth == 0 { 3 } else { 8 }) {
            0 | 1 => reading(choices),
            2 => choices
                .pick(&["a*", ".*", "b?", ".*?", "(?<=ab)", "(?<!b)"])
                .into(),
            3 => format!("(?:{}|{})", inner(choices), inner(choices)),
            4 => format!(
                "(?:{}{}){}",
                inner(choices),
                reading(choices),
                choices.pick(dialect.repeats)
            ),
            _ => format!("{}{})", choices.pick(dialect.forms), inner(choices)),
        }
    };
    (0..1 + choices.below(3)).map(|_| part(choices)).collect()
}

/// Runs `check` on a short and a long text in turn, and gives how often it could tell.
fn compare(dialect: Dialect, check: impl Fn(&str, &Regex, &[String]) -> usize) -> usize {
    let mut compared = 0;
    for_seeds(affordable(400), |choices| {
        let pattern = format!("{}(?!z)", pattern(choices, dialect, 2));
        let ours = RegexBuilder::new(&pattern)
            .possessive(true)
            .build()
            .unwrap();
        let texts = [8, 1500, 12].map(|len| {
            let symbols = ["a", "a", "a", "b", "b", "é", "c"];
            // Short lines keep a backtracker quick.
            String::from_iter((1..len).map(|at| {
                if at % 12 == 0 {
                    "\n\n"
                } else {
                    choices.pick(&symbols)
                }
            }))
        });
        compared += check(&pattern, &ours, &texts);
    });
    compared
}

/// Compares the first match from every thirteenth offset. `theirs` gives nothing if it gives up.
fn agree(
    pattern: &str,
    ours: &Regex,
    text: &str,
    theirs: impl Fn(usize) -> Option<Option<Groups>>,
) -> usize {
    let starts = (0..text.len())
        .step_by(13)
        .filter(|&start| text.is_char_boundary(start));
    let answers = starts.map_while(|start| Some((start, theirs(start)?)));
    let mut count = 0;
    for (start, expected) in answers {
        let found = ours.captures_at(text, start);
        let found: Option<Groups> =
            found.map(|caps| caps.iter().map(|group| group.map(Range::from)).collect());
        assert_eq!(found, expected, "{pattern} on {text:?} from {start}");
        count += 1;
        if expected.is_none() {
            break;
        }
    }
    count
}

#[test]
fn fancy_regex_agrees_on_look_ahead_and_atomic_groups() {
    let dialect = Dialect {
        forms: &["(?=", "(?!", "(?>"],
        repeats: &["?", "{1,2}", "{1,2}+", "?+", "{0,3}?"],
    };
    let compared = compare(dialect, |pattern, ours, texts| {
        let theirs = fancy_regex::Regex::new(pattern).unwrap();
        let each = texts.iter().map(|text| {
            agree(pattern, ours, text, |start| {
                let caps = theirs.captures_from_pos(text.as_str(), start).ok()?;
                Some(caps.map(|caps| {
                    caps.iter()
                        .map(|group| group.map(|group| group.range()))
                        .collect()
                }))
            })
        });
        each.sum()
    });
    assert!(compared as u64 > affordable(10_000), "{compared}");
}

/// JavaScript forgets groups on each pass of a repeat, so only `?` is used.
#[test]
fn regress_agrees_on_look_behind_of_any_length() {
    let dialect = Dialect {
        forms: &["(?<=", "(?<=", "(?<!", "(?="],
        repeats: &["?", "??"],
    };
    let compared = compare(dialect, |pattern, ours, texts| {
        let theirs = regress::Regex::new(pattern).unwrap();
        let each = texts.iter().map(|text| {
            agree(pattern, ours, text, |start| {
                Some(
                    theirs
                        .find_from(text, start)
                        .next()
                        .map(|found| found.groups().collect()),
                )
            })
        });
        each.sum()
    });
    assert!(compared as u64 > affordable(10_000), "{compared}");
}
