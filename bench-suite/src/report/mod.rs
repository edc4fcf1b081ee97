//! Results, shown: as tables on a terminal, in Markdown and HTML, and as CSV and charts.

mod chart;
pub(crate) mod cliffs;
pub(crate) mod comparison;
pub(crate) mod csv;
pub(crate) mod document;
pub(crate) mod html;
pub(crate) mod markdown;
pub(crate) mod overview;
mod plot;
mod summaries;
pub(crate) mod svg_file;
pub(crate) mod tables;
pub(crate) mod terminal;
pub(crate) mod units;
mod verdict;
