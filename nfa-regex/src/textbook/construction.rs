//! From a pattern to its ε-edges, in one pass.

use digraph::Digraph;

use super::{Closure, Nfa};

/// Why a pattern is not in the textbook's syntax. Offsets are in bytes.
///
/// ```
/// use nfa_regex::textbook::{Error, Nfa};
///
/// assert_eq!(Nfa::new("(A))").unwrap_err(), Error::Unopened { offset: 3 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A `)` has no `(`.
    #[error("the `)` at offset {offset} closes no group")]
    Unopened {
        /// Where the `)` is.
        offset: usize,
    },
    /// A `(` has no `)`.
    #[error("the `(` at offset {offset} is never closed")]
    Unclosed {
        /// Where the `(` is.
        offset: usize,
    },
    /// A `*` or `+` has no operand.
    #[error("the operator at offset {offset} has nothing to repeat")]
    NothingToRepeat {
        /// Where the operator is.
        offset: usize,
    },
    /// A `?`, `{`, `[` or `\`.
    #[error("the `{character}` at offset {offset} is not textbook syntax; `Regex` takes it")]
    Shorthand {
        /// The character that begins the shorthand.
        character: char,
        /// Where it is.
        offset: usize,
    },
    /// The pattern has more characters than a [`Digraph`] can hold.
    #[error("the pattern is too long: {0}")]
    TooLong(#[from] digraph::Error),
}

/// A `(` that is not closed yet.
struct Group {
    state: usize,
    offset: usize,
    /// How many `|` were waiting when it opened. Those after them are its own.
    outer_bars: usize,
}

impl Nfa {
    /// Builds the NFA in O(m), without recursion, so groups may nest to any depth.
    ///
    /// ```
    /// use nfa_regex::textbook::Nfa;
    ///
    /// assert!(Nfa::new("A|B|C").is_ok());
    /// assert!(Nfa::new("((A*B)|AC)D)").is_err());
    /// ```
    pub fn new(pattern: &str) -> Result<Self, Error> {
        let accept = pattern.chars().count();
        let mut epsilon = Digraph::try_new(accept + 1)?;
        let mut groups: Vec<Group> = Vec::new();
        let mut bars: Vec<usize> = Vec::new();
        // The first state of what a `*` or `+` here would repeat.
        let mut operand = None;

        for (state, (offset, character)) in pattern.char_indices().enumerate() {
            match character {
                '(' => {
                    groups.push(Group {
                        state,
                        offset,
                        outer_bars: bars.len(),
                    });
                    epsilon.add_edge(state, state + 1)?;
                    operand = None;
                }
                '|' => {
                    bars.push(state);
                    operand = None;
                }
                ')' => {
                    let group = groups.pop().ok_or(Error::Unopened { offset })?;
                    for bar in bars.drain(group.outer_bars..) {
                        epsilon.add_edge(group.state, bar + 1)?;
                        epsilon.add_edge(bar, state)?;
                    }
                    epsilon.add_edge(state, state + 1)?;
                    operand = Some(group.state);
                }
                '*' | '+' => {
                    let start = operand.ok_or(Error::NothingToRepeat { offset })?;
                    if character == '*' {
                        epsilon.add_edge(start, state)?;
                    }
                    epsilon.add_edge(state, start)?;
                    epsilon.add_edge(state, state + 1)?;
                }
                '?' | '{' | '[' | '\\' => return Err(Error::Shorthand { character, offset }),
                _ => operand = Some(state),
            }
        }
        if let Some(Group { offset, .. }) = groups.pop() {
            return Err(Error::Unclosed { offset });
        }

        // An outermost `|` has no `(` to branch from. State 0 cannot stand in for one, since a
        // loop may come back to it, so each alternative gets a start state.
        let mut starts = vec![0];
        for bar in bars {
            starts.push(bar + 1);
            epsilon.add_edge(bar, accept)?;
        }
        Ok(Self {
            pattern: pattern.chars().collect(),
            epsilon,
            starts,
            closure: Closure::default(),
        })
    }
}
