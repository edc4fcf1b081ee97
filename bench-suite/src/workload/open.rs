//! Where workloads come from: this program, a file, or bytes.

use std::path::Path;

use encoding_rs::Encoding;

use super::{Workload, file};
use crate::error::Error;
use crate::input;

/// Each name with the content of that file in the `workloads` folder.
macro_rules! embedded {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../workloads/", $name)))),*]
    };
}

const BUILT_IN: &[(&str, &str)] = embedded![
    "substring.toml",
    "abilities.toml",
    "everyday.toml",
    "short.toml",
    "many.toml",
    "look-around.toml",
    "programs.toml",
    "first-use.toml",
    "growth.toml"
];
const BUILT_IN_LISTS: &[(&str, &str)] = embedded![
    "guarded-rules.txt",
    "json-tokens.txt",
    "log-rules.txt",
    "loose-rules.txt",
    "source-tokens.txt"
];

fn built_in_list(path: &Path) -> Result<String, Error> {
    let found = BUILT_IN_LISTS
        .iter()
        .find(|(name, _)| path == Path::new(name));
    let (_, list) = found.ok_or_else(|| Error::invalid_file(path, "is not built in"))?;
    Ok((*list).to_owned())
}

impl Workload {
    /// The workloads on generated text, which need no files.
    pub fn built_in() -> Result<Vec<Self>, Error> {
        let files = BUILT_IN
            .iter()
            .map(|(name, source)| file::parse(source, Path::new(name), &built_in_list));
        Ok(files.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The workloads of a file. Their corpora are checked but not yet read.
    pub fn read(path: &Path) -> Result<Vec<Self>, Error> {
        Self::read_assuming(path, None)
    }

    /// `encoding` is that of the corpora and the files of patterns, unless they show their own.
    pub(crate) fn read_assuming(
        path: &Path,
        encoding: Option<&'static Encoding>,
    ) -> Result<Vec<Self>, Error> {
        let read_patterns = |path: &Path| {
            let bytes = input::read_file(path, input::DOCUMENT_LIMIT)?;
            input::decode_patterns(&bytes, encoding, path)
        };
        let mut workloads = file::parse(&input::read_document(path)?, path, &read_patterns)?;
        for workload in &mut workloads {
            workload.text.assume_encoding(encoding);
        }
        Ok(workloads)
    }

    /// The workloads in `bytes`, as if they were the file at `path`.
    ///
    /// ```
    /// # use bench_suite::Workload;
    /// let file = b"[[workload]]\nname = 'a/b'\nmodel = 'count'\nliteral = 'x'\ntxt = 'xx'";
    /// let error = Workload::parse(file, "mine.toml".as_ref()).unwrap_err();
    /// assert!(error.to_string().starts_with("mine.toml:5: unknown field `txt`"));
    /// ```
    pub fn parse(bytes: &[u8], path: &Path) -> Result<Vec<Self>, Error> {
        file::parse(
            &input::decode_document(bytes, path)?,
            path,
            &input::read_document,
        )
    }
}
