//! The names and offsets of capture groups, apart from any text.

use std::collections::HashMap;
use std::iter::FusedIterator;
use std::slice;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::drive::Slot;

/// The group that each name stands for. A pattern without names has no table, so its `Captures`
/// count no references.
#[derive(Clone, Debug)]
pub(super) struct Names(Option<Arc<NameTable>>);

#[derive(Debug)]
enum NameTable {
    /// Comparing a few short names is quicker than hashing one.
    Few(Vec<(Box<str>, usize)>),
    Many(HashMap<Box<str>, usize>),
}

impl Names {
    pub(super) fn new(group_names: &[Option<Box<str>>]) -> Self {
        let named = group_names.iter().enumerate();
        let named: Vec<_> = named
            .filter_map(|(group, name)| Some((name.clone()?, group)))
            .collect();
        Self(match named.len() {
            0 => None,
            1..=16 => Some(Arc::new(NameTable::Few(named))),
            _ => Some(Arc::new(NameTable::Many(named.into_iter().collect()))),
        })
    }

    #[inline]
    pub(super) fn group(&self, name: &str) -> Option<usize> {
        match self.0.as_deref()? {
            NameTable::Few(named) => named
                .iter()
                .find(|(own, _)| **own == *name)
                .map(|&(_, group)| group),
            NameTable::Many(named) => named.get(name).copied(),
        }
    }

    /// The name of each of `len` groups.
    pub(super) fn by_group(&self, len: usize) -> Vec<Option<&str>> {
        let named: Vec<(&Box<str>, &usize)> = match self.0.as_deref() {
            None => Vec::new(),
            Some(NameTable::Few(named)) => {
                named.iter().map(|(name, group)| (name, group)).collect()
            }
            Some(NameTable::Many(named)) => named.iter().collect(),
        };
        let mut names = vec![None; len];
        for (name, &group) in named {
            names[group] = Some(&**name);
        }
        names
    }
}

/// The offsets of each group, in space that one search after another can reuse.
///
/// ```
/// # use nfa_regex::Regex;
/// let re = Regex::new("(a)|(b)")?;
/// let mut locations = re.capture_locations();
/// re.captures_read(&mut locations, "xb");
/// assert_eq!(locations.len(), 3);
/// assert_eq!((locations.get(1), locations.get(2)), (None, Some((1, 2))));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CaptureLocations {
    /// A match with up to five groups of its own needs no allocation.
    pub(super) slots: SmallVec<[Slot; 12]>,
}

#[doc(hidden)]
pub type Locations = CaptureLocations;

impl CaptureLocations {
    #[inline]
    pub(super) fn new(groups: usize) -> Self {
        let slots = match 2 * groups {
            len @ ..=12 => SmallVec::from_buf_and_len([Slot::default(); 12], len),
            len => SmallVec::from_vec(vec![Slot::default(); len]),
        };
        Self { slots }
    }

    /// The start and end of group `i`, if it took part in the last match. [`CaptureLocations`]
    /// has an example.
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        let [start, end] = self.slots.as_chunks().0.get(i)?;
        Some((start.get()?, end.get()?))
    }

    /// The number of groups in the pattern, group 0 included. [`CaptureLocations`] has an example.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.slots.len() / 2
    }

    #[doc(hidden)]
    #[inline]
    pub fn pos(&self, i: usize) -> Option<(usize, usize)> {
        self.get(i)
    }
}

/// The name of each group, if it has one, from group 0 on.
///
/// ```
/// # use nfa_regex::Regex;
/// assert!(Regex::new("(a)(?<last>b)")?.capture_names().eq([None, None, Some("last")]));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(pub(super) slice::Iter<'r, Option<Box<str>>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Option::as_deref)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
