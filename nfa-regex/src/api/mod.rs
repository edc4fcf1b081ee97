//! The public face of a compiled program: the regex crate's API and our additions to it.
//!
//! [`generic`] writes it once for any [`Text`](generic::Text). [`string`] and [`bytes`] name its
//! two instances.

mod builder;
mod capture_matches;
mod captures;
mod found;
mod groups;
mod instance;
mod iter;
mod regex;
mod replace;
#[cfg(feature = "serde")]
mod serde;
mod set;
mod set_matches;
mod stream;
mod template;
mod text;
mod window;

pub mod bytes;
pub mod inspect;
pub(crate) mod string;

pub mod generic {
    //! The API for any [`Text`]. The crate's root names it for `str`, and [`bytes`](crate::bytes)
    //! for `[u8]`; come here to write one function for both.
    //!
    //! ```
    //! use nfa_regex::generic::{Regex, Text};
    //!
    //! fn numbers<T: Text + ?Sized>(text: &T) -> usize {
    //!     Regex::<T>::new("[0-9]+").unwrap().find_iter(text).count()
    //! }
    //! assert_eq!(numbers("1 22"), 2);
    //! assert_eq!(numbers(&b"1\xFF22"[..]), 2);
    //! ```

    pub use super::builder::Builder;
    pub use super::capture_matches::CaptureMatches;
    pub use super::captures::{Captures, SubCaptureMatches};
    pub use super::found::Match;
    pub use super::iter::{Matches, PatternMatches, Split, SplitN};
    pub use super::regex::Regex;
    pub use super::replace::Replace;
    pub use super::set::{PatternCaptureMatches, RegexSet};
    pub use super::text::Text;
    pub use super::window::Window;
}
