//! The earlier names of public items still work.

use alphabet::engine::{Cursor, Gauge, Scan, Sweep};
use alphabet::pattern::{Bytes, Glance, Grams, Pattern};
use alphabet::sieve::{self, ByteSet, Census, Sieve};

#[test]
fn a_pattern_answers_to_both_names_of_the_short_search() {
    /// Matches any one symbol.
    struct Any;

    impl Pattern for Any {
        type Text = str;

        fn len(&self) -> usize {
            1
        }

        fn text_len(text: &str) -> usize {
            text.len()
        }

        fn same(&self, _: usize, _: usize) -> bool {
            true
        }

        fn agrees(&self, _: usize, _: &str, _: usize) -> bool {
            true
        }

        fn scan(
            &self,
            _: &str,
            _: &alphabet::engine::Probes,
            sweep: Sweep,
            marks: &mut alphabet::engine::Marks,
        ) {
            marks.fill(sweep.stretch(), |_| u64::MAX);
        }

        fn glance(&self, _: &str, starts: std::ops::Range<usize>, _: bool) -> Glance {
            Glance::Match(starts.start)
        }
    }

    assert_eq!(Any.search_short("abc", 1..3, false), Glance::Match(1));
    let bytes = Bytes::new(b"bc", None);
    assert_eq!(bytes.glance(b"abc", 0..2, false), Glance::Match(1));
    assert_eq!(Grams::gram_len(&bytes), None);
}

#[test]
fn a_cursor_carries_a_gauge_into_the_next_chunk() {
    let mut cursor = Cursor::new(&Bytes::new(b"ab", None));
    cursor.shortcut.rest(0, 100);
    cursor.jump(60);
    cursor.restart(5, 0);
    let (gauge, scan): (&mut Gauge, &Scan) = (&mut cursor.shortcut, &cursor.scan);
    assert_eq!(
        (gauge.rests_until(5), scan.rests_until(5)),
        (Some(45), None)
    );
    gauge.rest(100, 0);
    let mut fresh = Gauge::default();
    fresh.charge(19);
    assert_eq!((gauge.rests_until(100), fresh.record(40)), (None, Some(2)));
}

#[test]
fn the_multi_literal_scan_has_its_earlier_names() {
    let sieve = Sieve::new(vec![vec![ByteSet::from_iter(*b"xy")]], &Census::of(b"hay"));
    let scan: sieve::Scan = sieve.scan(b"hay", 0);
    assert!(scan.map(|candidate| candidate.start).eq([2]));
}
