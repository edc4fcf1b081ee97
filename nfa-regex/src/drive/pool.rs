//! Caches for the threads that share a program. None ever waits for another.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock};

/// Values that one thread, as a rule, has left for itself.
type Shelf<T> = Mutex<Vec<Box<T>>>;

/// Keeps neighbouring shelves out of each other's cache lines.
#[derive(Debug)]
#[repr(align(128))]
struct Padded<T>(Shelf<T>);

#[derive(Debug)]
pub(super) struct Pool<T> {
    /// The number of the first thread to come, or 0.
    owner: AtomicUsize,
    owners_shelf: Shelf<T>,
    /// Made when a second thread comes.
    other_shelves: OnceLock<Box<[Padded<T>]>>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self {
            owner: 0.into(),
            owners_shelf: Mutex::default(),
            other_shelves: OnceLock::new(),
        }
    }
}

#[inline]
fn thread_number() -> usize {
    static NEXT: AtomicUsize = AtomicUsize::new(1);
    thread_local!(static NUMBER: usize = NEXT.fetch_add(1, Ordering::Relaxed));
    NUMBER.with(|number| *number)
}

fn shelf_count() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| 4 * std::thread::available_parallelism().map_or(4, usize::from))
}

impl<T> Pool<T> {
    /// Lends `work` a value, made by `make` if none is free.
    #[inline(always)]
    pub(super) fn with<R>(
        &self,
        make: impl FnOnce() -> Box<T>,
        work: impl FnOnce(&mut T) -> R,
    ) -> R {
        let mut spare = None;
        let mut shelf = self.free_shelf();
        let value = match shelf.as_deref_mut() {
            Some(values) => {
                if values.is_empty() {
                    values.push(make());
                }
                let last = values.len() - 1;
                &mut values[last]
            }
            None => spare.insert(make()),
        };
        work(value)
    }

    /// A value to keep for a while, if one is free.
    #[inline]
    pub(super) fn take(&self) -> Option<Box<T>> {
        self.free_shelf()?.pop()
    }

    #[inline]
    pub(super) fn put(&self, value: Box<T>) {
        // Many iterators may end together; only the most that are commonly nested are kept.
        if let Some(mut shelf) = self.free_shelf().filter(|shelf| shelf.len() < 8) {
            shelf.push(value);
        }
    }

    #[inline(always)]
    fn free_shelf(&self) -> Option<MutexGuard<'_, Vec<Box<T>>>> {
        let thread = thread_number();
        if self.owner.load(Ordering::Relaxed) == thread
            && let Ok(shelf) = self.owners_shelf.try_lock()
        {
            return Some(shelf);
        }
        self.other_shelf(thread)
    }

    #[inline(never)]
    fn other_shelf(&self, thread: usize) -> Option<MutexGuard<'_, Vec<Box<T>>>> {
        let claim = || {
            self.owner
                .compare_exchange(0, thread, Ordering::Relaxed, Ordering::Relaxed)
        };
        if self.owner.load(Ordering::Relaxed) == 0 && claim().is_ok() {
            return self.owners_shelf.try_lock().ok();
        }
        let make = || {
            (0..shelf_count())
                .map(|_| Padded(Mutex::default()))
                .collect()
        };
        let shelves = self.other_shelves.get_or_init(make);
        let (before, from_own) = shelves.split_at(thread % shelves.len());
        from_own
            .iter()
            .chain(before)
            .find_map(|shelf| shelf.0.try_lock().ok())
    }
}
