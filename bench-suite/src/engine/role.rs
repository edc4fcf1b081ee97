//! Whose an engine is, and how it is compared.

use serde::{Deserialize, Serialize};

/// An engine's part in a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Role {
    /// One of this workspace's crates, as its users call it.
    Ours,
    /// The plain algorithm.
    Textbook,
    /// One of our crates used in another way. Runs only when named.
    Variant,
    /// Someone else's engine, with the same matches as ours.
    Peer,
    /// Someone else's, with other matches: compared only where its count is the same.
    LoosePeer,
    /// Not a search: the time to read the text.
    Limit,
}

impl Role {
    pub(crate) fn is_peer(self) -> bool {
        matches!(self, Self::Peer | Self::LoosePeer)
    }

    /// The engine that `name` is a variant of: `kmp` for `kmp/stream`.
    pub(crate) fn base_of(self, name: &str) -> Option<&str> {
        let (base, _) = name.split_once('/').filter(|_| self != Self::Textbook)?;
        Some(base)
    }
}
