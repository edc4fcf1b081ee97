//! A seeded search for cliffs: patterns on which `nfa-regex` is far slower than `regex`.
//!
//! `words` cuts words from a text, `shapes` makes patterns of them, `case` adds the model,
//! `race` times one case, and `survey` runs them all.

mod case;
mod race;
mod shapes;
mod survey;
mod words;
mod workload_files;

pub(crate) use case::{Case, Sample};
pub(crate) use survey::{CLIFF, Raced, Survey};
pub(crate) use workload_files::workload_files;
