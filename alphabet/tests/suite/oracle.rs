//! The naive search, and checks of a searcher against it. The fuzz targets use them too.

use std::ops::Range;

use alphabet::engine::{Algorithm, Resume};
use alphabet::finder::{OwnedMatches, find_once};
use alphabet::{Finder, engine::pattern::Pattern};

/// Every start at which `text` holds `pattern`.
pub(crate) fn occurrences<T: PartialEq>(pattern: &[T], text: &[T]) -> Vec<usize> {
    (0..=text.len())
        .filter(|&start| text[start..].starts_with(pattern))
        .collect()
}

/// Those of `starts`, taken in order, that do not overlap the one kept before.
pub(crate) fn disjoint(starts: &[usize], len: usize) -> Vec<usize> {
    let mut kept = starts.to_vec();
    kept.dedup_by(|start, before| start.abs_diff(*before) < len);
    kept
}

/// Checks every way of searching a whole text, given all the occurrences of a pattern this long.
pub(crate) fn check_whole<A: Algorithm<P>, P: Pattern<Text: AsRef<P::Text>>>(
    finder: &Finder<A, P>,
    text: &P::Text,
    all: &[usize],
    len: usize,
) {
    let reversed: Vec<usize> = all.iter().rev().copied().collect();
    assert_eq!(finder.find(text), all.first().copied());
    assert_eq!(finder.rfind(text), all.last().copied());
    assert_eq!(finder.is_match(text), !all.is_empty());
    assert_eq!(finder.count(text), disjoint(all, len).len());
    check_iterator(finder.find_iter(text), &disjoint(all, len));
    check_iterator(finder.rfind_iter(text), &disjoint(&reversed, len));
    check_iterator(finder.find_overlapping_iter(text), all);
    check_iterator(finder.rfind_overlapping_iter(text), &reversed);
}

fn check_iterator(mut starts: impl Iterator<Item = usize> + Clone, expected: &[usize]) {
    let half = expected.len() / 2;
    assert_eq!(starts.clone().count(), expected.len());
    assert_eq!(
        starts.by_ref().take(half).collect::<Vec<_>>(),
        expected[..half]
    );
    assert_eq!(starts.clone().count(), expected.len() - half);
    assert_eq!(starts.by_ref().collect::<Vec<_>>(), expected[half..]);
    assert_eq!(starts.next(), None);
}

/// The ranges of the matches that have these starts.
pub(crate) fn spans(starts: &[usize], len: usize) -> Vec<Range<u64>> {
    starts
        .iter()
        .map(|&start| start as u64..(start + len) as u64)
        .collect()
}

/// Checks both kinds of stream on `text`, cut into chunks of these sizes in rotation.
pub(crate) fn check_streams<A: Resume + Clone>(
    finder: &Finder<A>,
    text: &[u8],
    all: &[usize],
    sizes: &[usize],
) {
    let len = finder.pattern().len();
    for (mut stream, starts) in [
        (finder.stream(), disjoint(all, len)),
        (finder.overlapping_stream(), all.to_vec()),
    ] {
        let (mut counting, mut found, mut rest) = (stream.clone(), Vec::new(), text);
        // The 1 ends the loop even if every size is 0.
        for &size in sizes
            .iter()
            .chain(&[1][..usize::from(sizes.iter().all(|&size| size == 0))])
            .cycle()
        {
            if rest.is_empty() {
                break;
            }
            let (chunk, settled, before) = (
                rest.split_off(..size.min(rest.len())).unwrap(),
                stream.settled(),
                found.len(),
            );
            let fed = stream.position();
            found.extend(stream.feed(chunk));
            assert_eq!(counting.feed(chunk).count(), found.len() - before);
            assert!(found[before..].iter().all(|span| span.start >= settled));
            assert!(
                found[before..]
                    .iter()
                    .all(|span| span.end > fed || span.end == 0)
            );
        }
        assert_eq!(stream.position(), text.len() as u64);
        found.extend(stream.finish());
        assert_eq!(found, spans(&starts, len));
    }
}

/// Checks a byte searcher on `text`, whole and in chunks. `fold` is the one it was built with.
pub(crate) fn check_bytes<A: Resume + Clone>(
    finder: &Finder<A>,
    fold: impl Fn(u8) -> u8,
    text: &[u8],
    sizes: &[usize],
) {
    let folded = |bytes: &[u8]| bytes.iter().map(|&byte| fold(byte)).collect::<Vec<u8>>();
    let all = occurrences(&folded(finder.pattern()), &folded(text));
    check_whole(finder, text, &all, finder.pattern().len());
    check_streams(finder, text, &all, sizes);

    let (pattern, text) = (folded(finder.pattern()), folded(text));
    assert_eq!(find_once::<A, false>(&text, &pattern), all.first().copied());
    assert_eq!(find_once::<A, true>(&text, &pattern), all.last().copied());
    let (len, reversed) = (pattern.len(), Vec::from_iter(all.iter().rev().copied()));
    check_iterator(
        OwnedMatches::<A>::new(&text, &pattern),
        &disjoint(&all, len),
    );
    check_iterator(
        OwnedMatches::<A, true>::new(&text, &pattern),
        &disjoint(&reversed, len),
    );
}
