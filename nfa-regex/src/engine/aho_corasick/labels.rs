//! The automaton's alphabet: a class for each symbol of the strings, which its other cases share.

use crate::nfa::Width;
use crate::syntax::{Folding, Strings};

/// Labels rise with their symbols. Label 0 has all that is in no string.
pub(super) type Label = u32;

#[derive(Debug)]
pub(super) struct Labels {
    /// Symbols are characters only where folding needs whole ones.
    pub(super) width: Width,
    narrow: Box<[Label; 256]>,
    /// By code point, if symbols are characters.
    wide: Vec<Label>,
    pub(super) count: usize,
}

impl Labels {
    pub(super) fn new(strings: &Strings) -> Self {
        let width = match strings.folding() {
            Folding::Unicode => Width::Char,
            Folding::None | Folding::Ascii => Width::Byte,
        };
        let mut classes = vec![0; 256];
        let set = |classes: &mut Vec<Label>, symbol: usize, class| {
            classes.resize(classes.len().max(symbol + 1), 0);
            classes[symbol] = class;
        };
        for symbol in strings.iter().flat_map(|string| width.symbols(string)) {
            set(&mut classes, symbol as usize, 1);
        }
        let used = Vec::from_iter((0..classes.len()).filter(|&symbol| classes[symbol] != 0));
        for (class, &symbol) in (1..).zip(&used) {
            let char = char::from_u32(symbol as u32).unwrap_or_default();
            let lower = (strings.folding() != Folding::None).then(|| char.to_ascii_lowercase());
            for &case in [char].iter().chain(&lower).chain(strings.wide_cases(char)) {
                set(&mut classes, case as usize, class);
            }
        }
        Self {
            width,
            narrow: Box::new(std::array::from_fn(|byte| classes[byte])),
            wide: classes,
            count: used.len() + 1,
        }
    }

    /// The class of the symbol at `at`, and its length. `CHARS` may be false only for bytes.
    #[inline(always)]
    pub(super) fn at<const CHARS: bool>(&self, text: &[u8], at: usize) -> (Label, usize) {
        let byte = text[at];
        if !CHARS || byte.is_ascii() {
            return (self.narrow[usize::from(byte)], 1);
        }
        let unit = self.width.unit_at(text, at);
        let class = self.wide.get(unit.symbol as usize);
        (class.copied().unwrap_or(0), unit.len)
    }

    /// The classes of the symbols of `text`, each with the position after it.
    #[inline]
    pub(super) fn along(&self, text: &[u8], mut at: usize) -> impl Iterator<Item = (Label, usize)> {
        std::iter::from_fn(move || {
            let (class, len) = (at < text.len()).then(|| self.at::<true>(text, at))?;
            at += len;
            Some((class, at))
        })
    }
}
