//! Turns one of `nfa-regex`'s shortcuts off in what its adapters build, to measure its gain.

use std::cell::Cell;

use nfa_regex::__Shortcut as Shortcut;
use nfa_regex::generic::Builder;

thread_local! {
    // A workload may build inside its timed pass, where no argument reaches.
    static TURNED_OFF: Cell<Option<Shortcut>> = const { Cell::new(None) };
}

/// Runs `work`, in which every regex and set is built without the `shortcut`.
pub(crate) fn without<R>(shortcut: Option<Shortcut>, work: impl FnOnce() -> R) -> R {
    let before = TURNED_OFF.replace(shortcut);
    let outcome = work();
    TURNED_OFF.set(before);
    outcome
}

pub(super) fn apply<R>(builder: &mut Builder<R>) -> &mut Builder<R> {
    match TURNED_OFF.get() {
        Some(shortcut) => builder.__without(shortcut),
        None => builder,
    }
}
