//! The `$1` and `${name}` syntax of replacements.

use std::iter;
use std::ops::Range;

use super::groups::Names;
use crate::sort::sort_by;

pub(super) enum Piece<'t> {
    /// These bytes of the template. They are cut only beside ASCII, so never within a character.
    Literal(Range<usize>),
    Numbered(usize),
    Named(&'t str),
}

/// The pieces of a template. A `$` that begins no reference stands for itself.
#[inline]
pub(super) fn pieces(template: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    let mut at = 0;
    // Knowing when no `}` is left keeps a template full of `${` linear.
    let mut may_close = true;
    iter::from_fn(move || {
        let literal = |len: usize| (Piece::Literal(at..at + len), len);
        let (piece, len) = match &template[at..] {
            [] => return None,
            [b'$', b'$', ..] => (Piece::Literal(at..at + 1), 2),
            [b'$', b'{', rest @ ..] if may_close => {
                let close = rest.iter().position(|&byte| byte == b'}');
                may_close = close.is_some();
                close
                    .and_then(|len| Some((reference(&rest[..len])?, len + 3)))
                    .unwrap_or(literal(1))
            }
            [b'$', rest @ ..] => {
                let len = rest
                    .iter()
                    .take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_')
                    .count();
                reference(&rest[..len])
                    .filter(|_| len > 0)
                    .map_or(literal(1), |piece| (piece, len + 1))
            }
            rest => literal(rest.iter().take_while(|&&byte| byte != b'$').count()),
        };
        at += len;
        Some(piece)
    })
}

/// The groups that `template` refers to, sorted.
pub(super) fn groups_in(template: &[u8], names: &Names) -> Vec<usize> {
    let mut groups = Vec::from_iter(pieces(template).filter_map(|piece| match piece {
        Piece::Literal(_) => None,
        Piece::Numbered(group) => Some(group),
        Piece::Named(name) => names.group(name),
    }));
    sort_by(&mut groups, Ord::cmp);
    groups
}

#[inline]
fn reference(name: &[u8]) -> Option<Piece<'_>> {
    if let &[digit @ b'0'..=b'9'] = name {
        return Some(Piece::Numbered(usize::from(digit - b'0')));
    }
    let name = str::from_utf8(name).ok()?;
    Some(name.parse().map_or(Piece::Named(name), Piece::Numbered))
}
