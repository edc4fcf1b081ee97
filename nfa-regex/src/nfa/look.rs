//! Peeks: the assertions that the two symbols beside a position settle, such as `^`, `\b` and `(?!\d)`.
//!
//! An engine learns what it may about a position only through [`Around`], so a new kind of peek is a
//! new fact in [`Side`] and a new arm in [`Around::allows`].

use super::symbol::{Symbol, Width, first_char, last_lead};
use super::symbol_set::SymbolSet;
use crate::syntax::{self, Class, Direction, Flags, Kind, Look, LookSet};

/// An assertion about the symbols beside a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Peek {
    subject: Subject,
    pub(crate) negated: bool,
}

/// It is packed, which keeps a state of the NFA to eight bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    /// The number of the bit that is a [`Look`].
    Named(u8),
    /// The symbol on one side is in the set that has this bit of a [`Side`].
    Member(Direction, u8),
}

impl From<Look> for Peek {
    fn from(look: Look) -> Self {
        let subject = Subject::Named(look.as_repr().trailing_zeros() as u8);
        Self {
            subject,
            negated: false,
        }
    }
}

impl Peek {
    /// The assertion of the regex syntax that it is, or denies.
    #[inline]
    pub(crate) fn named(self) -> Option<Look> {
        match self.subject {
            Subject::Named(bit) => Look::from_repr(1 << bit),
            Subject::Member(..) => None,
        }
    }

    pub(super) fn negated_if(self, negated: bool) -> Self {
        Self {
            negated: self.negated != negated,
            ..self
        }
    }
}

/// The facts about one side of a position that the pattern's assertions ask for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Side(pub(crate) u8);

/// The text ends here.
const EDGE: u8 = 1;
const TERMINATOR: u8 = 1 << 1;
const LINE_FEED: u8 = 1 << 2;
const RETURN: u8 = 1 << 3;
const ASCII_WORD: u8 = 1 << 4;
const UNICODE_WORD: u8 = 1 << 5;
/// Not a well-formed character.
const MALFORMED: u8 = 1 << 6;

impl Side {
    /// Every side's number is below this.
    pub(crate) const COUNT: usize = 1 << 7;

    /// Whether `peek` holds with this side behind it, if nothing ahead could change that.
    pub(crate) fn settles(self, peek: Peek) -> Option<bool> {
        let allows = |ahead| {
            Around {
                behind: self,
                ahead,
            }
            .allows(peek)
        };
        let every_fact = if peek.named().is_some() {
            !MALFORMED
        } else {
            u8::MAX
        };
        // After `\r`, a line end holds at the edge, but neither before `\n` nor before a plain byte.
        let [answer, others @ ..] = [0, every_fact, EDGE].map(|facts| allows(Self(facts)));
        (others == [answer; 2]).then_some(answer)
    }

    fn is(self, facts: u8) -> bool {
        self.0 & facts != 0
    }
}

/// Both sides of a position.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Around {
    pub(crate) behind: Side,
    pub(crate) ahead: Side,
}

impl Around {
    #[inline]
    pub(crate) fn allows(self, peek: Peek) -> bool {
        peek.negated
            != match peek.subject {
                Subject::Member(Direction::Ahead, bit) => self.ahead.is(bit),
                Subject::Member(Direction::Behind, bit) => self.behind.is(bit),
                Subject::Named(_) => peek.named().is_some_and(|look| self.allows_named(look)),
            }
    }

