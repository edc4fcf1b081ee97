//! Carries look-around, atomic groups and possessive repeats through `regex-syntax`.
//!
//! Its translator knows nothing of them, but leaves capture groups alone. So each goes in as a
//! *marker*: a capture group with a number that no real one has.

use regex_syntax::ast::{Ast, Concat, Group, GroupKind, Repetition, RepetitionKind, Span};

use super::rewrite::{FORMS, Form, Rewritten};

/// How deep these forms may nest in each other, whatever the nest limit: a search takes scratch space
/// the size of the NFA for each level.
pub(super) const MAX_FORM_DEPTH: usize = 250;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marker {
    Form(Form),
    /// An atomic group around a repeat, which is greedy whatever the flags say.
    Possessive,
    /// Matches the empty text. It keeps the translator from factoring `a*` out of `a*a|a*b`, which
    /// would change the order in which the two are tried.
    Barrier,
    /// Stands for what is inside it, which a possessive repeat repeats. The translator drops the
    /// `+` of `(?:()??)+`, and without this marker the `??` would be taken for the possessive repeat.
    Pass,
}

impl Marker {
    /// Their groups are numbered down from the highest number.
    fn all() -> impl Iterator<Item = (u32, Self)> {
        let forms = FORMS.into_iter().map(|(_, form)| Self::Form(form));
        let markers = forms.chain([Self::Possessive, Self::Barrier, Self::Pass]);
        (0..=u32::MAX).rev().zip(markers)
    }

    pub(super) fn of_group(number: u32) -> Option<Self> {
        Self::all().find_map(|(own, marker)| (own == number).then_some(marker))
    }

    fn group_kind(self) -> GroupKind {
        let number = Self::all().find_map(|(number, marker)| (marker == self).then_some(number));
        GroupKind::CaptureIndex(number.expect("every marker is listed"))
    }

    fn around(self, ast: Ast) -> Ast {
        Ast::group(Group {
            span: *ast.span(),
            kind: self.group_kind(),
            ast: Box::new(ast),
        })
    }
}

/// The span of a form that is nested deeper than [`MAX_FORM_DEPTH`].
pub(super) struct TooDeep(pub(super) Span);

/// Puts markers in place of the forms in `root`, and tells whether there were any.
pub(super) fn mark_forms(
    root: &mut Ast,
    rewritten: &Rewritten,
    possessive: bool,
) -> Result<bool, TooDeep> {
    let (mut unvisited, mut has_forms) = (vec![(root, 0)], false);
    while let Some((ast, mut depth)) = unvisited.pop() {
        let is_form = match ast {
            Ast::Group(group) => (rewritten.form_at(group.span.start.offset))
                .map(|form| group.kind = Marker::Form(form).group_kind())
                .is_some(),
            _ => possessive && mark_possessive(ast),
        };
        has_forms |= is_form;
        depth += usize::from(is_form);
        if depth > MAX_FORM_DEPTH {
            return Err(TooDeep(*ast.span()));
        }
        unvisited.extend(children(ast).iter_mut().map(|child| (child, depth)));
    }
    Ok(has_forms)
}

/// The parser reads `a*+` as a repeat of a repeat. If `ast` is one, makes it a marker.
fn mark_possessive(ast: &mut Ast) -> bool {
    let Some(inner) = under_plus(ast).filter(|inner| inner.greedy) else {
        return false;
    };
    // In `a*++`, the first `+` is the possessive one.
    if is_plus(inner) && matches!(*inner.ast, Ast::Repetition(_)) {
        return false;
    }
    let mut repeat = take(&mut children(ast)[0]);
    let pass = &mut children(&mut repeat)[0];
    *pass = Marker::Pass.around(take(pass));
    *ast = Marker::Possessive.around(repeat);
    true
}

fn is_plus(repetition: &Repetition) -> bool {
    repetition.greedy && repetition.op.kind == RepetitionKind::OneOrMore
}

/// The repeat that `ast` is, followed by `+`.
fn under_plus(ast: &Ast) -> Option<&Repetition> {
    match ast {
        Ast::Repetition(outer) if is_plus(outer) => match &*outer.ast {
            Ast::Repetition(inner) => Some(inner),
            _ => None,
        },
        _ => None,
    }
}

/// Adds a [`Marker::Barrier`] wherever the branches could begin with a common choice. Gives the
/// names of all groups, those too that the translator will drop.
pub(super) fn keep_as_written(root: &mut Ast) -> Vec<Option<Box<str>>> {
    let (mut unvisited, mut names) = (vec![root], vec![None]);
    while let Some(ast) = unvisited.pop() {
        match ast {
            Ast::Alternation(alternation) if has_choice(&alternation.asts[0]) => {
                let first = &mut alternation.asts[0];
                let span = *first.span();
                let asts = vec![Marker::Barrier.around(Ast::empty(span)), take(first)];
                *first = Ast::concat(Concat { span, asts });
            }
            Ast::Group(group) => match &group.kind {
                GroupKind::CaptureName { name, .. } => names.push(Some(name.name.as_str().into())),
                GroupKind::CaptureIndex(number) if Marker::of_group(*number).is_none() => {
                    names.push(None);
                }
                _ => {}
            },
            _ => {}
        }
        unvisited.extend(children(ast).iter_mut().rev());
    }
    names
}

fn has_choice(branch: &Ast) -> bool {
    let may_choose = |ast: &Ast| matches!(ast, Ast::Group(_) | Ast::Repetition(_));
    match branch {
        Ast::Concat(concat) => concat.asts.iter().any(may_choose),
        _ => may_choose(branch),
    }
}

fn take(ast: &mut Ast) -> Ast {
    std::mem::replace(ast, Ast::empty(*ast.span()))
}

fn children(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}
