//! Packs a DNA sequence and shows what that saves.
//!
//! `cargo run -p alphabet --example pack -- GATTACA`

use std::{env, process::ExitCode};

use alphabet::{Alphabet, Packed};

fn main() -> ExitCode {
    let sequence = env::args().nth(1).unwrap_or_else(|| "GATTACA".repeat(1000));
    match Packed::new(&Alphabet::dna(), &sequence) {
        Ok(packed) => {
            println!("{} bases in {} bytes", packed.len(), packed.size_in_bytes());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("pack: {error}");
            ExitCode::FAILURE
        }
    }
}
