//! The prefilter of a pattern with look-around or atomic groups.
//!
//! The prefilter is that of the pattern's [outline](crate::syntax::Outline). It is sound because
//! every match lies within a match of the outline, which sticks out by no more than its [`Margins`].

use super::tuner::{PrefilterSource, PrefilterTuner, Skip};
use crate::engine::Input;
use crate::syntax::Margins;
use crate::thresholds::SHORT_TEXT;

impl Margins {
    /// The text to scan for the outlines of the matches in `input` from `at` on, and where to begin.
    /// `None` if the scan would go far beyond a small window.
    #[inline(always)]
    pub(super) fn widen<'h>(&self, input: &Input<'h>, at: usize) -> Option<(&'h [u8], usize)> {
        let beyond = self.after.min(input.text.len() - input.end);
        (beyond <= input.len() + SHORT_TEXT).then(|| {
            (
                &input.text[..input.end + beyond],
                at.saturating_sub(*self.before.end()),
            )
        })
    }

    /// Where a match in `input` could start, from `at` on, if no outline starts before `from`.
    #[inline(always)]
    pub(super) fn first_start(&self, input: &Input<'_>, at: usize, from: usize) -> usize {
        from.saturating_add(*self.before.start())
            .min(input.end)
            .max(at)
    }
}

impl PrefilterTuner {
    /// Like [`skip`](Self::skip), within `input`.
    #[inline(never)]
    pub(super) fn skip_by_outline(
        &mut self,
        prefilters: &PrefilterSource,
        margins: &Margins,
        input: &Input<'_>,
        at: usize,
    ) -> Skip {
        let Some((text, scan_from)) = margins.widen(input, at) else {
            let (from, until) = (at, usize::MAX);
            return Skip::To { from, until };
        };
        match self.skip(prefilters, text, scan_from, input.more) {
            Skip::To { from, until } => Skip::To {
                from: margins.first_start(input, at, from),
                until: until.saturating_add(*margins.before.end()),
            },
            other => other,
        }
    }
}
