//! Texts that a pattern spells itself: its matches, and near misses.

use regex_syntax::hir::{Class, HirKind};

use crate::naive::{Naive, Node};
use crate::properties::Choices;

/// What stands between the pieces, and what a wide class such as `.` is mostly spelt with.
const PLAIN: &[char] = &[' ', ' ', '-', 'q', 'a', '0', ';', '\n', 'ж', '日'];

/// Writes out the patterns of one case.
pub(crate) struct Speller(Vec<Naive>);

impl Speller {
    pub(crate) fn new(patterns: &[String]) -> Option<Self> {
        let parse = |pattern: &String| match pattern.strip_prefix("(?i)") {
            Some(rest) => Naive::new(&format!("(?i:{rest})"), false),
            None => Naive::new(pattern, false),
        };
        Some(Self(patterns.iter().map(parse).collect::<Option<_>>()?))
    }

    /// So many `pieces`, each after a filler of up to `spacing` symbols.
    pub(crate) fn text(&self, choices: &mut Choices, pieces: usize, spacing: usize) -> Vec<u8> {
        let (mut text, filler) = (Vec::new(), choices.pick(PLAIN).to_string());
        for _ in 0..pieces {
            text.extend(filler.repeat(choices.below(spacing + 1)).bytes());
            let mut piece = Vec::new();
            spell(
                &self.0[choices.below(self.0.len())].root,
                choices,
                &mut piece,
                true,
            );
            let mut chars =
                Vec::from_iter(piece.utf8_chunks().flat_map(|chunk| chunk.valid().chars()));
            let place = choices.below(chars.len() + 1);
            match choices.below(8) {
                0 => chars.truncate(place),
                1 => _ = chars.drain(..place),
                2 => chars.insert(place, choices.pick(PLAIN)),
                3 => _ = chars.pop(),
                _ => {
                    text.extend(piece);
                    continue;
                }
            }
            text.extend(String::from_iter(chars).bytes());
        }
        text
    }
}

/// Only a loop that is in no other `may_run_long`.
fn spell(node: &Node, choices: &mut Choices, text: &mut Vec<u8>, may_run_long: bool) {
    match node {
        Node::Leaf(leaf) => spell_leaf(leaf, choices, text),
        Node::Sequence(items) => {
            (items.iter()).for_each(|item| spell(item, choices, text, may_run_long))
        }
        Node::Choice(branches) => spell(
            &branches[choices.below(branches.len())],
            choices,
            text,
            may_run_long,
        ),
        Node::Group(_, body) | Node::Atomic(body) => spell(body, choices, text, may_run_long),
        // Written out, the body of a look-around at an end makes it hold, or fail if it is negated.
        Node::Look { body, .. } if choices.below(3) > 0 => spell(body, choices, text, may_run_long),
        Node::Look { .. } => {}
        Node::Repeat { min, max, body, .. } => {
            let long = if may_run_long {
                choices.pick(&[3, 3, 20, 120])
            } else {
                2
            };
            let most = max.unwrap_or(min + long);
            let passes = choices.pick(&[*min, most, most, min.midpoint(most), most + 1]);
            let mut pass = Vec::new();
            for _ in 0..passes {
                // Runs of one symbol keep a DFA in one state.
                if pass.is_empty() || passes < 10 || choices.below(30) == 0 {
                    pass.clear();
                    spell(body, choices, &mut pass, false);
                }
                text.extend(&pass);
            }
        }
    }
}

fn spell_leaf(leaf: &HirKind, choices: &mut Choices, text: &mut Vec<u8>) {
    let usual = choices.pick(PLAIN);
    match leaf {
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Unicode(class)) if !class.ranges().is_empty() => {
            let has_usual =
                (class.iter()).any(|range| (range.start()..=range.end()).contains(&usual));
            let range = choices.pick(class.ranges());
            let edge = choices.pick(&[range.start(), range.end()]);
            text.extend(if has_usual { usual } else { edge }.to_string().bytes());
        }
        HirKind::Class(Class::Bytes(class)) if !class.ranges().is_empty() => {
            text.push(choices.pick(class.ranges()).start());
        }
        HirKind::Look(_) => text.extend(choices.pick(&["", "", " ", "\n"]).bytes()),
        _ => {}
    }
}
