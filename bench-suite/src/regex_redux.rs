//! The regex-redux task of the Benchmarks Game, as rebar runs it: strip a FASTA file to its
//! sequence, count nine motifs, then make five replacements in turn. Building is timed too.

use std::rc::Rc;

use crate::engine::{Engine, Refusal};
use crate::task::{Model, Pattern, Syntax, Task};
use crate::text::Text;

const HEADERS_AND_LINE_ENDS: &str = r">[^\n]*\n|\n";

const MOTIFS: [&str; 9] = [
    "agggtaaa|tttaccct",
    "[cgt]gggtaaa|tttaccc[acg]",
    "a[act]ggtaaa|tttacc[agt]t",
    "ag[act]gtaaa|tttac[agt]ct",
    "agg[act]taaa|ttta[agt]cct",
    "aggg[acg]aaa|ttt[cgt]ccct",
    "agggt[cgt]aa|tt[acg]accct",
    "agggta[cgt]a|t[acg]taccct",
    "agggtaa[cgt]|[acg]ttaccct",
];

const REPLACEMENTS: [(&str, &str); 5] = [
    ("tHa[Nt]", "<4>"),
    ("aND|caN|Ha[DS]|WaS", "<3>"),
    ("a[NSt]|BY", "<2>"),
    ("<[^>]*>", "|"),
    (r"\|[^|][^|]*\|", "-"),
];

pub(crate) struct Redux {
    fasta: Rc<Text>,
    unicode: bool,
    case_insensitive: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Answer {
    sequence_length: usize,
    motif_counts: Vec<u64>,
    pub(crate) final_length: usize,
}

impl Redux {
    pub(crate) fn new(fasta: Vec<u8>, unicode: bool, case_insensitive: bool) -> Self {
        Self {
            fasta: Rc::new(Text::new(fasta)),
            unicode,
            case_insensitive,
        }
    }

    pub(crate) fn run(&self, engine: &Engine) -> Result<Answer, Refusal> {
        let replace = |text: Rc<Text>, (source, replacement): (&str, &str)| {
            let mut task = self.task(Model::Replace, source, &text);
            task.usage.replacement = replacement.to_owned();
            let replaced = engine.prepare(&task)?.replace_in(&text)?;
            Ok(Rc::new(Text::new(replaced)))
        };
        let sequence = replace(Rc::clone(&self.fasta), (HEADERS_AND_LINE_ENDS, ""))?;
        let count = |motif| {
            engine
                .prepare(&self.task(Model::Count, motif, &sequence))?
                .count()
        };
        let motif_counts = MOTIFS.into_iter().map(count).collect::<Result<_, _>>()?;
        let sequence_length = sequence.bytes().len();
        let final_length = REPLACEMENTS
            .into_iter()
            .try_fold(sequence, replace)?
            .bytes()
            .len();
        Ok(Answer {
            sequence_length,
            motif_counts,
            final_length,
        })
    }

    fn task(&self, model: Model, source: &str, text: &Rc<Text>) -> Task {
        let pattern = Pattern {
            syntax: Syntax::Regex {
                source: source.into(),
                unicode: self.unicode,
            },
            case_insensitive: self.case_insensitive,
        };
        Task::new(model, pattern, vec![Rc::clone(text)])
    }
}
