//! Signs that a search does not find what its author meant.

use std::rc::Rc;

use regex::bytes::RegexBuilder;

use super::pattern::Pattern;
use crate::text::{BYTE_ORDER_MARK, Text};

/// What a string seldom holds unless it is a regex.
pub(crate) const REGEX_SIGNS: [char; 7] = ['\\', '[', '*', '+', '|', '^', '$'];
/// These are common in sentences and in code too, so the string must also be a valid regex.
const WEAK_SIGNS: [char; 3] = ['?', '(', '{'];
/// Each may cost a build and a search, so no more of a list's strings are looked at.
const STRINGS_TRIED: usize = 8;

/// For fixed strings that found nothing in `texts`.
pub(super) fn looks_like_regex(pattern: &Pattern, texts: &[Rc<Text>]) -> bool {
    let strings = pattern.fixed_strings();
    let as_regex = |string| {
        let mut builder = RegexBuilder::new(string);
        builder.case_insensitive(pattern.case_insensitive).build()
    };
    let is_likely = |string| match as_regex(string) {
        Ok(_) if string.contains(WEAK_SIGNS) => true,
        // A host name that is not in the text is no reason for a hint.
        Ok(regex) => texts.iter().any(|text| regex.is_match(text.bytes())),
        Err(_) => string.contains("(?"),
    };
    let doubtful = strings.iter().copied();
    let doubtful = doubtful.filter(|string| string.contains('.') || string.contains(WEAK_SIGNS));
    strings.iter().any(|string| string.contains(REGEX_SIGNS))
        || doubtful.take(STRINGS_TRIED).any(is_likely)
}

/// A fixed string is found behind a byte-order mark, but a regex such as `^From` is not.
pub(super) fn sees_byte_order_mark(pattern: &Pattern, texts: &[Rc<Text>]) -> bool {
    let is_regex = !pattern.is_substring() && pattern.fixed_strings().is_empty();
    is_regex
        && texts
            .iter()
            .any(|text| text.bytes().starts_with(BYTE_ORDER_MARK))
}
