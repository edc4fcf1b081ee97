//! Finds a pattern, and draws each alignment that the textbook search tries on the way.
//!
//! `cargo run -p boyer-moore --example alignments -- NEEDLE FINDINAHAYSTACKNEEDLEINA`

use std::env;

use boyer_moore::{Alphabet, BoyerMoore, textbook};

fn main() -> Result<(), boyer_moore::alphabet::Error> {
    let mut arguments = env::args_os()
        .skip(1)
        .map(|text| text.to_string_lossy().into_owned());
    let pattern = arguments.next().unwrap_or("NEEDLE".into());
    let text = arguments
        .next()
        .unwrap_or("FINDINAHAYSTACKNEEDLEINA".into());

    println!("{text}");
    let searcher = textbook::BoyerMoore::over(&Alphabet::unicode(), &pattern)?.with_good_suffix();
    for alignment in searcher.alignments(&text) {
        let outcome = if alignment.mismatch.is_some() {
            "mismatch"
        } else {
            "match"
        };
        let indent = " ".repeat(alignment.start);
        println!(
            "{indent}{pattern}  {outcome}; shift {} ({})",
            alignment.shift, alignment.rule
        );
    }
    let starts: Vec<usize> = BoyerMoore::new(&pattern).find_iter(&text).collect();
    println!("matches at bytes {starts:?}");
    Ok(())
}
