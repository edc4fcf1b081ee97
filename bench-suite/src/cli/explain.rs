//! `explain`: how an engine goes about a search.

use std::path::Path;

use super::{Verdict, save, show};
use crate::error::Error;
use crate::explain::subject::Subject;

const EXAMPLES: &str = r"Examples:
  bench-suite explain kmp ababaca abababacaba
  bench-suite explain boyer-moore NEEDLE FINDINAHAYSTACKNEEDLEINA
  bench-suite explain nfa-regex '[a-z]+@[a-z]+\.org' 'write to me@example.org'
  bench-suite explain nfa-regex/textbook '((A*B|AC)D)' --dot | dot -Tsvg > nfa.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The engine to explain
    engine: Subject,
    /// A substring, or for nfa-regex a regex
    pattern: String,
    /// A text to follow the search through
    text: Option<String>,
    /// Print the automaton for Graphviz, with ε-edges red and symbol edges black
    #[arg(long)]
    dot: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let Arguments {
        engine,
        pattern,
        text,
        dot,
    } = arguments;
    if *dot {
        save::write(Path::new("-"), &engine.dot(pattern)?)?;
    } else {
        show(&engine.explain(pattern, text.as_deref())?)?;
    }
    Ok(Verdict::Passed)
}
