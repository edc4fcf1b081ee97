//! Where results go: the terminal, and files in each format.

use std::path::{Path, PathBuf};

use super::{Verdict, save, show_within};
use crate::error::Error;
use crate::report::document::{Block, visible};
use crate::report::{comparison, csv, html, markdown, overview, svg_file, tables};
use crate::results::Results;

#[derive(clap::Args)]
#[command(next_help_heading = "Output (FILE may be - for standard output)")]
pub(super) struct Outputs {
    /// Write a self-contained page with charts
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Save the results, for `diff` and `report`
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write one record for each workload and engine
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write the tables in Markdown
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Write one chart
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// The chart for --svg: a workload, a group or `regex`; the first if not given
    #[arg(long, value_name = "NAME", requires = "svg")]
    chart: Option<String>,
    #[command(flatten)]
    tables: tables::Options,
}

/// What a report holds.
#[derive(Clone, Copy)]
pub(super) enum Layout {
    /// One screen. A page has room for every table too.
    Summary,
    /// Every table.
    Full,
    /// The engines side by side on the only workload.
    Comparison,
}

impl Layout {
    fn blocks(self, results: &Results, options: &tables::Options) -> Vec<Block> {
        match self {
            Self::Summary => overview::screen(results),
            Self::Full => tables::all(&results.with_first_searches(), options),
            Self::Comparison => comparison::all(results, &results.workloads[0]),
        }
    }

    fn page(self, results: &Results, options: &tables::Options) -> Result<String, Error> {
        let everything = tables::Options {
            memory: true,
            examined: true,
            ..options.clone()
        };
        let (summary, layout) = match self {
            Self::Summary | Self::Full => (overview::findings(results), Self::Full),
            Self::Comparison => (Vec::new(), self),
        };
        let report = layout.blocks(results, &everything);
        html::render(&results.with_first_searches(), &summary, &report)
    }

    /// In columns, however wide the terminal is.
    fn widest(self) -> usize {
        match self {
            Self::Summary => overview::WIDTH,
            Self::Full | Self::Comparison => usize::MAX,
        }
    }
}

/// The choice between one screen and every table.
#[derive(clap::Args)]
pub(super) struct Detail {
    /// Show one screen: each kind of search, and which crate to take
    #[arg(long, conflicts_with_all = ["full", "memory", "examined", "apart"])]
    summary: bool,
    /// Show every table
    #[arg(long)]
    full: bool,
}

impl Detail {
    pub(super) fn layout(&self, outputs: &Outputs, otherwise: Layout) -> Layout {
        let tables::Options {
            memory,
            examined,
            apart,
        } = &outputs.tables;
        if self.summary {
            Layout::Summary
        } else if self.full || *memory || *examined || apart.is_some() {
            Layout::Full
        } else {
            otherwise
        }
    }
}

#[derive(Clone, Copy)]
enum Format {
    Json,
    Csv,
    Markdown,
    Html,
    Svg,
}

impl Outputs {
    fn files(&self) -> impl Iterator<Item = (Format, &Path)> {
        let files = [
            (Format::Json, &self.json),
            (Format::Csv, &self.csv),
            (Format::Markdown, &self.markdown),
            (Format::Html, &self.html),
            (Format::Svg, &self.svg),
        ];
        files
            .into_iter()
            .filter_map(|(format, path)| Some((format, path.as_deref()?)))
    }

    /// Refuses a file that cannot be written, or whose writing would destroy another.
    pub(super) fn check(&self, inputs: &[PathBuf]) -> Result<(), Error> {
        let inputs = inputs.iter().filter(|path| !save::is_standard_stream(path));
        let mut taken: Vec<PathBuf> = inputs.map(|path| save::resolve(path)).collect();
        for (_, path) in self.files() {
            // `run --json mine.toml` reads as if it ran mine.toml.
            if path
                .extension()
                .is_some_and(|extension| extension == "toml")
            {
                return Err(Error::invalid_file(
                    path,
                    "is named like a workload file; name a file to write",
                ));
            }
            let resolved = save::resolve(path);
            if taken.contains(&resolved) {
                return Err(Error::invalid_file(
                    path,
                    "is already an input or output of this command",
                ));
            }
            save::check(path)?;
            taken.push(resolved);
        }
        Ok(())
    }

    /// Shows the results and writes every file. One that fails does not keep back the others.
    pub(super) fn publish(&self, results: &Results, layout: Layout) -> Result<Verdict, Error> {
        let shown = if self.files().any(|(_, path)| save::is_standard_stream(path)) {
            for remark in results.all_warnings().chain(results.failures()) {
                eprintln!("{}", visible(&remark));
            }
            Ok(())
        } else {
            show_within(layout.widest(), &layout.blocks(results, &self.tables))
        };
        let write = |(format, path)| save::write(path, &self.render(format, results, layout)?);
        self.files().map(write).fold(shown, Result::and)?;
        Ok(Verdict::passed_if(results.failures().is_empty()))
    }

    fn render(&self, format: Format, results: &Results, layout: Layout) -> Result<String, Error> {
        match format {
            Format::Json => results.to_json(),
            Format::Csv => csv::render(results),
            Format::Markdown => Ok(markdown::render(&layout.blocks(results, &self.tables))),
            Format::Html => layout.page(results, &self.tables),
            Format::Svg => svg_file::render(&results.with_first_searches(), self.chart.as_deref()),
        }
    }
}
