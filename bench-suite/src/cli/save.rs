//! Writing files so that an interruption leaves the earlier file whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::Error;

/// `-`, which stands for standard input or output.
pub(super) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Finds out now, and not after the run, whether `path` can be written.
pub(super) fn check(path: &Path) -> Result<(), Error> {
    if path.is_dir() {
        return Err(Error::invalid_file(path, "is a folder, not a file"));
    }
    if !is_standard_stream(path) && !is_device(path) {
        draft_beside(&resolve(path)).map_err(Error::file(path))?;
    }
    Ok(())
}

pub(super) fn write(path: &Path, content: &str) -> Result<(), Error> {
    if is_standard_stream(path) {
        return super::unless_pipe_closed(io::stdout().write_all(content.as_bytes()));
    }
    let written = if is_device(path) {
        fs::write(path, content)
    } else {
        replace(&resolve(path), content)
    };
    written.map_err(Error::file(path))
}

fn replace(path: &Path, content: &str) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    if let Ok(earlier) = path.metadata() {
        draft.as_file().set_permissions(earlier.permissions())?;
    }
    draft.write_all(content.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// A pipe or terminal, which must be written to and not replaced.
fn is_device(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| !metadata.is_file())
}

/// The file that `path` leads to, so that a link stays a link.
pub(super) fn resolve(path: &Path) -> PathBuf {
    path.canonicalize()
        .or_else(|_| std::path::absolute(path))
        .unwrap_or_else(|_| path.to_owned())
}

/// In the same folder, since only there is renaming atomic.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    // Made like any other file, so that the user's umask decides who may read it.
    tempfile::Builder::new().make_in(path.parent().unwrap_or(path), |draft| {
        fs::File::create_new(draft)
    })
}
