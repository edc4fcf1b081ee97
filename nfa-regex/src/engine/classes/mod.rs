//! Classes of symbols that the NFA cannot tell apart, which are the columns of every DFA.

mod classifier;
mod complete;
mod decoder;
mod table;

pub(super) use classifier::Example;
pub(super) use decoder::{Bytes, Chars, Decoder, Decoding};
pub(crate) use table::Classes;
pub(super) use table::UNSEEN;
