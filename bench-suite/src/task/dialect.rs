//! Which forms a regex uses, and so which engines can read it.

use fancy_regex::Expr;
use regex_syntax::hir::Hir;

/// Each takes in the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dialect {
    /// What the `regex` crate reads.
    Plain,
    /// With look-around, atomic groups or other forms of PCRE2.
    Extended,
    /// With repeats such as `a++` too, which are not to be read as `(?:a+)+`.
    Possessive,
}

/// How a regex is to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags {
    pub(crate) unicode: bool,
    pub(crate) case_insensitive: bool,
    pub(crate) possessive: bool,
}

impl Dialect {
    /// The dialect of `source`, or a message that points at its fault.
    pub(crate) fn of(source: &str, flags: Flags) -> Result<Self, String> {
        let is_plain = parse_plain(source, flags.unicode, flags.case_insensitive).is_some();
        // A pattern that cannot be looked into may have them.
        let is_possessive = flags.possessive && has_possessive_repeat(source).unwrap_or(true);
        if !is_plain {
            check_extended(source, flags)?;
        }
        Ok(match (is_possessive, is_plain) {
            (true, _) => Self::Possessive,
            (false, true) => Self::Plain,
            (false, false) => Self::Extended,
        })
    }
}

pub(super) fn parse_plain(source: &str, unicode: bool, case_insensitive: bool) -> Option<Hir> {
    let mut parser = regex_syntax::ParserBuilder::new();
    parser
        .utf8(false)
        .unicode(unicode)
        .case_insensitive(case_insensitive);
    parser.build().parse(source).ok()
}

fn check_extended(source: &str, flags: Flags) -> Result<(), String> {
    // With no room for an automaton, the build stops once the pattern is read.
    let built = nfa_regex::bytes::RegexBuilder::new(source)
        .unicode(flags.unicode)
        .case_insensitive(flags.case_insensitive)
        .possessive(flags.possessive)
        .size_limit(0)
        .build();
    match built {
        Err(nfa_regex::Error::Syntax(fault)) if !is_for_backtrackers(source) => Err(fault),
        _ => Ok(()),
    }
}

/// Whether it has a backreference, on which the backtracking peers can still be compared. That
/// `fancy-regex` builds it is not enough, as it takes many a typing mistake for a literal.
fn is_for_backtrackers(source: &str) -> bool {
    let refers_back = |expr: &Expr| matches!(expr, Expr::Backref { .. });
    Expr::parse_tree(source).is_ok_and(|tree| tree.expr.has_descendant_or_self(refers_back))
        && fancy_regex::Regex::new(source).is_ok()
}

/// Whether a backtracker finds a possessive repeat in `source`, if it can parse that.
pub(crate) fn has_possessive_repeat(source: &str) -> Option<bool> {
    // Its parser makes an atomic group of each, so there are more of those than were written.
    fn atomic_groups(expr: &Expr) -> usize {
        let inside: usize = expr.children_iter().map(atomic_groups).sum();
        inside + usize::from(matches!(expr, Expr::AtomicGroup(_)))
    }
    let tree = Expr::parse_tree(source).ok()?;
    Some(atomic_groups(&tree.expr) > source.matches("(?>").count())
}
