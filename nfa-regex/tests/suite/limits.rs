//! Bad input works or is refused, in a process whose memory and processor time are capped.

use std::io::{self, Read};
use std::process::Command;
use std::{env, fs, thread};

use digraph::{Digraph, Paths};
use nfa_regex::bytes::Search;
use nfa_regex::{Error, Regex, RegexBuilder, RegexSet, bytes, textbook};

use crate::case::ENGINES;
use crate::properties::for_seeds;

const MEMORY_KIB: u32 = 512 * 1024;
/// Whether this is the gate's build at opt-level 0.
const IS_UNOPTIMISED: bool = match option_env!("CARGO_PROFILE_DEV_OPT_LEVEL") {
    Some(level) => matches!(level.as_bytes(), b"0"),
    None => false,
};
/// The promise is a second. Code built for tests is several times slower, or many times.
const SECONDS: u32 = match cfg!(debug_assertions) {
    true if IS_UNOPTIMISED => 60,
    true => 10,
    false => 1,
};

/// Runs the calling test again, alone, in a shell that has set the caps.
fn capped(seconds: u32, test: impl FnOnce()) {
    if env::var_os("NFA_REGEX_CAPPED").is_some() {
        return test();
    }
    let output = Command::new("sh")
        .args([
            "-c",
            &format!("ulimit -v {MEMORY_KIB} && ulimit -t {seconds} && exec \"$@\""),
            "sh",
        ])
        .arg(env::current_exe().unwrap())
        .args([
            "--exact",
            "--include-ignored",
            thread::current().name().unwrap(),
        ])
        .env("NFA_REGEX_CAPPED", "1")
        .output()
        .unwrap();
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(
        stdout.contains("1 passed"),
        "{}\n{stdout}{stderr}",
        output.status
    );
}

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn a_hundred_thousand_nested_groups() {
    capped(SECONDS, || {
        assert!(
            Regex::new(&nested(100_000))
                .unwrap_err()
                .to_string()
                .contains("nested")
        );
        for closure in [
            textbook::Closure::DepthFirst,
            textbook::Closure::BreadthFirst,
        ] {
            assert!(
                textbook::Nfa::new(&nested(100_000))
                    .unwrap()
                    .with_closure(closure)
                    .recognizes("a")
            );
        }
    });
}

#[test]
fn a_raised_nest_limit_does_not_overflow_the_stack() {
    capped(SECONDS, || {
        let alternating = format!("{}a{}", "(?:b|c".repeat(20_000), ")*".repeat(20_000));
        for pattern in [nested(100_000), alternating] {
            match RegexBuilder::new(&pattern).nest_limit(u32::MAX).build() {
                Ok(regex) => assert!(regex.is_match("a")),
                Err(Error::Syntax(cause)) => assert!(cause.contains("nest")),
                Err(error) => assert!(matches!(error, Error::CompiledTooBig(_))),
            }
        }
    });
}

/// What the manual promises.
const STACK_BYTES: usize = if IS_UNOPTIMISED { 2 << 20 } else { 256 << 10 };

/// `core` inside as many levels of `opening` and `closing` as the default limits take.
fn deepest(opening: &str, core: &str, closing: &str) -> String {
    let nest = |depth| format!("{}{core}{}", opening.repeat(depth), closing.repeat(depth));
    let depths = Vec::from_iter(0..=250);
    let too_deep = depths.partition_point(|&depth| Regex::new(&nest(depth)).is_ok());
    assert!(too_deep > 40, "{opening}: {too_deep}");
    nest(too_deep - 1)
}

