//! A look inside a compiled regex: its NFA, the states that it passes through, and its plan.
//!
//! The three are for people to read. How a pattern is numbered, described and planned may change
//! from one release to the next.

use std::fmt;
use std::ops::RangeInclusive;

use digraph::Dot;

use super::regex::Regex;
use super::text::Text;
use crate::drive::Program;
use crate::nfa::{self, AssertionId, Peek, Role, State, SymbolSet, Width};
use crate::syntax::Direction;

pub use digraph::Digraph;

pub use crate::drive::Choice;

/// The inside of a [`Regex`].
///
/// As in the textbook, a state that reads a symbol steps to the next state, and every other move
/// is an ε-edge. The body of a look-around has states of its own, after the accepting one, and those
/// of a look-behind read leftward.
///
/// ```
/// # use nfa_regex::Regex;
/// let re = Regex::new("ab*")?;
/// let nfa = re.inspect();
/// for state in 0..nfa.state_count() {
///     println!("{state}: {} -> {:?}", nfa.describe(state), nfa.epsilon().adjacent(state));
/// }
/// assert!(!nfa.is_accepting(nfa.start()));
/// # Ok::<(), nfa_regex::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Inspection<'r>(&'r Program);

impl<T: Text + ?Sized> Regex<T> {
    /// Opens the compiled pattern to inspection. [`Inspection`] has an example.
    pub fn inspect(&self) -> Inspection<'_> {
        Inspection(&self.program)
    }
}

impl<'r> Inspection<'r> {
    /// The number of states. [`Inspection`] has an example.
    pub fn state_count(&self) -> usize {
        self.0.nfa().states.len()
    }

    /// The state in which every match begins. [`Inspection`] has an example.
    pub fn start(&self) -> usize {
        nfa::START
    }

    /// Whether reaching `state` completes a match. [`Inspection`] has an example.
    pub fn is_accepting(&self, state: usize) -> bool {
        matches!(self.state(state), Some(State::Accept(_)))
    }

