//! What is measured: patterns, a text and a model.

mod file;
mod generated_list;
mod open;
mod patterns;
mod schema;
mod source;

pub(crate) use patterns::Patterns;
pub(crate) use source::{TextCache, TextSource};

use crate::error::{Error, Place};
use crate::task::{Model, Task, Usage};

const MARKED_TEXT: &str = "the text begins with a byte-order mark, which the regex sees as its \
    first character; to drop it, write `encoding = 'utf-8'` or pass --encoding utf-8";
const UNREAD_REGEX: &str = "nothing was found by the string as it stands; if it is a regex, give \
    it as `pattern`, or a list of them as `patterns-file`";

/// One row of the results. A `[[workload]]` table gives one, or one for each length or scale.
#[derive(Clone, Debug)]
pub struct Workload {
    pub(crate) name: String,
    /// The name in the file, which all lengths and scales share.
    pub(crate) series: String,
    pub(crate) scale: Option<u64>,
    pub(crate) model: Model,
    pub(crate) usage: Usage,
    pub(crate) patterns: Patterns,
    pub(crate) text: TextSource,
    pub(crate) expect: Option<u64>,
    /// Engines to run when the command line names none.
    pub(crate) engines: Vec<String>,
    pub(crate) place: Place,
    /// What is easily overlooked in the file that the patterns come from.
    pattern_file_doubt: Option<String>,
}

impl Workload {
    /// `group/case`, followed by the length or scale if there is one.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// About how many bytes [`load`](Self::load) will take for the text, without making it.
    pub fn text_size(&self) -> u64 {
        self.text.size_estimate()
    }

    /// Reads or generates the text, and draws the patterns from it.
    pub fn load(&self) -> Result<Task, Error> {
        self.load_with(&mut TextCache::default())
    }

    /// Why the workload may not search for what its author meant. An `expect` settles that.
    pub(crate) fn warning(&self, task: &Task, count: u64) -> Option<String> {
        if self.expect.is_some() {
            return None;
        }
        let doubt = self.pattern_file_doubt.as_deref();
        let doubt = doubt.or_else(|| self.patterns.doubt(&task.texts));
        let doubt = doubt.or_else(|| task.may_trip_on_byte_order_mark().then_some(MARKED_TEXT));
        let is_meant_as_regex =
            || matches!(self.patterns, Patterns::One(_)) && task.may_be_meant_as_regex(count);
        let doubt = doubt.or_else(|| is_meant_as_regex().then_some(UNREAD_REGEX))?;
        Some(self.place.error(doubt).to_string())
    }

    pub(crate) fn load_with(&self, cache: &mut TextCache) -> Result<Task, Error> {
        let text = cache
            .load(&self.text)
            .map_err(|error| self.place.error(error))?;
        let patterns = self
            .patterns
            .draw(text.bytes())
            .map_err(|cause| self.place.error(cause))?;
        Ok(Task {
            model: self.model,
            usage: self.usage.clone(),
            patterns,
            texts: vec![text],
            expect: self.expect,
        })
    }
}
