//! Chooses what the scan tests at each position: which offsets, and with which instructions.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::byte_set::{ByteSet, Shape, set_at};
use super::frequencies::ByteFrequencies;
use crate::level::VectorLevel;
use crate::thresholds::{
    FULL_SAMPLE, LONGEST_RUN, NEAR_PROBE, PROBE_CORRELATION, PROBED_PREFIX, RARE_BYTE_RATE,
    READ_CYCLES, VERIFY_CYCLES,
};

/// Shapes are dealt into as many buckets as a table entry has bits.
const BUCKETS: usize = 8;
/// The numbers of probes for which there is a kernel.
const PROBE_COUNTS: [usize; 5] = [1, 2, 3, 4, 6];
const MOST_PROBES: usize = PROBE_COUNTS[PROBE_COUNTS.len() - 1];

/// Finding runs takes about as long as so many probes.
const RUN_PROBES: usize = 3;

/// How a vector of text is compared with a probe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lookup {
    /// Equality with one byte.
    Byte,
    /// One permutation by the low seven bits.
    SevenBits,
    /// Two permutations and a blend: exact.
    EightBits,
    /// One shuffle by each nibble, as in Teddy.
    Nibbles,
    /// No vectors, where there is no shuffle instruction.
    Scalar,
}

impl Lookup {
    /// The table lookups that `level` does well, the most exact first.
    fn tables(level: VectorLevel) -> &'static [Self] {
        let Some(level) = level.0 else {
            return &[Self::Scalar];
        };
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let (permutes, shuffles) = (level.as_avx512().is_some(), level.as_sse4_2().is_some());
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let (permutes, shuffles) = (false, !level.is_fallback());
        match (permutes, shuffles) {
            (true, _) => &[Self::EightBits, Self::SevenBits],
            (_, true) => &[Self::Nibbles],
            _ => &[Self::Scalar],
        }
    }

    /// Cycles for one probe of 64 bytes.
    fn cost(self) -> f32 {
        match self {
            Self::Byte => 1.3,
            Self::SevenBits => 1.6,
            Self::EightBits => 3.2,
            Self::Nibbles => 4.0,
            Self::Scalar => 50.0,
        }
    }

    /// The bytes that pass when this lookup is asked for `set`.
    fn passes(self, set: ByteSet) -> ByteSet {
        match self {
            Self::SevenBits => set.ignoring_top_bit(),
            Self::Nibbles => set.mixing_nibbles(),
            Self::Byte | Self::EightBits | Self::Scalar => set,
        }
    }

    /// The same for the only probe of a filter.
    #[inline]
    fn passes_alone(self, set: ByteSet) -> ByteSet {
        match self {
            Self::Nibbles => set.passing_nibble_tables(),
            _ => self.passes(set),
        }
    }
}

/// A test of the byte at a fixed offset from the position.
#[derive(Clone, Debug)]
pub(super) struct Probe {
    /// For each byte, a bit for each bucket that allows it.
    pub(super) buckets: [u8; 256],
    /// Tables by low and high nibble; the AND of their entries is not 0 for an allowed byte.
    pub(super) nibbles: [[u8; 16]; 2],
    /// The one byte allowed, for [`Lookup::Byte`].
    pub(super) byte: u8,
    pub(super) offset: usize,
}

impl Probe {
    #[inline]
    fn new(
        offset: usize,
        sets: impl Iterator<Item = ByteSet>,
        lookup: Lookup,
        alone: bool,
    ) -> Self {
        let mut probe = Self {
            buckets: [0; 256],
            nibbles: [[0; 16]; 2],
            byte: 0,
            offset,
        };
        let mut allowed = ByteSet::EMPTY;
        for (bucket, set) in sets.enumerate() {
            let set = if lookup == Lookup::SevenBits {
                lookup.passes(set)
            } else {
                set
            };
            allowed |= set;
            for byte in set.iter() {
                probe.buckets[usize::from(byte)] |= 1 << bucket;
                probe.nibbles[0][usize::from(byte & 15)] |= 1 << bucket;
                probe.nibbles[1][usize::from(byte >> 4)] |= 1 << bucket;
                probe.byte = byte;
            }
        }
        // A lone probe needs no buckets, so its bits can keep other bytes out instead.
        if alone {
            probe.nibbles = allowed.nibble_tables();
        }
        probe
    }
}

