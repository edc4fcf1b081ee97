//! Every tuning value of this crate. None can change an answer.
//!
//! `threshold(usual, tiny)` gives the second value under `--cfg tiny_thresholds`, with which tests
//! send short texts through every shortcut. A *start* is a position at which the pattern is tried.

/// The value for this build.
pub const fn threshold<T: Copy>(usual: T, tiny: T) -> T {
    if cfg!(tiny_thresholds) { tiny } else { usual }
}

// Building.

/// Symbols. A pattern up to this long, and its tables, are stored without allocating. Most patterns
/// are this short, and each further byte is one more to move in every searcher. A multiple
/// of 16.
pub(crate) const INLINE_LEN: usize = threshold(32, 16);
/// Symbols. The tables of a pattern up to this long wait for a text that needs them. For a longer
/// one, the scratch space that waits with them would add half to a searcher's memory.
pub(crate) const DEFERRED_LEN: usize = threshold(1024, 20);
/// Bytes of a pattern in which rare ones are sought, so that choosing probes is O(1).
pub(crate) const RARITY_PREFIX: usize = threshold(256, 8);
/// Bytes. From this length on, a pattern has enough repeats to be a sample of its text.
pub(crate) const SELF_SAMPLE_LEN: usize = threshold(48, 5);

// The short-text search.

/// Bytes of pattern up to which it applies in a text of any length. A longer one may skip faster.
pub(crate) const SHORT_SEARCH_PATTERN_LEN: usize = threshold(64, 4);
/// False candidates. So many cost about as much as setting up the prefilter, which then takes over.
pub(crate) const SHORT_SEARCH_MISSES: usize = threshold(32, 3);
/// Bytes that it may compare in vain, which stops a long pattern sooner: about what building takes.
pub(crate) const SHORT_SEARCH_COMPARED: usize = threshold(8192, 30);
/// Starts between false candidates, below which they cost more than two more probes do.
pub(crate) const SHORT_SEARCH_PROBE_GAP: usize = threshold(512, 70);
/// Starts that are first tested with three probes. Over so few the third costs less than the false
/// candidates that it saves. At least the gap above, so that two probes follow if none was false. A
/// multiple of 64.
pub(crate) const NEARBY_STARTS: usize = threshold(512, 128);
/// Starts. In more than this, an iteration's prefilter repays the probes that it takes time to learn.
pub(crate) const SHORT_ITERATION_STARTS: usize = threshold(32 * 1024, 2);
/// Starts. More than this repay building the tables of a long pattern, and a try for a nearby match.
pub(crate) const SHORT_TEXT_STARTS: usize = threshold(4096, 2);
/// Matches in a short text after which the prefilter takes over, since it finds many at once.
pub(crate) const SHORT_ITERATION_MATCHES: u8 = threshold(8, 1);
/// Starts that a single search tries before it builds a searcher, which takes about as long.
pub(crate) const UNPREPARED_STARTS: usize = threshold(16 * 1024, 140);
/// Starts in which it tries new probes however often they fail, so that a short text allocates nothing.
pub(crate) const RETRIED_STARTS: usize = threshold(2048, 70);

// The prefilter.

/// Probes at once. Eight pass one start in 65,536 of DNA, so more would cost more than they save.
pub(crate) const MOST_PROBES: usize = threshold(8, 4);
/// Starts marked by the first scan. It doubles with each, so an early match costs little.
pub(crate) const FIRST_REACH: usize = threshold(256, 2);
/// Bytes of pattern from which skipping its length, a byte at a time, keeps up with the scan.
pub(crate) const ABSENT_BYTE_PATTERN_LEN: usize = threshold(16, 3);
/// Bytes of pattern from which that skip outruns the scan, and so is tried before any candidate.
pub(crate) const EARLY_SKIP_PATTERN_LEN: usize = threshold(64, 5);
/// Events in one sample of their spacing: enough that one cluster does not decide.
pub(crate) const SAMPLE_EVENTS: usize = threshold(16, 1);
/// Samples over which spacing is averaged. Real text has bursts, which should change nothing.
pub(crate) const SAMPLES_AVERAGED: usize = threshold(8, 2);
/// Starts. A sample counts as no longer than this, so that one long gap is soon outweighed.
pub(crate) const LONGEST_SAMPLE: usize = threshold(1 << 20, 64);
/// Starts between false candidates, below which they cost more than one more probe at every start.
pub(crate) const PROBE_GAP: usize = threshold(2048, 8);
/// Starts between matches, below which one more probe costs less than verifying them does.
pub(crate) const EXACT_GAP: usize = threshold(2048, 16);
/// Starts for which a learnt probe is kept. Texts change, and learning it again takes one sample.
pub(crate) const PROBE_LIFE: usize = threshold(1024 * 1024, 5);
/// Symbols to each side of a mismatch in which a new probe is sought, so that learning is O(1).
pub(crate) const PROBE_SEARCH_RADIUS: usize = threshold(32, 1);

