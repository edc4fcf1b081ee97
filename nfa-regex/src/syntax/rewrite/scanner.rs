//! Reads a pattern token by token, and copies or replaces each.
//!
//! A token that `regex-syntax` reads as one, such as `\x41` or `{1,2}`, is copied whole, so nothing
//! inside it is rewritten. Where dropping text would join two tokens, the pattern is refused.

use super::{FORMS, Form, Rewritten};
use crate::syntax::fault::Fault;
use crate::syntax::{Direction, Flags};

const BACKREFERENCE: &str = "backreferences are not supported";
const RECURSION: &str = "recursion and subroutine calls are not supported";
const CONDITIONAL: &str = "conditionals are not supported";

/// The flags that change how a pattern is rewritten.
#[derive(Clone, Copy)]
struct Mode {
    ignores_whitespace: bool,
    unicode: bool,
}

pub(super) struct Scanner<'p> {
    pattern: &'p str,
    pub(super) at: usize,
    pub(super) output: Rewritten,
    mode: Mode,
    /// The mode to go back to after each open group.
    outer_modes: Vec<Mode>,
    /// How many bracketed classes are open.
    pub(super) class_depth: usize,
    /// Between `\Q` and `\E`.
    pub(super) is_quoting: bool,
}

impl Rewritten {
    /// Takes O(the length of `pattern`).
    pub(in crate::syntax) fn new(pattern: &str, flags: &Flags) -> Result<Self, Fault> {
        Scanner::new(pattern, flags).scan()
    }
}

impl<'p> Scanner<'p> {
    pub(super) fn new(pattern: &'p str, flags: &Flags) -> Self {
        Self {
            pattern,
            at: 0,
            output: Rewritten::default(),
            mode: Mode {
                ignores_whitespace: flags.ignore_whitespace,
                unicode: flags.unicode,
            },
            outer_modes: Vec::new(),
            class_depth: 0,
            is_quoting: false,
        }
    }

    pub(super) fn scan(mut self) -> Result<Rewritten, Fault> {
        loop {
            self.skip_ignored();
            match self.next_char() {
                None => return Ok(self.output),
                Some(next) if self.must_quote(next) => self.quote(next),
                Some('\\') => self.escape()?,
                Some('(') => self.open_group()?,
                Some(')') => {
                    self.mode = self.outer_modes.pop().unwrap_or(self.mode);
                    self.copy(1);
                }
                Some('[') => self.class()?,
                Some('{') => self.copy_until(self.after_braces(self.rest())),
                Some(next) => self.copy(next.len_utf8()),
            }
        }
    }

