//! Linear time, and that the shortcuts are taken, shown by counting steps.

use std::{cell::Cell, ops::Range};

use alphabet::engine::pattern::{Bytes, GramHashing, Pattern, QGrams};
use alphabet::engine::{Marks, Probes, ScanRequest};
use alphabet::finder::find_once;

use super::Finder;
use super::texts::{Dice, affordable};

/// The work that a search did.
#[derive(Debug, Default)]
pub(crate) struct Steps {
    /// Symbols compared or looked up, and q-grams hashed.
    pub(crate) symbols: Cell<usize>,
    /// Starts that the vector scan passed over.
    pub(crate) scanned: Cell<usize>,
}

/// A byte pattern that counts what is asked of it.
struct Counted<'a> {
    bytes: Bytes,
    steps: &'a Steps,
    scans: bool,
}

impl Counted<'_> {
    fn count(&self) -> &Bytes {
        self.steps.symbols.update(|symbols| symbols + 1);
        &self.bytes
    }
}

impl Pattern for Counted<'_> {
    type Text = [u8];

    fn len(&self) -> usize {
        self.bytes.len()
    }

    fn text_len(text: &[u8]) -> usize {
        text.len()
    }

    fn same(&self, left: usize, right: usize) -> bool {
        self.count().same(left, right)
    }

    fn agrees(&self, index: usize, text: &[u8], at: usize) -> bool {
        self.count().agrees(index, text, at)
    }

    fn byte(&self, index: usize) -> Option<u8> {
        self.count().byte(index)
    }

    fn text_byte(&self, text: &[u8], at: usize) -> Option<u8> {
        self.count().text_byte(text, at)
    }

    fn lacks(&self, text: &[u8], at: usize) -> bool {
        self.scans && self.count().lacks(text, at)
    }

    fn probes(&self) -> Probes {
        if self.scans {
            self.bytes.probes()
        } else {
            Probes::default()
        }
    }

    fn scans_exactly(&self) -> bool {
        self.bytes.scans_exactly()
    }

    fn commonness(&self, index: usize) -> u8 {
        self.bytes.commonness(index)
    }

    fn scan(&self, text: &[u8], probes: &Probes, request: ScanRequest, marks: &mut Marks) {
        self.bytes.scan(text, probes, request.clone(), marks);
        let (starts, stretch) = (request.starts, marks.stretch());
        let passed = if request.backward {
            stretch.start..starts.end
        } else {
            starts.start..stretch.end
        };
        self.steps.scanned.update(|scanned| scanned + passed.len());
    }
}

impl QGrams for Counted<'_> {
    fn gram_len(&self) -> Option<usize> {
        self.bytes.gram_len()
    }

    fn gram_hashing(&self) -> Option<GramHashing> {
        self.bytes.gram_hashing()
    }

    fn gram(&self, indices: Range<usize>) -> u64 {
        self.count().gram(indices)
    }

    fn text_grams(&self, text: &[u8]) -> impl Fn(Range<usize>) -> u64 {
        |span| self.count().text_grams(text)(span)
    }
}

/// The steps of building, and of each whole iteration: forward, overlapping, and both backward.
pub(crate) fn steps(pattern: &[u8], text: &[u8], scans: bool) -> (usize, [Steps; 4]) {
    let steps = Steps::default();
    let finder = Finder::from_pattern(Counted {
        bytes: Bytes::new(pattern, None),
        steps: &steps,
        scans,
    });
    let building = steps.symbols.take();
    let since = |_matches: usize| Steps {
        symbols: steps.symbols.take().into(),
        scanned: steps.scanned.take().into(),
    };
    let searching = [
        since(finder.find_iter(text).count()),
        since(finder.find_overlapping_iter(text).count()),
        since(finder.rfind_iter(text).count()),
        since(finder.rfind_overlapping_iter(text).count()),
    ];
    (building, searching)
}

/// `len` bytes of `unit` repeated, with a `b` for an `a` or the other way round at `broken`.
fn periodic(unit: &str, len: usize, broken: Option<usize>) -> Vec<u8> {
    let flip = |(at, byte): (usize, u8)| {
        if broken == Some(at) {
            byte ^ b'a' ^ b'b'
        } else {
            byte
        }
    };
    unit.bytes()
        .cycle()
        .take(len)
        .enumerate()
        .map(flip)
        .collect()
}

#[test]
fn steps_are_linear_on_hostile_inputs() {
    const TEXT_LEN: usize = 40_000;
    let mut dice = Dice(10);
    for len in [2, 9, 32, 100, 1500, 6000] {
        let mut cases: Vec<_> = (0..4).map(|_| dice.case(b"ab", len, TEXT_LEN)).collect();
        for unit in ["a", "ab", "aab"] {
            for broken in [None, Some(0), Some(len / 2), Some(len - 1)] {
                cases.push((periodic(unit, len, broken), periodic(unit, TEXT_LEN, None)));
            }
        }
        let cases = cases.iter().flat_map(|case| [(case, true), (case, false)]);
        for ((pattern, text), scans) in affordable(cases) {
            let (building, searching) = steps(pattern, text, scans);
            assert!(building <= 12 * len, "{building} steps to build for {len}");
            for steps in searching {
                assert!(steps.symbols.get() <= 4 * text.len(), "{steps:?} for {len}");
                assert!(steps.scanned.get() <= 3 * text.len(), "{steps:?} for {len}");
            }
        }
    }
}

