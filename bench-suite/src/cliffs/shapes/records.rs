//! Parsers for a few fields in a row, modelled on a line of the text so that they match there.
//!
//! No field's class holds the character that follows the field. A run of that class can therefore
//! end in one place only, and making it atomic, or asserting what is next, changes no match.

use regex_syntax::escape;
use regex_syntax::hir::{Class, HirKind};

use super::plain::PLAIN;
use super::writer::Writer;

/// Two regexes with the same matches and groups.
pub(in crate::cliffs) struct Twins {
    pub(in crate::cliffs) plain: String,
    /// With look-around, atomic groups or possessive repeats.
    pub(in crate::cliffs) extended: String,
}

type TwinShape = (&'static str, fn(&mut Writer) -> Twins);

pub(in crate::cliffs) const NEEDLESS_FORMS: &[TwinShape] = &[
    ("possessive fields", |writer| record(writer, POSSESSIVE)),
    ("atomic fields", |writer| record(writer, ATOMIC)),
    ("asserted fields", |writer| record(writer, ASSERTED)),
    ("asserted word", asserted_word),
    ("atomic whole", atomic_whole),
];

/// Writes a run of a class, given the class and the separator after it.
type Form = fn(&str, &str) -> String;

const POSSESSIVE: &[Form] = &[|class, _| format!("{class}++")];
const ATOMIC: &[Form] = &[|class, _| format!("(?>{class}+)")];
const ASSERTED: &[Form] = &[
    |class, _| format!("{class}+(?!{class})"),
    |class, separator| format!("{class}+(?={separator})"),
    |class, _| format!("(?={class}){class}+"),
    |class, _| format!("{class}+(?<={class})"),
];

const FIELD_CLASSES: &[&str] = &[
    r"\d", "[0-9]", "[A-Z]", "[a-z]", "[A-Za-z]", r"\w", r"[\w.-]", r"\S",
];

/// A parser as logs have them: its first field must not begin in the middle of a word.
pub(super) fn guarded_record(writer: &mut Writer) -> String {
    let guard = writer.dice.any(&[r"\w", "[0-9]", "[0-9A-Za-z.]", r"\S"]);
    format!("(?<!{guard}){}", record(writer, ASSERTED).extended)
}

pub(super) fn atomic_record(writer: &mut Writer) -> String {
    let forms = writer.dice.any(&[POSSESSIVE, ATOMIC]);
    record(writer, forms).extended
}

fn record(writer: &mut Writer, forms: &[Form]) -> Twins {
    let most = writer.dice.any(&[1, 2, 3, 5, 12]);
    let (mut plain, mut extended) = (String::new(), String::new());
    let fields = writer.words.fields(most, writer.dice);
    // At least this one is a run in one of the `forms`.
    let chosen = writer.dice.roll(0..fields.len() as u32) as usize;
    for (index, (word, between)) in fields.into_iter().enumerate() {
        let separator = escape(between).replace('\t', r"\t");
        let class = field_class(writer, word, between);
        let run = format!("{class}+");
        let (field, twin) = match writer.dice.roll(0..4) {
            0 if index != chosen => (escape(word), escape(word)),
            1 if index != chosen => (run.clone(), run),
            _ => (run, writer.dice.any(forms)(class, &separator)),
        };
        let (open, close) = if writer.captures {
            ("(", ")")
        } else {
            ("", "")
        };
        plain += &format!("{open}{field}{close}{separator}");
        extended += &format!("{open}{twin}{close}{separator}");
    }
    let rest = writer.dice.any(&["", ".*", ".*", r"\S+"]);
    if !rest.is_empty() {
        let rest = writer.group(rest.to_owned());
        plain += &rest;
        extended += &rest;
    }
    Twins { plain, extended }
}

/// A class that cannot run on into `between`, and if possible one that holds all of `word`.
fn field_class(writer: &mut Writer, word: &str, between: &str) -> &'static str {
    let fits = |class: &&str| {
        let holds = membership(class, writer.unicode);
        word.chars().all(&holds) && !between.starts_with(&holds)
    };
    let fitting: Vec<&str> = FIELD_CLASSES.iter().copied().filter(fits).collect();
    match fitting[..] {
        // What stands between words has no letter or digit.
        [] => "[0-9A-Za-z]",
        _ => writer.dice.any(&fitting),
    }
}

/// Tells whether `class` matches a character or, without Unicode, that character's first byte.
fn membership(class: &str, unicode: bool) -> impl Fn(char) -> bool {
    let mut parser = regex_syntax::ParserBuilder::new();
    let parsed = parser.utf8(false).unicode(unicode).build().parse(class);
    move |symbol| match parsed.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class
            .iter()
            .any(|range| (range.start()..=range.end()).contains(&symbol)),
        Ok(HirKind::Class(Class::Bytes(class))) => {
            let byte = symbol.encode_utf8(&mut [0; 4]).as_bytes()[0];
            class
                .iter()
                .any(|range| (range.start()..=range.end()).contains(&byte))
        }
        _ => false,
    }
}

/// A word with an assertion that the word itself satisfies.
fn asserted_word(writer: &mut Writer) -> Twins {
    let word = writer.bare_word();
    let asserted = match writer.dice.roll(0..4) {
        0 => format!("(?={word}){word}"),
        1 => format!("{word}(?<={word})"),
        2 => format!(r"(?!\n){word}"),
        _ => format!(r"{word}(?<!\n)"),
    };
    let rest = [writer.link(), writer.run()].concat();
    Twins {
        plain: format!("{word}{rest}"),
        extended: format!("{asserted}{rest}"),
    }
}

/// Nothing follows the group, so nothing could ask it for another way to match.
fn atomic_whole(writer: &mut Writer) -> Twins {
    let (_, write) = writer.dice.any(PLAIN);
    let plain = write(writer);
    Twins {
        extended: format!("(?>{plain})"),
        plain,
    }
}