    pub(super) fn rest(&self) -> &'p str {
        &self.pattern[self.at..]
    }

    pub(super) fn next_char(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Whether `special` comes next, and is not quoted.
    pub(super) fn is_at(&self, special: char) -> bool {
        !self.is_quoting && self.rest().starts_with(special)
    }

    pub(super) fn copy(&mut self, len: usize) {
        self.output.text.push_str(&self.rest()[..len]);
        self.at += len;
    }

    /// Copies all but the end of the pattern that is to be `left`.
    fn copy_until(&mut self, left: &str) {
        self.copy(self.rest().len() - left.len());
    }

    fn replace(&mut self, len: usize, with: &str) {
        let Rewritten { text, edits, .. } = &mut self.output;
        edits.push((text.len()..text.len() + with.len(), self.at..self.at + len));
        text.push_str(with);
        self.at += len;
    }

    /// Like [`replace`](Self::replace), `with` text that begins with a group that stands for `form`.
    fn replace_by_form(&mut self, len: usize, with: &str, form: Form) {
        self.output.forms.push((self.output.text.len(), form));
        self.replace(len, with);
    }

    pub(super) fn refuse(&self, len: usize, cause: &str) -> Result<(), Fault> {
        Err(Fault::new(self.at..self.at + len, cause))
    }

    /// Whether the `next` character is quoted, or is a digit that could join an octal escape.
    pub(super) fn must_quote(&self, next: char) -> bool {
        let last_edit = self.output.edits.last();
        let follows_drop = last_edit.is_some_and(|(new, old)| new.is_empty() && old.end == self.at);
        self.is_quoting || (follows_drop && next.is_ascii_digit())
    }

    /// Spells the `next` character so that it stands for itself beside any other token.
    pub(super) fn quote(&mut self, next: char) {
        self.replace(next.len_utf8(), &format!(r"\x{{{:X}}}", u32::from(next)));
    }

    /// Moves past all that matches nothing, and tells whether it dropped any of that.
    pub(super) fn skip_ignored(&mut self) -> bool {
        let edits = self.output.edits.len();
        loop {
            if !self.is_quoting {
                self.copy_until(self.significant(self.rest()));
            }
            let len = match self.rest().as_bytes() {
                [b'\\', letter @ (b'Q' | b'E'), ..] if *letter == b'E' || !self.is_quoting => {
                    self.is_quoting = *letter == b'Q';
                    Some(2)
                }
                [b'(', ..] if !self.is_quoting && self.class_depth == 0 => self.comment_len(),
                _ => None,
            };
            match len {
                Some(len) => self.replace(len, ""),
                None => return self.output.edits.len() > edits,
            }
        }
    }

    /// The length of the `(?#…)` that the next `(` opens, if it opens one.
    fn comment_len(&self) -> Option<usize> {
        let inside = self.significant(&self.rest()[1..]).strip_prefix("?#")?;
        Some(self.rest().len() - inside.split_once(')')?.1.len())
    }

    /// `text` from its first character that the `x` flag does not ignore.
    fn significant(&self, mut text: &'p str) -> &'p str {
        if !self.mode.ignores_whitespace {
            return text;
        }
        while let Some(comment) = text.trim_start().strip_prefix('#') {
            text = comment.split_once('\n').map_or("", |(_, after)| after);
        }
        text.trim_start()
    }

    /// The first significant character of `text`, and what follows it.
    fn split_first(&self, text: &'p str) -> Option<(char, &'p str)> {
        let mut chars = self.significant(text).chars();
        Some((chars.next()?, chars.as_str()))
    }

    /// What follows the first `}` of `text`.
    fn after_braces(&self, mut text: &'p str) -> &'p str {
        loop {
            match self.split_first(text) {
                Some(('}', after)) => return after,
                Some((_, after)) => text = after,
                None => return "",
            }
        }
    }

    /// What follows the argument that `text` begins with: braces, or else `len` characters.
    fn after_argument(&self, text: &'p str, len: usize) -> &'p str {
        if self.significant(text).starts_with('{') {
            return self.after_braces(text);
        }
        (0..len).fold(text, |text, _| {
            self.split_first(text).map_or("", |(_, after)| after)
        })
    }

    fn open_group(&mut self) -> Result<(), Fault> {
        let inside = self.significant(&self.rest()[1..]);
        let before = self.rest().len() - inside.len();
        if let Some(&(opening, form)) = FORMS.iter().find(|form| inside.starts_with(form.0)) {
            self.outer_modes.push(self.mode);
            self.replace_by_form(before + opening.len(), "(?:", form);
            return Ok(());
        }
        let through_close = || inside.find(')').map(|close| before + close + 1);
        let refuse = |cause| self.refuse(through_close().unwrap_or(before + 2), cause);
        match inside.as_bytes() {
            [b'?', b'#', ..] => return refuse("unclosed comment"),
            [b'?', b'(', ..] => return refuse(CONDITIONAL),
            [b'?', b'P', b'=', ..] => return refuse(BACKREFERENCE),
            [b'?', b'P', b'>', ..]
            | [b'?', b'&' | b'0'..=b'9', ..]
            | [b'?', b'+' | b'-', b'0'..=b'9', ..] => return refuse(RECURSION),
            // A name may hold brackets.
            [b'?', b'<', ..] | [b'?', b'P', b'<', ..] => {
                self.outer_modes.push(self.mode);
                self.copy(before + inside.find('>').unwrap_or(inside.len()));
            }
            [b'?', ..] => {
                let len = inside.find([':', ')']).map_or(inside.len(), |end| end + 1);
                if !inside[..len].ends_with(')') {
                    self.outer_modes.push(self.mode);
                }
                self.set_flags(&inside[..len]);
                self.copy(before + len);
            }
            _ => {
                self.outer_modes.push(self.mode);
                self.copy(1);
                if self.skip_ignored() && self.is_at('?') {
                    return self.refuse(1, "repetition operator missing expression");
                }
            }
        }
        Ok(())
    }

    fn set_flags(&mut self, letters: &str) {
        let mut enables = true;
        for letter in letters.chars() {
            match letter {
                '-' => enables = false,
                'x' => self.mode.ignores_whitespace = enables,
                'u' => self.mode.unicode = enables,
                _ => {}
            }
        }
    }

    pub(super) fn escape(&mut self) -> Result<(), Fault> {
        let (mut chars, in_class) = (self.rest()[1..].chars(), self.class_depth > 0);
        let (letter, after) = (chars.next(), chars.as_str());
        let unicode_only = |members| if self.mode.unicode { members } else { "" };
        match letter {
            Some(letter @ ('h' | 'H')) => {
                let not = if letter == 'H' { "^" } else { "" };
                let more = unicode_only(r"\p{Zs}\x{180E}");
                self.replace(2, &format!(r"[{not}\t\x20{more}]"));
            }
            Some('R') if !in_class => {
                let more = unicode_only(r"\x{85}\x{2028}\x{2029}");
                self.replace_by_form(2, &format!(r"(?:\r\n|[\n-\r{more}])"), Form::Atomic);
            }
            Some('Z') if !in_class => {
                self.replace_by_form(2, r"(?:\n?\z)", Form::look(Direction::Ahead, false));
            }
            Some('g') if after.starts_with(['<', '\'']) => return self.refuse(2, RECURSION),
            Some('g' | 'k') if !in_class => return self.refuse(2, BACKREFERENCE),
            Some('b') if !in_class => {
                self.copy(2);
                if self.skip_ignored() && self.is_at('{') {
                    return self.refuse(1, r"braces must follow \b directly");
                }
            }
            Some('p' | 'P') => self.copy_until(self.after_argument(after, 1)),
            Some('x') => self.copy_until(self.after_argument(after, 2)),
            Some('u') => self.copy_until(self.after_argument(after, 4)),
            Some('U') => self.copy_until(self.after_argument(after, 8)),
            Some('0'..='7') => {
                let more = after.bytes().take(2).take_while(u8::is_ascii_digit);
                self.copy(2 + more.count());
            }
            _ => self.copy_until(after),
        }
        Ok(())
    }
}
