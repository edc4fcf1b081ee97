//! The tail scan: where, in the end of a chunk, could a match begin that ends in a later one?
//!
//! It applies to the last starts of a chunk, at which the pattern does not fit and so the prefilter
//! cannot look. It tests four probes near the pattern's front, at the starts where those fit. That
//! is sound because a match agrees with any probe, whichever chunk it ends in.

use crate::scan::literal::nearest::first_candidate;
use crate::scan::literal::probe::Probe;
use crate::shortcut::{AUDITED, Shortcut};
use crate::substring::pair::Pair;
use crate::substring::pattern::Bytes;
use crate::substring::short::Literal;
use crate::thresholds::{TAIL_PROBES, TAIL_SCAN_STARTS};

impl Pair<'_, Bytes, false> {
    /// The first start from `from` at which the rest of the text may be a beginning of the pattern.
    /// It takes O(1), and O(1) more for each start that it passes.
    #[inline]
    pub fn next_in_tail(self, from: usize) -> usize {
        let (pattern, [.., furthest]) = (self.pattern.whole(), TAIL_PROBES);
        let end = self.text_len().saturating_sub(furthest);
        if self.pattern.len() <= furthest
            || end < from + TAIL_SCAN_STARTS
            || !Shortcut::TailScan.take()
        {
            return from;
        }
        let probes = TAIL_PROBES.map(|index| Probe::new(pattern.bytes(), index, pattern.fold()));
        let candidate = first_candidate(pattern.level(), self.text, &probes, from..end);
        debug_assert!(
            !AUDITED || !(from..candidate).any(|start| self.has_prefix(start, furthest + 1)),
            "a beginning of the pattern agrees with every probe"
        );
        candidate
    }
}
