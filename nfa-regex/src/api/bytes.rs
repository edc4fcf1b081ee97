//! The API for `&[u8]`, which need not be UTF-8, and for streams.
//!
//! Patterns are still Unicode by default. Under `(?-u)`, `.` and `\xFF` match single bytes.
//!
//! ```
//! use nfa_regex::bytes::Regex;
//!
//! let field = Regex::new(r"(?-u)([^\x00]+)\x00")?;
//! assert_eq!(&field.captures(b"caf\xE9\x00").unwrap()[1], b"caf\xE9");
//! # Ok::<(), nfa_regex::Error>(())
//! ```

pub use alphabet::{Search, SearchStream};

pub use super::stream::{Stream, StreamError, StreamMatch};
#[doc(inline)]
pub use crate::__bytes_regex as regex;

super::instance::instance!(
    [u8],
    Vec<u8>,
    [] &[u8],
    [const N: usize] [u8; N],
    [const N: usize] &[u8; N],
    [] Vec<u8>,
    [] &Vec<u8>,
    [] Cow<'_, [u8]>,
    ['a] &'a Cow<'a, [u8]>,
);

/// A `&'static bytes::Regex`, compiled the first time that this line runs.
///
/// # Panics
/// If the pattern does not compile.
///
/// ```
/// assert!(nfa_regex::bytes::regex!(r"(?-u)\xFF").is_match(b"\xFF"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($re:literal) => {
        $crate::__static_regex!($crate::bytes::Regex, $re)
    };
}
