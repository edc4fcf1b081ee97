//! Every number that decides when a shortcut runs or how much room a part gets. None changes an
//! answer.
//!
//! Most are written `sized(normal, tiny)`. The unit tests get the tiny value, so that a text of ten
//! bytes goes through every shortcut, a full cache and a chunk boundary.
//!
//! Costs in bytes are the bytes that the lazy DFA reads in the same time, at about five cycles each.

use std::ops::RangeInclusive;

use alphabet::engine::BackOffTerms;

const fn sized(normal: usize, tiny: usize) -> usize {
    if cfg!(any(test, tiny_thresholds)) {
        tiny
    } else {
        normal
    }
}

// Pacing.

/// So many times more work goes before each further try at building a part. The tries together then
/// cost a third more than the last.
pub(crate) const WARM_UP_GROWTH: usize = 4;
/// Uses of a shared part for each that is weighed. That one takes about twice as long.
pub(crate) const USES_PER_WEIGHING: usize = sized(128, 2);
/// Bytes that those uses may lose before the part is paused: the whole of a few short texts.
pub(crate) const SHARED_ALLOWANCE: usize = sized(256, 4);

// Choosing required literals.

/// Bytes in a shape. The multi-literal scan probes no further into one.
pub(crate) const MAX_SHAPE_LEN: usize = sized(64, 6);
/// Shapes that an alternation keeps apart. The scan has eight buckets, so with more shapes than
/// this, nearly every position passes one of them.
pub(crate) const MAX_SHAPES: usize = sized(256, 16);
/// Shapes that a concatenation may always multiply up to: one for each bucket of the scan. It may
/// reach eight times as many while they are commoner than [`RARE_SHAPE_RATE`].
pub(crate) const FEW_SHAPES: usize = 8;
/// Occurrences a byte. A scan stops so seldom for such shapes that longer ones gain nothing.
pub(crate) const RARE_SHAPE_RATE: f32 = 1e-5;
/// Occurrences a byte from which a part, such as `.`, does not multiply shapes past [`FEW_SHAPES`].
/// They would be no rarer, and each would be compared at every candidate. `\w` in prose is below it.
pub(crate) const WILDCARD_RATE: f32 = 0.9;
/// Ranges in a class that are encoded one by one. `\w` has hundreds, which take longer to encode
/// than the rest of the choice and leave the same first bytes.
pub(crate) const FEW_CLASS_RANGES: usize = sized(16, 2);
/// Levels of a tree that are looked into. It bounds the recursion, and real patterns have fewer.
pub(crate) const MAX_LITERAL_DEPTH: usize = 32;
/// Items of a concatenation that are tried as the start of the literals. Each try walks the rest,
/// so trying all would be quadratic.
pub(crate) const MAX_LITERAL_STARTS: usize = 32;
/// Nodes visited in one choice, plus so many for each NFA state, which keeps it linear.
pub(crate) const LITERAL_FUEL: usize = 10_000;
pub(crate) const LITERAL_FUEL_PER_STATE: usize = 8;
/// Sets of literals for which a scan is built before one is picked. The forecast is too rough to
/// pick alone, and building a scan is the costly part.
pub(crate) const FINALISTS: usize = 3;
/// Cycles to leave the scan and start the DFA: two mispredicted branches and a call.
pub(crate) const CANDIDATE_CYCLES: f32 = 60.0;
/// Cycles for a byte of a lead, which is walked back over and then read by the DFA.
pub(crate) const LEAD_BYTE_CYCLES: f32 = 8.0;
/// Candidates a byte that a stream has whatever the literals: one at the end of each 64 KiB chunk.
pub(crate) const CHUNK_END_RATE: f32 = 1.0 / 65_536.0;
/// Cycles a byte from which a prefilter is not tried, since the DFA alone is faster.
pub(crate) const MAX_PREFILTER_CYCLES: f32 = sized(8, 200) as f32;
/// How many times slower a DFA is that stops for look-around.
pub(crate) const LOOK_AROUND_SLOWNESS: f32 = 4.0;
/// Cycles a byte of the cheapest scan. Literals that would not win even at this are not built.
pub(crate) const MIN_SCAN_CYCLES: f32 = 0.08;

