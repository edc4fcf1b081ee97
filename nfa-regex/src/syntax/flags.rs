//! The settings that change what a pattern means.

/// How a pattern is read. The builders document each flag.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags {
    pub(crate) case_insensitive: bool,
    pub(crate) multi_line: bool,
    pub(crate) dot_matches_new_line: bool,
    pub(crate) crlf: bool,
    pub(crate) swap_greed: bool,
    pub(crate) ignore_whitespace: bool,
    pub(crate) unicode: bool,
    pub(crate) octal: bool,
    pub(crate) literal: bool,
    pub(crate) possessive: bool,
    /// The text is a `&str`, so no match may split a character.
    pub(crate) utf8: bool,
    /// A loop ends after a pass that reads nothing, as in PCRE2. That is so for any pattern with
    /// look-around, and this says so for a branch that has been cut from one.
    pub(crate) ends_empty_loops: bool,
    pub(crate) line_terminator: u8,
    pub(crate) nest_limit: u32,
}

impl Default for Flags {
    fn default() -> Self {
        Self {
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
            swap_greed: false,
            ignore_whitespace: false,
            unicode: true,
            octal: false,
            literal: false,
            possessive: false,
            utf8: true,
            ends_empty_loops: false,
            line_terminator: b'\n',
            nest_limit: 250,
        }
    }
}
