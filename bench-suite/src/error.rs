//! Why a command cannot go on.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Bad input or a failed read or write, with its place and cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read or written.
    #[error("{}: {source}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        source: io::Error,
    },
    /// Something is wrong at a line of a file.
    #[error("{}:{line}: {cause}", path.display())]
    Line {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// What is wrong.
        cause: String,
    },
    /// The arguments ask for something that cannot be done.
    #[error("{0}")]
    Request(String),
    /// Standard output cannot be written.
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Error {
    pub(crate) fn file(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |source| Self::File {
            path: path.to_owned(),
            source,
        }
    }

    pub(crate) fn invalid_file(path: &Path, cause: impl fmt::Display) -> Self {
        Self::file(path)(io::Error::new(
            io::ErrorKind::InvalidData,
            cause.to_string(),
        ))
    }

    pub(crate) fn request(cause: impl fmt::Display) -> Self {
        Self::Request(cause.to_string())
    }
}

/// A line of a file, kept so that a later failure can point at it.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) path: PathBuf,
    pub(crate) line: usize,
}

impl Place {
    pub(crate) fn error(&self, cause: impl fmt::Display) -> Error {
        Error::Line {
            path: self.path.clone(),
            line: self.line,
            cause: cause.to_string(),
        }
    }
}
