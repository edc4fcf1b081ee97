//! Puts the plan into words.

use alphabet::sieve::Census;

use super::{Engine, Input, Program};
use crate::nfa::Width;
use crate::syntax::Factor;

/// A description lists no more shapes than this.
const SHOWN_SHAPES: usize = 6;

/// A part of the plan, and why it was chosen. The wording is for people, and may change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// What is used, such as `lazy DFA`.
    pub part: &'static str,
    /// Why it suits the pattern and the text.
    pub reason: String,
}

impl Program {
    /// How a long search of text like `text` would go.
    pub(crate) fn choices(&self, text: &[u8]) -> Vec<Choice> {
        let mut choices = Vec::new();
        let mut add = |part, reason: &str| {
            choices.push(Choice {
                part,
                reason: reason.to_owned(),
            })
        };
        match self.nfa.width {
            Width::Byte => add(
                "byte steps",
                "no class or assertion needs to, or may, read whole characters",
            ),
            Width::Char => add(
                "character steps",
                "no match splits a character, so a Unicode class is one state",
            ),
        }
        match self.engine {
            Engine::Auto => add("lazy DFA", "one table lookup a symbol, for any pattern"),
            Engine::LazyDfa => add("lazy DFA", "the caller forced it"),
            Engine::StateSet => add("state-set simulation", "the caller forced it"),
            Engine::Backtrack => add("backtracker", "the caller forced it"),
        }
        if self.facts.at_text_start {
            add(
                "anchored search",
                "every match starts at the start of the text",
            );
        } else if self.searches_backward(&Input::new(text)) {
            add("backward search", "every match ends at the end of the text");
        } else if let Some((factor, _)) = self.source.choose(&Census::of(text)) {
            add("vector scan", &describe(&factor));
        } else if self.engine == Engine::Auto {
            add(
                "no vector scan",
                "nothing that every match contains is rare in this text",
            );
        }
        if self.uses_dfa() && self.group_names.len() > 1 {
            add(
                "group tracer",
                "groups are read back from the trail of a DFA over the match",
            );
        }
        choices
    }
}

fn describe(factor: &Factor) -> String {
    let spell = |shape: &Vec<_>| {
        shape
            .iter()
            .map(|set| format!("{set:?}"))
            .collect::<String>()
    };
    let mut shapes =
        Vec::from_iter(factor.shapes.iter().take(SHOWN_SHAPES).map(spell)).join(" or ");
    if factor.shapes.len() > SHOWN_SHAPES {
        shapes += &format!(" or {} more", factor.shapes.len() - SHOWN_SHAPES);
    }
    match (factor.exact, factor.gaps.is_empty()) {
        (true, _) => format!("every match is {shapes}, so the scan alone finds it"),
        (false, true) => format!("every match begins with {shapes}"),
        (false, false) => {
            format!("every match contains {shapes}; the DFA starts as far before it as a match can")
        }
    }
}