/// A test that every occurrence of a shape passes.
#[derive(Clone, Debug)]
pub(super) struct Filter {
    pub(super) lookup: Lookup,
    pub(super) probes: Vec<Probe>,
    /// So many positions in a row must pass. Above 1, there is one probe, at offset 0.
    pub(super) run: usize,
    /// The first probe's only byte, if it is so rare that the probes are tried only where it is.
    pub(super) rare_byte: Option<u8>,
    /// The shapes in each bucket, in rising order.
    pub(super) members: Vec<Vec<usize>>,
    /// Cycles a byte.
    pub(super) cost: f32,
}

/// A filter before its tables are built.
struct Draft {
    lookup: Lookup,
    offsets: Vec<usize>,
    run: usize,
    buckets: Vec<Bucket>,
    cost: f32,
}

#[derive(Clone)]
struct Bucket {
    members: Vec<usize>,
    /// What the members allow at each probe.
    allowed: [Allowed; MOST_PROBES],
    /// The share of positions that pass.
    rate: f32,
}

impl Bucket {
    const EMPTY: Self = Self {
        members: Vec::new(),
        allowed: [Allowed::NOTHING; MOST_PROBES],
        rate: 0.0,
    };
}

/// What a bucket allows at one probe.
#[derive(Clone, Copy)]
struct Allowed {
    set: ByteSet,
    /// The bytes that the lookup then lets through.
    passing: ByteSet,
    /// How many bytes of the sample those are.
    count: u32,
}

impl Allowed {
    const NOTHING: Self = Self {
        set: ByteSet::EMPTY,
        passing: ByteSet::EMPTY,
        count: 0,
    };

    /// This and `more`. Only the bytes that did not pass before are counted.
    #[inline]
    fn with(&self, more: ByteSet, lookup: Lookup, frequencies: &ByteFrequencies) -> Self {
        let set = self.set | more;
        if (more & !self.passing).is_empty() {
            return Self { set, ..*self };
        }
        let passing = lookup.passes(set);
        Self {
            set,
            passing,
            count: self.count + frequencies.count(&(passing & !self.passing)),
        }
    }
}

impl Filter {
    /// The filter with the lowest forecast cost.
    #[inline]
    pub(super) fn choose(
        shapes: &[Shape],
        frequencies: &ByteFrequencies,
        level: VectorLevel,
    ) -> Self {
        let tables = Lookup::tables(level);
        let mut best = Self::new(
            Draft::for_run(shapes, frequencies, tables[0], 1),
            frequencies,
        );
        let by_byte = level.has_vectors().then_some(Lookup::Byte);
        for lookup in by_byte.iter().chain(tables).copied() {
            let offsets = rank_offsets(shapes, frequencies, lookup);
            // Without a second probe, ignoring the top bit lets through too much of other scripts.
            let fewest = if lookup == Lookup::SevenBits { 2 } else { 1 };
            for count in PROBE_COUNTS {
                if (fewest..=offsets.len()).contains(&count)
                    && let Some(draft) =
                        Draft::for_probes(shapes, frequencies, lookup, &offsets[..count], best.cost)
                {
                    best = best.or(draft, frequencies);
                }
            }
        }
        // Rating a run reads the sample, so it is left out where it could not win.
        if tables[0] != Lookup::Scalar && cost(tables[0], RUN_PROBES, 0.0) < best.cost {
            let draft = Draft::for_run(shapes, frequencies, tables[0], LONGEST_RUN);
            best = best.or(draft, frequencies);
        }
        best
    }

    /// The cheaper of this filter and a `draft`.
    #[inline]
    fn or(self, draft: Draft, frequencies: &ByteFrequencies) -> Self {
        if draft.cost >= self.cost {
            return self;
        }
        let mut other = Self::new(draft, frequencies);
        // Bytes that come together in real text pass far more often than their shares suggest.
        // Counting takes a while, and so is left out for the small sample of a first short search.
        if frequencies.size() >= FULL_SAMPLE && other.run == 1 && other.probes.len() > 1 {
            let counted = cost(
                other.lookup,
                other.probes.len(),
                other.pass_rate(frequencies.excerpts()),
            );
            other.cost = other.cost.max(counted);
        }
        if other.cost < self.cost { other } else { self }
    }

