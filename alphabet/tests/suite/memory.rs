//! What building and searching allocate.

use std::hint::black_box;
use std::io::{self, Read};

use allocation_counter::measure;
use alphabet::pattern::{Chars, Symbols};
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
fn a_short_pattern_is_built_without_tables_on_the_heap() {
    let allocations = measure(|| drop(black_box(ByteFinder::new([b'x'; 32]))));
    assert!(allocations.bytes_total <= 32);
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
    assert!(allocations.bytes_max < 14 * LEN as u64, "{allocations:?}");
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
    assert!(allocations.bytes_max < 128 << 10, "{allocations:?}");
}

#[test]
fn tiny_chunks_and_replacing_do_not_pile_up() {
    let finder = ByteFinder::new("a".repeat(99) + "b");
    let mut stream = finder.stream();
    let feeding = measure(|| (0..100_000).for_each(|_| assert_eq!(stream.feed("a").count(), 0)));
    assert!(feeding.bytes_max < 1000, "{feeding:?}");

    let reader = io::repeat(b'a').take(10_000_000);
    let replacing =
        measure(|| assert_eq!(finder.replace_reader(reader, io::sink(), "").unwrap(), 0));
    assert!(replacing.bytes_max < 1 << 20, "{replacing:?}");
}
