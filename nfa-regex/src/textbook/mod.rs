//! The NFA as Sedgewick and Wayne teach it, with their state numbers.
//!
//! The syntax is concatenation, `|`, `*`, `+`, parentheses and `.`, which matches any character.
//! Closure binds tighter than concatenation, and that tighter than `|`. The shorthands that begin
//! with `?`, `{`, `[` or `\` belong to [`Regex`](crate::Regex) and are refused. Every other
//! character stands for itself, `^` and `$` included.
//!
//! ```
//! use nfa_regex::textbook::Nfa;
//!
//! let nfa = Nfa::new("((A*B|AC)D)")?;
//! assert!(nfa.recognizes("AABD"));
//! assert!(!nfa.recognizes("AABDD"));
//! # Ok::<(), nfa_regex::textbook::Error>(())
//! ```

mod construction;
mod simulation;

use digraph::{Digraph, Dot};

pub use construction::Error;
pub use simulation::Closure;

/// One state for each of the pattern's m characters, and accept state m.
///
/// ```
/// let nfa = nfa_regex::textbook::Nfa::new("(A|B)+")?;
/// assert!(nfa.recognizes("ABBA"));
/// # Ok::<(), nfa_regex::textbook::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pattern: Vec<char>,
    epsilon: Digraph,
    starts: Vec<usize>,
    closure: Closure,
}

impl Nfa {
    /// The character of each state before the accept state.
    ///
    /// ```
    /// assert_eq!(nfa_regex::textbook::Nfa::new("é*")?.pattern(), ['é', '*']);
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn pattern(&self) -> &[char] {
        &self.pattern
    }

    /// The ε-edges, of which there are at most 3m.
    ///
    /// ```
    /// let nfa = nfa_regex::textbook::Nfa::new("A+")?;
    /// assert!(nfa.epsilon().edges().eq([(1, 0), (1, 2)]));
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn epsilon(&self) -> &Digraph {
        &self.epsilon
    }

    /// State 0, and the state after each `|` that is outside all parentheses.
    ///
    /// ```
    /// assert_eq!(nfa_regex::textbook::Nfa::new("A|B|C")?.start_states(), [0, 2, 4]);
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn start_states(&self) -> &[usize] {
        &self.starts
    }

    /// State m.
    ///
    /// ```
    /// assert_eq!(nfa_regex::textbook::Nfa::new("AB*")?.accept_state(), 3);
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn accept_state(&self) -> usize {
        self.pattern.len()
    }

    /// The character that takes `state` to the next state, `.` for any. Operators and the accept
    /// state have none.
    ///
    /// ```
    /// let nfa = nfa_regex::textbook::Nfa::new("A*")?;
    /// assert_eq!((nfa.symbol(0), nfa.symbol(1)), (Some('A'), None));
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn symbol(&self, state: usize) -> Option<char> {
        let character = *self.pattern.get(state)?;
        (!matches!(character, '(' | ')' | '|' | '*' | '+')).then_some(character)
    }

    /// A Graphviz drawing, with ε-edges red and symbol edges black.
    ///
    /// ```
    /// let dot = nfa_regex::textbook::Nfa::new("A*")?.to_dot();
    /// assert!(dot.contains(r#"0 -> 1 [label="A", color="black"]"#));
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn to_dot(&self) -> String {
        let mut dot = Dot::new().graph(&self.epsilon, "red");
        for (state, character) in self.pattern.iter().enumerate() {
            dot = dot.vertex(state, &format!("{state} {character}"), false);
            if let Some(symbol) = self.symbol(state) {
                dot = dot.edge(state, state + 1, &symbol.to_string(), "black");
            }
        }
        let accept = self.accept_state();
        dot.vertex(accept, &accept.to_string(), true).to_string()
    }
}
