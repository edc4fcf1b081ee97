//! The engines under test, behind one interface.

#[cfg(feature = "hyperscan")]
mod hyperscan;
#[cfg(feature = "libc")]
mod libc;
mod list;
mod matcher;
mod naive;
mod ours;
#[cfg(feature = "pcre2")]
mod pcre2;
mod read;
mod regex_api;
#[cfg(feature = "resharp")]
mod resharp;
#[cfg(feature = "stringzilla")]
mod stringzilla;
mod substring;
mod substring_peers;
mod textbook_nfa;
mod variants;

use std::fmt;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use matcher::Prepared;
pub(crate) use naive::comparisons as naive_comparisons;

use crate::text::Text;
use crate::workload::{Model, Pattern};

/// A workload with its text and patterns in memory.
#[derive(Debug)]
pub struct Task {
    pub(crate) model: Model,
    /// One or more, all of one kind.
    pub(crate) patterns: Vec<Pattern>,
    /// Searched one by one: no match spans two.
    pub(crate) texts: Vec<Rc<Text>>,
    pub(crate) expect: Option<u64>,
}

impl Task {
    /// The bytes that one pass searches: the text's, once for each pattern. None if the pass
    /// only builds.
    pub fn bytes_per_pass(&self) -> Option<u64> {
        (self.model != Model::Compile)
            .then(|| self.text_bytes() as u64 * self.patterns.len() as u64)
    }

    pub(crate) fn text_bytes(&self) -> usize {
        self.texts.iter().map(|text| text.bytes().len()).sum()
    }

    /// The engine that ratios are taken against.
    pub(crate) fn peer(&self) -> &'static Engine {
        let exact = self
            .patterns
            .iter()
            .all(|pattern| pattern.is_substring() && !pattern.case_insensitive);
        if exact { &list::MEMMEM } else { &list::REGEX }
    }

    /// The engine whose count is right when the workload gives none.
    pub(crate) fn reference(&self) -> &'static Engine {
        if self.patterns.iter().all(Pattern::is_substring) {
            &list::NAIVE
        } else {
            &list::REGEX
        }
    }
}

/// Why an engine cannot do a workload.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);

impl Refusal {
    fn new(cause: impl fmt::Display) -> Self {
        // Some libraries quote the whole pattern before they name the cause.
        let cause = cause.to_string();
        Self(
            cause
                .lines()
                .last()
                .unwrap_or_default()
                .chars()
                .take(160)
                .collect(),
        )
    }

    fn model(model: Model) -> Self {
        Self(format!("has no {model} model"))
    }
}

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

type Prepare = for<'t> fn(&'t Task) -> Result<Prepared<'t>, Refusal>;

/// How many symbols of a text are looked at in finding every occurrence of a pattern.
type Examine = fn(&[u8], &[u8]) -> Option<u64>;

/// Counting steps is slow, so it is done on this many bytes at the start of a text.
pub(crate) const EXAMINED_BYTES: usize = 32 << 10;

/// A search engine, by the name that the command line and the results use.
#[derive(Clone, Copy, Debug)]
pub struct Engine {
    pub(crate) name: &'static str,
    pub(crate) role: Role,
    pub(crate) about: &'static str,
    /// The crate that provides a peer.
    package: Option<&'static str>,

    prepare: Prepare,
    examine: Option<Examine>,
}

impl Engine {
    const fn new(name: &'static str, role: Role, about: &'static str, prepare: Prepare) -> Self {
        Self {
            name,
            role,
            about,
            package: None,

            prepare,
            examine: None,
        }
    }

    const fn examining(self, examine: Examine) -> Self {
        Self {
            examine: Some(examine),
            ..self
        }
    }

    const fn package(self, package: &'static str) -> Self {
        Self {
            package: Some(package),
            ..self
        }
    }