// Running a prefilter.

/// Bytes searched before a prefilter is built, plus so many for each NFA state. On less text,
/// building it takes longer than the DFA does.
pub(crate) const WARM_UP_BYTES: usize = sized(2048, 2);
pub(crate) const WARM_UP_BYTES_PER_STATE: usize = sized(64, 0);
/// How many times as long a list waits, whose q-gram filter is so much faster than the DFA.
pub(crate) const LIST_PATIENCE: usize = sized(16, 1);
/// Bytes sampled for their frequencies. That ranks the common bytes; any of the rest will do.
pub(crate) const SAMPLE_BYTES: usize = sized(4096, 4);
/// Bytes that one candidate costs.
pub(crate) const CANDIDATE_COST: usize = sized(20, 2);
/// Bytes that a position costs which the scan checks in vain: a candidate without the DFA's start.
pub(crate) const FALSE_CANDIDATE_COST: usize = sized(16, 2);
/// A prefilter may waste fifty candidates, as on one dense line. The longest pause makes the tries
/// of a useless one cost about 1%.
pub(crate) const PREFILTER_BACK_OFF: BackOffTerms = BackOffTerms {
    allowance: sized(1024, 4),
    first_pause: sized(512, 2),
    longest_pause: sized(1 << 16, 8),
};
/// Bytes' worth of work that a prefilter failed to save, before it is chosen again from a new
/// sample: several times what choosing costs, and so more for each NFA state.
pub(crate) const RETUNE_AFTER: usize = sized(1 << 18, 16);
pub(crate) const RETUNE_AFTER_PER_STATE: usize = sized(256, 0);
/// The most that doubling takes that to, so that a text which changes is noticed within a second.
pub(crate) const RETUNE_AFTER_AT_MOST: usize = sized(1 << 27, 1 << 10);
/// Bytes in a short text. Past this, fetching a cache is under a tenth of a search.
pub(crate) const SHORT_TEXT: usize = sized(256, 7);

// Lists of strings.

/// Strings from which a set, and an alternation, is a list. Fewer suit the multi-literal scan, which
/// for one pattern finds the matches alone.
pub(crate) const MANY_SET_STRINGS: usize = sized(8, 3);
pub(crate) const MANY_BRANCH_STRINGS: usize = sized(48, 4);
/// Bytes from which even two strings are a list. A DFA state for each would crowd the cache.
pub(crate) const LONG_LIST_BYTES: usize = sized(4096, 16);
/// Strings for which the multi-literal scan is tried. With more, its eight buckets pass most text.
pub(crate) const MAX_SCANNED_STRINGS: usize = sized(128, 8);
/// Lengths under which strings may be left to that scan, so that the q-gram filter has a stride of
/// 2, 4 or 8 for the others.
pub(crate) const SCANNED_LENGTHS: [usize; 3] =
    [MIN_GRAM_LEN + 1, MIN_GRAM_LEN + 3, MIN_GRAM_LEN + 9];
