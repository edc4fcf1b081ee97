//! Rewrites the forms that `regex-syntax` cannot read into ones that it can.
//!
//! Look-around and atomic groups become plain groups, whose places are noted. `\Z`, `\R`, `\h` and
//! `\Q…\E` are spelt out, and `(?#…)` is dropped. Everything else is copied, right or wrong.

use std::fmt::Write;
use std::ops::Range;

use super::fault::Fault;
use super::{Direction, Flags, LookAround};

/// What a plain group stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    LookAround(LookAround),
    Atomic,
}

impl Form {
    const fn look(direction: Direction, negated: bool) -> Self {
        Self::LookAround(LookAround { direction, negated })
    }
}

/// What follows the `(` of each form.
pub(super) const FORMS: [(&str, Form); 5] = [
    ("?=", Form::look(Direction::Ahead, false)),
    ("?!", Form::look(Direction::Ahead, true)),
    ("?<=", Form::look(Direction::Behind, false)),
    ("?<!", Form::look(Direction::Behind, true)),
    ("?>", Form::Atomic),
];

const BACKREFERENCE: &str = "backreferences are not supported";
const RECURSION: &str = "recursion and subroutine calls are not supported";
const CONDITIONAL: &str = "conditionals are not supported";

#[derive(Debug, Default)]
pub(super) struct Rewritten {
    pub(super) text: String,
    /// Where in `text` each group opens that stands for a form, in order.
    forms: Vec<(usize, Form)>,
    /// Each part of `text` that is not a copy, with the part of the pattern that it replaces.
    edits: Vec<(Range<usize>, Range<usize>)>,
}

impl Rewritten {
    /// Takes O(the length of `pattern`).
    pub(super) fn new(pattern: &str, flags: &Flags) -> Result<Self, Fault> {
        let mut scanner = Scanner {
            pattern,
            at: 0,
            output: Self::default(),
            mode: Mode {
                ignores_whitespace: flags.ignore_whitespace,
                unicode: flags.unicode,
            },
            outer_modes: Vec::new(),
            class_depth: 0,
        };
        while let Some(next) = scanner.rest().chars().next() {
            scanner.token(next)?;
        }
        Ok(scanner.output)
    }

    pub(super) fn is_a_copy(&self) -> bool {
        self.edits.is_empty()
    }

    /// The form that the group which opens at `offset` of the text stands for.
    pub(super) fn form_at(&self, offset: usize) -> Option<Form> {
        let index = self.forms.binary_search_by_key(&offset, |form| form.0);
        index.ok().map(|index| self.forms[index].1)
    }

    /// The part of the pattern that a `span` of the text came from.
    pub(super) fn source_of(&self, span: Range<usize>) -> Range<usize> {
        let source_of_byte = |offset: usize| {
            let earlier = self.edits.partition_point(|(new, _)| new.start <= offset);
            match self.edits[..earlier].last() {
                Some((new, old)) if offset < new.end => old.clone(),
                Some((new, old)) => old.end + offset - new.end..old.end + offset - new.end + 1,
                None => offset..offset + 1,
            }
        };
        let start = source_of_byte(span.start).start;
        match span.is_empty() {
            true => start..start,
            false => start..source_of_byte(span.end - 1).end,
        }
    }
}

/// The flags that change how a pattern is rewritten.
#[derive(Clone, Copy)]
struct Mode {
    ignores_whitespace: bool,
    unicode: bool,
}

struct Scanner<'p> {
    pattern: &'p str,
    at: usize,
    output: Rewritten,
    mode: Mode,
    /// The mode to go back to after each open group.
    outer_modes: Vec<Mode>,
    /// How many bracketed classes are open.
    class_depth: usize,
}

impl<'p> Scanner<'p> {
    fn rest(&self) -> &'p str {
        &self.pattern[self.at..]
    }

    fn copy(&mut self, len: usize) {
        self.output.text.push_str(&self.rest()[..len]);
        self.at += len;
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

    fn refuse(&self, len: usize, cause: &str) -> Result<(), Fault> {
        Err(Fault::new(self.at..self.at + len, cause))
    }

    fn token(&mut self, next: char) -> Result<(), Fault> {
        let (rest, in_class) = (self.rest(), self.class_depth > 0);
        match next {
            '\\' => return self.escape(),
            '(' if !in_class => return self.open_group(),
            ')' if !in_class => {
                self.mode = self.outer_modes.pop().unwrap_or(self.mode);
                self.copy(1);
            }
            '#' if self.mode.ignores_whitespace => self.copy(rest.find('\n').unwrap_or(rest.len())),
            '[' => {
                // A `]` that comes first is a member.
                let members = self.skip_whitespace(&rest[1..]);
                let members = self.skip_whitespace(members.strip_prefix('^').unwrap_or(members));
                self.class_depth += 1;
                self.copy(rest.len() - members.strip_prefix(']').unwrap_or(members).len());
            }
            _ => {
                self.class_depth -= usize::from(next == ']' && in_class);
                self.copy(next.len_utf8());
            }
        }
        Ok(())
    }

    fn skip_whitespace(&self, text: &'p str) -> &'p str {
        match self.mode.ignores_whitespace {
            true => text.trim_start(),
            false => text,
        }
    }

    fn open_group(&mut self) -> Result<(), Fault> {
        let inside = self.skip_whitespace(&self.rest()[1..]);
        let before = self.rest().len() - inside.len();
        if let Some(&(opening, form)) = FORMS.iter().find(|form| inside.starts_with(form.0)) {
            self.outer_modes.push(self.mode);
            self.replace_by_form(before + opening.len(), "(?:", form);
            return Ok(());
        }
        let through_close = || inside.find(')').map(|close| before + close + 1);
        let refuse = |cause| self.refuse(through_close().unwrap_or(before + 2), cause);
        match inside.as_bytes() {
            [b'?', b'#', ..] => match through_close() {
                Some(len) => self.replace(len, ""),
                None => return refuse("unclosed comment"),
            },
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

    fn escape(&mut self) -> Result<(), Fault> {
        let (after, in_class) = (&self.rest()[1..], self.class_depth > 0);
        let unicode_only = |members| if self.mode.unicode { members } else { "" };
        match after.chars().next() {
            Some('Q') => self.quote(),
            Some('E') => self.replace(2, ""),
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
            Some('g') if after[1..].starts_with(['<', '\'']) => return self.refuse(2, RECURSION),
            Some('g' | 'k') if !in_class => return self.refuse(2, BACKREFERENCE),
            other => self.copy(1 + other.map_or(0, char::len_utf8)),
        }
        Ok(())
    }

    /// `\Q` makes all up to `\E`, or to the end, a literal.
    fn quote(&mut self) {
        let rest = &self.rest()[2..];
        let quoted = &rest[..rest.find(r"\E").unwrap_or(rest.len())];
        let mut literal = String::new();
        for character in quoted.chars() {
            if character.is_alphanumeric() {
                literal.push(character);
            } else {
                _ = write!(literal, r"\x{{{:X}}}", u32::from(character));
            }
        }
        self.replace(2 + quoted.len(), &literal);
    }
}
