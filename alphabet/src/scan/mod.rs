//! Vector scans: where in a text could these symbols be? They know no search algorithm.

pub(crate) mod dispatch;
pub(crate) mod literal;
pub(crate) mod marks;
pub mod multi_literal;
pub(crate) mod prefetch;
