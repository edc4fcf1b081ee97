//! Automata that a program may never need.

use std::sync::{Arc, OnceLock};

use super::automata::Automata;
use super::config::Config;
use super::parsed::Parsed;

/// A list of strings needs its NFA only to be inspected or to fill groups.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a box would slow every search")]
pub(crate) enum LazyAutomata {
    Built(Automata),
    Deferred(Box<Deferred>),
}

#[derive(Debug)]
pub(crate) struct Deferred {
    patterns: Arc<[String]>,
    is_set: bool,
    config: Config,
    automata: OnceLock<Automata>,
}

impl LazyAutomata {
    /// Builds them if that was put off.
    #[inline(always)]
    pub(crate) fn get(&self) -> &Automata {
        match self {
            Self::Built(automata) => automata,
            Self::Deferred(deferred) => deferred.automata(),
        }
    }

    /// For `patterns` that are sure to compile.
    pub(crate) fn deferred(patterns: Arc<[String]>, is_set: bool, config: &Config) -> Self {
        Self::Deferred(Box::new(Deferred {
            patterns,
            is_set,
            config: *config,
            automata: OnceLock::new(),
        }))
    }
}

impl Deferred {
    #[cold]
    fn automata(&self) -> &Automata {
        self.automata.get_or_init(|| {
            let parsed = Parsed::new(&self.patterns, self.is_set, &self.config);
            let automata = parsed
                .and_then(|parsed| parsed.automata(&self.config))
                .map(|built| built.0);
            automata.expect("a list's NFA is in proportion to the list")
        })
    }
}