    pub(crate) fn allows_named(self, look: Look) -> bool {
        let Self { behind, ahead } = self;
        let inside_crlf = behind.is(RETURN) && ahead.is(LINE_FEED);
        match look {
            Look::Start => behind.is(EDGE),
            Look::End => ahead.is(EDGE),
            Look::StartLF => behind.is(EDGE | TERMINATOR),
            Look::EndLF => ahead.is(EDGE | TERMINATOR),
            Look::StartCRLF => behind.is(EDGE | LINE_FEED | RETURN) && !inside_crlf,
            Look::EndCRLF => ahead.is(EDGE | LINE_FEED | RETURN) && !inside_crlf,
            Look::WordAscii => behind.is(ASCII_WORD) != ahead.is(ASCII_WORD),
            Look::WordAsciiNegate => behind.is(ASCII_WORD) == ahead.is(ASCII_WORD),
            Look::WordStartAscii => !behind.is(ASCII_WORD) && ahead.is(ASCII_WORD),
            Look::WordEndAscii => behind.is(ASCII_WORD) && !ahead.is(ASCII_WORD),
            Look::WordStartHalfAscii => !behind.is(ASCII_WORD),
            Look::WordEndHalfAscii => !ahead.is(ASCII_WORD),
            Look::WordUnicode => behind.is(UNICODE_WORD) != ahead.is(UNICODE_WORD),
            Look::WordUnicodeNegate => {
                let well_formed = !behind.is(MALFORMED) && !ahead.is(MALFORMED);
                well_formed && behind.is(UNICODE_WORD) == ahead.is(UNICODE_WORD)
            }
            Look::WordStartUnicode => !behind.is(UNICODE_WORD) && ahead.is(UNICODE_WORD),
            Look::WordEndUnicode => behind.is(UNICODE_WORD) && !ahead.is(UNICODE_WORD),
            Look::WordStartHalfUnicode => !behind.is(UNICODE_WORD | MALFORMED),
            Look::WordEndHalfUnicode => !ahead.is(UNICODE_WORD | MALFORMED),
        }
    }
}

/// Reads [`Side`]s from a text. Facts that no assertion asks for are left out, since each one
/// would multiply the states of a DFA.
#[derive(Debug)]
pub(crate) struct Sides {
    wanted: u8,
    /// For each [`Direction`], the other bits that are in use: by `members`, and by longer
    /// look-behinds, as [`Nfa::behind`](super::Nfa::behind) tells.
    lent: [u8; 2],
    /// The sets that are peeked for, each with its side and its bit there.
    members: Vec<(Direction, u8, SymbolSet)>,
    width: Width,
    terminator: u8,
}

impl Sides {
    pub(crate) fn new(looks: LookSet, width: Width, terminator: u8) -> Self {
        let facts = [
            (looks.contains_anchor(), EDGE),
            (looks.contains_anchor_lf(), TERMINATOR),
            (looks.contains_anchor_crlf(), LINE_FEED | RETURN),
            (looks.contains_word_ascii(), ASCII_WORD),
            (looks.contains_word_unicode(), UNICODE_WORD | MALFORMED),
        ];
        Self {
            wanted: sum(facts),
            lent: [0; 2],
            members: Vec::new(),
            width,
            terminator,
        }
    }

    /// A bit of one side that nothing else reads, if one is left.
    pub(super) fn lend(&mut self, direction: Direction) -> Option<u8> {
        let (lent, mut bits) = (
            &mut self.lent[direction as usize],
            (0..Side::COUNT.ilog2()).map(|bit| 1 << bit),
        );
        let bit = bits.find(|bit| (self.wanted | *lent) & bit == 0)?;
        *lent |= bit;
        Some(bit)
    }

    /// The assertion that the symbol on one side is in `set`, unless that side has no bit left.
    pub(super) fn peek_for(&mut self, direction: Direction, set: SymbolSet) -> Option<Peek> {
        let known = self
            .members
            .iter()
            .find(|own| (own.0, &own.2) == (direction, &set));
        let bit = match known {
            Some(known) => known.1,
            None => {
                let bit = self.lend(direction)?;
                self.members.push((direction, bit, set));
                bit
            }
        };
        let subject = Subject::Member(direction, bit);
        Some(Peek {
            subject,
            negated: false,
        })
    }

    pub(crate) fn peeks_for_sets(&self, direction: Direction) -> bool {
        self.members.iter().any(|own| own.0 == direction)
    }

    /// The side and the set that `peek` is about, unless it has a name.
    pub(crate) fn members_of(&self, peek: Peek) -> Option<(Direction, &SymbolSet)> {
        let mut members = self.members.iter();
        let own = members.find(|own| Subject::Member(own.0, own.1) == peek.subject)?;
        Some((own.0, &own.2))
    }

    /// Whether a side can depend on a whole character, and not only on the nearest byte.
    #[inline]
    pub(crate) fn need_chars(&self) -> bool {
        self.wanted & UNICODE_WORD != 0
    }

