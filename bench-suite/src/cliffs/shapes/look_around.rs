//! Regexes with look-around, in the forms that `fancy-regex` and `nfa-regex` read alike.

use super::records::guarded_record;
use super::writer::{Shape, Writer};

pub(in crate::cliffs) const LOOK_AROUND: &[Shape] = &[
    ("after a word", after_word),
    ("before a word", before_word),
    ("edges", edges),
    ("context", context),
    ("line filter", line_filter),
    ("far look", far_look),
    ("tempered gap", tempered_gap),
    ("record", guarded_record),
];

/// A rule for a set. It never matches the empty text.
pub(in crate::cliffs) fn member_with_look_around(writer: &mut Writer) -> String {
    match writer.dice.roll(0..6) {
        0 => after_word(writer),
        1 => before_word(writer),
        2 => edges(writer),
        3 => far_look(writer),
        4 => format!("(?>{}){}", writer.run(), writer.word()),
        // Short for a look-ahead at the text's last line end.
        _ => format!(r"{}\Z", writer.word()),
    }
}

fn after_word(writer: &mut Writer) -> String {
    let (word, link) = (writer.bare_word(), writer.link());
    match writer.dice.roll(0..3) {
        0 => format!("(?<!{word}{link}){}", writer.word()),
        _ => format!("(?<={word}{link}){}", writer.run()),
    }
}

fn before_word(writer: &mut Writer) -> String {
    let (part, link) = (writer.part(), writer.link());
    match writer.dice.roll(0..4) {
        0 => format!("{part}(?!{link}{})", writer.bare_word()),
        1 => {
            let excluded = writer.without_groups(Writer::alternation);
            format!(r"\b(?!{excluded}\b){}", writer.run())
        }
        _ => format!("{part}(?={link}{})", writer.word()),
    }
}

/// A word boundary with the author's own idea of a word.
fn edges(writer: &mut Writer) -> String {
    let (class, part) = (writer.class(), writer.part());
    match writer.dice.roll(0..4) {
        0 => format!("(?<!{class}){part}"),
        1 => format!("{part}(?!{class})"),
        _ => format!("(?<!{class}){part}(?!{class})"),
    }
}

/// One character or none, chosen by the few on either side.
fn context(writer: &mut Writer) -> String {
    let side = |writer: &mut Writer| format!("{}{{{}}}", writer.class(), writer.dice.roll(1..5));
    let (before, after) = (side(writer), side(writer));
    let middle = match writer.dice.roll(0..3) {
        0 => String::new(),
        _ => {
            let class = writer.class();
            writer.group(class.to_owned())
        }
    };
    format!("(?<={before}){middle}(?={after})")
}

/// Lines that have some things and lack others, in any order.
fn line_filter(writer: &mut Writer) -> String {
    let condition = |writer: &mut Writer| format!("(?=.*{})", writer.part());
    let mut conditions = writer.several(1, 3, condition).concat();
    if writer.dice.one_in(3) {
        conditions += &format!("(?!.*{})", writer.bare_word());
    }
    let flag = writer.line_flag();
    match writer.dice.roll(0..4) {
        0 => conditions,
        1 => format!("{conditions}.+"),
        2 => format!("{flag}^{conditions}"),
        _ => format!("{flag}^{conditions}.{{{},}}$", writer.dice.roll(1..20)),
    }
}

/// An assertion that may read to the end of the line, or back to its start.
fn far_look(writer: &mut Writer) -> String {
    let (part, other) = (writer.part(), writer.without_groups(Writer::part));
    let gap = writer.dice.any(&[".*", ".*?", r"[^,\n]*", ".{0,60}"]);
    match writer.dice.roll(0..5) {
        0 => format!("(?<={other}{gap}){part}"),
        1 | 2 => format!("{part}(?!{gap}{other})"),
        _ => format!("{part}(?={gap}{other})"),
    }
}

/// A gap that must not hold a certain word.
fn tempered_gap(writer: &mut Writer) -> String {
    let (stop, repeat) = (writer.bare_word(), writer.dice.any(&["*", "*?", "{0,80}"]));
    let gap = writer.group(format!("(?:(?!{stop}).){repeat}"));
    match writer.dice.roll(0..3) {
        0 => format!("{}^{gap}$", writer.line_flag()),
        1 => format!("{}{gap}{stop}", writer.word()),
        _ => format!("{}{gap}{}", writer.word(), writer.part()),
    }
}
