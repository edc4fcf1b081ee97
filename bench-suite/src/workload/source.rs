//! Where a workload's text comes from.

use std::fmt;
use std::path::PathBuf;
use std::rc::Rc;

use encoding_rs::Encoding;

use crate::error::Error;
use crate::generate::Kind;
use crate::input::{self, Corpus, TEXT_LIMIT};
use crate::text::Text;

/// `prefix`, then the body `repeat` times, then `suffix`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TextSource {
    pub(crate) body: Body,
    pub(crate) first_lines: Option<usize>,
    pub(crate) repeat: u64,
    pub(crate) prefix: Rc<str>,
    pub(crate) suffix: Rc<str>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Body {
    Inline(Rc<str>),
    File {
        path: PathBuf,
        encoding: Option<&'static Encoding>,
    },
    Generated {
        kind: Kind,
        bytes: u64,
        seed: u64,
    },
}

impl Body {
    fn size(&self) -> u64 {
        match self {
            Self::Inline(text) => text.len() as u64,
            Self::Generated { bytes, .. } => *bytes,
            Self::File { path, .. } => path.metadata().map_or(0, |metadata| metadata.len()),
        }
    }
}

impl TextSource {
    /// Refuses a missing corpus or an oversized text, without making it.
    pub(crate) fn check(&self) -> Result<(), Error> {
        if let Body::File { path, .. } = &self.body {
            input::check_file(path, TEXT_LIMIT)?;
        }
        // How much the first lines hold is only known once they are read.
        if self.first_lines.is_some() && !self.is_generated() {
            return Ok(());
        }
        self.check_size(self.body.size())
    }

    pub(crate) fn size_estimate(&self) -> u64 {
        self.size_with(self.body.size())
            .try_into()
            .unwrap_or(u64::MAX)
    }

    fn size_with(&self, body: u64) -> u128 {
        u128::from(body) * u128::from(self.repeat.max(1))
            + (self.prefix.len() + self.suffix.len()) as u128
    }

    fn check_size(&self, body: u64) -> Result<(), Error> {
        let size = self.size_with(body);
        if size > TEXT_LIMIT.into() {
            let excess = input::too_large(TEXT_LIMIT);
            return Err(Error::request(format!(
                "the text would be {size} bytes, {excess}"
            )));
        }
        Ok(())
    }

    /// Reads a corpus file in `encoding`, unless the workload names its own.
    pub(crate) fn assume_encoding(&mut self, assumed: Option<&'static Encoding>) {
        if let Body::File { encoding, .. } = &mut self.body {
            *encoding = encoding.or(assumed);
        }
    }

    pub(crate) fn is_generated(&self) -> bool {
        matches!(self.body, Body::Generated { .. })
    }

    fn make(&self) -> Result<Corpus, Error> {
        let Corpus { mut bytes, warning } = match &self.body {
            Body::Inline(text) => Corpus {
                bytes: text.as_bytes().to_vec(),
                warning: None,
            },
            Body::File { path, encoding } => {
                Corpus::new(input::read_file(path, TEXT_LIMIT)?, *encoding, path)
            }
            Body::Generated { kind, bytes, seed } => Corpus {
                bytes: kind.generate(*bytes as usize, *seed).into_bytes(),
                warning: None,
            },
        };
        if let Some(count) = self.first_lines {
            let lines = bytes.split_inclusive(|&byte| byte == b'\n');
            bytes.truncate(lines.take(count).map(<[u8]>::len).sum());
        }
        self.check_size(bytes.len() as u64)?;
        if self.repeat != 1 && !bytes.is_empty() {
            bytes = bytes.repeat(self.repeat as usize);
        }
        bytes.splice(..0, self.prefix.bytes());
        bytes.extend(self.suffix.bytes());
        Ok(Corpus { bytes, warning })
    }
}

impl fmt::Display for TextSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.body {
            Body::Inline(_) => f.write_str("given in the workload"),
            // The folder is left out: results get shared, and it says nothing of the text.
            Body::File { path, .. } => path
                .file_name()
                .unwrap_or(path.as_os_str())
                .display()
                .fmt(f),
            Body::Generated { kind, .. } => write!(f, "generated {kind}"),
        }
    }
}

/// Keeps the last text, which the next workload often shares, and the warnings about all.
#[derive(Debug, Default)]
pub(crate) struct TextCache {
    last: Option<(TextSource, Rc<Text>)>,
    pub(crate) warnings: Vec<String>,
}

impl TextCache {
    pub(crate) fn warn(&mut self, warning: Option<String>) {
        self.warnings
            .extend(warning.filter(|warning| !self.warnings.contains(warning)));
    }

    pub(crate) fn load(&mut self, source: &TextSource) -> Result<Rc<Text>, Error> {
        self.last.take_if(|(cached, _)| cached != source);
        if let Some((_, text)) = &self.last {
            return Ok(Rc::clone(text));
        }
        let Corpus { bytes, warning } = source.make()?;
        self.warn(warning);
        let text = Rc::new(Text::new(bytes));
        self.last = Some((source.clone(), Rc::clone(&text)));
        Ok(text)
    }
}
