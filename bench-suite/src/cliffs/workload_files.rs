//! Writes cases as a workload file, so that `run` and a profiler can be used on them.

use super::case::Case;
use crate::task::ListKind;

/// The name and content of `cliffs.toml` and of the files that it names. Each case comes with the
/// length of text that it was searched on.
pub(crate) fn workload_files<'c>(
    cases: impl Iterator<Item = (&'c Case, usize)>,
) -> Vec<(String, Vec<u8>)> {
    let (mut files, mut workloads) = (Vec::new(), "version = 2\n".to_owned());
    for (case, text_length) in cases {
        let Case {
            number,
            model,
            unicode,
            case_insensitive,
            ..
        } = case;
        let (corpus, list) = (
            format!("{number}-text.txt"),
            format!("{number}-patterns.txt"),
        );
        let (key, value) = match case.list_kind {
            None => ("pattern", &case.sources[0]),
            Some(ListKind::Strings) => ("literals-file", &list),
            Some(ListKind::Regexes { .. }) => ("patterns-file", &list),
        };
        // Generated patterns have no control characters, and then JSON quotes as TOML does.
        let (group, value) = (
            case.shape.replace(' ', "-"),
            serde_json::Value::from(value.as_str()),
        );
        workloads += &format!(
            "\n[[workload]]\nname = '{group}/{number}'\nmodel = '{model}'\n{key} = {value}\n\
             unicode = {unicode}\ncase-insensitive = {case_insensitive}\ncorpus = '{corpus}'\n\
             engines = ['nfa-regex']\n"
        );
        files.push((corpus, case.text[..text_length].to_vec()));
        if case.list_kind.is_some() {
            files.push((list, (case.sources.join("\n") + "\n").into_bytes()));
        }
    }
    files.push(("cliffs.toml".to_owned(), workloads.into_bytes()));
    files
}
