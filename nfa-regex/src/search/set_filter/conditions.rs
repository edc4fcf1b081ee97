//! **Conditions**: spares a triggered member its DFA if the text lacks another word that it needs.
//!
//! **When:** the text is short, and a member with more than one clause is triggered. A second pass
//! then finds the words of all the conditions. A long text would meet most of them.
//!
//! **Why it is sound:** every match holds a word of each of its pattern's clauses.

use super::filter::SetFilter;
use crate::engine::Input;
use crate::engine::aho_corasick::Reporting;
use crate::meter;
use crate::search::strings::{StringSearch, StringSearcher};
use crate::shortcut::Shortcut;
use crate::thresholds::WHOLLY_SCANNED_TEXT;

/// The conditions that a search's text meets.
#[derive(Debug)]
pub(super) struct Conditions {
    /// The number of the last search whose text was read, and for each condition, that met it.
    read_in: u64,
    met_in: Box<[u64]>,
    is_on: bool,
}

impl Conditions {
    pub(super) fn new(filter: &SetFilter) -> Self {
        Self {
            read_in: 0,
            met_in: vec![0; filter.triggers.condition_count].into(),
            is_on: filter.config.shortcuts().has(Shortcut::Conditions),
        }
    }

    /// Whether `member` could match in `input`, which is that of the numbered `search`.
    #[inline(always)]
    pub(super) fn admit(
        &mut self,
        filter: &SetFilter,
        member: usize,
        input: &Input<'_>,
        search: u64,
    ) -> bool {
        let conditions = filter.triggers.conditions_of(member);
        if conditions.is_empty() || input.len() > WHOLLY_SCANNED_TEXT || !self.is_on {
            return true;
        }
        if self.read_in != search {
            self.read(filter, input.window(), search);
        }
        (conditions.iter()).all(|&condition| self.met_in[condition as usize] == search)
    }

    #[inline(never)]
    fn read(&mut self, filter: &SetFilter, text: &[u8], search: u64) {
        meter::note(Shortcut::Conditions);
        let index = &filter.triggers.conditions;
        let build = || StringSearcher::new(&index.words, Reporting::Overlapping, &filter.config);
        let (searcher, mut scan) = (
            filter.condition_searcher.get_or_init(build),
            StringSearch::new(0),
        );
        while let Some(words) = scan.next_overlapping(searcher, text, false) {
            for condition in words.flat_map(|word| index.of(word)) {
                self.met_in[condition] = search;
            }
        }
        self.read_in = search;
    }
}
