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