    pub(super) fn ascii_terminator(&self) -> Option<u8> {
        self.terminator.is_ascii().then_some(self.terminator)
    }

    /// Whether no assertion tells one byte of 128 or more from another.
    pub(crate) fn see_all_high_bytes_alike(&self) -> bool {
        !self.need_chars() && self.terminator.is_ascii()
    }

    /// The ranges of characters beyond ASCII that look different from their neighbours. `None` if
    /// how one looks depends on its bytes.
    pub(super) fn char_ranges(&self) -> Option<Vec<(Symbol, Symbol)>> {
        self.terminator.is_ascii().then_some(())?;
        let members = self.members.iter().flat_map(|own| own.2.ranges());
        if !self.need_chars() {
            return Some(members.collect());
        }
        match syntax::parse(r"\w", &Flags::default()).ok()?.0.kind() {
            Kind::Class(Class::Unicode(words)) => Some(
                words
                    .iter()
                    .map(|range| (range.start().into(), range.end().into()))
                    .chain(members)
                    .collect(),
            ),
            _ => None,
        }
    }

    /// Whether the pattern has no assertion.
    #[inline]
    pub(crate) fn are_unused(&self) -> bool {
        self.wanted | self.lent[0] | self.lent[1] == 0
    }

    #[inline]
    pub(crate) fn around(&self, text: &[u8], at: usize) -> Around {
        if self.are_unused() {
            return Around::default();
        }
        Around {
            behind: self.behind(text, at),
            ahead: self.ahead(text, at),
        }
    }

    pub(crate) fn ahead(&self, text: &[u8], at: usize) -> Side {
        let side = self.side(text.get(at), || first_char(&text[at..]));
        self.with_members(side, Direction::Ahead, || {
            self.width.unit_at(text, at).symbol
        })
    }

    /// As in the `regex` crate, stray continuation bytes count as the character before them.
    #[inline]
    pub(crate) fn behind(&self, text: &[u8], at: usize) -> Side {
        let side = self.side(text[..at].last(), || {
            first_char(&text[last_lead(text, at)?..at])
        });
        self.with_members(side, Direction::Behind, || {
            self.width.symbol_before(text, at)
        })
    }

    #[inline]
    fn with_members(&self, side: Side, direction: Direction, symbol: impl Fn() -> Symbol) -> Side {
        let sets = self
            .members
            .iter()
            .filter(|own| own.0 == direction && own.2.contains(symbol()));
        Side(sets.fold(side.0, |all, own| all | own.1))
    }

    #[inline]
    fn side(&self, nearest: Option<&u8>, char: impl FnOnce() -> Option<char>) -> Side {
        let Some(&byte) = nearest else {
            return Side(EDGE & self.wanted);
        };
        let of_char = match (!byte.is_ascii() && self.need_chars()).then(char) {
            Some(Some(char)) if regex_syntax::is_word_character(char) => UNICODE_WORD,
            Some(None) => MALFORMED,
            _ => 0,
        };
        let of_byte = sum([
            (byte == self.terminator, TERMINATOR),
            (byte == b'\n', LINE_FEED),
            (byte == b'\r', RETURN),
            (
                byte.is_ascii_alphanumeric() || byte == b'_',
                ASCII_WORD | UNICODE_WORD,
            ),
        ]);
        Side((of_char | of_byte) & self.wanted)
    }
}

fn sum<const N: usize>(facts: [(bool, u8); N]) -> u8 {
    facts.iter().fold(
        0,
        |all, &(holds, fact)| if holds { all | fact } else { all },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_side_settles_a_peek_only_if_nothing_ahead_could_change_it() {
        let sides = || (0..Side::COUNT as u8).map(Side);
        for peek in LookSet::full().iter().map(Peek::from) {
            for behind in sides() {
                let answers = sides().map(|ahead| Around { behind, ahead }.allows(peek));
                let (yes, no) = (answers.clone().any(|a| a), answers.clone().any(|a| !a));
                assert_eq!(
                    behind.settles(peek),
                    (yes != no).then_some(yes),
                    "{peek:?} {behind:?}"
                );
            }
        }
    }
}