#[test]
fn the_deepest_patterns_fit_a_small_stack() {
    let search = |pattern: &str| {
        // A run of `a` makes a look-around read the same text often enough to get a table.
        let run = if pattern.contains("a*") { 80 } else { 3 };
        let text = format!("{}b ab", "a".repeat(run)).into_bytes();
        let regex = bytes::Regex::new(pattern).unwrap();
        let count = regex.captures_iter(&text).map(drop).count();
        assert!(count > 0 && regex.is_match(&text), "{pattern}");
        let replaced = regex.replace_reader(&text[..], io::sink(), b"$1");
        assert_eq!(replaced.unwrap(), count as u64, "{pattern}");
        assert!(!regex.inspect().plan(&text).is_empty());

        let others = (0..20).map(|number| format!("<{number}>+"));
        let set = bytes::RegexSet::new(others.chain([pattern.into()])).unwrap();
        assert!(set.matches(&text).iter().eq([20]), "{pattern}");
        assert_eq!(set.captures_iter(&text).map(drop).count(), count);
    };
    let all = move || {
        for (opening, core, closing) in [
            ("(?=", "ab", ")"),
            ("(?<=", "ab", ")"),
            ("(?!", "ab", ")"),
            ("(?=a*", "c|b$", ")"),
            ("(?<=", "ab", ".*)"),
            ("(?=(?<=", "(ab)", "))"),
            ("(?>", "ab", "|bb)"),
            ("(?<=(?>a?", "ab", "))"),
            ("(", "a.{0,99}b", ")"),
            ("(?:", "a.{0,99}b", "|bb.)"),
            ("(?:", "a.{0,99}b", "c?)+"),
        ] {
            search(&deepest(opening, core, closing));
        }
    };
    let small_stack = thread::Builder::new().stack_size(STACK_BYTES);
    small_stack.spawn(all).unwrap().join().unwrap();
}

#[test]
fn huge_repeats_are_refused() {
    capped(SECONDS, || {
        for pattern in [
            "((a{1000}){1000}){1000}",
            "a{4294967295}",
            r"(?:\w{1000}){1000}",
        ] {
            assert!(
                matches!(Regex::new(pattern), Err(Error::CompiledTooBig(_))),
                "{pattern}"
            );
        }
    });
}

#[test]
fn huge_repeats_of_nothing_are_quick() {
    capped(SECONDS, || {
        for pattern in [
            "(?:){4294967295}",
            "(((){1000}){1000}){1000}",
            "(?:(?:^{1000}){1000}){1000}",
            "(?:(?:a{0}){99999}){99999}",
        ] {
            assert!(Regex::new(pattern).unwrap().is_match(""), "{pattern}");
        }
    });
}

#[test]
fn a_hundred_word_characters_fit_the_default_limits() {
    capped(SECONDS, || {
        assert!(Regex::new(r"\w{100}").unwrap().is_match(&"я".repeat(100)))
    });
}

#[test]
fn a_dfa_of_a_billion_states() {
    capped(SECONDS, || {
        for_seeds(1, |choices| {
            let text: String = (0..50_000).map(|_| choices.pick(&['a', 'b'])).collect();
            let end = text[..text.len() - 30].rfind('a').unwrap() + 31;
            for engine in ENGINES {
                let regex = RegexBuilder::new("(a|b)*a(a|b){30}")
                    .engine(engine)
                    .build()
                    .unwrap();
                assert_eq!(regex.find(&text).unwrap().range(), 0..end);
            }
        });
    });
}

#[test]
fn nested_loops_do_not_backtrack_exponentially() {
    capped(SECONDS, || {
        for engine in ENGINES {
            let regex = RegexBuilder::new("((a*)*|a+)+b")
                .engine(engine)
                .build()
                .unwrap();
            assert!(regex.captures(&"a".repeat(50_000)).is_none());
        }
    });
}

#[test]
fn finding_all_matches_is_not_quadratic() {
    capped(SECONDS, || {
        let text = "A".repeat(100_000);
        for engine in ENGINES {
            let regex = bytes::RegexBuilder::new(".*[^A-Z]|([A-Z])")
                .engine(engine)
                .build()
                .unwrap();
            assert_eq!(
                regex
                    .captures_iter(text.as_bytes())
                    .filter(|caps| &caps[1] == b"A")
                    .count(),
                text.len()
            );
            assert_eq!(regex.search_reader(text.as_bytes()).count(), text.len());
        }
    });
}

