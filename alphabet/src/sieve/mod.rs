//! A vector scan for many short sequences of byte sets at once.
//!
//! A [`Sieve`] looks at a few offsets of 64 positions a step and checks only the positions that
//! pass. A [`Census`] of the text tells it which offsets let the fewest through.

mod byte_set;
mod census;
mod kernel;
mod mesh;

use alloc::vec::Vec;

pub use byte_set::ByteSet;
pub use census::Census;

use crate::VectorLevel;
use mesh::Mesh;

/// One byte from each set in turn. A literal is a shape whose sets have one member each.
pub type Shape = Vec<ByteSet>;

/// Where a [`Sieve`] stopped. No shape starts earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// The offset in the text.
    pub start: usize,
    /// The first shape that starts here, or `None` if the scan stopped only because too many
    /// positions were passing in vain, so that another way of searching may be faster.
    pub shape: Option<usize>,
}

/// Finds the next place where any of some [`Shape`]s occurs.
///
/// Building and each position checked cost O(total length of the shapes).
///
/// ```
/// use alphabet::sieve::{ByteSet, Census, Sieve};
///
/// let text = b"flight BA249 to Rio";
/// let (capital, digit) = (ByteSet::from_iter(b'A'..=b'Z'), ByteSet::from_iter(b'0'..=b'9'));
/// let sieve = Sieve::new(vec![vec![capital, capital, digit]], &Census::of(text));
/// assert_eq!(sieve.find(text, 0, &mut 0).map(|found| found.start), Some(7));
/// ```
#[derive(Clone, Debug)]
pub struct Sieve {
    shapes: Vec<Check>,
    shortest: usize,
    mesh: Mesh,
    level: VectorLevel,
}

/// A shape in the form that is quickest to compare.
#[derive(Clone, Debug)]
enum Check {
    Literal(Vec<u8>),
    Sets(Shape),
}

impl Check {
    fn new(shape: Shape) -> Self {
        match shape.iter().map(ByteSet::only_member).collect() {
            Some(bytes) => Self::Literal(bytes),
            None => Self::Sets(shape),
        }
    }

    #[inline(always)]
    fn begins(&self, text: &[u8]) -> bool {
        match self {
            Self::Literal(bytes) => text.starts_with(bytes),
            Self::Sets(sets) => {
                sets.len() <= text.len() && sets.iter().zip(text).all(|(s, &b)| s.contains(b))
            }
        }
    }
}

impl Sieve {
    /// A sieve for `shapes`, fastest on text like that which `census` has counted.
    pub fn new(shapes: Vec<Shape>, census: &Census) -> Self {
        Self::with_level(shapes, census, VectorLevel::best())
    }

    /// Like [`new`](Self::new), with the given vector instructions.
    pub fn with_level(shapes: Vec<Shape>, census: &Census, level: VectorLevel) -> Self {
        Self {
            mesh: Mesh::choose(&shapes, census, level),
            shortest: shapes.iter().map(Vec::len).min().unwrap_or(usize::MAX),
            shapes: shapes.into_iter().map(Check::new).collect(),
            level,
        }
    }

    /// A rough forecast of the processor cycles that scanning costs for each byte of text.
    pub fn cost(&self) -> f32 {
        self.mesh.cost
    }

    /// The first candidate at or after `from`. Adds to `misses` the positions checked in vain,
    /// which tell the caller when a new census is due.
    #[inline]
    pub fn find(&self, text: &[u8], from: usize, misses: &mut usize) -> Option<Candidate> {
        let room = text.len().checked_sub(from)?;
        if room < self.shortest {
            return None;
        }
        kernel::find(self, text, from, misses)
    }

    /// The first shape at `at`, of those in the buckets that the mesh lets through.
    #[inline(always)]
    fn shape_at(&self, text: &[u8], at: usize) -> Option<usize> {
        let rest = &text[at..];
        if let [only] = &self.shapes[..] {
            return only.begins(rest).then_some(0);
        }
        let mut buckets = self.mesh.buckets_at(rest);
        let mut first = usize::MAX;
        while buckets != 0 {
            let mut members = self.mesh.members[buckets.trailing_zeros() as usize].iter();
            let found = members.find(|&&shape| self.shapes[shape].begins(rest));
            first = found.map_or(first, |&shape| shape.min(first));
            buckets &= buckets - 1;
        }
        (first != usize::MAX).then_some(first)
    }
}
