//! The multi-literal scan against a naive search, at every vector level.

use alphabet::VectorLevel;
use alphabet::engine::multi_literal::{ByteFrequencies, ByteSet, MultiLiteralScan, Shape};
use quickcheck::{Arbitrary, Gen};

fn naive(shapes: &[Shape], text: &[u8], from: usize) -> Vec<(usize, usize)> {
    let fits = |shape: &Shape, at: usize| {
        shape.len() <= text.len() - at && shape.iter().zip(&text[at..]).all(|(s, &b)| s.contains(b))
    };
    (from..=text.len())
        .filter_map(|at| Some((at, shapes.iter().position(|s| fits(s, at))?)))
        .collect()
}

fn all_found(scanner: &MultiLiteralScan, text: &[u8], from: usize) -> Vec<(usize, usize)> {
    scanner
        .scan(text, from)
        .filter_map(|found| Some((found.start, found.shape?)))
        .collect()
}

fn literal(bytes: &[u8]) -> Shape {
    bytes
        .iter()
        .map(|&byte| ByteSet::from_iter([byte]))
        .collect()
}

#[test]
fn a_lone_occurrence_is_found_at_every_offset_and_tail_length() {
    let letters = ByteSet::from_iter(b'a'..=b'z');
    let cases: [(Vec<Shape>, &[u8]); 5] = [
        (vec![literal(b"x")], b"x"),
        (vec![literal(b"needle")], b"needle"),
        (
            vec![literal(b"a longer needle"), literal(b"\xD0\xA8e")],
            b"\xD0\xA8e",
        ),
        (
            vec![literal(b"ab"), literal(b"needles"), literal(b"cd")],
            b"needles",
        ),
        (vec![vec![letters; 11]], b"elevenbytes"),
    ];
    let frequencies = ByteFrequencies::of(b"a longer needle, then needles in the abcd hay");
    for (shapes, planted) in cases {
        for level in VectorLevel::available() {
            let scanner = MultiLiteralScan::with_level(shapes.clone(), &frequencies, level);
            for before in 0..150 {
                for after in 0..90 {
                    let text = [&vec![b'.'; before], planted, &vec![b'.'; after]].concat();
                    let from = before.min(after % 3);
                    let first = |from| {
                        scanner
                            .scan(&text, from)
                            .find_map(|found| found.shape.and(Some(found.start)))
                    };
                    assert_eq!(first(from), Some(before), "{level} {shapes:?} {after}");
                    assert_eq!(first(before + 1), None);
                }
            }
        }
    }
}

#[test]
fn random_shapes_agree_with_a_naive_search() {
    check_random_shapes(3000, 0);
}

#[test]
fn hundreds_of_random_shapes_agree_with_a_naive_search() {
    check_random_shapes(60, 5);
}

/// There are up to 16 shapes, doubled `doublings` times.
fn check_random_shapes(rounds: usize, doublings: usize) {
    let g = &mut Gen::from_size_and_seed(100, 1);
    let below = |g: &mut Gen, limit: usize| u32::arbitrary(g) as usize % limit;
    for _ in 0..rounds {
        let symbols = &b"ab\xE1\xE2q! \x00\xFFzQ1"[..2 + below(g, 11)];
        let draw = |g: &mut Gen, len| Vec::from_iter((0..len).map(|_| *g.choose(symbols).unwrap()));
        let (most_shapes, longest, widest) = (
            1 << (doublings + below(g, 5)),
            2 << below(g, 5),
            1 << below(g, 4),
        );
        let shapes = Vec::from_iter((0..below(g, most_shapes + 1)).map(|_| {
            Shape::from_iter((0..longest / 3 + below(g, longest)).map(|_| {
                let width = 1 + below(g, widest);
                ByteSet::from_iter(draw(g, width))
            }))
        }));
        let mut text = Vec::new();
        for _ in 0..below(g, 6) {
            let len = below(g, 90);
            text.extend(draw(g, len));
            let planted = g.choose(&shapes).into_iter().flatten();
            text.extend(planted.filter_map(|set| set.iter().last()));
        }
        let frequencies = ByteFrequencies::of(if bool::arbitrary(g) {
            &text
        } else {
            b"other text"
        });
        let from = below(g, text.len().min(70) + 1);
        let expected = naive(&shapes, &text, from);
        for level in VectorLevel::available() {
            let scanner = MultiLiteralScan::with_level(shapes.clone(), &frequencies, level);
            assert_eq!(
                all_found(&scanner, &text, from),
                expected,
                "{level} {shapes:?} {text:?}"
            );
        }
    }
}

#[test]
fn a_scan_that_passes_everything_stops_early_and_counts_its_misses() {
    let scanner = MultiLiteralScan::new(
        vec![literal(b"aaaaaaaaab")],
        &ByteFrequencies::of(&[b'b'; 4000]),
    );
    let mut scan = scanner.scan(&[b'a'; 10_000], 0);
    let candidate = scan.next().unwrap();
    assert_eq!(
        (candidate.shape, scan.misses()),
        (None, candidate.start + 1)
    );
    assert!(candidate.start < 100);
}

