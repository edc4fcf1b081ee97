//! Regexes with atomic groups and possessive repeats, as people write them to tame a backtracker.

use super::records::atomic_record;
use super::writer::{Shape, Writer};

pub(in crate::cliffs) const ATOMIC: &[Shape] = &[
    ("possessive runs", possessive_runs),
    ("atomic choice", atomic_choice),
    ("atomic gaps", atomic_gaps),
    ("delimited", delimited),
    ("repeated item", repeated_item),
    ("record", atomic_record),
];

fn possessive_run(writer: &mut Writer) -> String {
    let repeat = writer.dice.any(&["++", "++", "{2,}+", "{1,8}+"]);
    let class = writer.class();
    writer.group(format!("{class}{repeat}"))
}

/// The classes may overlap, so that refusing to give anything back changes the matches.
fn possessive_runs(writer: &mut Writer) -> String {
    let run = possessive_run(writer);
    match writer.dice.roll(0..3) {
        0 => format!("{run}{}", writer.part()),
        1 => format!("{}{}{run}", writer.word(), writer.link()),
        _ => format!("{run}{}{}", writer.link(), possessive_run(writer)),
    }
}

fn atomic_choice(writer: &mut Writer) -> String {
    let words = writer.alternation();
    match writer.dice.roll(0..3) {
        0 => format!(r"\b(?>{words})\b"),
        1 => format!("(?>{words}|{}){}", writer.run(), writer.separator()),
        _ => format!("(?>{words}){}{}", writer.link(), writer.run()),
    }
}

/// Some things in order, each at the first place where it can be.
fn atomic_gaps(writer: &mut Writer) -> String {
    let step = |writer: &mut Writer| format!("(?>.*?{})", writer.part());
    let steps = writer.several(1, 3, step).concat();
    match writer.dice.roll(0..2) {
        0 => format!("{}^{steps}", writer.line_flag()),
        _ => format!("{}{steps}", writer.word()),
    }
}

/// A quoted string with escapes, between any two marks of the text.
fn delimited(writer: &mut Writer) -> String {
    let mark = writer.separator();
    let inside = match writer.dice.roll(0..2) {
        0 => format!(r"(?:[^{mark}\\\n]++|\\.)*+"),
        _ => format!(r"[^{mark}\n]*+"),
    };
    let inside = writer.group(inside);
    let key = match writer.dice.roll(0..2) {
        0 => String::new(),
        _ => writer.part(),
    };
    format!("{key}{mark}{inside}{mark}")
}

/// Words with any number of whole items between them.
fn repeated_item(writer: &mut Writer) -> String {
    let separator = writer.separator();
    let class = writer
        .dice
        .any(&[r"\w", "[A-Za-z]", &format!(r"[^{separator}\n]")])
        .to_owned();
    let repeat = writer
        .dice
        .any(&["*", "*?", "{0,10}", "{0,30}?", "{0,150}?"]);
    let between = format!("(?>{separator}{class}++){repeat}{separator}");
    writer.several(2, 4, Writer::word).join(&between)
}
