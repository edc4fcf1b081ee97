//! The API that the substring engines share: [`Finder`], and the iterators and streams it gives.

mod edit;
mod find;
mod iteration;
mod kinds;
mod matches;
mod once;
mod parallel;
#[cfg(feature = "std")]
mod reader;
mod stream;

pub use edit::{AsPiece, Join, Piece, Split};
pub use find::Finder;
pub use matches::Matches;
pub use once::find_once;
pub use stream::{Feed, Stream};
