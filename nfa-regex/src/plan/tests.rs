//! What the public API cannot show: steps taken, and each scan at each vector level.

use alphabet::VectorLevel;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::syntax::Flags;

const ENGINES: [Engine; 4] = [
    Engine::Auto,
    Engine::LazyDfa,
    Engine::StateSet,
    Engine::Backtrack,
];

fn config(engine: Engine, longest: bool) -> Config {
    Config {
        flags: Flags {
            utf8: false,
            ..Flags::default()
        },
        engine,
        longest,
        ..Config::default()
    }
}

fn steps_of_iteration(pattern: &str, config: &Config, text: &str) -> u64 {
    let program = Program::new(&[pattern], config).unwrap();
    program.iter(Input::new(text.as_bytes())).for_each(drop);
    program.with_scratch(|scratch| scratch.steps())
}

#[test]
fn ten_times_the_text_takes_ten_times_the_steps() {
    let cases = [
        (r".*[^A-Z]|[A-Z]", "A"),
        (r"a(.*z)?", "ab"),
        (r"(?:a{7})*b|a", "a"),
        (r"(.*z)?", "aé"),
        (r"a(.*y)?|(.*z)?", "ab"),
        (r"\b(.*z)?", "ab "),
        (r"(?s).*z|\w+@", "word@ "),
        (r"\w+z|é", "é"),
        (r"[ab]{1,3}c(?:.*z)?", "ababc"),
        (r".*.*=.*", "x"),
        (r"[a-z]+ingq", "ing"),
        (r"(a|aa)+b", "a"),
    ];
    for (pattern, unit) in cases {
        for (engine, longest) in ENGINES.into_iter().flat_map(|e| [(e, false), (e, true)]) {
            let config = config(engine, longest);
            let steps = |n| steps_of_iteration(pattern, &config, &unit.repeat(n));
            let (small, large) = (steps(2_000), steps(20_000));
            assert!(
                large <= 11 * small + 1_000,
                "{pattern} {config:?}: {small} then {large}"
            );
        }
    }
}

#[test]
fn ghosts_in_a_cache_that_always_misses_hand_over_to_the_simulation() {
    let config = Config {
        dfa_size_limit: 0,
        ..config(Engine::Auto, false)
    };
    let text = "a".repeat(5_000);
    assert!(steps_of_iteration("(?:a{50})*b|a", &config, &text) < 12 * 5_000);
    let program = Program::new(&["(?:a{50})*b|a"], &config).unwrap();
    assert!(
        program
            .iter(Input::new(text.as_bytes()))
            .map(|hit| hit.start)
            .eq(0..5_000)
    );
}

#[test]
fn a_scan_spares_the_dfa_most_of_the_text() {
    let text = "let total = items.iter().count();\n".repeat(3_000) + "vkCmdDrawNoop 12:30 a@b.org";
    for pattern in [
        r"vk?CmdDrawNoop",
        r"(vk?)CmdDrawNoop",
        r"\w+@\w+\.org",
        r"\d+:\d+",
        r"(?i)noop",
    ] {
        let steps = steps_of_iteration(pattern, &config(Engine::Auto, false), &text);
        assert!(steps < 100, "{pattern}: {steps}");
    }
}

fn below(g: &mut Gen, limit: usize) -> usize {
    u32::arbitrary(g) as usize % limit
}

fn pattern(g: &mut Gen, depth: usize) -> String {
    const ATOMS: [&str; 24] = [
        "a",
        "b",
        "c",
        "ab",
        "abc",
        "ca",
        "é",
        "Ж",
        "[ab]",
        "[^a]",
        ".",
        r"\w",
        r"\d",
        r"\s",
        r"\b",
        r"\B",
        "(?m:^)",
        "(?m:$)",
        "$",
        "(?i:k)",
        "(?i:жb)",
        r"(?-u:\b)",
        r"(?-u:[^b])",
        "",
    ];
    const REPEATS: [&str; 10] = [
        "*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{0,4}?", "{3,}",
    ];
    let parts = |g: &mut Gen| Vec::from_iter((0..2 + below(g, 3)).map(|_| pattern(g, depth - 1)));
    match if depth == 0 { 0 } else { below(g, 7) } {
        0 | 1 => g.choose(&ATOMS).unwrap().to_string(),
        2 => format!(
            "(?:{}){}",
            pattern(g, depth - 1),
            g.choose(&REPEATS).unwrap()
        ),
        3 => format!("({})", parts(g).join("|")),
        _ => parts(g).concat(),
    }
}

/// Bursts of what the patterns match, far enough apart for scans and loops to pay.
fn sparse_text(g: &mut Gen) -> Vec<u8> {
    let pieces = [
        "a", "b", "c", "ab", "abc", "é", "Ж", "ж", "\u{212A}", "K", "7", " ", "\n", "𝟚",
    ];
    let filler = *g.choose(&["-", "z", "z ", "ы", "a"]).unwrap();
    let mut text = Vec::new();
    while text.len() < 2_500 {
        text.extend(filler.repeat(below(g, 120)).bytes());
        for _ in 0..below(g, 12) {
            text.extend(g.choose(&pieces).unwrap().bytes());
            text.extend((below(g, 40) == 0).then(|| *g.choose(&[0x80, 0xD0, 0xFF]).unwrap()));
        }
    }
    text
}

