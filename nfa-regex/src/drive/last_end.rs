//! The rule that an empty match does not count where the last match ended.

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LastEnd<Offset>(Option<Offset>);

impl<Offset: Copy + Eq> LastEnd<Offset> {
    /// Notes a match that ends at `end`, and tells whether it counts.
    #[inline(always)]
    pub(super) fn admits(&mut self, end: Offset) -> bool {
        self.0.replace(end) != Some(end)
    }
}
