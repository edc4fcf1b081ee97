//! Sharing a text among workers.

use super::ByteFinder;
use super::texts::words;

#[test]
fn the_parts_of_a_partition_give_the_matches_of_the_whole() {
    let texts = words(b"ab", 8);
    for pattern in words(b"ab", 3) {
        let finder = ByteFinder::new(&pattern);
        for (text, parts) in texts
            .iter()
            .flat_map(|text| [0, 2, 3, usize::MAX].map(|parts| (text, parts)))
        {
            let ranges = finder.partition(text, parts);
            assert!(ranges.len() <= parts.max(1));
            assert!(ranges.iter().cloned().flatten().eq(0..text.len()));
            let starts = ranges.into_iter().flat_map(|range| {
                finder
                    .find_overlapping_iter(&text[range.clone()])
                    .map(move |start| range.start + start)
            });
            assert!(starts.eq(finder.find_overlapping_iter(text)));
        }
    }
}

#[cfg(not(tiny_thresholds))]
#[test]
fn parts_are_even_unless_occurrences_chain() {
    let text = super::texts::Dice(12).text(b"ab", 4000);
    let ranges = ByteFinder::new("aba").partition(&text, 4);
    assert!(
        ranges
            .iter()
            .map(|range| range.end / 100)
            .eq([10, 20, 30, 40])
    );
    assert_eq!(ByteFinder::new("aa").partition(&[b'a'; 4000], 4).len(), 1);
}

#[cfg(feature = "rayon")]
#[test]
fn threads_give_the_sequential_answers() {
    // Enough for three parts.
    const LEN: usize = alphabet::engine::threshold(3_200_000, 400);
    let mut dice = super::texts::Dice(13);
    let mut cases = [1, 2, 3, 8, 100]
        .map(|len| dice.case(b"ab", len, LEN))
        .to_vec();
    cases.extend([&b""[..], b"aaa", b"b"].map(|pattern| (pattern.to_vec(), vec![b'a'; LEN + 1])));
    cases.push((b"ab".to_vec(), [vec![b'a'; LEN], b"bab".to_vec()].concat()));
    for (pattern, text) in cases {
        let finder = ByteFinder::new(pattern);
        assert_eq!(finder.par_find(&text), finder.find(&text));
        assert_eq!(finder.par_count(&text), finder.count(&text));
        assert!(finder.find_iter(&text).eq(finder.par_find_all(&text)));
        assert!(
            finder
                .find_overlapping_iter(&text)
                .eq(finder.par_find_all_overlapping(&text))
        );
    }
}
