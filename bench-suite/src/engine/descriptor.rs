//! What the rest of the program knows of an engine: its name, its role and how to prepare it.

use super::prepared::Prepared;
use super::refusal::Refusal;
use super::role::Role;
use super::substring;
use crate::task::{Dialect, Model, Task};

type Prepare = for<'t> fn(&'t Task) -> Result<Prepared<'t>, Refusal>;

/// How many symbols of a text are looked at in finding every occurrence of a pattern.
type Examine = fn(&[u8], &[u8]) -> Option<u64>;

/// Counting steps is slow, so it is done on this many bytes at the start of a text.
pub(crate) const EXAMINED_BYTES: usize = 32 << 10;

/// The workloads on which an engine runs without being named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Everything,
    /// It takes nothing but lists of patterns.
    Lists,
    /// On a plain regex it is only the `regex` crate again.
    LookAround,
    LookAroundLists,
}

impl Scope {
    pub(super) fn covers(self, task: &Task) -> bool {
        match self {
            Self::Everything => true,
            Self::Lists => task.list().is_some(),
            Self::LookAround => task.dialect() != Dialect::Plain,
            Self::LookAroundLists => Self::Lists.covers(task) && Self::LookAround.covers(task),
        }
    }
}

/// A search engine, by the name that the command line and the results use.
#[derive(Clone, Copy, Debug)]
pub struct Engine {
    pub(crate) name: &'static str,
    pub(crate) role: Role,
    pub(crate) about: &'static str,
    /// The crate that provides a peer.
    package: Option<&'static str>,
    pub(crate) scope: Scope,
    /// Whether it can be given a regex that the `regex` crate does not read.
    reads_extended: bool,
    /// Whether it can be given an anchored task.
    anchors: bool,
    /// The tasks on which it may find other matches, though it is a peer that mostly does not.
    is_loose_on: fn(&Task) -> bool,
    prepare: Prepare,
    examine: Option<Examine>,
}

impl Engine {
    pub(super) const fn new(
        name: &'static str,
        role: Role,
        about: &'static str,
        prepare: Prepare,
    ) -> Self {
        Self {
            name,
            role,
            about,
            package: None,
            scope: Scope::Everything,
            reads_extended: true,
            anchors: false,
            is_loose_on: |_| false,
            prepare,
            examine: None,
        }
    }

    pub(super) const fn examining(self, examine: Examine) -> Self {
        Self {
            examine: Some(examine),
            ..self
        }
    }

    pub(super) const fn only_for(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// For an engine that would refuse the other dialects or, worse, misread them.
    pub(super) const fn plain_dialect(self) -> Self {
        Self {
            reads_extended: false,
            ..self
        }
    }

    pub(super) const fn anchoring(self) -> Self {
        Self {
            anchors: true,
            ..self
        }
    }

    pub(super) const fn loose_on(self, is_loose_on: fn(&Task) -> bool) -> Self {
        Self {
            is_loose_on,
            ..self
        }
    }

    pub(crate) fn role_on(&self, task: &Task) -> Role {
        if (self.is_loose_on)(task) {
            Role::LoosePeer
        } else {
            self.role
        }
    }

    pub(super) const fn package(self, package: &'static str) -> Self {
        Self {
            package: Some(package),
            ..self
        }
    }

    /// The engine's name, such as `kmp` or `kmp/textbook`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Builds the engine's searchers for `task`.
    pub(crate) fn prepare<'t>(&self, task: &'t Task) -> Result<Prepared<'t>, Refusal> {
        if !self.reads_extended && task.dialect() != Dialect::Plain {
            return Err(Refusal::new(
                "has no look-around, atomic groups or other forms of PCRE2",
            ));
        }
        if task.usage.anchored && !self.anchors {
            return Err(Refusal::new("is not measured with anchored matches"));
        }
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
