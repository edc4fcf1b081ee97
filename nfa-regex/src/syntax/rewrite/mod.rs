//! Rewrites the forms that `regex-syntax` cannot read into ones that it can.
//!
//! Look-around and atomic groups become plain groups, whose places are noted. `\Z`, `\R`, `\h` and
//! `\Q…\E` are spelt out, and `(?#…)` is dropped. Everything else is copied, right or wrong.

mod classes;
mod rewritten;
mod scanner;

pub(super) use rewritten::{FORMS, Form, Rewritten};
