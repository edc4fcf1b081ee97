//! Where workloads come from: this program, a file, or bytes.

use std::path::Path;

use super::{Workload, file};
use crate::error::Error;
use crate::input;

const BUILT_IN: [(&str, &str); 5] = [
    (
        "substring.toml",
        include_str!("../../workloads/substring.toml"),
    ),
    (
        "abilities.toml",
        include_str!("../../workloads/abilities.toml"),
    ),
    (
        "everyday.toml",
        include_str!("../../workloads/everyday.toml"),
    ),
    ("short.toml", include_str!("../../workloads/short.toml")),
    ("growth.toml", include_str!("../../workloads/growth.toml")),
];

impl Workload {
    /// The workloads on generated text, which need no files.
    pub fn built_in() -> Result<Vec<Self>, Error> {
        let files = BUILT_IN.map(|(name, source)| file::parse(source, Path::new(name)));
        Ok(files.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The workloads of a file. Their corpora are checked but not yet read.
    pub fn read(path: &Path) -> Result<Vec<Self>, Error> {
        file::parse(&input::read_document(path)?, path)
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
        file::parse(&input::decode_document(bytes, path)?, path)
    }
}
