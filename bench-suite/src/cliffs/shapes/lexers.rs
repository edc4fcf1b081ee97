//! Lists of tokens that cover any text.

use super::writer::Writer;

/// A lexer has one of each row, or now and then none.
const TOKENS: &[&[&str]] = &[
    &[r#""[^"\n]*""#, r#""(?:[^"\\\n]|\\.)*""#],
    &[r"(?://|#)[^\n]*", r"\[[^\]\n]*\]"],
    &[r"\d+", r"[0-9]+(?:\.[0-9]+)?", "[0-9]{1,3}"],
    &[r"\w+", "[A-Za-z_][0-9A-Za-z_]*", "[A-Z]?[a-z]+"],
    &[r"\s+", r"[ \t]+", r"\r?\n|[ ]+"],
    &["[=!<>]=?", r"[^\w\s]+", r"[.,;:(){}]"],
];

/// Any one byte, so that no search of a lexer can stop short.
const ANY_BYTE: &str = "(?s-u:.)";

/// Keywords first, and last a token for whatever is left. None matches the empty text.
pub(in crate::cliffs) fn tokens(writer: &mut Writer) -> Vec<String> {
    let most_keywords = writer.dice.any(&[0, 5, 40]);
    let boundary = writer.dice.any(&["", r"\b"]);
    let keyword = |writer: &mut Writer| writer.bare_word() + boundary;
    let mut tokens = writer.several(0, most_keywords, keyword);
    for choices in TOKENS {
        if !writer.dice.one_in(6) {
            let token = writer.dice.any(choices);
            tokens.push(writer.group(token.to_owned()));
        }
    }
    tokens.push(ANY_BYTE.to_owned());
    tokens
}
