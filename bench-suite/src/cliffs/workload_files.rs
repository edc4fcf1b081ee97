//! Writes cases as workload files, so that `run` and a profiler can be used on them.

use super::case::{Call, Case, Patterns, Rival};
use super::kind::Kind;
use crate::task::{Dialect, ListKind, Model};

/// A baseline of more parts is a loop over a set's members, which no workload can describe.
const MOST_PARTS: usize = 2;

/// The name and content of `cliffs.toml` for the races and `pairs.toml` for the pairs, where there
/// are any, and of the files that they name. Each case comes with the length of text that it was
/// searched on.
pub(crate) fn workload_files<'c>(
    cases: impl Iterator<Item = (&'c Case, usize)>,
) -> Vec<(String, Vec<u8>)> {
    let (mut files, mut races, mut pairs) = (Vec::new(), String::new(), String::new());
    for (case, text_length) in cases {
        files.push((corpus_name(case), case.text[..text_length].to_vec()));
        let mut table = |suffix: &str, patterns, engines: &[&str]| {
            workload(
                case,
                &format!("{}{suffix}", case.id),
                patterns,
                engines,
                &mut files,
            )
        };
        let ours = &["nfa-regex"][..];
        match &case.rival {
            Rival::Peers(peers) => races += &table("", &case.patterns, &[ours, peers].concat()),
            Rival::Baseline {
                call: Call::Stream, ..
            } => {
                pairs += &table("", &case.patterns, &["nfa-regex", "nfa-regex/stream"]);
            }
            // A workload cannot be anchored, so only the baseline is there to keep.
            Rival::Baseline {
                call: Call::Anchored,
                ..
            } => {
                pairs += &table("-baseline", &case.patterns, ours);
            }
            Rival::Baseline {
                call: Call::Slice,
                parts,
            } => {
                pairs += &table("", &case.patterns, ours);
                if parts.len() <= MOST_PARTS {
                    for (part, suffix) in parts.iter().zip(["-baseline", "-member"]) {
                        pairs += &table(suffix, part, ours);
                    }
                }
            }
        }
    }
    for (name, tables) in [("cliffs.toml", races), ("pairs.toml", pairs)] {
        if !tables.is_empty() {
            files.push((
                name.to_owned(),
                format!("version = 2\n{tables}").into_bytes(),
            ));
        }
    }
    files
}

fn corpus_name(case: &Case) -> String {
    format!("{}-text.txt", case.id)
}

/// One table, whose name ends in `label`. A list of patterns is added to `files`.
fn workload(
    case: &Case,
    label: &str,
    patterns: &Patterns,
    engines: &[&str],
    files: &mut Vec<(String, Vec<u8>)>,
) -> String {
    let list = format!("{label}-patterns.txt");
    let (key, value) = match patterns.list_kind {
        None => ("pattern", &patterns.sources[0]),
        Some(ListKind::Strings) => ("literals-file", &list),
        Some(ListKind::Regexes { .. }) => ("patterns-file", &list),
    };
    let group = match case.kind() {
        Kind::Plain => case.shape.replace(' ', "-"),
        kind => kind.to_string(),
    };
    let model = match (case.model, patterns.list_kind) {
        // Only a list has that model. For one member, this gives the same count.
        (Model::GrepSet, None) => Model::Grep,
        (model, _) => model,
    };
    // Generated patterns have no control characters, and then JSON quotes as TOML does.
    let mut table = format!(
        "\n[[workload]]\nname = '{group}/{label}'\nmodel = '{model}'\n{key} = {}\n\
         case-insensitive = {}\ncorpus = '{}'\nengines = {}\n",
        serde_json::Value::from(value.as_str()),
        patterns.case_insensitive,
        corpus_name(case),
        serde_json::Value::from(engines),
    );
    if patterns.list_kind != Some(ListKind::Strings) {
        table += &format!("unicode = {}\n", patterns.unicode);
    }
    if patterns.dialect == Dialect::Possessive {
        table += "possessive = true\n";
    }
    if case.kind() == Kind::FirstUse {
        table += "build = 'each-pass'\n";
    }
    if patterns.list_kind.is_some() {
        files.push((list, (patterns.sources.join("\n") + "\n").into_bytes()));
    }
    table
}
