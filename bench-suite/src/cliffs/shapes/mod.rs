//! Writes regexes from the words of a text. Each file has one family of shapes.

mod atomic;
mod lexers;
mod look_around;
mod plain;
mod records;
mod rules;
mod writer;

pub(super) use atomic::ATOMIC;
pub(super) use lexers::tokens;
pub(super) use look_around::{LOOK_AROUND, member_with_look_around};
pub(super) use plain::PLAIN;
pub(super) use records::{NEEDLESS_FORMS, Twins};
pub(super) use rules::{LOOSE_RULES, TIGHT_RULES};
pub(super) use writer::{Shape, Writer};
