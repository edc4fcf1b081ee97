//! The API that the substring engines share: [`Finder`], and the iterators and streams it gives.

pub use crate::stream::push::{Feed, Stream};
pub use crate::substring::finder::edit::{AsPiece, Join, Piece, Split};
pub use crate::substring::finder::find::Finder;
pub use crate::substring::finder::matches::Matches;
pub use crate::substring::finder::once::find_once;
pub use crate::substring::finder::owned_matches::OwnedMatches;

// For this workspace's engines.
#[doc(hidden)]
pub use crate::substring::finder::{match_cursor::MatchCursor, precompile::precompile};
