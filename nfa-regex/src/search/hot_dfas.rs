//! The places for a pattern's tagged DFAs. `hot.rs` fills and uses them.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use crate::engine::classes::Classes;
use crate::engine::tagged_dfa::TaggedDfa;
use crate::pacing::SharedWarmUp;

/// A tagged DFA for each course and report, each built when it is hot.
#[derive(Debug, Default)]
pub(super) struct HotDfas {
    pub(super) classes: OnceLock<Option<Arc<Classes>>>,
    pub(super) dfas: [[HotDfa; 3]; 3],
    /// For a pattern of a set that searches alone.
    pub(super) shared_room: Option<SharedRoom>,
}

/// The bytes that are left for the tagged DFAs of all the patterns of a set.
#[derive(Clone, Debug)]
pub(crate) struct SharedRoom(Arc<AtomicUsize>);

impl SharedRoom {
    pub(crate) fn new(bytes: usize) -> Self {
        Self(Arc::new(bytes.into()))
    }

    /// Takes so many `bytes`, if they are left.
    pub(super) fn take(&self, bytes: usize) -> bool {
        let less = |left: usize| left.checked_sub(bytes);
        (self
            .0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, less))
        .is_ok()
    }
}

#[derive(Debug, Default)]
pub(super) struct HotDfa {
    /// `None` inside if there will never be one.
    pub(super) built: OnceLock<Option<Box<TaggedDfa>>>,
    /// The time that searches have taken without it, in bytes.
    pub(super) heat: SharedWarmUp,
}
