//! Each shortcut turned off in turn.

use alphabet::Finder;
use alphabet::engine::pattern::Symbols;
use alphabet::engine::{Algorithm, Resume, Shortcut};

use crate::{Corpus, timing::ratio};

/// A search to time. It builds its searchers each time, since some shortcuts are chosen then.
struct Case<'a> {
    name: String,
    search: Box<dyn Fn() -> usize + 'a>,
}

fn cases<'a, A: Resume + Algorithm<Symbols<u16>> + Clone>(
    engine: &str,
    corpora: &'a [Corpus],
) -> Vec<Case<'a>> {
    let mut cases = Vec::new();
    let mut add = |name: String, search: Box<dyn Fn() -> usize + 'a>| {
        let name = format!("{engine}, {name}");
        cases.push(Case { name, search });
    };
    for corpus @ Corpus { name, text } in corpora {
        for len in [2, 4, 8, 32, 256, 1024] {
            let patterns = corpus.patterns(len);
            let count = |pattern| Finder::<A>::new(pattern).count(text);
            add(
                format!("{name}, {len} bytes"),
                Box::new(move || patterns.iter().cloned().map(count).sum()),
            );
        }
        let widen =
            |bytes: &[u8]| Vec::from_iter(bytes.iter().take(200_000).map(|&byte| u16::from(byte)));
        let (pattern, wide) = (widen(&corpus.patterns(8)[0]), widen(text));
        add(
            format!("{name} as u16, 8 symbols"),
            Box::new(move || Finder::<A, Symbols<u16>>::new(&pattern[..]).count(&wide)),
        );
        let pattern = corpus.patterns(100).remove(0);
        let count_anew = move |piece: &[u8]| Finder::<A>::new(&pattern).count(piece);
        add(
            format!("{name} in pieces of 1,000, a new searcher of 100 bytes for each"),
            Box::new(move || text.chunks(1000).take(200).map(&count_anew).sum()),
        );
        let patterns = corpus.patterns(3);
        let count = |pattern: &Vec<u8>| count_by_finding(&Finder::<A>::new(pattern), text);
        add(
            format!("{name}, a loop of `find` for 3 bytes"),
            Box::new(move || patterns.iter().map(count).sum()),
        );
        let pattern = corpus.patterns(1024).remove(0);
        let search = move || {
            let finder = Finder::<A>::new(&pattern);
            let mut stream = finder.stream();
            text.chunks(8192)
                .map(|chunk| stream.feed(chunk).count())
                .sum()
        };
        add(
            format!("{name} streamed 8 KiB at a time, 1,024 bytes"),
            Box::new(search),
        );
        for (piece, len) in [(40, 3), (40, 8), (150, 8)] {
            let pattern = corpus.patterns(len).remove(0);
            let search = move || {
                let finder = Finder::<A>::new(&pattern);
                text.chunks(piece)
                    .filter(|piece| finder.is_match(piece))
                    .count()
            };
            add(
                format!("{name} in pieces of {piece}, {len} bytes"),
                Box::new(search),
            );
        }
    }
    let run = |len| "a".repeat(len);
    for (name, pattern, unit) in [
        ("a² in a…", run(2), run(1)),
        ("a¹⁰ in a…", run(10), run(1)),
        ("a¹⁹⁹b in a…", run(199) + "b", run(1)),
        ("a³⁰ in (a²⁹b)…", run(30), run(29) + "b"),
        ("a¹⁰⁰ in (a⁹⁹b)…", run(100), run(99) + "b"),
        ("a²⁰⁰⁰ in (a¹⁹⁹⁹b)…", run(2000), run(1999) + "b"),
        (
            "(ab)⁵⁰ in ((ab)⁴⁹aa)…",
            "ab".repeat(50),
            "ab".repeat(49) + "aa",
        ),
    ] {
        let text = unit.repeat(1_000_000 / unit.len());
        add(
            name.into(),
            Box::new(move || Finder::<A>::new(&pattern).count(&text)),
        );
    }
    // No probes rule out most starts here, and no byte is absent, so the prefilter pauses.
    let is_swapped = |nth: u32| nth.wrapping_mul(0x9E37_79B9).wrapping_pow(3) < u32::MAX / 6;
    let pairs = (0..200_000).map(|nth| if is_swapped(nth) { "ba" } else { "ab" });
    let (pattern, text) = ("ab".repeat(50), String::from_iter(pairs));
    add(
        "(ab)⁵⁰ in ab… with one pair in six swapped".into(),
        Box::new(move || Finder::<A>::new(&pattern).count(&text)),
    );
    for (name, pattern) in [("a³⁰", run(30)), ("a¹⁰⁰", run(100))] {
        // Each hostile stretch pauses the prefilter, and the pause runs on into the next one.
        let hostile = (pattern[1..].to_owned() + "b").repeat(2000 / pattern.len());
        let text = (hostile + &"-".repeat(8000)).repeat(100);
        add(
            format!("{name} in bursts of near misses"),
            Box::new(move || Finder::<A>::new(&pattern).count(&text)),
        );
    }
    cases
}

fn count_by_finding<A: Resume>(finder: &Finder<A>, mut text: &[u8]) -> usize {
    let mut count = 0;
    while let Some(start) = finder.find(text) {
        (count, text) = (count + 1, &text[start + finder.pattern().len()..]);
    }
    count
}

/// Prints, for each shortcut, the time without it over the time with it: the geometric mean of all
/// cases, and the case that gains most.
pub(crate) fn report(shortcuts: &[Shortcut], corpora: &[Corpus]) -> Result<(), &'static str> {
    let mut all = cases::<kmp::Tables>("kmp", corpora);
    all.extend(cases::<boyer_moore::Tables>("boyer-moore", corpora));
    println!("| shortcut | mean | most | where |");
    for shortcut in shortcuts {
        shortcut
            .without(|| ())
            .ok_or("build with RUSTFLAGS=\"--cfg shortcut_switches\"")?;
        let gain = |case: &Case, rounds| {
            ratio(rounds, &case.search, || {
                shortcut.without(&case.search).unwrap_or_default()
            })
        };
        let mut gains = Vec::from_iter(all.iter().map(|case| (gain(case, 7), case)));
        let mean = (gains.iter().map(|(gain, _)| gain.ln()).sum::<f64>() / all.len() as f64).exp();
        // The highest of many noisy figures is too high, so the best few are timed again.
        gains.sort_by(|a, b| b.0.total_cmp(&a.0));
        let again = gains
            .iter()
            .take(8)
            .map(|&(_, case)| (gain(case, 21), case));
        if let Some((most, case)) = again.max_by(|a, b| a.0.total_cmp(&b.0)) {
            println!("| {shortcut:?} | {mean:.2} | {most:.2} | {} |", case.name);
        }
    }
    Ok(())
}
