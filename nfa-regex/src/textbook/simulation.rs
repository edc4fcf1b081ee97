//! Running the NFA by keeping the set of states that it could be in.

use std::iter;

use digraph::{Paths, Reach, Visit};

use super::Nfa;
use super::nfa::Closure;

impl Nfa {
    /// The same NFA, finding its state sets with another search. [`Closure`] has an example.
    #[must_use]
    pub fn with_closure(self, closure: Closure) -> Self {
        Self { closure, ..self }
    }

    /// Whether the pattern describes the whole of `text`, in O(mn).
    ///
    /// ```
    /// let nfa = nfa_regex::textbook::Nfa::new(".*NEEDLE.*")?;
    /// assert!(nfa.recognizes("(A NEEDLE*)"));
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn recognizes(&self, text: &str) -> bool {
        let mut run = Run::start(self);
        for character in text.chars() {
            run.step(character);
            if run.states.is_empty() {
                return false;
            }
        }
        run.states.contains(&self.accept_state())
    }

    /// The state set at the start and after each character of `text`, each in ascending order.
    ///
    /// ```
    /// let nfa = nfa_regex::textbook::Nfa::new("A*B")?;
    /// assert!(nfa.state_sets("AB").eq([vec![0, 1, 2], vec![0, 1, 2], vec![3]]));
    /// # Ok::<(), nfa_regex::textbook::Error>(())
    /// ```
    pub fn state_sets(&self, text: &str) -> impl Iterator<Item = Vec<usize>> {
        let mut run = Run::start(self);
        iter::once(run.sorted()).chain(text.chars().map(move |character| {
            run.step(character);
            run.sorted()
        }))
    }
}

/// The NFA part of the way through a text.
struct Run<'n> {
    nfa: &'n Nfa,
    states: Vec<usize>,
    /// The states just entered, before their ε-edges are followed.
    entered: Vec<usize>,
    reach: Reach,
}

impl<'n> Run<'n> {
    fn start(nfa: &'n Nfa) -> Self {
        let entered = nfa.starts.clone();
        let mut run = Self {
            nfa,
            states: Vec::new(),
            entered,
            reach: Reach::new(),
        };
        run.close();
        run
    }

    fn step(&mut self, character: char) {
        for state in self.states.drain(..) {
            if self
                .nfa
                .symbol(state)
                .is_some_and(|symbol| symbol == character || symbol == '.')
            {
                self.entered.push(state + 1);
            }
        }
        self.close();
    }

    fn close(&mut self) {
        let epsilon = &self.nfa.epsilon;
        match self.nfa.closure {
            Closure::DepthFirst => {
                self.reach.clear();
                for source in self.entered.drain(..) {
                    let _ = self.reach.explore(epsilon, source, |state, _| {
                        self.states.push(state);
                        Visit::Pass
                    });
                }
            }
            Closure::BreadthFirst => {
                let paths = Paths::breadth_first(epsilon, self.entered.drain(..))
                    .expect("every state is a vertex of the ε-digraph");
                self.states.extend(paths.order());
            }
        }
    }

    fn sorted(&self) -> Vec<usize> {
        let mut states = self.states.clone();
        states.sort_unstable();
        states
    }
}
