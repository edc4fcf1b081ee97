//! Patterns and texts from a source of choices. The fuzz target shares this file.
//!
//! Both draw on the same few symbols and words, so that matches and near misses are common.

use super::case::{Case, Search};

const WORDS: &[&str] = &[
    "a", "b", "c", "ab", "abc", "bca", "xyz", "aab", "0", "00", "k", "é", "Я", "日本", " ", "-",
    "_",
];
const CLASSES: &[&str] = &[
    ".",
    "[ab]",
    "[a-c]",
    "[^a]",
    "[a-z]",
    "[^ ]",
    "[0-9]",
    "[aé日]",
    r"\s",
    r"\n",
    r"\r",
    "(?s:.)",
    r"[^\n]",
    "(?-u:\\w)",
    "[A-Z]",
    "",
];
const COSTLY_CLASSES: &[&str] = &[
    r"\w",
    r"\W",
    r"\d",
    r"\p{Cyrillic}",
    r"(?-u:\xFF)",
    "(?-u:.)",
    "(?-u:[^a])",
    r"[^\s\S]",
    r"[\x{1000}-\x{FFFF}]",
    r"[\x{D000}-\x{E000}\x{F000}-\x{F7FE}]",
    r"[\x7F-\x{800}]",
    r"[\x{7FF}\x{FFFF}-\x{10000}]",
    r"[\x{D7FF}-\x{10FFFF}]",
];
const ASSERTIONS: &[&str] = &[
    "^",
    "$",
    r"\b",
    r"\b",
    r"\B",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\<)",
    r"(?-u:\b{end-half})",
];
const REPEATS: &[&str] = &[
    "*", "*", "+", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}", "{0}", "{3,9}",
    "{0,5}", "{1,6}?",
];
const GROUPS: &[&str] = &["(", "(", "(", "(?:", "(?:", "(?i:", "(?U:"];
const FORMS: &[&str] = &["(?=", "(?=", "(?!", "(?<=", "(?<=", "(?<!", "(?>", "(?>"];
const POSSESSIVE_REPEATS: &[&str] = &["*+", "++", "?+", "{1,3}+", "{2,}+", "{1}+"];
const SYMBOLS: &[&str] = &[
    "\n", "\r\n", "\r", "A", "B", "K", "\u{212A}", "É", "я", "—", "😀", "1", "x", " ",
];
/// The characters on either side of each change in UTF-8's form, and of the classes above.
const EDGES: &[char] = &[
    '\0',
    '\x7F',
    '\u{80}',
    '\u{7FF}',
    '\u{800}',
    '\u{FFF}',
    '\u{1000}',
    '\u{D7FF}',
    '\u{E000}',
    '\u{E001}',
    '\u{F7FF}',
    '\u{FFFF}',
    '\u{10000}',
    '\u{10FFFF}',
];
const INVALID: &[&[u8]] = &[
    b"\xFF",
    b"\xC3",
    b"\xA9",
    b"\xE6\x97",
    b"\xED\xA0\x80",
    b"\xC0\x80",
    b"\xE0\x80\x80",
    b"\xF0\x9F\x98",
    b"\xF4\x90\x80\x80",
];
const PROSE: &str = include_str!("../../LICENSE");
const FILLERS: &[&str] = &["q", "mno pq ", "a", "ж", "ab", " ", "qq\n"];

/// Calls its function for each choice, with the number of options.
pub(crate) struct Generator<F>(pub(crate) F);

impl<F: FnMut(usize) -> usize> Generator<F> {
    pub(crate) fn below(&mut self, options: usize) -> usize {
        (self.0)(options)
    }

