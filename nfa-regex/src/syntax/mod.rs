//! First stage: a pattern becomes a tree, and the tree tells what every match must contain.

mod factor;
mod prefixes;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

pub(crate) use factor::{Factor, Gap};

use crate::error::Error;

/// How a pattern is read. The builders document each flag.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags {
    pub(crate) case_insensitive: bool,
    pub(crate) multi_line: bool,
    pub(crate) dot_matches_new_line: bool,
    pub(crate) crlf: bool,
    pub(crate) swap_greed: bool,
    pub(crate) ignore_whitespace: bool,
    pub(crate) unicode: bool,
    pub(crate) octal: bool,
    /// The text is a `&str`, so no match may split a character.
    pub(crate) utf8: bool,
    pub(crate) line_terminator: u8,
    pub(crate) nest_limit: u32,
}

impl Default for Flags {
    fn default() -> Self {
        Self {
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
            swap_greed: false,
            ignore_whitespace: false,
            unicode: true,
            octal: false,
            utf8: true,
            line_terminator: b'\n',
            nest_limit: 250,
        }
    }
}

pub(crate) fn parse(pattern: &str, flags: &Flags) -> Result<Hir, Error> {
    ParserBuilder::new()
        .case_insensitive(flags.case_insensitive)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .swap_greed(flags.swap_greed)
        .ignore_whitespace(flags.ignore_whitespace)
        .unicode(flags.unicode)
        .octal(flags.octal)
        .utf8(flags.utf8)
        .line_terminator(flags.line_terminator)
        .nest_limit(flags.nest_limit)
        .build()
        .parse(pattern)
        .map_err(|error| Error::Syntax(error.to_string()))
}

/// Every node of the trees, parents first, without recursion.
pub(crate) fn nodes(trees: &[Hir]) -> impl Iterator<Item = &Hir> {
    let mut unvisited = vec![trees.iter()];
    std::iter::from_fn(move || {
        loop {
            if let Some(node) = unvisited.last_mut()?.next() {
                unvisited.push(node.kind().subs().iter());
                return Some(node);
            }
            unvisited.pop();
        }
    })
}
