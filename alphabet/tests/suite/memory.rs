//! What building and searching allocate: the figures of `docs/limits.md` and `docs/streaming.md`.

use std::hint::black_box;
use std::io::{self, Read};

use allocation_counter::{AllocationInfo, measure};
use alphabet::engine::pattern::{Chars, Symbols};
use alphabet::finder::find_once;
use alphabet::{Alphabet, Packed, Search};

use super::texts::Dice;
use super::{ByteFinder, Finder};

#[test]
fn a_search_allocates_nothing() {
    for len in [1, 5, 32, 100, 2000] {
        let (pattern, text) = Dice(8).case(b"ACGT", len, 50_000);
        let finders = [
            ByteFinder::new(&pattern),
            ByteFinder::ascii_case_insensitive(&pattern),
        ];
        let symbols = Finder::<Symbols<u8>>::new(pattern.clone());
        let chars = Finder::<Chars>::new(String::from_utf8(pattern).unwrap());
        let packed = Packed::from_bytes(&Alphabet::dna(), &text).unwrap();
        let allocations = measure(|| {
            for finder in &finders {
                black_box((finder.find(&text), finder.rfind(&text), finder.count(&text)));
                black_box((
                    finder.rfind_overlapping_iter(&text).last(),
                    finder.split(&text).last(),
                ));
            }
            black_box((symbols.count(&text), chars.count(&packed)));
        });
        assert_eq!(allocations.count_total, 0);
    }
}

#[test]
fn a_clone_that_is_yet_to_build_its_tables_allocates_nothing_to_search() {
    for len in [33, 63, 64, 65, 300, 1024] {
        for letters in [&b"ab"[..], &Vec::from_iter(0..=u8::MAX)] {
            let (pattern, text) = Dice(19).case(letters, len, 20_000);
            let finder = ByteFinder::new(pattern).clone();
            let search = || _ = black_box((finder.count(&text), finder.rfind_iter(&text).count()));
            assert_eq!(measure(search).count_total, 0);
        }
    }
}

#[test]
fn tables_wait_for_a_text_that_needs_them() {
    let (finder, text) = (ByteFinder::new([b'x'; 100]), [b'-'; 10_000]);
    // Building the tables lets go of the reserved memory that they do not keep.
    let builds =
        |len: usize| measure(|| _ = black_box(finder.count(&text[..len]))).bytes_current < 0;
    assert_eq!([4000, 10_000, 10_000].map(builds), [false, true, false]);
}

#[test]
fn a_single_search_of_a_short_text_allocates_nothing() {
    for len in [5, 45, 300] {
        // Nearly every start is a false candidate.
        let (pattern, text) = (
            "a".repeat(len / 2) + "b" + &"a".repeat(len / 2),
            [b'a'; 2048],
        );
        let allocations = measure(|| {
            assert_eq!(
                find_once::<crate::Tables, false>(&text, pattern.as_bytes()),
                None
            );
            assert_eq!(
                find_once::<crate::Tables, true>(&text, pattern.as_bytes()),
                None
            );
        });
        assert_eq!(allocations.count_total, 0);
    }
}

#[test]
fn a_short_pattern_allocates_nothing_unless_folded() {
    for len in 0..=32 {
        let pattern = Dice(16).text(b"ab", len);
        assert_eq!(building(|| ByteFinder::new(&pattern)).count_total, 0);
        let folded = building(|| ByteFinder::ascii_case_insensitive(&pattern));
        assert!(folded.bytes_max <= 600, "{folded:?}");
    }
}

/// What `build` allocates. `bytes_current` is what its result keeps.
fn building<T>(build: impl FnOnce() -> T) -> AllocationInfo {
    let mut built = None;
    measure(|| built = Some(black_box(build())))
}

/// Checks that a searcher keeps 9 bytes for each of its pattern's, takes `peak` while it is built,
/// and adds at most `tables` to both. Folding adds one more for each, and 600.
pub(crate) fn check_searcher_size(peak: usize, tables: usize) {
    let every_byte = Vec::from_iter(0..=u8::MAX);
    for len in [33, 63, 64, 127, 800, 1023, 1024, 1025, 4200, 100_000] {
        for letters in [&b"a"[..], b"abc", b"ACGT", &every_byte] {
            let pattern = Dice(17).text(letters, len);
            let plain = building(|| ByteFinder::new(&pattern));
            let folded = building(|| ByteFinder::ascii_case_insensitive(&pattern));
            for (used, added) in [(plain, tables), (folded, tables + len + 600)] {
                assert!(
                    used.bytes_current as usize <= 9 * len + added,
                    "{used:?} for {len}"
                );
                assert!(
                    used.bytes_max as usize <= peak * len + added,
                    "{used:?} for {len}"
                );
            }
        }
    }
}

#[test]
fn a_pattern_of_a_hundred_megabytes_works_in_linear_memory() {
    const LEN: usize = 100_000_000;
    let mut text = Dice(9).text(b"ACGT", 10_000).repeat(LEN / 10_000 + 1);
    text[LEN / 2] = b'N';
    let allocations = measure(|| {
        let finder = ByteFinder::new(&text[7..][..LEN]);
        assert_eq!(
            (finder.find(&text), finder.rfind(&text)),
            (Some(7), Some(7))
        );
    });
    assert!(
        allocations.bytes_max < 13 * LEN as u64 + (81 << 10),
        "{allocations:?}"
    );
}

#[test]
fn five_gibibytes_stream_through_in_little_memory() {
    const HAY: u64 = 5 << 30;
    let finder = ByteFinder::new("needle");
    let allocations = measure(|| {
        let reader = io::repeat(b'.').take(HAY).chain(&b"needle."[..]);
        let mut matches = finder.search_reader(reader).map(Result::unwrap);
        assert_eq!((matches.next(), matches.next()), (Some(HAY..HAY + 6), None));
    });
    assert!(allocations.bytes_max < 65 << 10, "{allocations:?}");
}

#[test]
fn a_stream_takes_under_three_bytes_for_each_of_the_pattern() {
    for (len, size) in [
        (2, 1),
        (100, 1),
        (100, 98),
        (100, 99),
        (100, 5000),
        (3000, 700),
    ] {
        let (finder, chunk) = (ByteFinder::new("a".repeat(len - 1) + "b"), vec![b'a'; size]);
        let mut stream = finder.stream();
        let feeding =
            measure(|| (0..2000).for_each(|_| assert_eq!(stream.feed(&chunk).count(), 0)));
        assert!(
            feeding.bytes_current < 3 * len as i64,
            "{feeding:?} for {len}"
        );
    }
}

#[test]
fn replacing_takes_a_few_buffers_however_many_matches_there_are() {
    for (pattern, count) in [("a".repeat(99) + "b", 0), ("aa".into(), 2_000_000)] {
        let (finder, reader) = (ByteFinder::new(pattern), io::repeat(b'a').take(4_000_000));
        let replacing = measure(|| {
            assert_eq!(
                finder.replace_reader(reader, io::sink(), "").unwrap(),
                count
            )
        });
        assert!(replacing.bytes_max < 193 << 10, "{replacing:?}");
    }
}
