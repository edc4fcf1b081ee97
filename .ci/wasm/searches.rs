//! The libraries' main searches against naive ones, as a WebAssembly module for `run.mjs`.
//!
//! The target has no test harness and nowhere to print, so a panic leaves its message in memory.

use std::sync::Mutex;

use alphabet::{Alphabet, Packed, Search, VectorLevel};
use nfa_regex::{Engine, Regex, RegexBuilder, RegexSet, RegexSetBuilder};

static MESSAGE: Mutex<String> = Mutex::new(String::new());

/// A byte of the message of the last panic, or 0 past its end.
#[unsafe(no_mangle)]
extern "C" fn message_byte(at: usize) -> u8 {
    let message = MESSAGE.lock().unwrap();
    message.as_bytes().get(at).copied().unwrap_or(0)
}

/// Checks every search at every vector level, and gives the number of levels.
#[unsafe(no_mangle)]
extern "C" fn check() -> usize {
    std::panic::set_hook(Box::new(|panic| {
        *MESSAGE.lock().unwrap() = panic.to_string();
    }));
    let levels = VectorLevel::available();
    for &level in &levels {
        for letters in ["ab", "ACGT", "etaoinshrdluETA 0123\n"] {
            let text = random_text(letters, 60_000);
            check_substrings(&text, level);
            check_regexes(&text, level);
            check_lists(&text, level);
        }
    }
    check_known_answers();
    levels.len()
}

fn random_text(letters: &str, len: usize) -> String {
    let mut state = 1_u32;
    let letter = |_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        char::from(letters.as_bytes()[(state >> 16) as usize % letters.len()])
    };
    (0..len).map(letter).collect()
}

fn starts(text: &str, pattern: &str) -> Vec<usize> {
    text.match_indices(pattern).map(|(at, _)| at).collect()
}

macro_rules! check_engine {
    ($engine:ident::{$bytes:ident, $packed:ident}, $text:ident, $pattern:ident, $level:ident) => {{
        let (text, pattern, expected) = ($text, $pattern, starts($text, $pattern));
        let finder = $engine::$bytes::new(pattern).with_level($level);
        assert_eq!(Vec::from_iter(finder.find_iter(text)), expected);
        assert_eq!(finder.count(text), expected.len());
        assert!((finder.rfind_iter(text)).eq(text.rmatch_indices(pattern).map(|(at, _)| at)));
        for end in 0..200 {
            let line = &text[..end];
            assert_eq!(finder.find(line), line.find(pattern));
            assert_eq!($engine::rfind(line, pattern), line.rfind(pattern));
        }
        let streamed = finder.search_reader(text.as_bytes());
        assert!((streamed.map(|span| span.unwrap().start as usize)).eq(expected.clone()));

        let folded = $engine::$bytes::ascii_case_insensitive(pattern).with_level($level);
        let lowered = starts(&text.to_lowercase(), &pattern.to_lowercase());
        assert_eq!(Vec::from_iter(folded.find_iter(text)), lowered);

        let packed = Packed::new(&Alphabet::ascii(), text).unwrap();
        let finder = $engine::$packed::new(pattern).with_level($level);
        assert_eq!(Vec::from_iter(finder.find_iter(&packed)), expected);
    }};
}

fn check_substrings(text: &str, level: VectorLevel) {
    for len in [1, 2, 3, 5, 8, 17, 40, 300, 2000] {
        for pattern in [&text[70..][..len], &text[50_000..][..len]] {
            check_engine!(kmp::{Kmp, PackedKmp}, text, pattern, level);
            check_engine!(boyer_moore::{BoyerMoore, PackedBoyerMoore}, text, pattern, level);
        }
    }
}

/// The usual engines against the plain simulation, which has no scan and no DFA.
fn check_regexes(text: &str, level: VectorLevel) {
    for pattern in [
        "abba|GATT|eta",
        r"(?i)(a+)([bt]{2,})",
        r"\b\w{12}\b",
        r"(?m)^\d+ .*$",
        r"[aA].{0,20}(bbbb|TTT)",
        r"(?<=[aA])([b-tC]+)(?![aA])",
    ] {
        let groups = |engine| {
            let mut builder = RegexBuilder::new(pattern);
            let regex = builder.vector_level(level).engine(engine).build().unwrap();
            let found = regex.captures_iter(text);
            Vec::from_iter(found.map(|all| Vec::from_iter(all.iter().map(|m| Some(m?.range())))))
        };
        assert!(
            groups(Engine::Auto) == groups(Engine::StateSet),
            "{pattern}"
        );
    }
}

fn check_lists(text: &str, level: VectorLevel) {
    for count in [3, 30, 1000] {
        let words = Vec::from_iter((0..count).map(|nth| &text[50 * nth..][..9]));
        let mut builder = RegexSetBuilder::new(&words);
        let set = builder.literal(true).vector_level(level).build().unwrap();
        let (mut expected, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let word = words.iter().position(|word| text[at..].starts_with(word));
            expected.extend(word.map(|word| (word, at)));
            at += word.map_or(1, |word| words[word].len());
        }
        let found = set.find_iter(text).map(|(word, m)| (word, m.start()));
        assert!(found.eq(expected), "{count} words");
    }
}

fn check_known_answers() {
    let date = Regex::new(r"(?<year>\d{4})-(?<month>\d{2})").unwrap();
    assert_eq!(date.replace_all("é 2031-05", "$month/$year"), "é 05/2031");

    let rules = RegexSet::new([r"\d+", r"\p{Greek}", "^z"]).unwrap();
    assert!(rules.matches("λ = 7").into_iter().eq([0, 1]));

    let graph = digraph::Digraph::from_edges(3, [(2, 0), (0, 1)]).unwrap();
    assert_eq!(graph.topological_order(), Ok(vec![2, 0, 1]));
}
