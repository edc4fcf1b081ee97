//! Collects what the crate logs on this thread.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Write;

use log::{LevelFilter, Log, Metadata, Record};

/// The lines so far, and room for the next.
type Recording = (BTreeSet<String>, String);

thread_local!(static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) });

struct Recorder;

impl Log for Recorder {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target() == "nfa_regex"
    }

    fn log(&self, record: &Record<'_>) {
        RECORDING.with_borrow_mut(|recording| {
            if let Some((lines, line)) = recording
                && self.enabled(record.metadata())
            {
                line.clear();
                write!(line, "{}", record.args()).unwrap();
                if !lines.contains(line) {
                    lines.insert(line.clone());
                }
            }
        });
    }

    fn flush(&self) {}
}

/// The parts that run during `work`.
pub(crate) fn parts_used(work: impl FnOnce()) -> BTreeSet<String> {
    _ = log::set_logger(&Recorder);
    log::set_max_level(LevelFilter::Trace);
    RECORDING.set(Some(Recording::default()));
    work();
    RECORDING.take().unwrap().0
}
