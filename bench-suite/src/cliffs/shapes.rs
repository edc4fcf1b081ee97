//! Generates regexes of the shapes that people write.

use regex_syntax::escape;

use super::words::Words;
use crate::generate::Dice;

/// A kind of regex: its name in the report, and how to write one.
pub(super) type Shape = (&'static str, fn(&mut Writer) -> String);

pub(super) const SHAPES: &[Shape] = &[
    ("word", |writer| writer.word()),
    ("phrase", |writer| writer.phrase()),
    ("alternation", |writer| writer.alternation()),
    ("classes", |writer| writer.classes()),
    ("word and class", |writer| writer.word_and_class()),
    ("counted gap", |writer| writer.counted_gap()),
    ("open gap", |writer| writer.open_gap()),
    ("optional tail", |writer| writer.optional_tail()),
    ("anchored", |writer| writer.anchored()),
    ("word boundary", |writer| writer.word_boundary()),
    ("fields", |writer| writer.fields()),
    ("mixed", |writer| writer.mixed()),
];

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

pub(super) struct Writer<'a> {
    pub(super) dice: &'a mut Dice,
    pub(super) words: &'a Words,
    pub(super) unicode: bool,
    /// Whether parts are put in capturing groups.
    pub(super) captures: bool,
    /// Whether each line is its own text, so that anchors need no multi-line flag.
    pub(super) by_line: bool,
}

impl Writer<'_> {
    /// `part` as one unit, which most often captures if groups are wanted.
    fn group(&mut self, part: String) -> String {
        if self.captures && !self.dice.one_in(4) {
            format!("({part})")
        } else if part.contains('|') {
            format!("(?:{part})")
        } else {
            part
        }
    }

    /// From `least` to `most` parts.
    fn several(
        &mut self,
        least: u32,
        most: u32,
        mut part: impl FnMut(&mut Self) -> String,
    ) -> Vec<String> {
        (0..self.dice.roll(least..most + 1))
            .map(|_| part(self))
            .collect()
    }

    fn bare_word(&mut self) -> String {
        escape(&self.words.word(self.dice))
    }

    fn word(&mut self) -> String {
        let word = self.bare_word();
        self.group(word)
    }

    fn phrase(&mut self) -> String {
        let phrase = escape(self.words.phrase(self.dice));
        let space = self.dice.any(&[" ", " ", r"\s+", r"\W+"]);
        self.group(phrase.replace(' ', space))
    }

    fn alternation(&mut self) -> String {
        let most = self.dice.any(&[3, 6, 12, 60]);
        let words = self.several(2, most, Self::bare_word).join("|");
        self.group(words)
    }

    /// A class with a repeat, which takes at least one character.
    fn run(&mut self) -> String {
        let classes = if self.unicode && self.dice.one_in(8) {
            UNICODE_CLASSES
        } else {
            CLASSES
        };
        let (class, least) = (self.dice.any(classes), self.dice.roll(1..7));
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
    fn part(&mut self) -> String {
        match self.dice.roll(0..6) {
            0..3 => self.word(),
            3 => {
                let words = self.several(2, 4, Self::bare_word).join("|");
                self.group(words)
            }
            _ => self.run(),
        }
    }

    fn separator(&mut self) -> String {
        escape(&self.words.separator(self.dice).to_string())
    }

    fn link(&mut self) -> String {
        match self.dice.any(&["", "", r"\s+", r"\s*", r"\W"]) {
            "" => self.separator(),
            link => link.to_owned(),
        }
    }

    fn classes(&mut self) -> String {
        self.several(1, 4, Self::run).concat()
    }

    fn word_and_class(&mut self) -> String {
        let (word, run, link) = (self.word(), self.run(), self.link());
        match self.dice.roll(0..5) {
            0 => format!("{word}{run}"),
            1 => format!("{run}{word}"),
            2 => format!("{word}{link}{run}"),
            3 => format!("{run}{link}{word}"),
            _ => format!("{run}{link}{word}{link}{}", self.run()),
        }
    }

    fn gap(&mut self) -> String {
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

    fn counted_gap(&mut self) -> String {
        [self.part(), self.gap(), self.part()].concat()
    }

    fn open_gap(&mut self) -> String {
        let gap = self
            .dice
            .any(&[".*", ".*?", ".+", r"[^,\n]*", r"\S*", r"[\w\s]*?"]);
        let gap = self.group(gap.to_owned());
        let parts = self.several(2, 3, Self::part).join(&gap);
        if self.dice.one_in(5) {
            format!(".*{parts}.*")
        } else {
            parts
        }
    }

    fn optional_tail(&mut self) -> String {
        let head = self.part();
        match self.dice.roll(0..4) {
            0 => format!("{head}(?:{}{})?", self.gap(), self.word()),
            1 => format!("{head}(?:{}{})*", self.link(), self.run()),
            2 => format!("{head}(?:s|ed|ing)?"),
            _ => format!("{head}(?:{}{})?", self.link(), self.part()),
        }
    }

    fn anchored(&mut self) -> String {
        let (flag, part) = (if self.by_line { "" } else { "(?m)" }, self.part());
        match self.dice.roll(0..7) {
            0 => format!("{flag}^{part}"),
            1 => format!(r"{flag}^\s*{part}"),
            2 => format!("{flag}{part}$"),
            3 => format!(r"{flag}{part}\W*$"),
            4 => format!("{flag}^.*{part}.*$"),
            5 => format!("{flag}^{part}(?:{}{})*$", self.link(), self.run()),
            _ => format!("{flag}^{part}{}$", self.gap()),
        }
    }

    fn word_boundary(&mut self) -> String {
        let part = self.part();
        match self.dice.roll(0..6) {
            0 => format!(r"\b{part}"),
            1 => format!(r"{part}\b"),
            2 => format!(r"\b{part}\w*"),
            3 => format!(r"\B{part}\b"),
            _ => format!(r"\b{part}\b"),
        }
    }

    fn fields(&mut self) -> String {
        let separator = self.separator();
        let field = |writer: &mut Self| match writer.dice.roll(0..3) {
            0 => writer.group(format!(r"[^{separator}\n]*")),
            _ => writer.run(),
        };
        let fields = self.several(2, 5, field).join(&separator);
        if self.by_line && self.dice.one_in(2) {
            format!("^{fields}")
        } else {
            fields
        }
    }

    /// An alternation of other shapes.
    fn mixed(&mut self) -> String {
        let branch = |writer: &mut Self| {
            let (_, write) = writer.dice.any(&SHAPES[..SHAPES.len() - 1]);
            write(writer)
        };
        self.several(2, 4, branch).join("|")
    }

    /// One member of a rule set. As in real ones, nearly all have a word to look for.
    pub(super) fn rule(&mut self) -> String {
        match self.dice.roll(0..12) {
            0..3 => self.phrase(),
            3..7 => self.word_and_class(),
            7 => format!(r"\b{}\b", self.word()),
            8 => format!("{}.*{}", self.word(), self.word()),
            9 => format!("{}.{{0,20}}{}", self.word(), self.word()),
            10 => format!("(?i){}", self.word()),
            _ => format!("(?m)^{}", self.word_and_class()),
        }
    }
}
