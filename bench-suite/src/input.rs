//! The one place that reads files: size limits, byte-order marks and encodings.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Error, Place};
use crate::text::BYTE_ORDER_MARK;

/// The most text that one workload or comparison may hold in memory.
pub(crate) const TEXT_LIMIT: u64 = 2 << 30;
/// The largest workload, pattern or results file.
pub(crate) const DOCUMENT_LIMIT: u64 = 64 << 20;

pub(crate) fn too_large(limit: u64) -> io::Error {
    let cause = format!("larger than the limit of {} MiB", limit >> 20);
    io::Error::new(io::ErrorKind::FileTooLarge, cause)
}

/// All that `reader` yields, unless that is more than `limit` bytes.
pub(crate) fn read_limited(reader: impl Read, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        return Err(too_large(limit));
    }
    Ok(bytes)
}

/// Refuses a missing or oversized file, or a folder, without reading it.
pub(crate) fn check_file(path: &Path, limit: u64) -> Result<u64, Error> {
    let metadata = path.metadata().map_err(Error::file(path))?;
    if metadata.is_dir() {
        Err(Error::invalid_file(path, "is a folder, not a file"))
    } else if metadata.len() > limit {
        Err(Error::file(path)(too_large(limit)))
    } else {
        Ok(metadata.len())
    }
}

pub(crate) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    check_file(path, limit)?;
    File::open(path)
        .and_then(|file| read_limited(file, limit))
        .map_err(Error::file(path))
}

/// A workload, pattern or results file as a clean string.
pub(crate) fn read_document(path: &Path) -> Result<String, Error> {
    decode_document(&read_file(path, DOCUMENT_LIMIT)?, path)
}

/// Decodes UTF-8 or UTF-16, drops byte-order marks and turns CRLF into LF.
pub(crate) fn decode_document(bytes: &[u8], path: &Path) -> Result<String, Error> {
    decode(bytes, UTF_8, path, "save the file as UTF-8")
}

/// The same for a file of patterns, which may be in the `encoding` of the texts. One that is plain
/// UTF-8 is read so, as a list is often typed for a text that came from elsewhere.
pub(crate) fn decode_patterns(
    bytes: &[u8],
    encoding: Option<&'static Encoding>,
    path: &Path,
) -> Result<String, Error> {
    // UTF-16 and ISO-2022-JP can pass for UTF-8, but for their control characters.
    let is_odd = |c: char| c.is_control() && !c.is_whitespace();
    let is_plain = bytes.starts_with(BYTE_ORDER_MARK)
        || str::from_utf8(bytes).is_ok_and(|text| !text.contains(is_odd));
    let assumed = encoding.filter(|_| !is_plain).unwrap_or(UTF_8);
    decode(
        bytes,
        assumed,
        path,
        "save the file as UTF-8, or name its encoding with --encoding",
    )
}

fn decode(
    bytes: &[u8],
    assumed: &'static Encoding,
    path: &Path,
    remedy: &str,
) -> Result<String, Error> {
    let encoding = match sniff(bytes) {
        Looks::Utf16(encoding) => encoding,
        Looks::Utf8 | Looks::Legacy | Looks::Binary => assumed,
        Looks::Unreadable(what) => {
            return Err(Error::invalid_file(
                path,
                format!("looks like {what}; save it as UTF-8 text"),
            ));
        }
    };
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    if malformed {
        let line = text
            .split('\n')
            .take_while(|line| !line.contains('\u{FFFD}'))
            .count()
            + 1;
        let place = Place {
            path: path.to_owned(),
            line,
        };
        return Err(place.error(format!("not valid {}; {remedy}", encoding.name())));
    }
    Ok(text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n"))
}

/// The encoding that a label such as `utf-16le`, `latin1` or `gbk` names.
pub(crate) fn encoding_named(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        format!("unknown encoding {label:?}; try utf-16le, utf-16be, windows-1252, windows-1251, gbk or shift_jis")
    })
}

/// A text to search, and what its reader should know about it.
#[derive(Debug)]
pub(crate) struct Corpus {
    pub(crate) bytes: Vec<u8>,
    pub(crate) warning: Option<String>,
}

