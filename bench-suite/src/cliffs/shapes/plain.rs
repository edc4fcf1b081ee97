//! Regexes of the shapes that people write, in the syntax of the `regex` crate.

use super::writer::{Shape, Writer};

pub(in crate::cliffs) const PLAIN: &[Shape] = &[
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

impl Writer<'_> {
    pub(super) fn classes(&mut self) -> String {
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
        let (flag, part) = (self.line_flag(), self.part());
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
            let (_, write) = writer.dice.any(&PLAIN[..PLAIN.len() - 1]);
            write(writer)
        };
        self.several(2, 4, branch).join("|")
    }

    /// One member of a rule set. As in real ones, nearly all have a word to look for.
    pub(in crate::cliffs) fn rule(&mut self) -> String {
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
