//! A report's content, apart from how it is shown. It holds plain text; each format escapes it.

use std::borrow::Cow;

#[derive(Debug)]
pub(crate) enum Block {
    Heading(String),
    Paragraph(String),
    /// Small print under a table.
    Note(String),
    /// Something that the reader must not miss.
    Alert(String),
    Table(Table),
    /// Lines to be shown exactly, in a font of fixed width.
    Verbatim(Vec<String>),
}

#[derive(Debug, Default)]
pub(crate) struct Table {
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// The columns, counted from 0, that hold words. The others hold figures, and align right.
    pub(crate) word_columns: Vec<usize>,
}

impl Table {
    pub(crate) fn new<S: ToString>(
        header: impl IntoIterator<Item = S>,
        word_columns: &[usize],
    ) -> Self {
        let header = header.into_iter().map(|title| title.to_string()).collect();
        Self {
            header,
            rows: Vec::new(),
            word_columns: word_columns.to_vec(),
        }
    }

    pub(crate) fn holds_figures(&self, column: usize) -> bool {
        !self.word_columns.contains(&column)
    }
}

/// Spells out the characters that would move the cursor, break a line or reorder it.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
    };
    if !text.contains(is_hidden) {
        return text.into();
    }
    let spell = |c: char| {
        if is_hidden(c) {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    text.chars().map(spell).collect()
}

/// The first few of what may be thousands of remarks, and how many more there are.
pub(crate) fn some_of(mut remarks: impl Iterator<Item = String>) -> Vec<String> {
    const SHOWN: usize = 8;
    let mut shown: Vec<String> = remarks.by_ref().take(SHOWN).collect();
    let more = remarks.count();
    shown.extend((more > 0).then(|| format!("… and {more} more like these")));
    shown
}

/// `text`, cut to `length` characters if it is longer.
pub(crate) fn shortened(text: &str, length: usize) -> String {
    match text.chars().nth(length) {
        Some(_) => text.chars().take(length - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}