/// Bytes that the scan may then run ahead of the filter: a tenth of a microsecond.
pub(crate) const SHARED_SCAN_BYTES: usize = sized(2048, 9);
/// Cycles that the q-gram filter takes for a sample, and for a position that passes its first table.
pub(crate) const GRAM_CYCLES: f32 = 2.2;
pub(crate) const GRAM_PASS_CYCLES: f32 = 20.0;
/// Cycles for a position that the scan checks in vain: a mispredicted branch and a bucket of strings.
pub(crate) const SCAN_MISS_CYCLES: f32 = sized(200, 10) as f32;
/// Spellings of a string's beginning in other cases. Sixteen cover two letters of any script.
pub(crate) const MAX_SPELLINGS: usize = sized(16, 4);
/// Bytes in a q-gram under which most of those in real text are also in a large list.
pub(crate) const MIN_GRAM_LEN: usize = sized(4, 3);
/// Q-grams that the strings' bytes must be able to spell, for each that a wider stride enters. With
/// fewer, testing the positions that pass costs more than the stride saves.
pub(crate) const GRAMS_PER_ENTERED_GRAM: usize = sized(64, 0);
/// Q-grams that may stand for the strings shorter than q: a few dozen of two bytes. Past this, a
/// smaller q lets no more through.
pub(crate) const MAX_PADDED_GRAMS: usize = sized(1 << 15, 64);
/// Bytes of a hash table for each entry, so that about 3% of positions pass by chance.
pub(crate) const TABLE_BYTES_PER_GRAM: usize = sized(24, 2048);
/// Strings from which the tables outgrow the second-level cache. In smaller ones, over a tenth of
/// positions would pass by chance.
pub(crate) const HUGE_LIST_STRINGS: usize = sized(1 << 15, 200);
/// Lengths of prefix that are tested at a position that passes. Each takes about three cycles.
pub(crate) const MAX_PREFIX_LENGTHS: usize = sized(4, 2);
/// Bytes that Aho-Corasick reads in the time that it takes to stop, ask its prefilter and start.
pub(crate) const STRING_CANDIDATE_COST: usize = sized(5, 2);
/// Bytes that it reads before it asks whether its threads can still match. Most words are shorter,
/// but in DNA or hexadecimal some thread is always alive.
pub(crate) const STRING_STINT: usize = sized(24, 3);

// The set filter.

/// Patterns from which a set is filtered, and branches from which one pattern is. The DFA of fewer
/// seldom outgrows its cache, and has a prefilter of its own.
pub(crate) const MANY_PATTERNS: usize = sized(16, 4);
pub(crate) const MANY_BRANCHES: usize = sized(48, 4);
/// Levels of a tree that is filtered. Copying a member recurses, and the default limit allows fewer.
pub(crate) const MAX_FILTERED_DEPTH: usize = 512;
/// Bytes in a text that is scanned for the triggers of patterns that all start with `^`. Past this,
/// the scan likely costs more than it saves.
pub(crate) const WHOLLY_SCANNED_TEXT: usize = sized(2048, 40);
/// Literals that a member is compared with at each start. With more, its DFA is faster.
pub(crate) const MAX_COMPARED_LITERALS: usize = sized(6, 4);
/// Members of a class that is spelt out in words: the digits, or a letter's cases.
pub(crate) const MAX_WORD_CLASS: usize = 10;
/// Occurrences a byte from which a member's words are no triggers, and it runs everywhere.
pub(crate) const MAX_TRIGGER_RATE: f32 = 1.0 / 20.0;
/// Occurrences a byte that a word is taken to have if every pattern names it, as `Mozilla` in rules
/// for user agents.
pub(crate) const SHARED_WORD_RATE: f32 = 0.1;
/// Bytes in which the words are counted. One that is not in them costs under 1% of a DFA's time.
pub(crate) const CENSUS_BYTES: usize = sized(1 << 14, 14);
/// Triggers a byte from which a short text is read with no prefilter. Most such texts have several,
/// and the prefilter's tables would only push the members' DFAs out of the processor's cache.
pub(crate) const DENSE_TRIGGER_RATE: f32 = 1.0 / 20.0;
/// Bytes in a text that a set is typically given: a line, a path or a header.
pub(crate) const TYPICAL_TEXT: usize = 100;
/// Bytes in a lead past which its bytes say more of where it ends than its length does.
pub(crate) const LONG_LEAD: usize = sized(256, 3);
/// Bytes that a match waits for the triggers of long leads. The queue grows with the wait.
pub(crate) const FAR_LEAD: usize = sized(2048, 4);
/// Bytes that starting a search or a member's DFA costs, and that a place in the queue of a leftmost
/// search does.
pub(crate) const TRIGGER_COST: usize = sized(48, 8);
pub(crate) const QUEUE_COST: usize = sized(24, 1);
/// Bytes in the first block of a leftmost search, and the most that doubling takes that to.
pub(crate) const FILTER_BLOCK_BYTES: RangeInclusive<usize> = sized(256, 2)..=sized(1 << 13, 16);
/// Entries in that queue, of 32 bytes each, before the search overruns.
pub(crate) const MAX_PENDING: usize = sized(1 << 14, 12);
/// Bytes that members may read twice, beyond their allowance for progress: about a millisecond.
pub(crate) const FILTER_REREAD_BYTES: usize = sized(1 << 20, 30);
/// The members' caches together may take so many times the limit of one, and so many bytes for each
/// member. Most take under 2 KiB, but those with a counted gap take a hundred times that.
pub(crate) const SHARED_CACHES: usize = sized(4, 1);
pub(crate) const CACHE_BYTES_PER_MEMBER: usize = sized(1 << 13, 64);
/// Bytes that a cache miss costs the DFA of all the patterns besides its threads, and the most that
/// each pattern is likely to add.
pub(crate) const MISS_COST: usize = sized(100, 4);
pub(crate) const MISS_COST_PER_MEMBER: usize = sized(6, 1);
/// Misses that this DFA may lose in a try, and the work of the filter before its first.
pub(crate) const RACE_MISSES: usize = sized(512, 12);
/// How many times longer its pauses can grow once it has warmed up. Tries that keep failing then cost
/// about 2%.
pub(crate) const RACE_PAUSE_GROWTH: usize = sized(32, 2);
/// How many times shorter they are until then. Warming up takes four fifths of the time.
pub(crate) const RACE_WARM_UP_HASTE: usize = sized(8, 2);
/// Bytes, scanned or of work, after which the past counts for half in the cost of the filter.
pub(crate) const RACE_MEMORY: usize = sized(1 << 18, 64);
/// Bytes that it reads between two looks at its misses.
pub(crate) const RACE_SLICE: usize = sized(512, 5);
/// Bytes that a DFA reads while the filter's prefilter skips one.
pub(crate) const FILTER_SCAN_COST: f32 = 0.5;
/// The most bytes that the filter is taken to cost for each. A DFA that costs more is thrashing.
pub(crate) const MAX_FILTER_COST: f32 = 32.0;