#[test]
fn a_stream_can_be_asked_after_every_push() {
    capped(SECONDS, || {
        let mut stream = bytes::Regex::new(r"\d{3}-[^\n]*\n").unwrap().stream();
        stream.push("1234-", |_| ()).unwrap();
        for _ in 0..100_000 {
            stream.push("wwwwwwwwww", |_| ()).unwrap();
            assert_eq!(stream.undecided(), Some(1));
            assert!(stream.could_match() && stream.settled() <= 1);
            assert_eq!(
                stream.settled() + stream.held().len() as u64,
                stream.position()
            );
        }
    });
}

#[test]
fn fifty_thousand_alternatives() {
    capped(SECONDS, || {
        let words: Vec<_> = (0..50_000_u64)
            .map(|i| format!("w{:x};", i * 2_654_435_761 % (1 << 32)))
            .collect();
        let text = format!("{}{}", "w12 wabc ".repeat(1000), words[49_999]);
        assert_eq!(
            Regex::new(&words.join("|"))
                .unwrap()
                .find(&text)
                .unwrap()
                .as_str(),
            words[49_999]
        );
    });
}

#[test]
fn a_set_of_thousands() {
    capped(SECONDS, || {
        let set = RegexSet::new((0..5000).map(|i| format!("<{i}>[a-z]+"))).unwrap();
        assert!(set.matches("<17>a <4999>b <5000>c").iter().eq([17, 4999]));
    });
}

#[test]
fn thousands_of_groups() {
    capped(SECONDS, || {
        let text = "a".repeat(5000);
        assert_eq!(
            Regex::new(&"(a)".repeat(5000))
                .unwrap()
                .captures(&text)
                .unwrap()
                .get(5000)
                .unwrap()
                .start(),
            4999
        );
        let optional = Regex::new(&"(a?)".repeat(5000)).unwrap();
        assert_eq!(
            optional
                .captures(&text[..100])
                .unwrap()
                .get(5000)
                .unwrap()
                .range(),
            100..100
        );
    });
}

#[test]
fn a_template_of_unclosed_references() {
    capped(SECONDS, || {
        let template = "${".repeat(500_000);
        assert_eq!(Regex::new("a").unwrap().replace("a", &template), template);
    });
}

#[test]
fn a_graph_too_large_for_memory() {
    capped(SECONDS, || {
        let last = Digraph::MAX_VERTICES - 1;
        let mut graph = Digraph::new(last + 1);
        assert!(matches!(
            graph.add_edge(0, last + 1),
            Err(digraph::Error::VertexOutOfRange { .. })
        ));
        assert_eq!(graph.add_edge(last, 0), Err(digraph::Error::OutOfRoom));
        assert_eq!(
            Paths::breadth_first(&graph, [0]).unwrap_err(),
            digraph::Error::OutOfRoom
        );
    });
}

#[test]
#[ignore = "searches 5 GiB; .ci/run runs it"]
fn five_gibibytes_in_sixteen_mebibytes() {
    capped(300, || {
        let len = 5 << 30;
        let text = io::repeat(b'x').take(len).chain(&b" id=42 "[..]);
        let found: io::Result<Vec<_>> = bytes::Regex::new(r"\bid=\d+")
            .unwrap()
            .search_reader(text)
            .collect();
        assert!(
            found
                .unwrap()
                .into_iter()
                .eq(std::iter::once(len + 1..len + 6))
        );

        let status = fs::read_to_string("/proc/self/status").unwrap();
        let peak_kib: u32 = nfa_regex::regex!(r"VmHWM:\s*(\d+)")
            .captures(&status)
            .unwrap()[1]
            .parse()
            .unwrap();
        assert!(peak_kib < 16 * 1024, "{peak_kib} KiB");
    });
}
