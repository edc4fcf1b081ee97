//! The hash tables of this crate.
//!
//! A pattern and a text steer their keys, and the O(mn) bound takes a look-up to be O(1). So the
//! hash is keyed by a secret from the operating system, which `std` fetches for its own tables.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use foldhash::SharedSeed;
use foldhash::fast::{FoldHasher, SeedableRandomState};

pub(crate) type HashMap<K, V> = hashbrown::HashMap<K, V, Seeded>;
pub(crate) type HashSet<T> = hashbrown::HashSet<T, Seeded>;

/// Makes hashers with the secret of this process.
#[derive(Clone, Debug)]
pub(crate) struct Seeded(SeedableRandomState);

impl Default for Seeded {
    fn default() -> Self {
        static SECRET: LazyLock<(u64, SharedSeed)> = LazyLock::new(|| {
            let random = RandomState::new();
            (random.hash_one(0), SharedSeed::from_u64(random.hash_one(1)))
        });
        Self(SeedableRandomState::with_seed(SECRET.0, &SECRET.1))
    }
}

impl BuildHasher for Seeded {
    type Hasher = FoldHasher<'static>;

    #[inline(always)]
    fn build_hasher(&self) -> Self::Hasher {
        self.0.build_hasher()
    }
}
