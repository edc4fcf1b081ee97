//! The API that the substring engines share: [`Finder`], and the iterators and streams it gives.

mod edit;
mod find;
mod iteration;
mod kinds;
mod match_cursor;
mod matches;
mod once;
mod parallel;
mod precompile;
#[cfg(feature = "std")]
mod reader;
mod stream;

pub use edit::{AsPiece, Join, Piece, Split};
pub use find::Finder;
// For `nfa-regex`, whose cursors wait in a pool.
#[doc(hidden)]
pub use match_cursor::MatchCursor;
pub use matches::Matches;
pub use once::find_once;
#[doc(hidden)]
pub use precompile::precompile;
pub use stream::{Feed, Stream};
