//! Writes the parts that every shape of regex is made of: words, classes, gaps and groups.

use regex_syntax::escape;

use crate::cliffs::words::Words;
use crate::generate::Dice;

/// A kind of regex: its name in the report, and how to write one.
pub(in crate::cliffs) type Shape = (&'static str, fn(&mut Writer) -> String);

const CLASSES: &[&str] = &[
    r"\w",
    r"\w",
    r"\d",
    r"\s",
    r"\S",
    r"\W",
    "[a-z]",
    "[A-Z]",
    "[A-Za-z]",
    "[0-9a-f]",
    "[A-Za-z0-9_]",
    "[aeiou]",
    r"[\w.-]",
    "[.,;:!?]",
];
const UNICODE_CLASSES: &[&str] = &[r"\p{L}", r"\p{Lu}", r"\p{Ll}", r"\p{P}"];

pub(in crate::cliffs) struct Writer<'a> {
    pub(in crate::cliffs) dice: &'a mut Dice,
    pub(in crate::cliffs) words: &'a Words,
    pub(in crate::cliffs) unicode: bool,
    /// Whether parts are put in capturing groups.
    pub(in crate::cliffs) captures: bool,
    /// Whether each line is its own text, so that anchors need no multi-line flag.
    pub(in crate::cliffs) by_line: bool,
}

impl Writer<'_> {
    /// `part` as one unit, which most often captures if groups are wanted.
    pub(super) fn group(&mut self, part: String) -> String {
        if self.captures && !self.dice.one_in(4) {
            format!("({part})")
        } else if part.contains('|') {
            format!("(?:{part})")
        } else {
            part
        }
    }

    /// From `least` to `most` parts.
    pub(super) fn several(
        &mut self,
        least: u32,
        most: u32,
        mut part: impl FnMut(&mut Self) -> String,
    ) -> Vec<String> {
        (0..self.dice.roll(least..most + 1))
            .map(|_| part(self))
            .collect()
    }

    pub(super) fn bare_word(&mut self) -> String {
        escape(&self.words.word(self.dice))
    }

    pub(super) fn word(&mut self) -> String {
        let word = self.bare_word();
        self.group(word)
    }

    pub(super) fn phrase(&mut self) -> String {
        let phrase = escape(self.words.phrase(self.dice));
        let space = self.dice.any(&[" ", " ", r"\s+", r"\W+"]);
        self.group(phrase.replace(' ', space))
    }

    pub(super) fn alternation(&mut self) -> String {
        let most = self.dice.any(&[3, 6, 12, 60]);
        let words = self.several(2, most, Self::bare_word).join("|");
        self.group(words)
    }

    pub(super) fn class(&mut self) -> &'static str {
        let classes = if self.unicode && self.dice.one_in(8) {
            UNICODE_CLASSES
        } else {
            CLASSES
        };
        self.dice.any(classes)
    }

    /// A class with a repeat, which takes at least one character.
    pub(super) fn run(&mut self) -> String {
        let (class, least) = (self.class(), self.dice.roll(1..7));
        let repeat = match self.dice.roll(0..8) {
            0 => String::new(),
            1 => format!("{{{}}}", least + 1),
            2 => format!("{{{least},}}"),
            3 => format!("{{{least},{}}}", least + self.dice.roll(1..16)),
            _ => "+".to_owned(),
        };
        self.group(format!("{class}{repeat}"))
    }

    /// A word, a few words, or a run of a class.
    pub(super) fn part(&mut self) -> String {
        match self.dice.roll(0..6) {
            0..3 => self.word(),
            3 => {
                let words = self.several(2, 4, Self::bare_word).join("|");
                self.group(words)
            }
            _ => self.run(),
        }
    }

    pub(super) fn separator(&mut self) -> String {
        escape(&self.words.separator(self.dice).to_string())
    }

    pub(super) fn link(&mut self) -> String {
        match self.dice.any(&["", "", r"\s+", r"\s*", r"\W"]) {
            "" => self.separator(),
            link => link.to_owned(),
        }
    }

    pub(super) fn gap(&mut self) -> String {
        let width = self.dice.any(&[5, 10, 20, 40, 80, 200, 1000]);
        let lazy = self.dice.any(&["", "?"]);
        let gap = match self.dice.roll(0..8) {
            0 => format!(r"(?:\W+\w+){{0,{}}}{lazy}\W+", width.min(30) / 5),
            1 => format!("[^.]{{0,{width}}}{lazy}"),
            2 => format!(".{{{}}}", width.min(40)),
            3 | 4 => format!("(?s:.{{0,{width}}}{lazy})"),
            _ => format!(".{{0,{width}}}{lazy}"),
        };
        self.group(gap)
    }

    /// What `write` gives, with no capturing groups. Engines disagree on those in a look-behind.
    pub(super) fn without_groups(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let captures = std::mem::replace(&mut self.captures, false);
        let part = write(self);
        self.captures = captures;
        part
    }

    /// What makes `^` and `$` match at the ends of each line.
    pub(super) fn line_flag(&self) -> &'static str {
        if self.by_line { "" } else { "(?m)" }
    }
}
