//! An engine's answer when it cannot do what is asked.

use std::fmt;

use crate::task::{Model, NOT_ONE_PATTERN};

const GAVE_UP: &str = "gave up: ";

/// Why an engine cannot do a workload.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);

impl Refusal {
    #[cold]
    pub(super) fn new(cause: impl fmt::Display) -> Self {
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

    /// For a search that ended in an error, such as a backtracker's limit.
    #[cold]
    pub(super) fn gave_up(cause: impl fmt::Display) -> Self {
        Self(format!("{GAVE_UP}{}", Self::new(cause)))
    }

    /// The error that a search ended in, if that is what the saved `reason` for a refusal says.
    pub(crate) fn search_error(reason: &str) -> Option<&str> {
        reason.strip_prefix(GAVE_UP)
    }

    #[cold]
    pub(super) fn list() -> Self {
        Self::new(NOT_ONE_PATTERN)
    }

    #[cold]
    pub(super) fn model(model: Model) -> Self {
        Self(format!("has no {model} model"))
    }
}