    /// The share of the positions in `text` that pass.
    #[inline]
    fn pass_rate(&self, text: &[u8]) -> f32 {
        let span = self
            .probes
            .iter()
            .fold(0, |span, probe| probe.offset.max(span));
        let end = text.len().saturating_sub(span);
        let passes = core::iter::successors(self.pass_one(text, 0..end), |at| {
            self.pass_one(text, at + 1..end)
        });
        passes.count() as f32 / end.max(1) as f32
    }

    #[inline]
    fn new(draft: Draft, frequencies: &ByteFrequencies) -> Self {
        let Draft {
            lookup,
            offsets,
            run,
            buckets,
            cost,
        } = draft;
        let first_set = buckets
            .iter()
            .fold(ByteSet::EMPTY, |all, bucket| all | bucket.allowed[0].set);
        let probe = |(index, &offset): (usize, &usize)| {
            let sets = buckets.iter().map(|bucket| bucket.allowed[index].set);
            Probe::new(offset, sets, lookup, offsets.len() == 1)
        };
        let probes = offsets.iter().enumerate().map(probe).collect();
        let members = buckets.into_iter().map(|bucket| bucket.members).collect();
        Self {
            lookup,
            probes,
            run,
            rare_byte: first_set
                .only_member()
                .filter(|_| frequencies.share(&first_set) < RARE_BYTE_RATE),
            members,
            cost,
        }
    }

    /// The first of the `positions` that passes, found without vectors.
    pub(super) fn pass_one(&self, text: &[u8], mut positions: Range<usize>) -> Option<usize> {
        let rarest = &self.probes[0];
        let ruled_out = |&byte: &u8| rarest.buckets[usize::from(byte)] == 0;
        positions.find(|&at| {
            !text.get(at + rarest.offset).is_some_and(ruled_out)
                && self.buckets_at(&text[at..]) != 0
        })
    }

    /// The buckets that allow the start of `text`. A probe past its end rules out none.
    #[inline(always)]
    pub(super) fn buckets_at(&self, text: &[u8]) -> u8 {
        let all = ((1u16 << self.members.len()) - 1) as u8;
        self.probes.iter().fold(all, |buckets, probe| {
            let byte = text.get(probe.offset);
            buckets & byte.map_or(all, |&byte| probe.buckets[usize::from(byte)])
        })
    }
}

impl Draft {
    /// Asks for a run of bytes that are all in the union of the shapes' first sets.
    #[inline]
    fn for_run(
        shapes: &[Shape],
        frequencies: &ByteFrequencies,
        lookup: Lookup,
        most: usize,
    ) -> Self {
        let longest = shapes
            .iter()
            .map(Vec::len)
            .min()
            .unwrap_or(0)
            .clamp(1, most);
        let mut union = ByteSet::EMPTY;
        let mut best = (f32::INFINITY, 1, ByteSet::ALL);
        for run in 1..=longest {
            shapes
                .iter()
                .for_each(|shape| union |= set_at(shape, run - 1));
            let cost = cost(
                lookup,
                if run == 1 { 1 } else { RUN_PROBES },
                frequencies.run_rate(&lookup.passes_alone(union), run),
            );
            best = if cost < best.0 {
                (cost, run, union)
            } else {
                best
            };
        }
        let (cost, run, set) = best;
        let mut bucket = Bucket::EMPTY;
        bucket.members.extend(0..shapes.len());
        bucket.allowed[0].set = set;
        Self {
            lookup,
            offsets: vec![0],
            run,
            buckets: vec![bucket],
            cost,
        }
    }

