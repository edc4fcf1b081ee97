//! What a race asks of each of its sides.

use std::rc::Rc;

use crate::task::Model;
use crate::text::{Text, Unit};

/// What one pass found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::cliffs) struct Tally {
    pub(in crate::cliffs) count: u64,
    /// Sums up what was counted and where, or is 0 if the side only counts.
    pub(in crate::cliffs) digest: u64,
}

impl Tally {
    /// Counts one thing, which `numbers` tell from any other. It takes a few cycles, so as not to
    /// hide the cost of a search that finds much.
    #[inline]
    pub(super) fn add<const N: usize>(&mut self, numbers: [usize; N]) {
        self.count += 1;
        for number in numbers {
            self.digest = self.digest.rotate_left(23).wrapping_add(number as u64);
        }
    }
}

/// A searcher that is built for one case. An error says why it cannot do the search.
pub(in crate::cliffs) trait Side {
    /// The work that is timed.
    fn pass(&mut self, text: &Rc<Text>) -> Result<Tally, String>;

    /// What else two sides must agree on, for one whose tally says too little.
    fn details(&mut self, _text: &Text) -> Result<Vec<u8>, String> {
        Ok(Vec::new())
    }
}

pub(super) fn unit_of(model: Model) -> Unit {
    if model.is_by_line() {
        Unit::Line
    } else {
        Unit::Whole
    }
}
