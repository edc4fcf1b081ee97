//! Peak heap use, counted only when asked for.
//!
//! The counting allocators on the registry count all the time, and some turn `realloc` into a
//! copy. Either would slow the engines that allocate most. While timing, this one adds a load
//! and a branch to the system allocator's own calls.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

static COUNTING: AtomicBool = AtomicBool::new(false);
static IN_USE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// The system allocator, able to count. A program that measures memory makes it the
/// `#[global_allocator]`; without it, every peak is zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct CountingAllocator;

#[inline]
fn record(change: isize) {
    if COUNTING.load(Relaxed) {
        PEAK.fetch_max(IN_USE.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

// SAFETY: every call goes to `System` with its arguments unchanged, so the caller's promises are
// the ones that `System` needs. `record` neither allocates nor unwinds.
#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        record(new_size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, new_size) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}

/// Runs `work`, and gives the most bytes that it held on the heap at once, on any thread.
pub(crate) fn peak_heap<T>(work: impl FnOnce() -> T) -> (T, u64) {
    IN_USE.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    let result = work();
    COUNTING.store(false, Relaxed);
    (result, PEAK.load(Relaxed) as u64)
}

/// Runs `work` without charging it to the engine being measured.
pub(crate) fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let was_counting = COUNTING.swap(false, Relaxed);
    let result = work();
    COUNTING.store(was_counting, Relaxed);
    result
}
