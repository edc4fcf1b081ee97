//! A side that runs through an engine's adapter, as a workload does.

use std::rc::Rc;

use super::side::{Side, Tally, unit_of};
use crate::cliffs::case::Case;
use crate::cliffs::kind::Kind;
use crate::engine::{Engine, Prepared, Refusal};
use crate::task::{Build, Dialect, List, Model, Pattern, Syntax, Task};
use crate::text::Text;

/// Replacing matches by this shows where each lies, and what its first groups hold.
const MARKED_GROUPS: &str =
    "\0${1}\x01${2}\x01${3}\x01${4}\x01${5}\x01${6}\x01${7}\x01${8}\x01${9}\0";

/// A case as the adapters take it.
pub(in crate::cliffs) struct Tasks {
    /// Its searcher is built once.
    warm: Task,
    /// For a first use. Its searcher is built in each pass, so it has none to ask for details.
    cold: Option<Task>,
}

impl Tasks {
    pub(in crate::cliffs) fn of(case: &Case, text: &Rc<Text>) -> Self {
        let task = |build| {
            let mut task = Task::new(case.model, pattern(case), vec![Rc::clone(text)]);
            let has_groups = matches!(case.model, Model::CountCaptures | Model::GrepCaptures);
            task.usage.replacement = if has_groups { MARKED_GROUPS } else { "\0" }.to_owned();
            task.usage.build = build;
            task
        };
        Self {
            warm: task(None),
            cold: (case.kind() == Kind::FirstUse).then(|| task(Some(Build::EachPass))),
        }
    }
}

fn pattern(case: &Case) -> Pattern {
    let patterns = &case.patterns;
    let (dialect, case_insensitive) = (patterns.dialect, patterns.case_insensitive);
    if let Some(kind) = patterns.list_kind {
        let list = List {
            members: patterns.sources.clone(),
            kind,
            origin: case.text_name.clone(),
        };
        return Pattern::list_in(dialect, list, case_insensitive);
    }
    let (source, unicode) = (patterns.sources[0].as_str().into(), patterns.unicode);
    let syntax = match dialect {
        Dialect::Plain => Syntax::Regex { source, unicode },
        _ => Syntax::Extended {
            source,
            unicode,
            dialect,
        },
    };
    Pattern {
        syntax,
        case_insensitive,
    }
}

pub(super) struct Adapter<'t> {
    model: Model,
    warm: Prepared<'t>,
    cold: Option<Prepared<'t>>,
}

impl<'t> Adapter<'t> {
    pub(super) fn new(engine: &str, tasks: &'t Tasks) -> Result<Self, String> {
        let engine = Engine::named(engine)?;
        let prepare = |task| engine.prepare(task).map_err(|refusal| refusal.to_string());
        Ok(Self {
            model: tasks.warm.model,
            warm: prepare(&tasks.warm)?,
            cold: tasks.cold.as_ref().map(prepare).transpose()?,
        })
    }

    /// The count for one line or, where there are matches to show, the text with them marked.
    fn details_of_unit(&mut self, unit: &[u8]) -> Result<Vec<u8>, Refusal> {
        let unit = Text::new(unit.to_vec());
        match self.model {
            Model::Grep | Model::GrepSet => {
                let count = self.warm.count_in(&[Rc::new(unit)])?;
                Ok(count.to_le_bytes().into())
            }
            _ => self.warm.replace_in(&unit),
        }
    }
}

impl Side for Adapter<'_> {
    fn pass(&mut self, text: &Rc<Text>) -> Result<Tally, String> {
        let timed = self.cold.as_mut().unwrap_or(&mut self.warm);
        match timed.count_in(std::slice::from_ref(text)) {
            Ok(count) => Ok(Tally { count, digest: 0 }),
            Err(refusal) => Err(refusal.to_string()),
        }
    }

    fn details(&mut self, text: &Text) -> Result<Vec<u8>, String> {
        let mut details = Vec::new();
        text.visit_spans(unit_of(self.model), &mut |spans| {
            for span in spans {
                details.extend(self.details_of_unit(&text.bytes()[span.clone()])?);
            }
            Ok(())
        })
        .map_err(|refusal: Refusal| refusal.to_string())?;
        Ok(details)
    }
}