#[test]
fn comparing_many_shapes_in_vain_counts_as_misses_even_at_a_true_candidate() {
    // They differ too far in for an index to tell them apart.
    let word = |last: u8| [&[b'-'; 70][..], &[last]].concat();
    let shapes = Vec::from_iter((0..200).map(|last| literal(&word(last))));
    let scanner = MultiLiteralScan::new(shapes, &ByteFrequencies::default());
    let misses = |last: u8| {
        let text = word(last);
        let mut scan = scanner.scan(&text, 0);
        assert_eq!(scan.next().unwrap().shape, Some(usize::from(last)));
        scan.misses()
    };
    assert_eq!((misses(0), misses(199)), (0, 50));
}

#[test]
fn a_scan_for_one_set_has_no_false_candidates_among_the_other_bytes() {
    let beyond_ascii = ByteSet::from_iter(0x80..=0xFF);
    let word = ByteSet::from_iter((0..=0xFF).filter(u8::is_ascii_alphanumeric).chain(*b"_"));
    let newline = ByteSet::from_iter(*b"\n");
    for set in [beyond_ascii, beyond_ascii | newline, word, !word] {
        let mut text = Vec::from_iter((!set).iter()).repeat(20);
        text.extend(set.iter().last());
        for level in VectorLevel::available() {
            let unknown = ByteFrequencies::default();
            let scanner = MultiLiteralScan::with_level(vec![vec![set]], &unknown, level);
            let mut scan = scanner.scan(&text, 0);
            let found = scan.next().map(|found| found.start);
            assert_eq!(
                (found, scan.misses()),
                (Some(text.len() - 1), 0),
                "{level} {set:?}"
            );
        }
    }
}

#[test]
fn a_set_with_too_many_rows_for_the_nibble_tables_still_keeps_other_ascii_out() {
    let others = (0..0x80).filter(|byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'_');
    let set = ByteSet::from_iter(others.chain([0xC2, 0xC3, 0xD4, 0xDB, 0xE1, 0xF0, 0xF3]));
    let text = Vec::from_iter((0..0x80).filter(|&byte| !set.contains(byte))).repeat(20);
    for level in VectorLevel::available() {
        let unknown = ByteFrequencies::default();
        let scanner = MultiLiteralScan::with_level(vec![vec![set]], &unknown, level);
        let mut scan = scanner.scan(&text, 0);
        assert!(scan.next().is_none() && scan.misses() == 0, "{level}");
    }
}

#[test]
fn a_scan_for_a_set_of_scattered_bytes_finds_every_member() {
    let g = &mut Gen::from_size_and_seed(100, 2);
    let text = Vec::from_iter((0..=0xFF).chain((0..=0xFF).rev()));
    for _ in 0..200 {
        let shapes = vec![vec![ByteSet::from_iter(Vec::<u8>::arbitrary(g))]];
        for level in VectorLevel::available() {
            let unknown = ByteFrequencies::default();
            let scanner = MultiLiteralScan::with_level(shapes.clone(), &unknown, level);
            assert_eq!(
                all_found(&scanner, &text, 0),
                naive(&shapes, &text, 0),
                "{level}"
            );
        }
    }
}

#[test]
fn frequencies_sample_long_texts_and_never_overflow() {
    let mut frequencies = ByteFrequencies::of(&[vec![b'a'; 50_000], vec![b'b'; 50_000]].concat());
    assert_eq!(frequencies.size(), 4096);
    assert!((frequencies.share(&ByteSet::from_iter(*b"b")) - 0.5).abs() < 0.02);
    (0..20).for_each(|_| frequencies.add(&[b'a'; 5000]));
    assert_eq!(frequencies.size(), 65_535);
}

#[test]
fn skipping_leaves_out_exactly_the_earlier_candidates() {
    let text = b"ab.".repeat(100);
    let scanner = MultiLiteralScan::new(vec![literal(b"ab")], &ByteFrequencies::of(&text));
    for target in 0..310usize {
        let mut scan = scanner.scan(&text, 0);
        scan.next();
        scan.skip_to(target);
        let expected = (target.max(1).next_multiple_of(3)..300).step_by(3);
        assert!(scan.map(|found| found.start).eq(expected), "{target}");
    }
}

#[test]
fn runs_are_judged_from_the_text_and_not_from_its_counts() {
    let digits = ByteSet::from_iter(b'0'..=b'9');
    let rate = |unit: &[u8]| ByteFrequencies::of(&unit.repeat(300)).run_rate(&digits, 6);
    assert!(rate(b"123456..........") > 20.0 * rate(b"1.2.3.4.5.6....."));
}
