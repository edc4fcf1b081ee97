//! The vector instructions that our engines are held to, if not the widest.

use std::sync::OnceLock;

use alphabet::VectorLevel;

/// A workload may build inside its timed pass, where no argument reaches.
static CHOSEN: OnceLock<VectorLevel> = OnceLock::new();

/// The levels of every processor, so that one which this one lacks is told from a misspelling.
const NAMES: [&str; 7] = [
    "AVX-512", "AVX2", "SSE4.2", "SSE2", "NEON", "SIMD128", "scalar",
];

/// Holds our engines to `level` for the rest of the process. Only the first call counts.
pub(crate) fn choose(level: VectorLevel) {
    CHOSEN.get_or_init(|| level);
}

#[inline]
pub(crate) fn chosen() -> Option<VectorLevel> {
    CHOSEN.get().copied()
}

pub(crate) fn in_use() -> VectorLevel {
    chosen().unwrap_or_default()
}

/// The level of this processor that is called `name`, whatever its letter case and punctuation.
pub(crate) fn named(name: &str) -> Result<VectorLevel, String> {
    let bare = |name: &str| name.replace(['-', '.', '_'], "").to_lowercase();
    let is_meant = |known: &str| bare(known) == bare(name);
    let available = VectorLevel::available();
    if let Some(&level) = available.iter().find(|level| is_meant(level.name())) {
        return Ok(level);
    }
    let names: Vec<&str> = available.iter().map(|level| level.name()).collect();
    let names = names.join(", ");
    Err(match NAMES.into_iter().find(|known| is_meant(known)) {
        Some(lacking) => format!("this processor lacks {lacking}; it has {names}"),
        None => format!("there is no such vector level; this processor has {names}"),
    })
}
