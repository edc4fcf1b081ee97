//! The C library's `memmem`.

use crate::engine::refusal::Refusal;
use crate::engine::substring::{Finder, starts_by_finding};

pub(crate) struct Libc<'p>(&'p [u8]);

impl Libc<'_> {
    #[expect(unsafe_code, reason = "a call into C")]
    fn find(&self, text: &[u8]) -> Option<usize> {
        let needle = self.0;
        // SAFETY: each pointer and length come from one live slice, and `memmem` only reads.
        let found = unsafe {
            libc::memmem(
                text.as_ptr().cast(),
                text.len(),
                needle.as_ptr().cast(),
                needle.len(),
            )
        };
        (!found.is_null()).then(|| found.addr() - text.as_ptr().addr())
    }
}

impl<'p> Finder<'p> for Libc<'p> {
    const BUILDS: bool = false;

    fn build(needle: &'p [u8]) -> Result<Self, Refusal> {
        Ok(Self(needle))
    }

    fn starts(&self, text: &[u8]) -> impl Iterator<Item = usize> {
        starts_by_finding(text, self.0.len(), |rest| self.find(rest))
    }

    #[inline]
    fn is_in(&self, line: &[u8]) -> bool {
        self.0.is_empty() || self.find(line).is_some()
    }
}
