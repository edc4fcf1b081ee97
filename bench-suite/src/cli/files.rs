//! The user's own files, as a command line names them.

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use encoding_rs::Encoding;
use walkdir::WalkDir;

use super::save::is_standard_stream;
use crate::error::Error;
use crate::input::{self, Corpus, DOCUMENT_LIMIT, TEXT_LIMIT};
use crate::pattern_list::ListReader;
use crate::report::document::some_of;
use crate::text::{BYTE_ORDER_MARK, Text};
use crate::workload::Workload;

/// The workloads of `files`, or the built-in ones if there are none.
pub(super) fn read_workloads(
    files: &[PathBuf],
    encoding: Option<&'static Encoding>,
) -> Result<Vec<Workload>, Error> {
    if files.is_empty() {
        return Workload::built_in();
    }
    let each = files
        .iter()
        .map(|file| Workload::read_assuming(file, encoding));
    Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
}

/// The files among `paths`, and those in its folders that are not hidden.
pub(super) fn find_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_stream(path) || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = WalkDir::new(path).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        }) {
            let entry = entry.map_err(Error::request)?;
            if entry.path().is_file() {
                files.push(entry.into_path());
            }
        }
    }
    let sizes = files
        .iter()
        .filter(|file| !is_standard_stream(file))
        .map(|file| input::check_file(file, TEXT_LIMIT));
    if sizes.sum::<Result<u64, Error>>()? > TEXT_LIMIT {
        return Err(Error::request(format!(
            "together the files are {}; name fewer",
            input::too_large(TEXT_LIMIT)
        )));
    }
    if files.is_empty() {
        return Err(Error::invalid_file(
            &paths[0],
            "holds no files that are not hidden",
        ));
    }
    Ok(files)
}

/// Each file's text, and warnings about those that look unsearchable.
pub(super) fn read_texts(
    files: &[PathBuf],
    encoding: Option<&'static Encoding>,
) -> Result<(Vec<Rc<Text>>, Vec<String>), Error> {
    let (mut texts, mut warnings) = (Vec::new(), Vec::new());
    for file in files {
        let (bytes, name) = read(file, TEXT_LIMIT)?;
        let Corpus { mut bytes, warning } = Corpus::new(bytes, encoding, name);
        // It is no part of the first line, and would hide that from `^`.
        if bytes.starts_with(BYTE_ORDER_MARK) {
            bytes.drain(..BYTE_ORDER_MARK.len());
        }
        texts.push(Rc::new(Text::new(bytes)));
        warnings.extend(warning);
    }
    Ok((texts, some_of(warnings.into_iter())))
}

pub(super) fn read_lists(
    files: &[PathBuf],
    encoding: Option<&'static Encoding>,
    list: &mut ListReader,
) -> Result<(), Error> {
    for file in files {
        let (bytes, name) = read(file, DOCUMENT_LIMIT)?;
        list.add(&input::decode_patterns(&bytes, encoding, name)?, name)?;
    }
    Ok(())
}

/// The content of a file or of standard input, and its name for messages.
fn read(file: &Path, limit: u64) -> Result<(Vec<u8>, &Path), Error> {
    if !is_standard_stream(file) {
        return Ok((input::read_file(file, limit)?, file));
    }
    let name = Path::new("standard input");
    let bytes = input::read_limited(io::stdin(), limit).map_err(Error::file(name))?;
    Ok((bytes, name))
}
