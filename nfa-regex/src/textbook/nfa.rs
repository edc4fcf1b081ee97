//! The automaton itself.

use digraph::{Digraph, Dot};

/// One state for each of the pattern's m characters, and accept state m.
///
/// ```
/// let nfa = nfa_regex::textbook::Nfa::new("(A|B)+")?;
/// assert!(nfa.recognizes("ABBA"));
/// # Ok::<(), nfa_regex::textbook::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(super) pattern: Vec<char>,
    pub(super) epsilon: Digraph,
    pub(super) starts: Vec<usize>,
    pub(super) closure: Closure,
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

/// The search that follows ε-edges. Both find the same states.
///
/// ```
/// use nfa_regex::textbook::{Closure, Nfa};
///
/// assert!(Nfa::new("A*B")?.with_closure(Closure::BreadthFirst).recognizes("AAB"));
/// # Ok::<(), nfa_regex::textbook::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Closure {
    /// Multi-source depth-first search.
    #[default]
    DepthFirst,
    /// Multi-source breadth-first search.
    BreadthFirst,
}