    /// Puts each shape in the bucket where it lets the fewest more positions through. Each adds to
    /// the cost, so it gives up as soon as that reaches `limit`.
    #[inline]
    fn for_probes(
        shapes: &[Shape],
        frequencies: &ByteFrequencies,
        lookup: Lookup,
        offsets: &[usize],
        limit: f32,
    ) -> Option<Self> {
        let count = if lookup == Lookup::Byte { 1 } else { BUCKETS };
        let mut buckets = vec![Bucket::EMPTY; count.min(shapes.len())];
        let cost_of = |buckets: &[Bucket]| {
            let rate = buckets.iter().map(|bucket| bucket.rate).sum();
            Some(cost(lookup, offsets.len(), rate)).filter(|&cost| cost < limit)
        };
        for (index, shape) in shapes.iter().enumerate() {
            cost_of(&buckets)?;
            let with_shape =
                |allowed: &Allowed, at| allowed.with(set_at(shape, at), lookup, frequencies);
            let (mut least_added, mut chosen, mut new_rate) = (f32::INFINITY, 0, 0.0);
            for (nth, bucket) in buckets.iter().enumerate() {
                let mut rate = 1.0;
                for (probe, (allowed, &at)) in bucket.allowed.iter().zip(offsets).enumerate() {
                    let share = frequencies.share_of_count(with_shape(allowed, at).count);
                    let correlation = if probe == 0 { 0.0 } else { PROBE_CORRELATION };
                    rate *= (share + correlation).min(1.0);
                }
                if rate - bucket.rate < least_added {
                    (least_added, chosen, new_rate) = (rate - bucket.rate, nth, rate);
                }
                // No bucket does better than one that is unchanged, and those after an empty one
                // are empty.
                if least_added == 0.0 || bucket.members.is_empty() {
                    break;
                }
            }
            let bucket = &mut buckets[chosen];
            bucket.rate = new_rate;
            bucket.members.push(index);
            for (allowed, &at) in bucket.allowed.iter_mut().zip(offsets) {
                *allowed = with_shape(allowed, at);
            }
        }
        Some(Self {
            lookup,
            offsets: offsets.to_vec(),
            run: 1,
            cost: cost_of(&buckets)?,
            buckets,
        })
    }
}

fn cost(lookup: Lookup, probes: usize, pass_rate: f32) -> f32 {
    (lookup.cost() * probes as f32).max(READ_CYCLES) / 64.0 + pass_rate * VERIFY_CYCLES
}

/// The best offsets to probe, each the one that rules out most of what the earlier ones pass.
#[inline]
fn rank_offsets(shapes: &[Shape], frequencies: &ByteFrequencies, lookup: Lookup) -> Vec<usize> {
    let span = shapes
        .iter()
        .map(Vec::len)
        .max()
        .unwrap_or(0)
        .min(PROBED_PREFIX);
    let union = |at: usize| {
        shapes
            .iter()
            .fold(ByteSet::EMPTY, |all, shape| all | set_at(shape, at))
    };
    let usable = |&at: &usize| lookup != Lookup::Byte || union(at).only_member().is_some();
    let mut unused: Vec<usize> = (0..span).filter(usable).collect();
    let mut shares = vec![1.0; span * shapes.len()];
    for &at in &unused {
        for (share, shape) in shares[at * shapes.len()..].iter_mut().zip(shapes) {
            if let Some(&set) = shape.get(at) {
                *share = frequencies.share(&lookup.passes(set));
            }
        }
    }
    let shares_at = |at: usize| &shares[at * shapes.len()..][..shapes.len()];
    let mut rates = vec![1.0; shapes.len()];
    let mut ranked: Vec<usize> = Vec::new();
    while ranked.len() < MOST_PROBES {
        let score = |at: &usize| -> f32 {
            // Neighbours predict each other, so they rule out less than their shares suggest.
            let weight = if ranked.iter().any(|r| r.abs_diff(*at) == 1) {
                1.5
            } else {
                1.0
            };
            let weight = if *at > NEAR_PROBE {
                2.0 * weight
            } else {
                weight
            };
            rates
                .iter()
                .zip(shares_at(*at))
                .map(|(rate, share)| rate * (share * weight).min(1.0))
                .sum()
        };
        let scores = unused.iter().map(score).enumerate();
        let Some((best, _)) = scores.min_by(|a, b| a.1.total_cmp(&b.1)) else {
            break;
        };
        let offset = unused.remove(best);
        rates
            .iter_mut()
            .zip(shares_at(offset))
            .for_each(|(rate, share)| *rate *= share);
        ranked.push(offset);
    }
    ranked
}
