//! First stage: a pattern becomes a [`Tree`], whose nodes know the [`Facts`] of their matches.

mod facts;
mod fault;
mod flags;
mod markers;
mod operator;
mod outline;
mod parse;
mod rewrite;
mod spelling;
mod strings;
mod tree;

pub(crate) use facts::Facts;
pub(crate) use flags::Flags;
pub(crate) use operator::{Class, ClassUnicode, Direction, Look, LookAround, LookSet, Repeat};
pub(crate) use outline::{Margins, Outline};
pub(crate) use parse::{GroupInfo, parse};
pub(crate) use spelling::Spelling;
pub(crate) use strings::{Folding, NoList, STRING_BYTES, Strings};
pub(crate) use tree::{Kind, Tree};
