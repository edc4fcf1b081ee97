//! What an implementation of `Search` gets without writing it.

use std::io::{self, Read};
use std::ops::Range;

use alphabet::Search;

/// Written as it would be without `std`.
struct LineFeeds;

impl Search for LineFeeds {
    fn search_at(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        self.search_iter(text).find(|span| span.start >= start)
    }

    fn search_iter(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        (0..text.len())
            .filter(|&at| text[at] == b'\n')
            .map(|at| at..at + 1)
    }
}

struct Failing;

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::BrokenPipe.into())
    }
}

#[test]
fn a_reader_can_be_searched() {
    let found = LineFeeds.search_reader(b"a\n".chain(&b"b\n"[..]));
    assert!(found.map(Result::unwrap).eq([1..2, 3..4]));

    let errors = LineFeeds
        .search_reader(Failing)
        .map(|found| found.unwrap_err().kind());
    assert!(errors.eq([io::ErrorKind::BrokenPipe]));
}
