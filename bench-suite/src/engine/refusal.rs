//! An engine's answer when it cannot do what is asked.

use std::fmt;

use crate::task::{Model, NOT_ONE_PATTERN};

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

    #[cold]
    pub(super) fn list() -> Self {
        Self::new(NOT_ONE_PATTERN)
    }

    #[cold]
    pub(super) fn model(model: Model) -> Self {
        Self(format!("has no {model} model"))
    }
}