fn all_groups(program: &Program, text: &[u8]) -> Vec<Vec<Option<usize>>> {
    let mut slots = vec![Slot::default(); 2 * program.group_names().len()];
    let mut hits = program.iter(Input::new(text));
    let next = || {
        hits.next_captures(&mut slots)
            .map(|_| slots.iter().map(|s| s.get()).collect())
    };
    std::iter::from_fn(next).collect()
}

fn streamed(program: &Arc<Program>, text: &[u8], g: &mut Gen) -> Vec<(usize, usize)> {
    let (mut feed, mut spans) = (Feed::new(program.clone(), usize::MAX), Vec::new());
    let mut note =
        |start: u64, bytes: &[u8]| spans.push((start as usize, start as usize + bytes.len()));
    let (mut rest, longest) = (text, 2 << below(g, 11));
    while !rest.is_empty() {
        let chunk = rest.split_off(..rest.len().min(below(g, longest))).unwrap();
        feed.push(chunk, &mut note).unwrap();
        assert_eq!(
            feed.held(),
            &text[feed.settled() as usize..text.len() - rest.len()]
        );
    }
    feed.finish(note);
    spans
}

#[test]
fn every_shortcut_is_invisible_at_every_vector_level() {
    let cases = std::env::var("QUICKCHECK_TESTS").map_or(500, |count| count.parse().unwrap());
    let levels = VectorLevel::available();
    for seed in 0..cases {
        let g = &mut Gen::from_size_and_seed(100, seed);
        let (pattern, text, longest) = (pattern(g, 3), sparse_text(g), seed % 3 == 0);
        let compile = |config: Config, level| Program::compile(&[&pattern], &config, true, level);
        let expected = all_groups(
            &compile(config(Engine::StateSet, longest), levels[0]).unwrap(),
            &text,
        );
        let spans = Vec::from_iter(
            expected
                .iter()
                .map(|slots| (slots[0].unwrap(), slots[1].unwrap())),
        );
        if !longest {
            let peer = regex::bytes::Regex::new(&pattern).unwrap();
            let theirs = Vec::from_iter(peer.find_iter(&text).map(|m| (m.start(), m.end())));
            assert!(spans == theirs, "seed {seed}: {pattern}");
        }
        for (engine, level) in [(Engine::Backtrack, levels[0]), (Engine::Auto, levels[0])]
            .into_iter()
            .chain([(Engine::Auto, *g.choose(&levels).unwrap())])
        {
            let dfa_size_limit = *g.choose(&[0, 600, 1 << 20, 1 << 20]).unwrap();
            let config = Config {
                dfa_size_limit,
                ..config(engine, longest)
            };
            let program = Arc::new(compile(config, level).unwrap());
            let case = format!("seed {seed}: {pattern} {engine:?} {level} {dfa_size_limit}");
            for _ in 0..2 {
                assert!(all_groups(&program, &text) == expected, "{case}");
            }
            let plain = compile(self::config(Engine::LazyDfa, longest), level).unwrap();
            for line in text.chunks(1 + below(g, 200)).take(30).map(Input::new) {
                assert_eq!(program.find(line), plain.find(line), "{case} by line");
                assert!(program.iter(line).eq(plain.iter(line)), "{case} by line");
            }
            assert!(streamed(&program, &text, g) == spans, "{case} streamed");
            assert_eq!(
                program.is_match(Input::new(&text)),
                !spans.is_empty(),
                "{case}"
            );
        }
    }
}

#[test]
fn groups_of_a_match_that_outlasts_the_trail() {
    let words = "ab ba, aab ".repeat(3_000);
    let many_threads = format!("(?:{}.)*", "(a)?".repeat(150));
    let many_groups = format!("^{}", "(a)".repeat(4_500));
    let cases = [
        (r"(?:(\w+)\W+)*", words.clone()),
        (r"(x)?(?:(a)|(b)|.)*?(!)", format!("x{words}!")),
        (r"(x)(?:(?:(a)|(b)|.)*!)?", format!("x{words}")),
        (r"((a)|(b)|(ab)|.)*(b.{3})", words.clone()),
        (&many_threads, words[..9_000].to_owned()),
        (&many_groups, "a".repeat(5_000)),
    ];
    for (pattern, text) in cases {
        let peer = regex::Regex::new(pattern).unwrap().captures(&text).unwrap();
        let ends = |group: Option<regex::Match>| [group.map(|g| g.start()), group.map(|g| g.end())];
        for engine in ENGINES {
            let program = Program::new(&[pattern], &config(engine, false)).unwrap();
            let found = &all_groups(&program, text.as_bytes())[0];
            assert!(
                peer.iter().flat_map(ends).eq(found.iter().copied()),
                "{pattern} {engine:?}"
            );
        }
    }
}

#[test]
fn a_literal_is_scanned_for_its_rare_byte_wherever_that_is() {
    for (before, after) in [
        (0, 40),
        (15, 0),
        (29, 1),
        (31, 0),
        (32, 0),
        (100, 0),
        (100, 100),
    ] {
        let literal = format!("{}!{}", "ab".repeat(before), "ab".repeat(after));
        let text = format!("{0}{literal}{0}", "ab".repeat(20_000));
        for pattern in [literal.clone(), format!("x?({literal})")] {
            let config = config(Engine::Auto, false);
            assert!(
                steps_of_iteration(&pattern, &config, &text) < 1_000,
                "{pattern}"
            );
            let program = Program::new(&[&pattern], &config).unwrap();
            let spans = program
                .iter(Input::new(text.as_bytes()))
                .map(|hit| (hit.start, hit.end));
            assert_eq!(Vec::from_iter(spans), [(40_000, 40_000 + literal.len())]);
        }
    }
}
