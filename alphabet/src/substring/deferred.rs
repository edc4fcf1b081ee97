//! Tables that are built by the first search that needs them.
//!
//! Most short searches need none. The memory for them is reserved at once, which is cheap, so that
//! a search still allocates nothing. Without `std` there is no lock to build under, and so they are
//! built at once.

#[cfg(feature = "std")]
use alloc::boxed::Box;
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// Tables `T`, or the room `R` in which to build them. See
/// [`Algorithm::deferred`](crate::engine::Algorithm::deferred).
///
/// ```
/// use alphabet::engine::{Deferred, Room};
///
/// let build = |room: Room<u32>| room.fill(100, 7);
/// let table = Deferred::new(Some(Room::new(100)), build);
/// assert_eq!(table.get(build)[99], 7);
/// ```
#[derive(Debug)]
pub struct Deferred<T, R> {
    #[cfg(feature = "std")]
    tables: OnceLock<T>,
    #[cfg(feature = "std")]
    room: Mutex<Option<Box<R>>>,
    #[cfg(not(feature = "std"))]
    tables: T,
    #[cfg(not(feature = "std"))]
    room: core::marker::PhantomData<R>,
}

impl<T, R> From<T> for Deferred<T, R> {
    /// Tables that are already built.
    #[inline]
    fn from(tables: T) -> Self {
        Self {
            #[cfg(feature = "std")]
            tables: tables.into(),
            #[cfg(not(feature = "std"))]
            tables,
            room: Default::default(),
        }
    }
}

impl<T, R: Default> Deferred<T, R> {
    /// Tables to be built later, in `room` or else in the default one. `build` is
    /// called only where that cannot wait.
    #[inline(always)]
    pub fn new(room: Option<R>, build: impl FnOnce(R) -> T) -> Self {
        #[cfg(feature = "std")]
        return {
            drop(build);
            Self {
                tables: OnceLock::new(),
                room: Mutex::new(room.map(Box::new)),
            }
        };
        #[cfg(not(feature = "std"))]
        build(room.unwrap_or_default()).into()
    }

    /// The tables, which `build` makes if this is their first use. Other threads wait for it.
    #[inline(always)]
    pub fn get(&self, build: impl FnOnce(R) -> T) -> &T {
        #[cfg(feature = "std")]
        return match self.tables.get() {
            Some(tables) => tables,
            None => self.build(build),
        };
        #[cfg(not(feature = "std"))]
        {
            drop(build);
            &self.tables
        }
    }

    /// Holds the room's lock throughout, so that a clone gets either the room or the tables.
    #[cfg(feature = "std")]
    #[cold]
    fn build(&self, build: impl FnOnce(R) -> T) -> &T {
        let mut room = self.room();
        self.tables
            .get_or_init(|| build(room.take().map_or_else(R::default, |room| *room)))
    }
}

impl<T, R> Deferred<T, R> {
    /// The tables, if they are built.
    #[inline]
    pub fn built(&self) -> Option<&T> {
        #[cfg(feature = "std")]
        return self.tables.get();
        #[cfg(not(feature = "std"))]
        Some(&self.tables)
    }

    #[cfg(feature = "std")]
    fn room(&self) -> MutexGuard<'_, Option<Box<R>>> {
        self.room.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: Clone, R: Clone> Clone for Deferred<T, R> {
    fn clone(&self) -> Self {
        #[cfg(feature = "std")]
        return {
            let room = self.room();
            Self {
                tables: self.tables.clone(),
                room: Mutex::new(room.clone()),
            }
        };
        #[cfg(not(feature = "std"))]
        self.tables.clone().into()
    }
}

/// Memory that is reserved for a table, and not yet written. The default is none.
#[derive(Debug, Default)]
pub struct Room<T>(Vec<T>);

impl<T: Clone> Room<T> {
    /// Room for so many entries.
    #[inline]
    pub fn new(entries: usize) -> Self {
        Self(Vec::with_capacity(entries))
    }

    /// A table of `len` copies of `entry`. It allocates only if the room is too small.
    #[inline]
    pub fn fill(self, len: usize, entry: T) -> Vec<T> {
        let Self(mut table) = self;
        if table.capacity() < len {
            return alloc::vec![entry; len];
        }
        table.resize(len, entry);
        table
    }
}

impl<T: Clone> Clone for Room<T> {
    fn clone(&self) -> Self {
        Self::new(self.0.capacity())
    }
}
