//! The little that differs between searching `str` and searching `[u8]`.

use std::fmt::{self, Write};
use std::ops::{Index, Range};

use crate::drive::Config;

/// What a regex can search: `str` or `[u8]`. The [module](crate::generic) has an example.
pub trait Text:
    Sealed + AsRef<[u8]> + Index<Range<usize>, Output = Self> + ToOwned + Eq + 'static
{
}

impl Text for str {}
impl Text for [u8] {}

pub trait Sealed: ToOwned {
    /// Whether every match must be valid UTF-8.
    const UTF8: bool;

    fn with_capacity(bytes: usize) -> Self::Owned;

    fn append_to(&self, owned: &mut Self::Owned);

    /// Writes the text in quotes, as the regex crate's `Debug` output has it.
    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl Sealed for str {
    const UTF8: bool = true;

    #[inline]
    fn with_capacity(bytes: usize) -> String {
        String::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, owned: &mut String) {
        owned.push_str(self);
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

impl Sealed for [u8] {
    const UTF8: bool = false;

    #[inline]
    fn with_capacity(bytes: usize) -> Vec<u8> {
        Vec::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, owned: &mut Vec<u8>) {
        owned.extend_from_slice(self);
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\x01'..='\x19' | '\x7f' => write!(f, "{}", (character as u8).escape_ascii())?,
                    _ => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_char('"')
    }
}

/// Gives any text a readable `Debug`.
pub(super) struct Quoted<'h, T: ?Sized>(pub(super) &'h T);

impl<T: Text + ?Sized> fmt::Debug for Quoted<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.quote(f)
    }
}

/// The settings that `Regex::new` and a fresh builder have.
pub(super) fn default_config<T: Text + ?Sized>() -> Config {
    let mut config = Config::default();
    config.flags.utf8 = T::UTF8;
    config
}
