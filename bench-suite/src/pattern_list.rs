//! Reads a list of patterns, one a line, as `grep -f` does. Blank lines are skipped, where grep
//! would let them match everything.

use std::path::Path;

use crate::error::{Error, Place};
use crate::task::{Dialect, Flags, List, ListKind, Pattern};

/// Gathers the patterns of one or more files.
pub(crate) struct ListReader {
    list: List,
    case_insensitive: bool,
    possessive: bool,
    dialect: Dialect,
    /// No more than this many are kept.
    limit: usize,
    /// The first line that may not say what its author meant.
    doubt: Option<Error>,
}

impl ListReader {
    pub(crate) fn new(kind: ListKind, case_insensitive: bool, limit: Option<usize>) -> Self {
        Self {
            list: List {
                members: Vec::new(),
                kind,
                origin: String::new(),
            },
            case_insensitive,
            possessive: false,
            dialect: Dialect::Plain,
            limit: limit.unwrap_or(usize::MAX),
            doubt: None,
        }
    }

    pub(crate) fn possessive(self, possessive: bool) -> Self {
        Self { possessive, ..self }
    }

    /// Adds the lines of `document`, the decoded content of the file at `path`.
    pub(crate) fn add(&mut self, document: &str, path: &Path) -> Result<(), Error> {
        let before = self.list.members.len();
        // Decoding has turned CRLF into LF, so a CR that is left ends a line by itself.
        for (line, number) in document.split(['\n', '\r']).zip(1..) {
            if self.list.members.len() == self.limit {
                break;
            }
            // Files that were joined with `cat` have a byte-order mark at each seam.
            self.add_line(line.trim_start_matches('\u{FEFF}'), || Place {
                path: path.to_owned(),
                line: number,
            })?;
        }
        if self.list.members.len() == before {
            return Err(Error::invalid_file(
                path,
                "has no patterns; write one on each line",
            ));
        }
        // The folder is left out: results get shared, and it says nothing of the patterns.
        let name = path.file_name().unwrap_or(path.as_os_str()).display();
        let separator = if before == 0 { "" } else { ", " };
        self.list.origin += &format!("{separator}{name}");
        Ok(())
    }

    fn add_line(&mut self, line: &str, place: impl Fn() -> Place) -> Result<(), Error> {
        let trimmed = line.trim();
        if trimmed != line && self.doubt.is_none() {
            self.doubt = Some(place().error(match trimmed {
                "" => "a line of only white space is skipped",
                _ => "white space at either end of a line is part of its pattern",
            }));
        }
        if trimmed.is_empty() {
            return Ok(());
        }
        if let ListKind::Regexes { unicode } = self.list.kind {
            let flags = Flags {
                unicode,
                case_insensitive: self.case_insensitive,
                possessive: self.possessive,
            };
            let dialect = Dialect::of(line, flags).map_err(|cause| place().error(cause))?;
            self.dialect = self.dialect.max(dialect);
        }
        self.list.members.push(line.to_owned());
        Ok(())
    }

    /// The list, and a warning if one of its lines is easily misread.
    pub(crate) fn finish(self) -> (Pattern, Option<String>) {
        let warning = self.doubt.map(|doubt| doubt.to_string());
        (
            Pattern::list_in(self.dialect, self.list, self.case_insensitive),
            warning,
        )
    }
}