// The lazy DFA.

/// Bytes that working out one transition costs, and so many more for each of its threads.
pub(crate) const TRANSITION_COST: usize = 64;
pub(crate) const THREAD_COST: usize = 8;
/// Bytes that leaving the inner loop and entering it again cost.
pub(crate) const RESUME_COST: usize = sized(12, 0);
/// NFA states from which the threads that begin on each class are remembered. With fewer, the
/// start's closure is about as quick as the look-up.
pub(crate) const MIN_SEEDED_STATES: usize = sized(128, 8);
/// Bytes between two looks at the text for a faster way to read it. A look costs about 30 bytes.
/// It is a prime, so that lines of one length are not always met at the same column.
pub(crate) const REVIEW_EVERY: usize = sized(509, 5);
/// Bytes before the first look. A loop's scan takes about as long to build, and a prefilter that
/// comes sooner often leaves it nothing to do.
pub(crate) const FIRST_REVIEW: usize = sized(4096, 1);
/// Bytes on which a state must be about to loop before it gets a scan.
pub(crate) const LONG_LOOP: usize = sized(16, 1);
/// States of one cache that get a scan. They are looked up in a list, and each takes about 1 KiB.
pub(crate) const MAX_LOOP_SCANS: usize = sized(32, 2);
/// Bytes that starting a loop's scan costs, and that each of its false candidates does.
pub(crate) const LOOP_SCAN_COST: usize = sized(20, 2);
/// Pausing or resuming a scan rewrites a row of the table, so pauses are long.
pub(crate) const LOOP_SCAN_BACK_OFF: BackOffTerms = BackOffTerms {
    allowance: sized(256, 2),
    first_pause: sized(1 << 14, 5),
    longest_pause: sized(1 << 24, 20),
};

/// Optional passes in a counted gap that is pruned. Fewer make at most eight sets of threads.
pub(crate) const MIN_GAP_PASSES: usize = sized(4, 2);

/// Passes in a gap that gets a scan for what follows it. The DFA crosses a narrower one as soon, and
/// a wider one may be scanned for far longer than its class would have let the DFA read.
pub(crate) const SCANNED_GAP_PASSES: RangeInclusive<usize> = sized(20, 2)..=256;
/// Times that a gap is entered before its scan is built, which costs about as much as they do.
pub(crate) const GAP_SCAN_AFTER: usize = sized(128, 1);
/// Gaps that get a scan. They are looked up in a list.
pub(crate) const MAX_GAP_SCANS: usize = 16;

