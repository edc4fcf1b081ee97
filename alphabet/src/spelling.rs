//! Texts as the textbook algorithms see them: a row of symbols.

use alloc::{borrow::Cow, string::String, vec::Vec};

/// A text that can be read as symbols of type `S`, which is `u8` or `char`.
///
/// Read as `char`s, a string gives its characters and a byte the character with that code. Both
/// are decoded into a new vector, and offsets then count characters.
pub trait Spelling<S: Clone> {
    /// The symbols, in order.
    fn symbols(&self) -> Cow<'_, [S]>;
}

impl<T: AsRef<[u8]> + ?Sized> Spelling<u8> for T {
    fn symbols(&self) -> Cow<'_, [u8]> {
        Cow::Borrowed(self.as_ref())
    }
}

impl Spelling<char> for str {
    fn symbols(&self) -> Cow<'_, [char]> {
        self.chars().collect()
    }
}

impl Spelling<char> for [u8] {
    fn symbols(&self) -> Cow<'_, [char]> {
        self.iter().copied().map(char::from).collect()
    }
}

impl Spelling<char> for [char] {
    fn symbols(&self) -> Cow<'_, [char]> {
        Cow::Borrowed(self)
    }
}

impl Spelling<char> for String {
    fn symbols(&self) -> Cow<'_, [char]> {
        self.as_str().symbols()
    }
}

impl<T> Spelling<char> for Vec<T>
where
    [T]: Spelling<char>,
{
    fn symbols(&self) -> Cow<'_, [char]> {
        self.as_slice().symbols()
    }
}

impl<T, const N: usize> Spelling<char> for [T; N]
where
    [T]: Spelling<char>,
{
    fn symbols(&self) -> Cow<'_, [char]> {
        self.as_slice().symbols()
    }
}
