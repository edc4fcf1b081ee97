//! Seeded corpora that stand in for real text, so that the built-in workloads need no files.

mod dice;
mod language;
mod records;
mod sequence;

use std::fmt;

use serde::Deserialize;

pub(crate) use dice::Dice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Prose,
    Mail,
    Chinese,
    Dna,
    Protein,
    Binary,
    Digests,
    Logs,
    Json,
    Fields,
}

impl Kind {
    /// At most `bytes` bytes, and short of that by less than a character.
    pub(crate) fn generate(self, bytes: usize, seed: u64) -> String {
        let extend: fn(&mut Dice, &mut String) = match self {
            Self::Prose => language::prose_line,
            Self::Mail => language::mail_line,
            Self::Chinese => language::chinese_line,
            Self::Dna => sequence::dna,
            Self::Protein => sequence::protein,
            Self::Binary => sequence::binary,
            Self::Digests => sequence::digest_line,
            Self::Logs => records::log_line,
            Self::Json => records::json_line,
            Self::Fields => records::field_line,
        };
        let mut dice = Dice::new(seed);
        let mut text = String::with_capacity(bytes + 1024);
        while text.len() < bytes {
            extend(&mut dice, &mut text);
        }
        while text.len() > bytes {
            text.pop();
        }
        text
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Prose => "prose",
            Self::Mail => "mail",
            Self::Chinese => "Chinese",
            Self::Dna => "DNA",
            Self::Protein => "protein",
            Self::Binary => "binary digits",
            Self::Digests => "hex digests",
            Self::Logs => "logs",
            Self::Json => "JSON",
            Self::Fields => "form fields",
        })
    }
}
