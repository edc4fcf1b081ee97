//! Reads a pattern with `regex-syntax`, and turns its tree into ours.

use std::fmt::Display;
use std::vec;

use regex_syntax::ast::{self, Ast, Span};
use regex_syntax::hir::{self, Hir, HirKind};

use super::fault::Fault;
use super::markers::{MAX_FORM_DEPTH, Marker, TooDeep, keep_as_written, mark_forms};
use super::rewrite::{Form, Rewritten};
use super::{Flags, Kind, Repeat, Tree};
use crate::error::Error;

/// The capture groups of a pattern, group 0 included.
#[derive(Debug)]
pub(crate) struct GroupInfo {
    pub(crate) names: Vec<Option<Box<str>>>,
    /// How many take part in a match, if that never varies.
    pub(crate) static_len: Option<usize>,
}

impl Default for GroupInfo {
    fn default() -> Self {
        Self {
            names: vec![None],
            static_len: Some(1),
        }
    }
}

/// The tree of `pattern`, in O(its length) time and without recursion.
pub(crate) fn parse(pattern: &str, flags: &Flags) -> Result<(Tree, GroupInfo), Error> {
    let plainly = |pattern: &str| {
        let ast = read(pattern, flags).map_err(|error| Error::Syntax(error.to_string()))?;
        let hir = translate(pattern, &ast, flags);
        Ok(of_hir(
            hir.map_err(|error| Error::Syntax(error.to_string()))?,
        ))
    };
    if flags.literal {
        return plainly(&regex_syntax::escape(pattern));
    }
    // What `regex` accepts means what it means there, so that reading is tried first.
    let plain = (!flags.possessive).then(|| plainly(pattern));
    if let Some(Ok(parsed)) = plain {
        return Ok(parsed);
    }
    let rewritten = Rewritten::new(pattern, flags).map_err(|fault| fault.in_pattern(pattern))?;
    match plain {
        Some(error) if rewritten.is_a_copy() => error,
        _ => parse_rewritten(&rewritten, flags).map_err(|fault| fault.in_pattern(pattern)),
    }
}

fn parse_rewritten(rewritten: &Rewritten, flags: &Flags) -> Result<(Tree, GroupInfo), Fault> {
    let fault = |span: &Span, cause: &dyn Display| {
        Fault::new(
            rewritten.source_of(span.start.offset..span.end.offset),
            cause,
        )
    };
    let mut ast = read(&rewritten.text, flags).map_err(|e| fault(e.span(), e.kind()))?;
    let has_forms =
        mark_forms(&mut ast, rewritten, flags.possessive).map_err(|TooDeep(span)| {
            let cause =
                format!("look-around and atomic groups nest more than {MAX_FORM_DEPTH} deep");
            fault(&span, &cause)
        })?;
    let names = has_forms.then(|| keep_as_written(&mut ast));
    let hir = translate(&rewritten.text, &ast, flags).map_err(|e| fault(e.span(), e.kind()))?;
    let (tree, groups) = of_hir(hir);
    let groups = names.map_or(groups, |names| GroupInfo {
        names,
        static_len: tree.fixed_groups().map(|len| len + 1),
    });
    Ok((tree, groups))
}

fn read(pattern: &str, flags: &Flags) -> Result<Ast, Box<ast::Error>> {
    let mut parser = ast::parse::ParserBuilder::new()
        .ignore_whitespace(flags.ignore_whitespace && !flags.literal)
        .octal(flags.octal)
        .nest_limit(flags.nest_limit.max(flags.literal.into()))
        .build();
    Ok(parser.parse(pattern)?)
}

fn translate(pattern: &str, ast: &Ast, flags: &Flags) -> Result<Hir, Box<hir::Error>> {
    let mut translator = hir::translate::TranslatorBuilder::new()
        .case_insensitive(flags.case_insensitive)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .swap_greed(flags.swap_greed)
        .unicode(flags.unicode)
        .utf8(flags.utf8)
        .line_terminator(flags.line_terminator)
        .build();
    Ok(translator.translate(pattern, ast)?)
}

