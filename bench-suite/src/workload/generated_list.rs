//! A list of strings that needs no file: the words of a generated text.

use std::collections::HashSet;

use super::schema::Generate;
use crate::input;
use crate::task::{List, ListKind};

/// In bytes. Shorter words match nearly everywhere, which few real lists do.
const SHORTEST_WORD: usize = 5;
/// In bytes. The text is made while the workload file is read.
const TEXT_LIMIT: u64 = 16 << 20;

/// The first `limit` different words, in the order of the text.
pub(super) fn generated_list(
    &Generate { kind, bytes, seed }: &Generate,
    limit: Option<usize>,
) -> Result<List, String> {
    if bytes > TEXT_LIMIT {
        return Err(format!(
            "{bytes} bytes are {}",
            input::too_large(TEXT_LIMIT)
        ));
    }
    let (text, mut seen) = (kind.generate(bytes as usize, seed), HashSet::new());
    let members: Vec<String> = text
        .split_whitespace()
        .map(|word| word.trim_matches(|symbol: char| symbol.is_ascii_punctuation()))
        .filter(|word| word.len() >= SHORTEST_WORD && seen.insert(*word))
        .take(limit.unwrap_or(usize::MAX))
        .map(str::to_owned)
        .collect();
    if members.is_empty() {
        return Err(format!(
            "the generated text has no word of {SHORTEST_WORD} bytes or more; raise `bytes`"
        ));
    }
    Ok(List {
        members,
        kind: ListKind::Strings,
        origin: format!("generated {kind}"),
    })
}
