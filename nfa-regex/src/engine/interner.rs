//! Gives each distinct list of numbers a small id.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::hash::Seeded;

#[derive(Debug, Default)]
pub(super) struct Interner {
    /// The lists, end to end.
    words: Vec<u32>,
    /// Where each list ends.
    ends: Vec<usize>,
    ids: HashTable<u32>,
    hasher: Seeded,
}

fn list<'a>(words: &'a [u32], ends: &[usize], id: u32) -> &'a [u32] {
    let start = id
        .checked_sub(1)
        .map_or(0, |previous| ends[previous as usize]);
    &words[start..ends[id as usize]]
}

impl Interner {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&*self.words) + self.len() * 2 * size_of::<usize>()
    }

    pub(super) fn clear(&mut self) {
        self.words.clear();
        self.ends.clear();
        self.ids.clear();
    }

    #[inline]
    pub(super) fn get(&self, id: u32) -> &[u32] {
        list(&self.words, &self.ends, id)
    }

    /// Ids count up from 0.
    pub(super) fn intern(&mut self, new: &[u32]) -> u32 {
        let Self {
            words,
            ends,
            ids,
            hasher,
        } = self;
        let hash = hasher.hash_one(new);
        if let Some(&id) = ids.find(hash, |&id| list(words, ends, id) == new) {
            return id;
        }
        let id = ends.len() as u32;
        words.extend_from_slice(new);
        ends.push(words.len());
        ids.insert_unique(hash, id, |&id| hasher.hash_one(list(words, ends, id)));
        id
    }
}
