//! Runs a race on a thread of its own, and tells which side was at work if it never ends.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// The index of the side that is at work.
#[derive(Clone, Default)]
pub(super) struct Turn(Arc<AtomicUsize>);

impl Turn {
    pub(super) fn give_to(&self, side: usize) {
        self.0.store(side, Ordering::Relaxed);
    }
}

/// Each has the index of the side that did it.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Stopped {
    Hung(usize),
    Panicked(usize),
}

/// A search cannot be interrupted, so after `limit` its thread is left behind.
pub(super) fn within<T: Send + 'static>(
    limit: Duration,
    work: impl FnOnce(Turn) -> T + Send + 'static,
) -> Result<T, Stopped> {
    let (sender, receiver) = mpsc::channel();
    let turn = Turn::default();
    let shared = turn.clone();
    thread::spawn(move || sender.send(work(shared)).is_ok());
    receiver.recv_timeout(limit).map_err(|error| {
        let side = turn.0.load(Ordering::Relaxed);
        match error {
            RecvTimeoutError::Timeout => Stopped::Hung(side),
            RecvTimeoutError::Disconnected => Stopped::Panicked(side),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::{Duration, Stopped, mpsc, within};

    #[test]
    fn a_search_that_hangs_or_panics_is_reported_with_its_side() {
        let (_held, never) = mpsc::channel::<()>();
        assert_eq!(
            within(Duration::from_millis(10), move |_| never.recv()),
            Err(Stopped::Hung(0))
        );
        let panicked = within::<()>(Duration::MAX, |turn| {
            turn.give_to(1);
            panic!("a fault")
        });
        assert_eq!(panicked, Err(Stopped::Panicked(1)));
    }
}
