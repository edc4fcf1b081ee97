//! What is kept for each scope.

use super::account::Account;
use super::rows::Rows;
use super::scope_dfa::{Place, ScopeDfa};
use super::table::{AnswerTable, Draft};
use crate::meter::{self, Event};

/// What is kept for one scope.
#[derive(Debug)]
pub(super) struct Memory {
    pub(super) runs: ScopeDfa,
    pub(super) sweeps: ScopeDfa,
    pub(super) is_used: bool,
    pub(super) known: Answers,
}

/// What a scope knows of this text.
#[derive(Debug, Default)]
pub(super) struct Answers {
    pub(super) account: Account,
    pub(super) table: Option<Box<AnswerTable>>,
    /// The column and position of the last run that was decided, and its answer. Each of the scopes
    /// around this one may ask the same.
    pub(super) last_run: Option<(usize, usize, bool)>,
    pub(super) draft: Option<Box<Draft>>,
    pub(super) paused: Option<Box<PausedRun>>,
    pub(super) carried: Option<Box<Carried>>,
}

#[derive(Debug)]
pub(super) struct Carried {
    pub(super) place: Place,
    /// For the text that is held, up to the place.
    pub(super) live: Rows,
    /// The last position before `looked_to` that no path of the scope crosses.
    pub(super) last_idle: usize,
    pub(super) looked_to: usize,
}

/// A run that waits for more of a stream, or for the answer of an inner scope.
#[derive(Debug)]
pub(super) struct PausedRun {
    /// The column that it is for. For an outlook, the NFA state.
    pub(super) subject: usize,
    pub(super) asked_at: usize,
    pub(super) at: usize,
    pub(super) key: Vec<u32>,
}

impl PausedRun {
    /// Follows the text when its first `count` bytes are dropped, unless it needed them.
    pub(super) fn after_dropping(mut self: Box<Self>, count: usize) -> Option<Box<Self>> {
        (self.asked_at, self.at) = (
            self.asked_at.checked_sub(count)?,
            self.at.checked_sub(count)?,
        );
        Some(self)
    }
}

impl Memory {
    /// Puts aside any run that was paused before.
    #[inline(always)]
    pub(super) fn pause(&mut self, subject: usize, asked_at: usize, place: Place) {
        self.known.paused = Some(Box::new(PausedRun {
            subject,
            asked_at,
            at: place.at,
            key: self.runs.save(place.state),
        }));
    }

    #[inline(always)]
    pub(super) fn has_paused(&self, asked_at: usize) -> bool {
        (self.known.paused.as_ref()).is_some_and(|run| run.asked_at == asked_at)
    }

    /// Where the paused run stands, if it is this one.
    #[inline(always)]
    pub(super) fn resume(&mut self, subject: usize, asked_at: usize) -> Option<Place> {
        let run = (self.known.paused)
            .take_if(|run| (run.subject, run.asked_at) == (subject, asked_at))?;
        // One that has read nothing may have begun at the end of a stream that has since grown.
        (run.at != asked_at).then(|| {
            meter::note(Event::RunResumed);
            let (at, state) = (run.at, self.runs.restore(&run.key));
            Place { at, state }
        })
    }
}