// One start at a time.

/// Bytes that each byte of text costs, in transitions worked out, when a DFA is thrashing. Below
/// this, going back for each start is seldom faster.
pub(crate) const THRASHING_COST: usize = 4;
/// Bytes that going back for a start costs: a call and a mispredicted branch.
pub(crate) const START_COST: usize = 12;
/// Times the work of filling the cache that may be spent before the usual search is tried again.
/// So those tries add under 1%.
pub(crate) const ONE_START_LIFETIME: usize = sized(256, 4);
/// Bytes that a pause lasts at least, and the most that doubling takes it to.
pub(crate) const ONE_START_PAUSES: RangeInclusive<usize> = 1..=sized(1 << 26, 16);

// The tagged DFA.

/// Bytes that fetching a cache and setting up a search cost.
pub(crate) const CALL_COST: usize = 24;
/// Bytes' worth of searching before the first try at building: about 40 µs, or 600 lines. The
/// smallest DFAs take that long to build.
pub(crate) const HOT_AFTER: usize = sized(1 << 15, 64);
/// Bytes' worth of searching after which there is no further try: about 10 ms.
pub(crate) const HOT_AT_MOST: usize = sized(1 << 23, 1 << 10);
/// The time that a try may take, over the time that searches have taken.
pub(crate) const TAGGED_DFA_TIME: usize = sized(1, 1 << 10);
/// Bytes for one tagged DFA. The part of a larger one in use would crowd the first-level cache.
pub(crate) const TAGGED_DFA_BYTES: usize = 1 << 17;

// Iterating.

/// Matches in a batch. More gain nothing, and are wasted if the caller stops.
pub(crate) const BATCH_LEN: usize = sized(48, 3);
/// Matches found singly before the first batch, so that taking a few reads nothing in vain.
pub(crate) const MATCHES_BEFORE_BATCHING: usize = sized(4, 1);
/// Matches that a batch must find to pay for itself.
pub(crate) const BATCH_COST: usize = sized(4, 1);
/// In matches. A try at the longest pause costs under 2%.
pub(crate) const BATCH_BACK_OFF: BackOffTerms = BackOffTerms {
    allowance: 0,
    first_pause: sized(4, 1),
    longest_pause: sized(256, 2),
};
/// Bytes that a batch may read with the DFA, and with an exact prefilter: a few microseconds each.
pub(crate) const DFA_BATCH_BYTES: usize = sized(1 << 11, 8);
pub(crate) const PREFILTER_BATCH_BYTES: usize = sized(1 << 16, 12);
/// Bytes that any search may read past its match, besides those that the pattern reads without a
/// loop. Most read one symbol.
pub(crate) const FREE_REREAD: usize = sized(8, 1);
/// Bytes that may be read twice for each byte of progress. Carrying failed threads costs about as
/// much, in the DFA states that it adds.
pub(crate) const REREAD_PER_BYTE: usize = sized(2, 0);
/// Bytes read twice beyond those two allowances before failed threads are carried.
pub(crate) const REREAD_BYTES: usize = sized(64, 0);
/// Cache misses for each byte, and in all, before an iteration that carries failed threads goes
/// to the Pike VM. A miss costs about a step of the Pike VM, so this bounds the loss at five times.
pub(crate) const MISSES_PER_BYTE: usize = sized(4, 1);
pub(crate) const FREE_MISSES: usize = sized(1024, 0);

// Recovering groups.

/// Steps in the group DFA's trail before it is folded: 64 KiB.
pub(crate) const MAX_TRAIL: usize = sized(1 << 12, 4);
/// Threads that can always be folded, and slots in all when there are more. Past that, a fold
/// costs more than the Pike VM takes for the trail's text.
pub(crate) const FEW_FOLDED_THREADS: usize = sized(4, 2);
pub(crate) const MAX_FOLDED_SLOTS: usize = sized(1 << 14, 24);
/// Saves that the Pike VM keeps before it first drops those of dead threads.
pub(crate) const SMALL_HISTORY: usize = sized(1 << 10, 2);
/// Bytes for the backtracker's marks, and as many for its stack.
pub(crate) const BACKTRACK_BYTES: usize = sized(8 << 20, 512);

