//! Both substring engines against the oracle, for every kind of pattern, level and chunking.
//!
//! An input is a recipe, so that a few bytes make the long, repetitive texts on which the
//! prefilter changes its probes and the shortcuts back off.

#![no_main]

#[path = "../../tests/suite/oracle.rs"]
mod oracle;

use alphabet::engine::pattern::{Bytes, Chars, Symbols};
use alphabet::engine::{Algorithm, Resume, threshold};
use alphabet::{Alphabet, Finder, Fold, Packed, VectorLevel};
use arbitrary::Arbitrary;
use oracle::{check_bytes, check_whole, disjoint, occurrences};

const LONGEST_PATTERN: usize = threshold(1100, 30);
/// Long enough for several pauses of each shortcut.
const LONGEST_TEXT: usize = threshold(100_000, 700);

#[derive(Arbitrary, Debug)]
struct Case {
    kind: Kind,
    level: u8,
    /// Bytes are reduced to this many more than one, so that they often agree.
    radix: u8,
    sizes: [u8; 3],
    pattern: Vec<Piece>,
    text: Vec<Piece>,
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Kind {
    Plain,
    Folded { kept_bits: u8, floor: u8 },
    Symbols,
    Packed,
    Textbook,
}

#[derive(Arbitrary, Debug)]
enum Piece {
    Byte(u8),
    Noise { seed: u8, len: u8 },
    Pattern { less_front: u8, less_back: u8 },
    Repeat { back: u8, len: u16 },
}

impl Case {
    fn spell(&self, pieces: &[Piece], pattern: &[u8], longest: usize) -> Vec<u8> {
        let letter = |byte: u8| byte.checked_rem(self.radix.wrapping_add(1)).unwrap_or(byte);
        let mut bytes = Vec::new();
        for piece in pieces {
            match *piece {
                Piece::Byte(byte) => bytes.push(letter(byte)),
                Piece::Noise { seed, len } => {
                    let noise = |at| {
                        (u32::from(seed) << 8 | u32::from(at))
                            .wrapping_mul(0x9E37_79B9)
                            .wrapping_pow(3)
                    };
                    bytes.extend((0..len).map(|at| letter((noise(at) >> 24) as u8)));
                }
                Piece::Pattern {
                    less_front,
                    less_back,
                } => {
                    let kept = less_front.into()..pattern.len().saturating_sub(less_back.into());
                    bytes.extend(pattern.get(kept).unwrap_or(pattern));
                }
                Piece::Repeat { back, len } => {
                    let from = bytes.len().saturating_sub(usize::from(back) + 1);
                    let unit = bytes[from..].to_vec();
                    bytes.extend(unit.iter().cycle().take(usize::from(len) % longest));
                }
            }
            bytes.truncate(longest);
        }
        bytes
    }

    fn check<A>(&self, pattern: &[u8], text: &[u8], all: &[usize])
    where
        A: Resume + Algorithm<Symbols<u8>> + Algorithm<Chars> + Clone,
    {
        let levels = VectorLevel::available();
        let level = levels[usize::from(self.level) % levels.len()];
        let [small, medium, large] = self.sizes.map(usize::from);
        let sizes = [small % 8, medium, large * 40];
        match self.kind {
            Kind::Plain => {
                let finder = Finder::<A, Bytes>::new(pattern).with_level(level);
                for text in [text, &text[text.len().saturating_sub(medium)..]] {
                    check_bytes(&finder, |byte| byte, text, &sizes);
                }
            }
            Kind::Folded { kept_bits, floor } => {
                let fold = |byte: u8| byte.max(floor) & kept_bits;
                let finder = Finder::<A, Bytes>::with_fold(pattern, Fold::new(fold));
                check_bytes(&finder.with_level(level), fold, text, &sizes);
            }
            Kind::Symbols => check_whole(
                &Finder::<A, Symbols<u8>>::new(pattern),
                text,
                all,
                pattern.len(),
            ),
            Kind::Packed => {
                let alphabet = Alphabet::with_radix(usize::from(self.radix) + 1).unwrap();
                let finder = Finder::<A, Chars>::new(String::from_iter(
                    pattern.iter().copied().map(char::from),
                ));
                let text = Packed::from_bytes(&alphabet, text).unwrap();
                check_whole(&finder.with_level(level), &text, all, pattern.len());
            }
            Kind::Textbook => {}
        }
    }
}

fn check_textbook(pattern: &[u8], text: &[u8], all: &[usize]) {
    let automaton = kmp::textbook::Automaton::new(pattern).unwrap();
    assert!(
        automaton
            .states(text)
            .eq(kmp::textbook::PrefixFunction::new(pattern).states(text))
    );
    assert_eq!(Vec::from_iter(automaton.find_overlapping_iter(text)), all);
    let searcher = boyer_moore::textbook::BoyerMoore::new(pattern);
    assert!(searcher.find_iter(text).eq(disjoint(all, pattern.len())));
    assert_eq!(
        Vec::from_iter(searcher.with_good_suffix().find_overlapping_iter(text)),
        all
    );
}

libfuzzer_sys::fuzz_target!(|case: Case| {
    let pattern = case.spell(&case.pattern, &[], LONGEST_PATTERN);
    let text = case.spell(&case.text, &pattern, LONGEST_TEXT);
    let all = occurrences(&pattern, &text);
    if let Kind::Textbook = case.kind {
        check_textbook(&pattern, &text, &all);
    }
    case.check::<kmp::Tables>(&pattern, &text, &all);
    case.check::<boyer_moore::Tables>(&pattern, &text, &all);
});