impl Corpus {
    /// Converts `bytes` to UTF-8 if an encoding is given, and otherwise leaves them as they are.
    pub(crate) fn new(bytes: Vec<u8>, encoding: Option<&'static Encoding>, path: &Path) -> Self {
        let looks = sniff(&bytes);
        let is_text = match looks {
            Looks::Utf8 | Looks::Legacy => true,
            Looks::Utf16(_) | Looks::Binary => encoding.is_some(),
            Looks::Unreadable(_) => false,
        };
        let (bytes, warning) = match (looks, encoding) {
            (Looks::Unreadable(what), _) => (
                bytes,
                Some(format!(
                    "looks like {what} and is searched as raw bytes; turn it into UTF-8 text first"
                )),
            ),
            (_, Some(encoding)) => {
                let (text, used, malformed) = encoding.decode(&bytes);
                let warning = malformed
                    .then(|| format!("is not valid {}; the bad bytes became U+FFFD", used.name()));
                (text.into_owned().into_bytes(), warning)
            }
            (Looks::Utf8, None) => (bytes, None),
            (Looks::Utf16(encoding), None) => {
                let label = encoding.name().to_lowercase();
                (
                    bytes,
                    Some(format!(
                        "looks like UTF-16 but is searched as bytes; pass --encoding {label} to convert it"
                    )),
                )
            }
            (Looks::Legacy, None) => {
                let advice = "is not UTF-8 and is searched as bytes; if it is in a legacy encoding, name it, as in --encoding windows-1252";
                (bytes, Some(advice.to_owned()))
            }
            (Looks::Binary, None) => (
                bytes,
                Some("looks binary and is searched as bytes".to_owned()),
            ),
        };
        let of_line_ends = is_text.then(|| line_end_warning(&bytes)).flatten();
        let remarks: Vec<String> = warning.into_iter().chain(of_line_ends).collect();
        let warning = format!("{} {}", path.display(), remarks.join(". It "));
        Self {
            bytes,
            warning: (!remarks.is_empty()).then_some(warning),
        }
    }
}

/// Only LF ends a line, for the grep models and for `(?m)`.
fn line_end_warning(bytes: &[u8]) -> Option<String> {
    let returns = memchr::memchr_iter(b'\r', bytes);
    // In CR CR LF, as a second conversion leaves it, no line is lost.
    let lone = returns
        .filter(|&at| !matches!(bytes.get(at + 1), Some(b'\n' | b'\r')))
        .count();
    let how_many = match memchr::memchr_iter(b'\n', bytes).count() {
        _ if lone == 0 => return None,
        0 => "its lines".to_owned(),
        ended => format!("{lone} of its {} lines", lone + ended),
    };
    Some(format!(
        "ends {how_many} with CR alone, which is not searched as a line end; convert them to LF"
    ))
}

#[derive(Debug, PartialEq)]
enum Looks {
    Utf8,
    Utf16(&'static Encoding),
    Legacy,
    Binary,
    /// A format that no `--encoding` converts.
    Unreadable(&'static str),
}

fn sniff(bytes: &[u8]) -> Looks {
    match bytes {
        [0x1F, 0x8B, ..] => return Looks::Unreadable("gzip"),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => return Looks::Unreadable("zstd"),
        [0xFD, b'7', b'z', b'X', b'Z', ..] => return Looks::Unreadable("xz"),
        [b'P', b'K', 3, 4, ..] => return Looks::Unreadable("a zip archive"),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Looks::Unreadable("UTF-32"),
        [0xFF, 0xFE, ..] => return Looks::Utf16(UTF_16LE),
        [0xFE, 0xFF, ..] => return Looks::Utf16(UTF_16BE),
        _ => {}
    }
    // Without a mark, UTF-16 shows in its spaces and ASCII: zeros, nearly all on one side.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |side: usize| {
        head.iter()
            .skip(side)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    let lopsided = |many: usize, few: usize| {
        bytes.len().is_multiple_of(2) && many * 20 > head.len() && few * 8 <= many
    };
    if lopsided(odd, even) {
        Looks::Utf16(UTF_16LE)
    } else if lopsided(even, odd) {
        Looks::Utf16(UTF_16BE)
    } else if str::from_utf8(bytes).is_ok() {
        Looks::Utf8
    } else if even + odd > 0 {
        Looks::Binary
    } else {
        Looks::Legacy
    }
}
