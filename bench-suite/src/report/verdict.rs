//! Which engine to take for one pattern: warm, and for a single search.

use std::path::Path;

use super::document::Block;
use super::units;
use crate::engine::{Engine, Role};
use crate::results::noise::Difference;
use crate::results::{Row, Timing};

type Entry<'r> = (&'r str, Timing);

pub(super) fn of(row: &Row) -> Vec<Block> {
    let warm = ranked(row, |timing| Some(*timing));
    let (Some((_, best)), 1..) = (warm.first(), row.text_bytes) else {
        let cause = if row.text_bytes == 0 {
            "there is no text to search"
        } else {
            "no engine was timed"
        };
        return vec![Block::Paragraph(format!("No winner: {cause}."))];
    };
    let is_level = |(_, timing): &&Entry| timing.difference(best) == Difference::Level;
    let leaders: Vec<&str> = warm
        .iter()
        .filter(is_level)
        .map(|&(name, _)| name)
        .collect();
    let mut blocks = vec![Block::Paragraph(winner(&warm, &leaders))];
    blocks.extend(single_search(row, &leaders).map(Block::Paragraph));

    let mut lines = vec!["[dependencies]".to_owned()];
    for engine in leaders.iter().filter_map(|name| Engine::named(name).ok()) {
        let line = dependency_line(engine);
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    blocks.push(Block::Verbatim(lines));
    blocks
}

/// The engines that search, the quickest by `measure` first.
fn ranked(row: &Row, measure: impl Fn(&Timing) -> Option<Timing>) -> Vec<Entry<'_>> {
    let searchers = row.engines.iter().filter(|entry| entry.role != Role::Limit);
    let mut ranked: Vec<Entry> = searchers
        .filter_map(|entry| Some((entry.engine.as_str(), measure(entry.outcome.timing()?)?)))
        .collect();
    ranked.sort_by(|a, b| a.1.median_ns.total_cmp(&b.1.median_ns));
    ranked
}

/// `leaders` are the first of `ranked`, and those that are level with it.
fn winner(ranked: &[Entry], leaders: &[&str]) -> String {
    let (winner, best) = ranked[0];
    let Some((second, timing)) = ranked.get(1) else {
        return format!("Only {winner} was timed.");
    };
    let lead = units::ratio(timing.median_ns / best.median_ns);
    if leaders.len() > 1 {
        format!(
            "No clear winner: the difference between {winner} and {} is within noise. \
             Any of these will do.",
            leaders[1..].join(", ")
        )
    } else if timing.difference(&best) == Difference::Clear {
        format!("{winner} wins: {lead} the speed of {second}.")
    } else {
        format!(
            "{winner} leads with {lead} the speed of {second}, but the times are too noisy to be sure."
        )
    }
}

/// Advice for a searcher that is used once, if one of the warm `leaders` is clearly behind then.
fn single_search(row: &Row, leaders: &[&str]) -> Option<String> {
    let ranked = ranked(row, Timing::first_use);
    let (first, best) = ranked.first()?;
    let (leader, timing) = ranked.iter().find(|(name, timing)| {
        leaders.contains(name) && timing.difference(best) == Difference::Clear
    })?;
    Some(format!(
        "If you build for a single search of this size, {first} finishes first: {} for the build \
         and the first search, against {} for {leader}.",
        units::time(best.median_ns),
        units::time(timing.median_ns)
    ))
}

fn dependency_line(engine: &Engine) -> String {
    let Some(package) = engine.crate_name() else {
        return format!("# {} needs none", engine.name);
    };
    if engine.role.is_peer() {
        return format!("{package} = \"{}\"", engine.version().unwrap_or("*"));
    }
    // On the public registry, our crates' names belong to unrelated ones.
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(package);
    match env!("CARGO_PKG_REPOSITORY") {
        "" if checkout.is_dir() => format!(
            "{package} = {{ path = {:?} }}",
            checkout.display().to_string()
        ),
        "" => format!("{package} = {{ path = \"../string-search/{package}\" }}"),
        repository => format!("{package} = {{ git = \"{repository}\" }}"),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// Each engine has its build, its first search, its warm search, and the noise of that.
    fn verdict(engines: &[(&str, [f64; 4])]) -> String {
        let engines = engines.iter().map(|(name, [build, first, warm, noise])| {
            json!({
                "engine": name, "role": "peer", "status": "timed", "samples": 9,
                "build_ns": build, "first_search_ns": first, "median_ns": warm, "noise": noise,
            })
        });
        let row = json!({
            "name": "", "series": "", "model": "count", "is_regex": true, "pattern": "",
            "case_insensitive": false, "patterns": 1, "corpus": "", "generated": false,
            "text_bytes": 1, "count": 1, "peer": "", "engines": engines.collect::<Vec<_>>(),
        });
        format!("{:?}", of(&serde_json::from_value(row).unwrap()))
    }

    #[test]
    fn a_build_that_is_put_off_counts_against_a_single_search() {
        let lazy = ("nfa-regex", [4e3, 263e3, 9e3, 0.0]);
        let warm_loser = verdict(&[lazy, ("aho-corasick", [36e3, 20e3, 18e3, 0.0])]);
        assert!(warm_loser.contains("nfa-regex wins: 2.00×"), "{warm_loser}");
        let advice = "aho-corasick finishes first: 56.0 µs for the build and the first search, \
                      against 267 µs for nfa-regex";
        assert!(warm_loser.contains(advice), "{warm_loser}");

        let warm_winner = verdict(&[lazy, ("aho-corasick", [50e3, 6e3, 5e3, 0.0])]);
        assert!(!warm_winner.contains("single search"), "{warm_winner}");
    }

    #[test]
    fn noise_makes_no_tie_of_times_that_are_far_apart() {
        let against = |warm, noise| {
            verdict(&[
                ("kmp", [1.0, 1.0, 207.0, noise]),
                ("memmem", [1.0, 1.0, warm, 0.0]),
            ])
        };
        assert!(against(630.0, 5.0).contains("kmp leads with 3.04× the speed of memmem, but"));
        assert!(!against(630.0, 5.0).contains("memchr ="));
        assert!(against(630.0, 0.5).contains("kmp wins: 3.04×"));
        assert!(against(212.0, 0.0).contains("No clear winner"));
    }
}
