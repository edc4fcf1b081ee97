//! Results, shown: as tables on a terminal, in Markdown and HTML, and as CSV and charts.

pub(crate) mod document;
pub(crate) mod tables;
pub(crate) mod terminal;
pub(crate) mod units;
