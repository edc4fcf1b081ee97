//! Members of rule sets. None matches the empty text.

use regex_syntax::escape;

use super::writer::{Shape, Writer};

/// Rules that give a prefilter little to look for, or a DFA much to remember.
pub(in crate::cliffs) const LOOSE_RULES: &[Shape] = &[
    ("weak literals", weak_rule),
    ("keyed tokens", keyed_token),
    ("a few weak literals", |writer| {
        match writer.dice.roll(0..8) {
            0 => weak_rule(writer),
            _ => writer.rule(),
        }
    }),
];

/// Rules that each have a whole word to look for.
pub(in crate::cliffs) const TIGHT_RULES: &[Shape] = &[
    ("rules with words", |writer| writer.rule()),
    ("two words", |writer| {
        format!("{}.*{}", rare_word(writer), rare_word(writer))
    }),
];

const MARKS: &[&str] = &[r#"["'`]"#, r"[(\[{]", "[;&|]", "[=<>]", r"[/\\]", "[.,:]"];

/// The first few characters of a word, which many other words have too.
fn stem(writer: &mut Writer) -> String {
    let length = writer.dice.roll(1..4) as usize;
    let word = writer.words.word(writer.dice);
    escape(&word.chars().take(length).collect::<String>())
}

/// Most rules are for something that the text does not have.
fn rare_word(writer: &mut Writer) -> String {
    match writer.dice.roll(0..8) {
        0 => writer.bare_word(),
        _ => writer.several(3, 4, stem).concat(),
    }
}

/// As a firewall has them: marks, short words and anything between.
fn weak_rule(writer: &mut Writer) -> String {
    let (mark, separator) = (writer.dice.any(MARKS), writer.separator());
    let stems = writer.several(2, 8, stem).join("|");
    let flag = writer.dice.any(&["", "(?i)"]);
    let rule = match writer.dice.roll(0..9) {
        0 => format!(r"{mark}\s*(?:{stems})\b"),
        1 => format!(r"{mark}.*?\b(?:{stems}){}", writer.link()),
        2 => format!(r"(?:{stems})[^{separator}\n]*{mark}"),
        3 => format!("{}.{{1,{}}}{mark}", stem(writer), writer.dice.roll(4..40)),
        4 => format!(r"(?m)^[^{separator}\n]*{mark}{}", writer.run()),
        5 => format!("{}{}", stem(writer), writer.classes()),
        6 => format!("{}{mark}{}", writer.run(), writer.run()),
        // A word that is disguised by marks among its letters.
        7 => writer.several(2, 5, stem).join(&format!("{mark}*")),
        _ => writer.several(2, 4, Writer::rule).join("|"),
    };
    format!("{flag}{rule}")
}

/// As a scanner for secrets has them: a name somewhere in a key, and then a long value.
fn keyed_token(writer: &mut Writer) -> String {
    let name = rare_word(writer);
    let alphabet = writer
        .dice
        .any(&["[0-9a-f]", "[0-9a-z]", "[0-9A-Za-z+/_-]"]);
    let value = format!("{alphabet}{{{}}}", writer.dice.any(&[12, 20, 32, 48]));
    let (before, after) = (writer.dice.any(&[10, 30, 60]), writer.dice.roll(5..30));
    let token = match writer.dice.roll(0..32) {
        // A checksum or a card number has no name, and so no literal to look for.
        0 => format!(r"\b{value}"),
        1..8 => format!(r"\b{name}[_-]{value}"),
        8..12 => format!("(?:{}[_-])?{name}{value}", stem(writer)),
        12..18 => format!("(?i){name}.{{0,{after}}}{value}"),
        _ => format!(
            r#"(?i)[0-9a-z_.]{{0,{before}}}?{name}[0-9a-z_ ]{{0,{after}}}[:=][ "']*({value})"#
        ),
    };
    token + writer.dice.any(&["", r"\b", r"(?:\s|$)"])
}