    fn one_in(&mut self, options: usize) -> bool {
        self.below(options) == options - 1
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub(crate) fn pattern(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 8 } else { 20 }) {
            0..=3 => self.pick(WORDS).into(),
            4 if self.one_in(3) => self.pick(COSTLY_CLASSES).into(),
            4 | 5 => self.pick(CLASSES).into(),
            6 => format!("(?:{}){}", self.pick(CLASSES), self.pick(REPEATS)),
            7 => self.pick(ASSERTIONS).into(),
            8..=12 => self.several(depth).concat(),
            13 => self.several(depth).join("|"),
            14 | 15 => format!("{}{})", self.pick(GROUPS), self.several(depth).join("|")),
            16 => format!("{}{})", self.pick(GROUPS), self.pattern(depth - 1)),
            _ => format!(
                "{}{}){}",
                self.pick(GROUPS),
                self.pattern(depth - 1),
                self.pick(REPEATS)
            ),
        }
    }

    fn asking_pattern(&mut self, depth: usize) -> String {
        let several = |choices: &mut Self| {
            Vec::from_iter((0..2 + choices.below(2)).map(|_| choices.asking_pattern(depth - 1)))
        };
        match self.below(if depth == 0 { 5 } else { 20 }) {
            0 | 1 => self.pattern(0),
            2 => format!("({})", self.pick(&["a", "b", ".", "", "a*", "[ab]+?"])),
            3 => format!(
                "{}{}",
                self.pick(&[".", "a", "[ab]", "(?s:.)"]),
                self.pick(REPEATS)
            ),
            4 => format!(
                "(?:{}){}",
                self.pick(CLASSES),
                self.pick(POSSESSIVE_REPEATS)
            ),
            5..=8 => several(self).concat(),
            9 | 10 => format!("{}{})", self.pick(GROUPS), several(self).join("|")),
            11 | 12 => format!(
                "{}{}){}",
                self.pick(GROUPS),
                self.asking_pattern(depth - 1),
                self.pick(REPEATS)
            ),
            13 => format!(
                "{}{}){}",
                self.pick(GROUPS),
                several(self).join("|"),
                self.pick(POSSESSIVE_REPEATS)
            ),
            _ => self.form(depth),
        }
    }

    fn form(&mut self, depth: usize) -> String {
        let (opening, mut body) = (self.pick(FORMS), self.asking_pattern(depth - 1));
        if self.one_in(2) {
            body += self.pick(&["", "", "|"]);
            body += &self.asking_pattern(depth - 1);
        }
        format!("{opening}{body})")
    }

    /// A case whose patterns have look-around, atomic groups or possessive repeats.
    pub(crate) fn look_around_case(
        &mut self,
        patterns: usize,
        searches: usize,
        pieces: usize,
    ) -> Case {
        let depth = self.pick(&[1, 1, 2, 2, 3]);
        let mut pattern = |_| {
            let mut parts =
                Vec::from_iter((0..self.below(3)).map(|_| self.asking_pattern(depth - 1)));
            parts.insert(self.below(parts.len() + 1), self.form(depth));
            let anchors = self.pick(&[
                ("", ""),
                ("", ""),
                ("", ""),
                ("", ""),
                ("^", ""),
                ("", "$"),
                ("", "|a"),
            ]);
            format!("{}{}{}", anchors.0, parts.concat(), anchors.1)
        };
        Case {
            patterns: (0..patterns).map(&mut pattern).collect(),
            has_look_around: true,
            ..self.case(0, searches, pieces)
        }
    }

    /// Anchors around a whole pattern choose its strategy.
    fn whole_pattern(&mut self, depth: usize) -> String {
        match self.below(10) {
            7 => format!("^(?:{})", self.pattern(depth)),
            8 => format!("(?:{})$", self.pattern(depth)),
            9 => format!("^(?:{})$", self.pattern(depth)),
            _ => self.pattern(depth),
        }
    }

    fn several(&mut self, depth: usize) -> Vec<String> {
        (0..2 + self.below(3))
            .map(|_| self.pattern(depth - 1))
            .collect()
    }

    /// A long text has runs of filler, which is where scans and skips get to work.
    pub(crate) fn text(&mut self, pieces: usize, valid: bool) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..self.below(pieces + 1) {
            match self.below(12) {
                10 if self.one_in(3) => text.extend(self.pick(EDGES).to_string().bytes()),
                9 | 10 => text.extend(self.pick(SYMBOLS).bytes()),
                11 if !valid && self.one_in(2) => text.extend(self.pick(INVALID)),
                11 if pieces > 50 => text.extend(self.pick(FILLERS).repeat(self.below(90)).bytes()),
                _ => text.extend(self.pick(WORDS).bytes()),
            }
        }
        text
    }

    /// Runs of up to thousands of one symbol, and prose, each followed by a few other symbols.
    fn long_text(&mut self, valid: bool) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..1 + self.below(4) {
            let len = self.pick(&[40, 600, 600, 3000]);
            let len = len / 2 + self.below(len / 2);
            match self.below(4) {
                0 => text.extend(PROSE.bytes().skip(self.below(PROSE.len() - len)).take(len)),
                1 => text.extend(self.text(len / 4, valid)),
                _ => {
                    let symbols = self.pick(&[WORDS, SYMBOLS, FILLERS]);
                    let symbol = self.pick(symbols);
                    text.extend(symbol.repeat(len / symbol.len()).bytes());
                }
            }
            text.extend(self.text(12, valid));
        }
        text
    }

    /// One searcher for long and short texts in turn.
    pub(crate) fn long_case(&mut self, patterns: usize, long_texts: usize) -> Case {
        let mut case = self.case(patterns, 0, 0);
        for _ in 0..long_texts {
            let valid = !self.one_in(3);
            let text = self.long_text(valid);
            case.searches.push(self.search_of(text));
            case.searches.extend((0..4).map(|_| self.search(10)));
        }
        Case {
            only_auto: true,
            ..case
        }
    }

    pub(crate) fn search(&mut self, pieces: usize) -> Search {
        let valid = !self.one_in(3);
        let text = self.text(pieces, valid);
        self.search_of(text)
    }

    pub(crate) fn search_of(&mut self, text: Vec<u8>) -> Search {
        let mut search = Search::whole(text);
        if self.one_in(3) {
            let end = self.below(search.text.len() + 1);
            search.window = self.below(end + 1)..end;
        }
        search.anchored = self.one_in(6);
        let largest = self.pick(&[1, 4, 40, 700]);
        search.chunks = vec![
            1 + self.below(largest),
            self.below(largest + 1),
            self.below(3),
        ];
        search
    }

    pub(crate) fn case(&mut self, patterns: usize, searches: usize, pieces: usize) -> Case {
        let depth = 1 + self.below(3);
        Case {
            patterns: (0..patterns).map(|_| self.whole_pattern(depth)).collect(),
            longest: self.one_in(3),
            cache: Some(self.pick(&[0, 300, 1000, 4000, 20_000])),
            searches: (0..searches).map(|_| self.search(pieces)).collect(),
            ..Case::default()
        }
    }
}
