//! Where `fancy-regex` would read a pattern or a text in another way than our engine.

use fancy_regex::{Expr, LookAround};

use crate::engine::refusal::Refusal;
use crate::task::{Dialect, Task, has_possessive_repeat};

/// In Unicode mode it steps by the length that a first byte announces, and so may step over what
/// follows a byte that is not UTF-8.
pub(crate) fn may_misread_text(task: &Task) -> bool {
    task.patterns[0].is_unicode() && !task.is_utf8()
}

/// `joins_list` says that a list's members become one alternation.
pub(super) fn check(task: &Task, joins_list: bool) -> Result<(), Refusal> {
    let is_ascii = || task.texts.iter().all(|text| text.bytes().is_ascii());
    for pattern in &task.patterns {
        let sources = pattern.regexes().map_err(Refusal::new)?;
        for source in &sources {
            let tree = Expr::parse_tree(source).map_err(Refusal::new)?;
            let refers_to_groups = task.expands_groups() || joins_list && !tree.backrefs.is_empty();
            let cause = if has_escape(source, &['h', 'H', 'Z']) {
                r"gives \h and \Z other meanings than PCRE2"
            } else if pattern.dialect() != Dialect::Possessive
                && has_possessive_repeat(source) == Some(true)
            {
                "always reads a++ as possessive, which was not asked for"
            } else if sources.len() > 1 && refers_to_groups {
                "cannot refer to the groups of a list's members"
            } else if pattern.is_unicode() && may_match_inside_character(&tree.expr) && !is_ascii()
            {
                "cannot match between the bytes of a character"
            } else {
                continue;
            };
            return Err(Refusal::new(cause));
        }
    }
    Ok(())
}

fn has_escape(source: &str, letters: &[char]) -> bool {
    let mut symbols = source.chars();
    while symbols.any(|symbol| symbol == '\\') {
        if symbols
            .next()
            .is_some_and(|letter| letters.contains(&letter))
        {
            return true;
        }
    }
    false
}

/// Texts are searched as bytes, where an empty match may lie inside a character. No character
/// starts or ends there, and no anchor holds.
fn may_match_inside_character(expr: &Expr) -> bool {
    match expr {
        Expr::Empty
        | Expr::Repeat { lo: 0, .. }
        | Expr::LookAround(_, LookAround::LookAheadNeg | LookAround::LookBehindNeg) => true,
        Expr::Concat(parts) => parts.iter().all(may_match_inside_character),
        _ => expr.children_iter().any(may_match_inside_character),
    }
}