    /// The ε-edges, each state's in order of priority. [`Inspection`] has an example.
    pub fn epsilon(&self) -> &'r Digraph {
        &self.0.nfa().epsilon
    }

    /// Whether a symbol is a character's code point, and not a byte. It is when that makes the
    /// NFA smaller and changes no answer.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new(r"\w")?.inspect().reads_chars());
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn reads_chars(&self) -> bool {
        self.0.nfa().width == Width::Char
    }

    /// The ranges of symbols that `state` reads, each with the state that it leads to.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let re = Regex::new("[a-c]")?;
    /// let nfa = re.inspect();
    /// let mut edges = (0..nfa.state_count()).flat_map(|state| nfa.symbol_edges(state));
    /// assert_eq!(edges.next().unwrap().0, 0x61..=0x63);
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn symbol_edges(
        &self,
        state: usize,
    ) -> impl Iterator<Item = (RangeInclusive<u32>, usize)> + use<> {
        let ranges = match self.state(state) {
            Some(State::Literal(symbol)) => vec![(symbol, symbol)],
            Some(State::Set(set)) => self.0.nfa().sets[set as usize].ranges(),
            _ => Vec::new(),
        };
        ranges
            .into_iter()
            .map(move |(first, last)| (first..=last, state + 1))
    }

    /// What `state` does, in a few words with no control character. A long class is cut short.
    /// [`Inspection`] has an example.
    pub fn describe(&self, state: usize) -> String {
        match self.state(state) {
            None => "no such state".into(),
            Some(State::Fork) => "fork".into(),
            Some(State::Literal(symbol)) => format!("'{}'", self.spell(symbol)),
            Some(State::Set(set)) => self.describe_set(&self.0.nfa().sets[set as usize]),
            Some(State::Peek(peek)) => self.describe_peek(peek),
            Some(State::Assert(assertion)) => self.describe_assertion(assertion),
            Some(State::Mirror(_)) => "edge of an atomic group, read leftward".into(),
            Some(State::Save(slot)) if slot % 2 == 0 => format!("open group {}", slot / 2),
            Some(State::Save(slot)) => format!("close group {}", slot / 2),
            Some(State::Accept(_)) => "accept".into(),
        }
    }

    /// The states that the NFA can be in as it searches `text`: each offset between symbols, with
    /// the set there. A match may begin anywhere, so every set has the start state's closure.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// let re = Regex::new("ab*")?;
    /// let (offset, states) = re.inspect().state_sets("abb").pop().unwrap();
    /// assert!(offset == 3 && states.iter().any(|&state| re.inspect().is_accepting(state)));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn state_sets(&self, text: impl AsRef<[u8]>) -> Vec<(usize, Vec<usize>)> {
        self.0.state_sets(text.as_ref())
    }

    /// The plan that searches run: its strategy and parts, each with its reason. A prefilter is
    /// chosen from a sample of what is searched, and `text` stands for that sample.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// for choice in Regex::new(r"\w+@example")?.inspect().plan("to ann@example") {
    ///     println!("{}: {}", choice.part, choice.reason);
    /// }
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn plan(&self, text: impl AsRef<[u8]>) -> Vec<Choice> {
        self.0.describe(text.as_ref())
    }

    /// A Graphviz drawing, with ε-edges red and symbol edges black.
    ///
    /// ```
    /// # use nfa_regex::Regex;
    /// assert!(Regex::new("a|bc")?.inspect().to_dot().starts_with("digraph"));
    /// # Ok::<(), nfa_regex::Error>(())
    /// ```
    pub fn to_dot(&self) -> String {
        let mut dot = Dot::new().graph(self.epsilon(), "red");
        for state in 0..self.state_count() {
            let description = self.describe(state);
            dot = match self.state(state) {
                Some(State::Literal(_) | State::Set(_)) => {
                    dot.edge(state, state + 1, &description, "black")
                }
                Some(State::Fork) => dot,
                _ => dot.vertex(
                    state,
                    &format!("{state} {description}"),
                    self.is_accepting(state),
                ),
            };
        }
        dot.to_string()
    }

    fn state(&self, state: usize) -> Option<State> {
        self.0.nfa().states.get(state).copied()
    }

    fn describe_assertion(&self, assertion: AssertionId) -> String {
        let (nfa, assertion) = (self.0.nfa(), self.0.nfa().assertion(assertion));
        let (scope, from) = (nfa.scope(assertion.scope), nfa.subject(assertion));
        let (not, end) = (if assertion.negated { "not " } else { "" }, scope.end);
        match (scope.role, scope.direction) {
            (Role::Atomic, _) => format!("atomic: unless {from} reaches {end}"),
            (_, Direction::Ahead) => format!("assert {not}ahead: {from} to {end}"),
            (_, Direction::Behind) => format!("assert {not}behind: {from} to {end}"),
        }
    }

    fn describe_peek(&self, peek: Peek) -> String {
        let not = if peek.negated { "not " } else { "" };
        match (peek.named(), self.0.nfa().sides.members_of(peek)) {
            (Some(look), _) => format!("assert {not}{}", regex_syntax::hir::Hir::look(look)),
            (_, Some((Direction::Behind, set))) => {
                format!("assert {not}behind: {}", self.describe_set(set))
            }
            (_, Some((Direction::Ahead, set))) => {
                format!("assert {not}ahead: {}", self.describe_set(set))
            }
            (None, None) => unreachable!("a peek has a name or a set"),
        }
    }

    fn describe_set(&self, set: &SymbolSet) -> String {
        let mut ranges = set.ranges().into_iter();
        let spell_range = |(first, last)| match last - first {
            0 => self.spell(first),
            _ => format!("{}-{}", self.spell(first), self.spell(last)),
        };
        let shown: String = ranges.by_ref().take(6).map(spell_range).collect();
        match ranges.count() {
            0 => format!("[{shown}]"),
            more => format!("[{shown}] and {more} more"),
        }
    }

    fn spell(&self, symbol: u32) -> String {
        match char::from_u32(symbol) {
            Some(character) if self.reads_chars() && !character.is_ascii() => {
                character.escape_debug().to_string()
            }
            _ => u8::try_from(symbol).map_or(format!("\\u{{{symbol:x}}}"), |byte| {
                byte.escape_ascii().to_string()
            }),
        }
    }
}

impl fmt::Debug for Inspection<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map()
            .entries((0..self.state_count()).map(|state| (state, self.describe(state))))
            .finish()
    }
}