#[test]
fn building_is_linear_for_patterns_that_repeat_themselves() {
    const LEN: usize = 3000;
    for unit in ["a", "ab", "aab", "abaab", "abaababa", "aaaaaaab"] {
        for broken in [None, Some(0), Some(LEN / 3), Some(LEN - 1)] {
            let (building, _) = steps(&periodic(unit, LEN, broken), b"", true);
            assert!(building <= 10 * LEN, "{building} for {unit}, {broken:?}");
        }
    }
}

#[test]
fn changing_probes_does_not_rescan_a_long_pattern_again_and_again() {
    const RUN: usize = 300_000;
    let tail = "b".repeat(20);
    let pattern = "a".repeat(RUN) + &tail;
    let text = "a".repeat(2 * RUN - 100) + &tail;
    for steps in steps(pattern.as_bytes(), text.as_bytes(), true).1 {
        assert!(steps.scanned.get() <= 5 * text.len(), "{steps:?}");
    }
}

#[test]
fn a_partial_match_that_outlasts_a_learnt_probe_is_not_scanned_again_and_again() {
    const RUN: usize = 1_100_000;
    let pattern = "a".repeat(RUN) + &"b".repeat(20);
    let text = "a".repeat(2 * RUN + 20_000);
    for steps in steps(pattern.as_bytes(), text.as_bytes(), true).1 {
        assert!(steps.scanned.get() <= 3 * text.len(), "{steps:?}");
    }
}

#[test]
fn a_scan_that_fires_at_every_byte_learns_not_to() {
    const TEXT_LEN: usize = 100_000;
    for (unit, len) in [("a", 31), ("b", 31), ("ab", 41), ("a", 300), ("ab", 300)] {
        for broken in [0, len / 2, len - 1] {
            for steps in steps(
                &periodic(unit, len, Some(broken)),
                &periodic(unit, TEXT_LEN, None),
                true,
            )
            .1
            {
                assert!(
                    steps.symbols.get() < TEXT_LEN / 10,
                    "{steps:?} for {unit}, {len}, {broken}"
                );
            }
        }
    }
}

#[test]
fn the_scan_takes_more_probes_for_a_small_alphabet() {
    let text = Dice(11).text(b"ACGT", 1_000_000);
    for len in [3, 4, 6, 16, 32] {
        for steps in steps(&text[500..][..len], &text, true).1 {
            assert!(steps.symbols.get() < text.len() / 50, "{steps:?} for {len}");
        }
    }
}

#[test]
fn a_run_that_a_foreign_byte_breaks_is_skipped() {
    const RUNS: usize = 300;
    for len in [30, 200, 2000] {
        let text = ("a".repeat(len - 1) + "-").repeat(RUNS);
        for steps in steps(&vec![b'a'; len], text.as_bytes(), true).1 {
            // One run may be read before the pattern's end meets a foreign byte.
            assert!(steps.symbols.get() < RUNS + 3 * len, "{steps:?} for {len}");
            assert!(steps.scanned.get() < 1000, "{steps:?} for {len}");
        }
    }
}

#[test]
fn steps_stay_few_where_no_probes_help() {
    // Each start disagrees at just one index, and no few indices catch most of them.
    let text = periodic(&("a".repeat(39) + "b"), 200_000, None);
    for steps in steps(&[b'a'; 40], &text, true).1 {
        assert!(steps.scanned.get() < 2 * text.len(), "{steps:?}");
        assert!(steps.symbols.get() < 3 * text.len(), "{steps:?}");
    }
}

#[test]
fn a_match_is_found_after_any_number_of_near_misses() {
    for len in [16, 200, 1100] {
        let mut pattern = vec![0; len];
        pattern[len / 2] = 1;
        let finder = super::ByteFinder::new(&pattern);
        for padding in (0..140).chain([2040, 2100, 16_380, 16_400]) {
            let text = [&vec![0; padding][..], &pattern, &vec![0; padding]].concat();
            let found = [
                find_once::<crate::Tables, false>(&text, &pattern),
                find_once::<crate::Tables, true>(&text, &pattern),
                finder.find(&text),
                finder.rfind(&text),
            ];
            assert_eq!(found, [Some(padding); 4], "{len}");
        }
    }
}

#[test]
fn a_match_is_found_between_runs_that_a_foreign_byte_breaks() {
    for len in [16, 70, 1100] {
        let (pattern, mut dice) = (vec![b'a'; len], Dice(20));
        for runs in 0..60 {
            let mut near_misses = || {
                let run = |_| "a".repeat(len - 1 - dice.pick(&[0, 0, 1, len / 2])) + "-";
                String::from_iter((0..runs).map(run)).into_bytes()
            };
            let (before, after) = (near_misses(), near_misses());
            let text = [&before[..], &pattern, b"-", &after].concat();
            let finder = super::ByteFinder::new(&pattern);
            let found = [
                find_once::<crate::Tables, false>(&text, &pattern),
                find_once::<crate::Tables, true>(&text, &pattern),
                finder.find(&text),
                finder.rfind(&text),
            ];
            assert_eq!(found, [Some(before.len()); 4], "{len}, {runs}");
        }
    }
}
