//! Times what each substring shortcut gains, or the two vector scans against each other.
//!
//! ```text
//! RUSTFLAGS="--cfg shortcut_switches" cargo run --release --example measure -- shortcuts FILE...
//! cargo run --release --example measure -- scans FILE...
//! ```
//!
//! A shortcut's name in place of `shortcuts` times that one alone.

mod scans;
mod shortcuts;
mod timing;

use std::{env, error::Error, fs, path::Path};

use alphabet::engine::Shortcut;

/// A text, and what to call it.
struct Corpus {
    name: String,
    text: Vec<u8>,
}

impl Corpus {
    const SHORTEST: usize = 4096;

    fn read(path: &Path) -> Result<Self, String> {
        let text = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
        if text.len() < Self::SHORTEST {
            return Err(format!(
                "{} has under {} bytes",
                path.display(),
                Self::SHORTEST
            ));
        }
        let name = path.file_stem().unwrap_or_default().display().to_string();
        Ok(Self { name, text })
    }

    /// Eight patterns of `len` bytes from evenly spaced places.
    fn patterns(&self, len: usize) -> Vec<Vec<u8>> {
        let step = (self.text.len() - len) / 9;
        Vec::from_iter((1..=8).map(|nth| self.text[nth * step..][..len].to_vec()))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    const USAGE: &str = "usage: measure scans|shortcuts|SHORTCUT FILE...";
    let task = env::args().nth(1).ok_or(USAGE)?;
    let corpora = env::args_os()
        .skip(2)
        .map(|path| Corpus::read(path.as_ref()));
    let corpora = corpora.collect::<Result<Vec<_>, _>>()?;
    let mut chosen = Shortcut::ALL.to_vec();
    chosen.retain(|shortcut| task == "shortcuts" || task == format!("{shortcut:?}"));
    if task == "scans" {
        scans::report(&corpora);
    } else if chosen.is_empty() {
        return Err(USAGE.into());
    } else {
        shortcuts::report(&chosen, &corpora)?;
    }
    Ok(())
}
