//! Sorting for code that runs once for each pattern.
//!
//! The standard sort is compiled anew for each closure, at about 7 KB a time. This one is compiled once.

use std::cmp::Ordering;

/// Sorts `items`, and keeps the order of those that are equal.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() < 2 {
        return;
    }
    let mut sources = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    for first in 0..items.len() {
        // Each cycle of the permutation is followed once, and then stands for no move.
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

#[inline(never)]
fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..len);
    order.sort_by(|&a, &b| compare(a, b));
    order
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_as_the_standard_sort_does() {
        let check = |mut pairs: Vec<(u8, u8)>| {
            let mut expected = pairs.clone();
            expected.sort_by_key(|pair| pair.0 % 8);
            super::sort_by_key(&mut pairs, |pair| pair.0 % 8);
            pairs == expected
        };
        let seeded = quickcheck::Gen::from_size_and_seed(40, 1);
        quickcheck::QuickCheck::new()
            .rng(seeded)
            .quickcheck(check as fn(_) -> _);
    }
}