fn of_hir(hir: Hir) -> (Tree, GroupInfo) {
    let explicit_groups = hir.properties().static_explicit_captures_len();
    let mut groups = GroupInfo {
        static_len: explicit_groups.map(|len| len + 1),
        ..GroupInfo::default()
    };
    (convert(hir, &mut groups.names), groups)
}

/// A node that waits for a child to be converted.
enum Parent {
    Repeat(Repeat),
    Group(u32),
    Form(Form),
    List {
        make: fn(Vec<Tree>) -> Kind,
        done: Vec<Tree>,
        rest: vec::IntoIter<Hir>,
    },
}

fn convert(root: Hir, names: &mut Vec<Option<Box<str>>>) -> Tree {
    let mut parents = Vec::new();
    let mut tree = descend(root, &mut parents, names);
    while let Some(parent) = parents.last_mut() {
        let kind = match parent {
            Parent::Repeat(repeat) => Kind::Repeat(*repeat, Box::new(tree)),
            Parent::Group(index) => Kind::Group(*index, Box::new(tree)),
            Parent::Form(Form::LookAround(look)) => Kind::LookAround(*look, Box::new(tree)),
            Parent::Form(Form::Atomic) => Kind::Atomic(Box::new(tree)),
            Parent::List { make, done, rest } => {
                done.push(tree);
                if let Some(sibling) = rest.next() {
                    tree = descend(sibling, &mut parents, names);
                    continue;
                }
                make(std::mem::take(done))
            }
        };
        parents.pop();
        tree = Tree::new(kind);
    }
    tree
}

/// Converts the first leaf under `hir`, and stacks the nodes on the way there.
fn descend(mut hir: Hir, parents: &mut Vec<Parent>, names: &mut Vec<Option<Box<str>>>) -> Tree {
    let list = |make, children: Vec<Hir>| {
        let (done, mut rest) = (Vec::with_capacity(children.len()), children.into_iter());
        let first = rest.next().unwrap_or_else(Hir::empty);
        (Parent::List { make, done, rest }, first)
    };
    let mut marker = None;
    loop {
        let is_possessive = marker.take() == Some(Marker::Possessive);
        let (parent, child) = match hir.into_kind() {
            HirKind::Empty => return Tree::new(Kind::Empty),
            HirKind::Literal(literal) => return Tree::new(Kind::Literal(literal.0)),
            HirKind::Class(class) => return Tree::new(Kind::Class(class)),
            HirKind::Look(look) => return Tree::new(Kind::Look(look)),
            HirKind::Repetition(repetition) => {
                let repeat = Repeat {
                    min: repetition.min,
                    max: repetition.max,
                    greedy: repetition.greedy || is_possessive,
                };
                (Parent::Repeat(repeat), *repetition.sub)
            }
            HirKind::Capture(group) => {
                marker = Marker::of_group(group.index);
                let parent = match marker {
                    Some(Marker::Barrier) => return Tree::new(Kind::Empty),
                    Some(Marker::Pass) => {
                        hir = *group.sub;
                        continue;
                    }
                    Some(Marker::Form(form)) => Parent::Form(form),
                    Some(Marker::Possessive) => Parent::Form(Form::Atomic),
                    None => {
                        // The parser drops a group repeated `{0}` times, which can leave a gap.
                        names.resize(names.len().max(group.index as usize + 1), None);
                        names[group.index as usize] = group.name;
                        Parent::Group(group.index)
                    }
                };
                (parent, *group.sub)
            }
            HirKind::Concat(items) => list(Kind::Concat, items),
            HirKind::Alternation(branches) => list(Kind::Alternation, branches),
        };
        parents.push(parent);
        hir = child;
    }
}
