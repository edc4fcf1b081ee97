//! What a program's one pool holds, and the two ways to borrow from it.

use super::pool::Pool;
use crate::search::{AnyCursor, Cache, Lender};

#[derive(Debug, Default)]
pub(super) struct Workspace {
    pub(super) cache: Cache,
    /// That of the iteration or stream which has borrowed it. Kept here, it needs no allocation.
    pub(super) cursor: Option<AnyCursor>,
}

/// Lends a cache for one call.
impl Lender for &Pool<Workspace> {
    #[inline(always)]
    fn lend<R>(&mut self, work: impl FnOnce(&mut Cache) -> R) -> R {
        self.with(Box::default, |workspace| {
            let result = work(&mut workspace.cache);
            workspace.cache.forget_text();
            result
        })
    }
}

impl Pool<Workspace> {
    /// A workspace to keep for a while, and then to [give back](Self::give_back).
    #[inline(never)]
    pub(super) fn borrow(&self) -> Box<Workspace> {
        self.take().unwrap_or_default()
    }

    #[inline(never)]
    pub(super) fn give_back(&self, mut workspace: Box<Workspace>) {
        workspace.cursor = None;
        workspace.cache.forget_text();
        self.put(workspace);
    }
}

/// A workspace for all the searches of one text, which is borrowed when the first needs it.
#[derive(Debug)]
pub(super) struct Loan<'r> {
    pub(super) pool: &'r Pool<Workspace>,
    pub(super) workspace: Option<Box<Workspace>>,
}

impl Loan<'_> {
    #[inline(always)]
    pub(super) fn workspace(&mut self) -> &mut Workspace {
        self.workspace.get_or_insert_with(|| self.pool.borrow())
    }
}

impl Lender for Loan<'_> {
    #[inline(always)]
    fn lend<R>(&mut self, work: impl FnOnce(&mut Cache) -> R) -> R {
        work(&mut self.workspace().cache)
    }
}

impl Drop for Loan<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(workspace) = self.workspace.take() {
            self.pool.give_back(workspace);
        }
    }
}
