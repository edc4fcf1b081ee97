//! Readers and writers around a search that is not a substring search, and that can fail.

#![cfg(feature = "std")]

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use alphabet::engine::chunks::{ChunkSearch, ReaderMatches, replace};

/// Finds `<…>`. It fails at a `!`, and at the end of the text if a tag is open.
#[derive(Default)]
struct Tags {
    read: u64,
    chunk_start: u64,
    open: Option<u64>,
}

impl ChunkSearch for Tags {
    fn next_in(&mut self, chunk: &[u8]) -> io::Result<Option<Range<u64>>> {
        for &byte in &chunk[(self.read - self.chunk_start) as usize..] {
            if byte == b'!' {
                return Err(ErrorKind::InvalidData.into());
            }
            self.read += 1;
            if byte == b'<' {
                self.open = Some(self.read - 1);
            } else if let Some(start) = self.open.take_if(|_| byte == b'>') {
                return Ok(Some(start..self.read));
            }
        }
        self.chunk_start = self.read;
        Ok(None)
    }

    fn next_at_end(&mut self) -> io::Result<Option<Range<u64>>> {
        self.open
            .map_or(Ok(None), |_| Err(ErrorKind::UnexpectedEof.into()))
    }

    fn settled(&self) -> u64 {
        self.open.unwrap_or(self.read)
    }
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(ErrorKind::ConnectionReset.into())
    }
}

#[test]
fn all_settled_text_is_written_before_an_error() {
    for (text, written, kind) in [
        ("<a> hello <xx!x>", "T hello ", ErrorKind::InvalidData),
        ("hello! <a>", "hello", ErrorKind::InvalidData),
        ("<a> hello <xx", "T hello ", ErrorKind::UnexpectedEof),
        ("<a> hello <xx", "T hello ", ErrorKind::ConnectionReset),
    ] {
        for cut in 0..text.len() {
            let (head, tail) = text.as_bytes().split_at(cut);
            let end = Broken.take(u64::from(kind == ErrorKind::ConnectionReset));
            let (reader, mut output) = (head.chain(tail).chain(end), Vec::new());
            let result = replace(Tags::default(), reader, &mut output, |_, writer| {
                writer.write_all(b"T")
            });
            assert_eq!(result.unwrap_err().kind(), kind);
            assert_eq!(str::from_utf8(&output), Ok(written), "cut at {cut}");
        }
    }
}

#[test]
fn a_search_error_follows_the_matches_found_and_ends_the_search() {
    let results = ReaderMatches::new(Tags::default(), &b"<a> <b>! <c>"[..]);
    let results = results.map(|result| result.map_err(|error| error.kind()));
    assert!(results.eq([Ok(0..3), Ok(4..7), Err(ErrorKind::InvalidData)]));
}
