//! The forms in which engines take a text, and the loop over its lines.

use std::ops::{Index, Range};

use alphabet::Packed;

use super::refusal::Refusal;
use crate::text::{Text, Unit};

/// A count, or why there is none.
pub(super) type Count = Result<usize, Refusal>;

pub(super) trait Haystack {
    /// The whole of `text` in this form.
    fn of(text: &Text) -> Result<&Self, Refusal>;

    /// Adds up what `search` counts in each unit of `text`.
    fn sum(text: &Text, unit: Unit, search: impl FnMut(&Self) -> Count) -> Count;
}

impl Haystack for [u8] {
    fn of(text: &Text) -> Result<&Self, Refusal> {
        Ok(text.bytes())
    }

    fn sum(text: &Text, unit: Unit, search: impl FnMut(&Self) -> Count) -> Count {
        sum_over_slices(text, unit, search)
    }
}

impl Haystack for str {
    fn of(text: &Text) -> Result<&Self, Refusal> {
        text.as_str()
            .ok_or_else(|| Refusal::new("needs text in UTF-8"))
    }

    fn sum(text: &Text, unit: Unit, search: impl FnMut(&Self) -> Count) -> Count {
        sum_over_slices(text, unit, search)
    }
}

impl Haystack for Packed {
    fn of(text: &Text) -> Result<&Self, Refusal> {
        text.packed().map_err(Refusal::new)
    }

    fn sum(text: &Text, unit: Unit, mut search: impl FnMut(&Self) -> Count) -> Count {
        match unit {
            Unit::Whole => search(Self::of(text)?),
            Unit::Line => Err(Refusal::new("searches only whole texts")),
        }
    }
}

/// `search` is called from one place, so that it is inlined: a line then costs a bounds check
/// and an addition beside the search itself.
fn sum_over_slices<H>(text: &Text, unit: Unit, mut search: impl FnMut(&H) -> Count) -> Count
where
    H: Haystack + Index<Range<usize>, Output = H> + ?Sized,
{
    let (whole, mut total) = (H::of(text)?, 0);
    text.visit_spans(unit, &mut |spans| {
        let (whole, mut subtotal) = (whole, 0);
        for span in spans {
            subtotal += search(&whole[span.clone()])?;
        }
        total += subtotal;
        Ok(())
    })?;
    Ok(total)
}
