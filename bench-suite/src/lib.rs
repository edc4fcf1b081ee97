//! Checked comparisons of string search engines.

#![forbid(unsafe_code)]
