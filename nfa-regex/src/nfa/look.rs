//! Assertions: each is a condition on what stands to either side of a position.
//!
//! An engine learns what it may about a position only through [`Around`], so a new kind of
//! assertion is a new fact in [`Side`] and a new arm in [`Around::allows`].

use super::symbol::{Symbol, first_char, last_lead};
use crate::syntax::{self, Class, Flags, Kind, Look, LookSet};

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

    /// Whether `look` holds with this side behind it, if nothing ahead could change that.
    pub(crate) fn settles(self, look: Look) -> Option<bool> {
        let allows = |ahead| {
            Around {
                behind: self,
                ahead,
            }
            .allows(look)
        };
        let (with_no_fact, with_every_fact) = (allows(Self(0)), allows(Self(!MALFORMED)));
        (with_no_fact == with_every_fact).then_some(with_no_fact)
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
    pub(crate) fn allows(self, look: Look) -> bool {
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
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sides {
    wanted: u8,
    /// The other bits that look-behinds use: see [`Nfa::behind`](super::Nfa::behind).
    lent: u8,
    terminator: u8,
}

impl Sides {
    pub(crate) fn new(looks: LookSet, terminator: u8) -> Self {
        let facts = [
            (looks.contains_anchor(), EDGE),
            (looks.contains_anchor_lf(), TERMINATOR),
            (looks.contains_anchor_crlf(), LINE_FEED | RETURN),
            (looks.contains_word_ascii(), ASCII_WORD),
            (looks.contains_word_unicode(), UNICODE_WORD | MALFORMED),
        ];
        Self {
            wanted: sum(facts),
            lent: 0,
            terminator,
        }
    }

    /// The bits of a side that no assertion reads.
    pub(super) fn spare_bits(self) -> impl Iterator<Item = u8> {
        let bits = (0..Side::COUNT.ilog2()).map(|bit| 1 << bit);
        bits.filter(move |bit| self.wanted & bit == 0)
    }

    pub(super) fn lend(&mut self, bit: u8) {
        self.lent |= bit;
    }

    /// Whether a side can depend on a whole character, and not only on the nearest byte.
    #[inline]
    pub(crate) fn need_chars(self) -> bool {
        self.wanted & UNICODE_WORD != 0
    }

    /// Whether no assertion tells one byte of 128 or more from another.
    pub(crate) fn see_all_high_bytes_alike(self) -> bool {
        !self.need_chars() && self.terminator.is_ascii()
    }

    /// The ranges of characters beyond ASCII that look different from their neighbours. `None` if
    /// how one looks depends on its bytes.
    pub(super) fn char_ranges(self) -> Option<Vec<(Symbol, Symbol)>> {
        self.terminator.is_ascii().then_some(())?;
        if !self.need_chars() {
            return Some(Vec::new());
        }
        match syntax::parse(r"\w", &Flags::default()).ok()?.0.kind() {
            Kind::Class(Class::Unicode(words)) => Some(
                words
                    .iter()
                    .map(|range| (range.start().into(), range.end().into()))
                    .collect(),
            ),
            _ => None,
        }
    }

    /// Whether the pattern has no assertion.
    #[inline]
    pub(crate) fn are_unused(self) -> bool {
        self.wanted | self.lent == 0
    }

    #[inline]
    pub(crate) fn around(self, text: &[u8], at: usize) -> Around {
        if self.are_unused() {
            return Around::default();
        }
        Around {
            behind: self.behind(text, at),
            ahead: self.ahead(text, at),
        }
    }

    pub(crate) fn ahead(self, text: &[u8], at: usize) -> Side {
        self.side(text.get(at), || first_char(&text[at..]))
    }

    /// As in the `regex` crate, stray continuation bytes count as the character before them.
    #[inline]
    pub(crate) fn behind(self, text: &[u8], at: usize) -> Side {
        self.side(text[..at].last(), || {
            first_char(&text[last_lead(text, at)?..at])
        })
    }

    #[inline]
    fn side(self, nearest: Option<&u8>, char: impl FnOnce() -> Option<char>) -> Side {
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
