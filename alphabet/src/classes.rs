//! Classes of symbols that a pattern cannot tell apart.

use alloc::{collections::BTreeMap, vec::Vec};
use core::fmt;

/// A class for each symbol that a pattern uses, and class 0 for all the rest.
///
/// A table with a row for each class is as small over Unicode as over the pattern's own letters.
/// A look-up costs O(1) for the codes up to 255 and O(log classes) above.
///
/// ```
/// let classes = alphabet::Classes::of("悟空悟".chars());
/// assert_eq!(classes.count(), 3);
/// assert_eq!(['悟', '空', 'x'].map(|symbol| classes.class_of(symbol)), [1, 2, 0]);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Classes {
    narrow: [u32; 256],
    wide: BTreeMap<char, u32>,
    symbols: Vec<char>,
}

impl Classes {
    /// Numbers the distinct symbols of `pattern` from 1, in order of first appearance.
    pub fn of(pattern: impl IntoIterator<Item = char>) -> Self {
        let (mut narrow, mut wide, mut symbols) = ([0; 256], BTreeMap::new(), Vec::new());
        for symbol in pattern {
            let class = match narrow.get_mut(symbol as usize) {
                Some(class) => class,
                None => wide.entry(symbol).or_insert(0),
            };
            if *class == 0 {
                symbols.push(symbol);
                *class = symbols.len() as u32;
            }
        }
        Self {
            narrow,
            wide,
            symbols,
        }
    }

    /// The number of classes, class 0 included.
    #[inline]
    pub fn count(&self) -> usize {
        self.symbols.len() + 1
    }

    /// The class of `symbol`.
    #[inline]
    pub fn class_of(&self, symbol: char) -> usize {
        let class = self
            .narrow
            .get(symbol as usize)
            .or_else(|| self.wide.get(&symbol));
        class.map_or(0, |&class| class as usize)
    }

    /// The symbols of classes 1 and up.
    #[inline]
    pub fn symbols(&self) -> &[char] {
        &self.symbols
    }
}

impl fmt::Debug for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Classes").field(&self.symbols).finish()
    }
}
