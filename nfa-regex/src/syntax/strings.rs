//! Lists of fixed strings, and how to tell that patterns are one.

use hashbrown::HashMap;
use regex_syntax::hir::ClassUnicodeRange;
use regex_syntax::is_meta_character;

use super::{ClassUnicode, Flags, Kind, Tree};

/// Which letters match in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Folding {
    #[default]
    None,
    Ascii,
    /// Some character has a case outside ASCII, perhaps of another length, as `k` has in the
    /// Kelvin sign. The strings are then valid UTF-8.
    Unicode,
}

/// Strings in order of priority. A folded letter is stored as its least case, which is also the
/// one with the fewest bytes.
#[derive(Debug, Default)]
pub(crate) struct Strings {
    /// The strings, end to end.
    bytes: Vec<u8>,
    ends: Vec<usize>,
    folding: Folding,
    /// For each stored character that has cases outside ASCII, those cases but itself.
    wide_cases: HashMap<char, Vec<char>>,
}

impl Strings {
    /// An empty list that folds ASCII letters, or none.
    pub(crate) fn new(folds_ascii: bool) -> Self {
        let folding = if folds_ascii {
            Folding::Ascii
        } else {
            Folding::None
        };
        Self {
            folding,
            ..Self::default()
        }
    }

    /// The strings of patterns that have no syntax but escapes and a leading `(?i)`, and `|` if
    /// they are not a set. The parser would take a hundred times their size to find that out.
    pub(crate) fn of_plain(
        patterns: &[impl AsRef<str>],
        is_set: bool,
        flags: &Flags,
    ) -> Option<Self> {
        // An alternation of concatenations is two levels deep.
        if !flags.literal && (flags.ignore_whitespace || flags.nest_limit < 2) {
            return None;
        }
        let (mut strings, mut folds) = (Self::default(), None);
        for pattern in patterns.iter().map(AsRef::as_ref) {
            let flagged = pattern.strip_prefix("(?i)").filter(|_| !flags.literal);
            let own_folds = flags.case_insensitive || flagged.is_some();
            (*folds.get_or_insert(own_folds) == own_folds).then_some(())?;
            match flags.literal {
                true => strings.push(pattern.as_bytes()),
                false => strings.push_unescaped(flagged.unwrap_or(pattern), is_set)?,
            }
        }
        match folds? {
            true if flags.unicode => Some(strings.with_unicode_folding()),
            true => Some(strings.with_ascii_folding()),
            false => Some(strings),
        }
    }

    /// The strings of trees that are all literals.
    pub(crate) fn of_trees(choices: &[Tree]) -> Option<Self> {
        let mut strings = Self::default();
        for choice in choices {
            for part in choice.sequence() {
                match part.kind() {
                    Kind::Empty => {}
                    Kind::Literal(bytes) => strings.bytes.extend_from_slice(bytes),
                    _ => return None,
                }
            }
            strings.ends.push(strings.bytes.len());
        }
        Some(strings)
    }

    /// Adds a string, whose letters are in their least case if the list folds them.
    pub(crate) fn push(&mut self, string: &[u8]) {
        self.bytes.extend_from_slice(string);
        self.ends.push(self.bytes.len());
    }

    fn push_unescaped(&mut self, pattern: &str, is_set: bool) -> Option<()> {
        let mut bytes = pattern.bytes();
        while let Some(byte) = bytes.next() {
            match byte {
                b'|' if !is_set => self.ends.push(self.bytes.len()),
                b'\\' => {
                    let escaped = bytes.next().filter(|&next| is_meta_character(next.into()));
                    self.bytes.push(escaped?);
                }
                _ if b".+*?()|[]{}^$".contains(&byte) => return None,
                _ => self.bytes.push(byte),
            }
        }
        self.ends.push(self.bytes.len());
        Some(())
    }

    fn with_ascii_folding(mut self) -> Self {
        self.bytes.make_ascii_uppercase();
        self.folding = Folding::Ascii;
        self
    }

    fn with_unicode_folding(self) -> Self {
        let (mut folded, mut least_cases) = (Self::new(true), HashMap::new());
        for string in self.iter() {
            for char in string.utf8_chunks().flat_map(|chunk| chunk.valid().chars()) {
                let least = *least_cases
                    .entry(char)
                    .or_insert_with(|| folded.learn_cases(char));
                folded.bytes.extend(least.encode_utf8(&mut [0; 4]).bytes());
            }
            folded.ends.push(folded.bytes.len());
        }
        folded
    }

    /// Notes the cases of `char`, and gives the least.
    fn learn_cases(&mut self, char: char) -> char {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(char, char)]);
        class.case_fold_simple();
        let mut cases = class.iter().flat_map(|range| range.start()..=range.end());
        let least = cases.next().unwrap_or(char);
        let wide = Vec::from_iter(cases.filter(|case| !case.is_ascii()));
        if !wide.is_empty() {
            self.wide_cases.insert(least, wide);
            self.folding = Folding::Unicode;
        }
        least
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The bytes of all the strings together.
    pub(crate) fn total_len(&self) -> usize {
        self.bytes.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[index]]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u8]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub(crate) fn folding(&self) -> Folding {
        self.folding
    }

    /// The other characters outside ASCII that match the stored `char`.
    pub(crate) fn wide_cases(&self, char: char) -> &[char] {
        self.wide_cases.get(&char).map_or(&[], Vec::as_slice)
    }
}
