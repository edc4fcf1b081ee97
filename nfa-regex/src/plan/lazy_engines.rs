//! Engines that a program may never need.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::Config;
use super::engines::Engines;
use super::parsed::Parsed;

/// Dereferences to the [`Engines`], which builds them if that was put off. A list of strings needs
/// its NFA only to be inspected or to fill groups.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a box would slow every search")]
pub(super) enum LazyEngines {
    Built(Engines),
    Deferred(Box<Deferred>),
}

#[derive(Debug)]
pub(super) struct Deferred {
    patterns: Arc<[String]>,
    is_set: bool,
    config: Config,
    engines: OnceLock<Engines>,
}

impl LazyEngines {
    /// For `patterns` that are sure to compile.
    pub(super) fn deferred(patterns: Arc<[String]>, is_set: bool, config: &Config) -> Self {
        Self::Deferred(Box::new(Deferred {
            patterns,
            is_set,
            config: *config,
            engines: OnceLock::new(),
        }))
    }
}

impl Deferred {
    #[cold]
    fn engines(&self) -> &Engines {
        self.engines.get_or_init(|| {
            let parsed = Parsed::new(&self.patterns, self.is_set, &self.config);
            let engines = parsed.and_then(|parsed| parsed.engines(&self.config));
            engines.expect("a list's NFA is in proportion to the list")
        })
    }
}

impl Deref for LazyEngines {
    type Target = Engines;

    #[inline(always)]
    fn deref(&self) -> &Engines {
        match self {
            Self::Built(engines) => engines,
            Self::Deferred(deferred) => deferred.engines(),
        }
    }
}