    pub(crate) fn named(name: &str) -> Result<&'static Self, String> {
        Self::all()
            .iter()
            .find(|engine| engine.name == name)
            .ok_or_else(|| Self::unknown(name))
    }

    /// Every engine in this build.
    pub(crate) fn all() -> &'static [Self] {
        list::ENGINES
    }

    /// The engine's name, such as `kmp` or `kmp/textbook`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Builds the engine's searchers for `task`.
    pub(crate) fn prepare<'t>(&self, task: &'t Task) -> Result<Prepared<'t>, Refusal> {
        let mut prepared = (self.prepare)(task)?;
        prepared.searches = self.role != Role::Limit;
        Ok(prepared)
    }

    /// Symbols examined for each byte of text, for an engine that can tell.
    pub(crate) fn examined_share(&self, task: &Task) -> Option<f64> {
        let examine = self.examine.filter(|_| task.model != Model::Compile)?;
        let text = task.texts.first()?;
        let head = text.head(text.bytes().len().min(EXAMINED_BYTES));
        let total: u64 = task
            .patterns
            .iter()
            .map(|pattern| examine(substring::exact_needle(pattern).ok()?, head.bytes()))
            .sum::<Option<u64>>()?;
        (!head.bytes().is_empty())
            .then(|| total as f64 / (head.bytes().len() * task.patterns.len()) as f64)
    }

    fn is_selected_by(&self, selector: &str) -> bool {
        selects(selector, self.name, self.role)
    }

    /// The engines that `selectors` pick and the task's peer or, if there are no selectors, all but
    /// the variants.
    pub(crate) fn select(selectors: &[String], task: &Task) -> Vec<&'static Self> {
        let is_picked = |engine: &&Self| match selectors {
            [] => engine.role.base_of(engine.name).is_none(),
            _ => {
                engine.name == task.peer().name
                    || selectors
                        .iter()
                        .any(|selector| engine.is_selected_by(selector))
            }
        };
        Self::all().iter().filter(is_picked).collect()
    }

    pub(crate) fn is_built(selector: &str) -> bool {
        Self::all()
            .iter()
            .any(|engine| engine.is_selected_by(selector))
    }

    /// Whether `selector` picks an engine in some build.
    pub(crate) fn is_known(selector: &str) -> bool {
        Self::is_built(selector) || list::OPTIONAL.contains(&selector)
    }

    /// Says why `selector` picks no engine.
    pub(crate) fn unknown(selector: &str) -> String {
        if list::OPTIONAL.contains(&selector) {
            return format!("the engine {selector} needs a build with `--features {selector}`");
        }
        let names: Vec<&str> = Self::all().iter().map(Self::name).collect();
        format!(
            "no engine is called {selector:?}; there are {}",
            names.join(", ")
        )
    }

    /// The crate to depend on for it, if any.
    pub(crate) fn crate_name(&self) -> Option<&'static str> {
        let own = self
            .name
            .split('/')
            .next()
            .filter(|name| ["kmp", "boyer-moore", "nfa-regex"].contains(name));
        own.or(self.package)
    }

    /// The version of the engine's crate, from the lock file that this program was built with.
    pub(crate) fn version(&self) -> Option<&'static str> {
        let package = self.crate_name()?;
        let mut locked = env!("LOCKED_VERSIONS").split(' ');
        locked
            .rfind(|entry| entry.split('=').next() == Some(package))?
            .split('=')
            .nth(1)
    }
}

/// `selector` is a name, perhaps with one `*` in it, or `all`, `ours` or `peers`.
pub(crate) fn selects(selector: &str, name: &str, role: Role) -> bool {
    match (selector, selector.split_once('*')) {
        ("all", _) => true,
        ("ours", _) => role == Role::Ours,
        ("peers", _) => role.is_peer(),
        (_, Some((start, end))) => name
            .strip_prefix(start)
            .is_some_and(|rest| rest.ends_with(end)),
        (_, None) => name == selector,
    }
}
