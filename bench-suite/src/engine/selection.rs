//! Which engines run: by name, by selector, and as a task's peer or reference.

use super::descriptor::Engine;
use super::list;
use super::role::Role;
use crate::task::{Dialect, Task};

impl Engine {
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

    /// The engine that ratios are taken against.
    pub(crate) fn peer_for(task: &Task) -> &'static Self {
        if suits_substring_engines(task) && !task.patterns[0].case_insensitive {
            &list::MEMMEM
        } else {
            regex_peer_for(task)
        }
    }

    /// The engine whose count is right when the workload gives none.
    pub(crate) fn reference_for(task: &Task) -> &'static Self {
        if suits_substring_engines(task) {
            &list::NAIVE
        } else {
            regex_peer_for(task)
        }
    }

    /// The engine whose count stands in if the reference has none, which a backtracker may not.
    pub(crate) fn second_reference_for(task: &Task) -> Option<&'static Self> {
        // A forced engine takes neither a list nor an anchor.
        let is_simple = task.list().is_none() && !task.usage.anchored;
        let ours = if is_simple {
            &list::STATE_SET
        } else {
            &list::NFA_REGEX
        };
        (task.dialect() != Dialect::Plain).then_some(ours)
    }

    fn is_selected_by(&self, selector: &str) -> bool {
        selects(selector, self.name, self.role)
    }

    /// The engines that `selectors` pick and the task's peer or, if there are no selectors, all but
    /// the variants.
    pub(crate) fn select(selectors: &[String], task: &Task) -> Vec<&'static Self> {
        let is_picked = |engine: &&Self| match selectors {
            // Elsewhere it is of interest only to someone who asked for it by name.
            _ if !engine.scope.covers(task) => {
                selectors.iter().any(|selector| selector == engine.name)
            }
            [] => engine.role.base_of(engine.name).is_none(),
            _ => {
                engine.name == Self::peer_for(task).name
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
}

fn regex_peer_for(task: &Task) -> &'static Engine {
    match task.dialect() {
        Dialect::Plain => &list::REGEX,
        Dialect::Extended | Dialect::Possessive => &list::FANCY_REGEX,
    }
}

fn suits_substring_engines(task: &Task) -> bool {
    task.patterns[0].is_substring() && !task.expands_groups()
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