// Look-around and atomic groups.

/// Steps for each NFA state that simplifying may take. A guard before a choice of ten takes fifty.
pub(crate) const SIMPLIFYING_STEPS_PER_STATE: usize = 64;
/// Edges that are followed to settle an assertion by one symbol. It keeps a transition O(m), and is
/// enough for a Unicode class that is spelt in bytes.
pub(crate) const ONE_SYMBOL_FUEL: usize = sized(256, 12);
/// Bytes that the runs of a scope may read for each byte that they newly cover. A table costs about
/// as much: two sweeps, of which half is never asked about.
pub(crate) const RUN_BYTES_PER_BYTE: usize = sized(4, 1);
/// Bytes in a scope that is run without an account: four characters, which a table would not beat.
pub(crate) const SHORT_SCOPE: usize = sized(16, 2);
/// Bytes that runs may read besides, so that a short text never needs a table.
pub(crate) const FREE_RUN_BYTES: usize = sized(1 << 10, 2);
/// How far to each side a table reaches for a scope with a bound: so many bytes, and so many more
/// for each that the scope may read. Few answers are then lost at the horizon.
pub(crate) const NEAR_REGION: usize = sized(1 << 12, 1);
pub(crate) const NEAR_REGION_PER_BYTE: usize = sized(16, 2);
/// Bytes that the DFA of a scope reads in the time that a cache miss spends on one thread, roughly.
pub(crate) const SCOPE_MISS_COST_PER_THREAD: usize = sized(8, 1);
/// The least bytes for the DFA of a scope, however many share the cache: some hundred states.
pub(crate) const MIN_SCOPE_CACHE: usize = 16 << 10;
/// Bytes for the scopes' DFAs under an engine that has no cache of its own: the default cache size.
pub(crate) const OWN_LOOK_AROUND_CACHE: usize = sized(2 << 20, 1 << 10);
/// Scopes that may be at work in calls of each other. Each takes about a kilobyte of stack, and real
/// patterns nest fewer.
pub(crate) const MAX_SCOPE_RECURSION: usize = sized(6, 2);
/// Bits for what is live in one block of a match whose groups are wanted, which is 128 KiB, and the
/// fewest bytes in a block. A match of several blocks is swept twice.
pub(crate) const MATCH_BLOCK_BITS: usize = sized(1 << 20, 0);
pub(crate) const MIN_MATCH_BLOCK: usize = sized(1 << 10, 4);
/// Bytes between the marks that the walk of a look-around leaves. Hashing one costs a few steps.
pub(crate) const WALK_MARK_SPACING: usize = sized(64, 2);

// Streams.

/// A match that waits for its groups is tried again once its text has grown by one part in so many,
/// which keeps the tries linear together.
pub(crate) const GROUP_RETRY_SHARE: usize = sized(16, 4);
/// Bytes that may be read to learn that a waiting thread is hopeless: enough to do so after each key
/// of a typed line, and so many for each byte pushed.
pub(crate) const FREE_OUTLOOK_BYTES: usize = sized(1 << 16, 16);
pub(crate) const OUTLOOK_BYTES_PER_BYTE: usize = 2;
/// New bytes from which a set's filter searches a chunk. The DFA reads some hundreds at its end anyway.
pub(crate) const MIN_FILTERED_CHUNK: usize = sized(1 << 10, 2);
/// Bytes asked of a reader at a time: the search of one still finds them in the second-level cache.
pub(crate) const READ_BYTES: usize = sized(1 << 16, 5);
/// Bytes of a chunk that are first joined to held text, and the most that quadrupling takes that
/// to. A few usually decide the held text, and the rest is then searched without copying.
pub(crate) const FIRST_JOIN_BYTES: usize = sized(128, 1);
pub(crate) const MAX_JOIN_BYTES: usize = sized(1 << 16, 4);
/// Bytes of held text from which it is searched for the oldest thread's start each time that it
/// doubles. Holding less is cheaper than the search.
pub(crate) const FIRST_TRIM_BYTES: usize = sized(1 << 10, 4);