// Streams and workers.

/// Bytes in one read: enough to hide the system call, and few enough to stay in the L2 cache.
#[cfg(feature = "std")]
pub(crate) const READ_LEN: usize = threshold(64 * 1024, 5);
/// The indices that are probed in the tail of a chunk, in order. Few starts lie too near the end
/// for them, and they fall on different bytes of characters that are two or three bytes wide.
pub(crate) const TAIL_PROBES: [usize; 4] = threshold([0, 5, 10, 15], [0, 1, 2, 3]);
/// Starts. A shorter tail is read as soon as it is scanned.
pub(crate) const TAIL_SCAN_STARTS: usize = threshold(16, 1);
/// Held text grows by one part in so many, and released bytes go once they are one part in so many
/// of the rest. So a byte is moved O(1) times, and the buffer is under 1.6 times what it needs.
pub(crate) const HELD_TEXT_SLACK: usize = 4;
/// Bytes: a cache line. Some processors copy five to ten times as slowly to a place 1 to 31 bytes
/// further into its page than the source, and allocators often put a buffer there.
pub(crate) const HELD_TEXT_ALIGNMENT: usize = 64;
/// Bytes from which a new allocation of held text is so aligned. A shorter text takes no long copies,
/// and padding would be much of its buffer.
pub(crate) const ALIGNED_HELD_TEXT: usize = 4096;
/// Occurrences that a cut is moved past before it is given up, so that a cut costs O(m).
pub(crate) const CUT_ATTEMPTS: usize = threshold(16, 2);
/// Symbols. A shorter part is searched sooner than a thread wakes.
#[cfg(feature = "rayon")]
pub(crate) const SHORTEST_PART: usize = threshold(1024 * 1024, 4);
/// Parts for each thread, so that one slow thread does not keep the others waiting.
#[cfg(feature = "rayon")]
pub(crate) const PARTS_PER_THREAD: usize = 8;

// The multi-literal scan.

/// Excerpts counted from one text, spread evenly so that its beginning does not mislead.
pub(crate) const EXCERPTS: usize = 64;
/// Bytes in an excerpt: one cache line's worth.
pub(crate) const EXCERPT_LEN: usize = 64;
/// One excerpt in so many is kept for measuring runs, which spreads the kept ones over the text.
pub(crate) const KEPT_EXCERPT_STEP: usize = 4;
/// Bytes of kept excerpts, all of which are read for each run that is considered.
pub(crate) const KEPT_EXCERPT_BYTES: usize = 1024;
/// Bytes of a shape among which probes are chosen, so that choosing is O(1) a shape.
pub(crate) const PROBED_PREFIX: usize = 64;
/// Bytes in the longest run that is scanned for. Blocks overlap by this much, which must stay well
/// under their 64.
pub(crate) const LONGEST_RUN: usize = 24;
/// Bytes. A probe further off keeps short texts from filling a vector, so it must be worth more.
pub(crate) const NEAR_PROBE: usize = 16;
/// Positions at the end of a text that are tested one by one, sooner than padded to a vector.
pub(crate) const SCALAR_POSITIONS: usize = 6;
/// The share of the text under which a first probe's byte is looked for alone. At this rate
/// its mispredicted branches cost what the other probes' unaligned loads do.
pub(crate) const RARE_BYTE_RATE: f32 = 1.0 / 400.0;
/// Bytes in a sample from which each filter is also tried on its excerpts: all that one text gives.
pub(crate) const FULL_SAMPLE: usize = EXCERPTS * EXCERPT_LEN;
/// Cycles to read 64 bytes, under which fewer probes gain nothing.
pub(crate) const READ_CYCLES: f32 = 3.2;
/// Cycles for a position that passes the filter: a mispredicted branch and a comparison.
pub(crate) const VERIFY_CYCLES: f32 = 80.0;
/// Shapes in a bucket from which comparing them in turn takes longer than an index of them all.
pub(crate) const CROWDED_BUCKET: usize = threshold(12, 2);
/// Shapes that such an index may let through in the time that a false candidate takes. They are
/// alike, so each is compared far into its length.
pub(crate) const COMPARISONS_PER_MISS: usize = 4;
/// Offsets that it looks at: four letters of a two-byte script, which tell most words apart.
pub(crate) const INDEXED_OFFSETS: usize = threshold(8, 3);
/// Added to a probe's chance of passing once another has passed: real bytes are not independent.
pub(crate) const PROBE_CORRELATION: f32 = 0.03;
/// Positions that the caller could search in the time that one false candidate takes.
pub(crate) const FALSE_CANDIDATE_COST: usize = threshold(16, 8);
/// Positions of debt before the scan hands back to its caller: 32 false candidates in a row.
pub(crate) const MULTI_LITERAL_ALLOWANCE: usize = threshold(512, 16);
