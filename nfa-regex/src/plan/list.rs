//! Which patterns count as a list of strings: those with many strings, within the size limit.
//!
//! A list is measured by its strings and not by its NFA, which it seldom needs.

use crate::engine::aho_corasick::MAX_LIST_BYTES;
use crate::error::Error;
use crate::search::Config;
use crate::syntax::{NoList, Strings, Tree};
use crate::thresholds::{LONG_LIST_BYTES, MANY_BRANCH_STRINGS, MANY_SET_STRINGS};

/// The list that `patterns` are, if that shows without parsing them.
pub(super) fn of_plain(
    patterns: &[impl AsRef<str>],
    is_set: bool,
    config: &Config,
) -> Result<Option<Strings>, Error> {
    let patterns_bytes = || patterns.iter().flat_map(|pattern| pattern.as_ref().bytes());
    let at_most = match is_set {
        true => patterns.len(),
        false => 1 + patterns_bytes().filter(|&byte| byte == b'|').count(),
    };
    if !is_many(at_most, patterns_bytes().count(), is_set) {
        return Ok(None);
    }
    match Strings::of_plain(patterns, is_set, &config.flags, config.size_limit) {
        Ok(list) => Ok(counts(&list, is_set, config).then_some(list)),
        Err(NoList::NotPlain) => Ok(None),
        Err(NoList::TooLarge) => Err(Error::CompiledTooBig(config.size_limit)),
    }
}

/// The list that `trees` are.
pub(super) fn of_trees(trees: &[Tree], is_set: bool, config: &Config) -> Option<Strings> {
    let choices = match trees {
        [tree] if !is_set => tree.branches(),
        _ => trees,
    };
    let bytes = choices.iter().map(|choice| choice.facts().min_len);
    is_many(choices.len(), bytes.fold(0, usize::saturating_add), is_set).then_some(())?;
    Strings::of_trees(choices).filter(|list| counts(list, is_set, config))
}

fn is_many(strings: usize, bytes: usize, is_set: bool) -> bool {
    let many = if is_set {
        MANY_SET_STRINGS
    } else {
        MANY_BRANCH_STRINGS
    };
    strings >= many || (strings > 1 && bytes >= LONG_LIST_BYTES)
}

fn counts(list: &Strings, is_set: bool, config: &Config) -> bool {
    is_many(list.len(), list.total_len(), is_set)
        && list.size() <= config.size_limit.min(MAX_LIST_BYTES)
}
