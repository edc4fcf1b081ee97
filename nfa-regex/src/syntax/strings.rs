//! Lists of fixed strings, and how to tell that patterns are one.

use regex_syntax::hir::ClassUnicodeRange;
use regex_syntax::is_meta_character;

use super::facts::Facts;
use super::{ClassUnicode, Flags, Kind, Tree};
use crate::hash::HashMap;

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
#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    /// The strings, end to end.
    bytes: Vec<u8>,
    ends: Vec<usize>,
    folding: Folding,
    /// For each stored character that has cases outside ASCII, those cases but itself.
    wide_cases: HashMap<char, Vec<char>>,
}

/// What each string counts for against a size limit, besides its bytes.
pub(crate) const STRING_BYTES: usize = 8;

/// Why patterns are not taken as a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoList {
    NotPlain,
    /// Those that have been read are strings, and pass the limit.
    TooLarge,
}

/// Adds strings to a list, and folds each as it ends.
struct PlainReader {
    strings: Strings,
    folding: Folding,
    size_limit: usize,
    least_cases: HashMap<char, char>,
    /// The string that is being read.
    current: Vec<u8>,
}

impl PlainReader {
    fn read_unescaping(&mut self, pattern: &str, is_set: bool) -> Result<(), NoList> {
        let mut bytes = pattern.bytes();
        while let Some(byte) = bytes.next() {
            match byte {
                b'|' if !is_set => self.end_string()?,
                b'\\' => {
                    let escaped = bytes.next().filter(|&next| is_meta_character(next.into()));
                    self.current.push(escaped.ok_or(NoList::NotPlain)?);
                }
                _ if b".+*?()|[]{}^$".contains(&byte) => return Err(NoList::NotPlain),
                _ => self.current.push(byte),
            }
        }
        Ok(())
    }

    fn end_string(&mut self) -> Result<(), NoList> {
        let Self {
            strings, current, ..
        } = self;
        match self.folding {
            Folding::None => strings.bytes.extend_from_slice(current),
            Folding::Ascii => (strings.bytes).extend(current.iter().map(u8::to_ascii_uppercase)),
            Folding::Unicode => {
                for char in current
                    .utf8_chunks()
                    .flat_map(|chunk| chunk.valid().chars())
                {
                    let least = self.least_cases.entry(char);
                    let least = *least.or_insert_with(|| strings.learn_cases(char));
                    strings.bytes.extend(least.encode_utf8(&mut [0; 4]).bytes());
                }
            }
        }
        strings.ends.push(strings.bytes.len());
        current.clear();
        (strings.size() <= self.size_limit)
            .then_some(())
            .ok_or(NoList::TooLarge)
    }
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
        size_limit: usize,
    ) -> Result<Self, NoList> {
        // An alternation of concatenations is two levels deep.
        if !flags.literal && (flags.ignore_whitespace || flags.nest_limit < 2) {
            return Err(NoList::NotPlain);
        }
        let mut patterns = patterns
            .iter()
            .map(|pattern| {
                let flagged = pattern
                    .as_ref()
                    .strip_prefix("(?i)")
                    .filter(|_| !flags.literal);
                let folds = flags.case_insensitive || flagged.is_some();
                (flagged.unwrap_or(pattern.as_ref()), folds)
            })
            .peekable();
        let folds = patterns.peek().ok_or(NoList::NotPlain)?.1;
        let mut reader = PlainReader {
            strings: Self::new(folds),
            folding: match folds {
                true if flags.unicode => Folding::Unicode,
                true => Folding::Ascii,
                false => Folding::None,
            },
            size_limit,
            least_cases: HashMap::default(),
            current: Vec::new(),
        };
        for (pattern, own_folds) in patterns {
            match flags.literal {
                _ if own_folds != folds => return Err(NoList::NotPlain),
                true => reader.current.extend_from_slice(pattern.as_bytes()),
                false => reader.read_unescaping(pattern, is_set)?,
            }
            reader.end_string()?;
        }
        Ok(reader.strings)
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

    /// What it counts for against a size limit.
    pub(crate) fn size(&self) -> usize {
        self.total_len() + STRING_BYTES * self.len()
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

impl Facts {
    /// The lengths of a match of any of `strings`. Another case of a letter may be longer.
    pub(crate) fn of_strings(strings: &Strings) -> Self {
        Self {
            min_len: strings.iter().map(<[u8]>::len).min().unwrap_or(0),
            max_len: usize::MAX,
            is_utf8: false,
            never_fails: false,
            ..Self::of_empty()
        }
    }
}
