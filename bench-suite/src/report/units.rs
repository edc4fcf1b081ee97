//! Numbers as people read them, and the words that stand in for one.

use crate::results::Outcome;

/// Three significant digits, without an exponent.
pub(crate) fn figure(value: f64) -> String {
    // 9.996 is rounded up to 10.0, which has a decimal less.
    let decimals = if value > 0.0 {
        (2.0 - (value / 0.9995).log10().floor()).clamp(0.0, 6.0)
    } else {
        0.0
    };
    format!("{value:.*}", decimals as usize)
}

pub(crate) fn ratio(value: f64) -> String {
    match value {
        ..0.000_5 => "<0.001×".to_owned(),
        ..0.0995 => format!("{value:.3}×"),
        ..9.995 => format!("{value:.2}×"),
        _ => format!("{}×", figure(value)),
    }
}

pub(crate) fn time(nanoseconds: f64) -> String {
    scaled(nanoseconds, 1000.0, &["ns", "µs", "ms", "s"])
}

pub(crate) fn bytes(count: u64) -> String {
    match count {
        ..1024 => format!("{count} B"),
        _ => scaled(count as f64, 1024.0, &["B", "KiB", "MiB", "GiB", "TiB"]),
    }
}

/// What stands in a cell in place of a time.
pub(crate) fn untimed(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Timed(_) => String::new(),
        Outcome::Wrong { count } => format!("WRONG: {count}"),
        Outcome::OtherMatches { .. } => "differs".to_owned(),
        Outcome::Unsupported { .. } if outcome.is_left_out() => "n/a".to_owned(),
        Outcome::Unsupported { .. } => "gave up".to_owned(),
        Outcome::TooSlow { .. } => "too slow".to_owned(),
        Outcome::Panicked => "PANICKED".to_owned(),
    }
}

fn scaled(value: f64, step: f64, units: &[&str]) -> String {
    match units {
        [_, larger @ ..] if value.round() >= step && !larger.is_empty() => {
            scaled(value / step, step, larger)
        }
        _ => format!("{} {}", figure(value), units[0]),
    }
}
