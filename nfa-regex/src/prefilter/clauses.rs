//! All that a pattern requires of a text, as clauses: every match contains a word of each.
//!
//! Words are in ASCII upper case and are looked for in either, so that ignoring case adds few.

use alphabet::engine::multi_literal::ByteSet;

use super::required::Lead;
use crate::pacing::Budget;
use crate::syntax::{Class, Kind, Repeat, Tree};
use crate::thresholds::{
    MAX_CLAUSE_RATE, MAX_LITERAL_DEPTH, MAX_WORD_CLASS, RARE_WORD_LEN, WORD_PRODUCTS,
};

pub(super) type Word = Vec<u8>;

/// Every match begins with text that fits `lead`, and then one of `words` ends within `reach` bytes.
#[derive(Clone, Debug)]
pub(super) struct Clause {
    pub(super) words: Vec<Word>,
    pub(super) lead: Lead,
    pub(super) reach: usize,
}

/// The forecast share of positions at which `word` occurs.
pub(super) fn rate(word: &[u8]) -> f32 {
    16f32.powi(-(word.len().min(RARE_WORD_LEN) as i32))
}

impl Clause {
    /// `None` if the words are too common to be worth looking for.
    fn new(mut words: Vec<Word>, lead: Lead) -> Option<Self> {
        let reach = longest_word(&words);
        // Sorted, a word comes right before those that extend it and so add nothing.
        words.sort_unstable();
        words.dedup_by(|longer, shorter| longer.starts_with(shorter));
        let clause = Self { words, lead, reach };
        (clause.rate() <= MAX_CLAUSE_RATE).then_some(clause)
    }

    fn rate(&self) -> f32 {
        self.words.iter().map(|word| rate(word)).sum()
    }

    fn or(mut self, other: &Self) -> Self {
        self.words.extend_from_slice(&other.words);
        self.lead.bytes |= other.lead.bytes;
        self.lead.longest = self.lead.longest.max(other.lead.longest);
        self.reach = self.reach.max(other.reach);
        self
    }
}

/// The clauses of `tree`, in O(its size). Each word that is spelt out takes `fuel`, and without any,
/// nothing more is learnt.
pub(super) fn of(tree: &Tree, fuel: &mut Budget) -> Vec<Clause> {
    summarize(tree, 0, fuel).1.into_clauses()
}

enum Literals {
    /// Every match is one of these words.
    Exact(Vec<Word>),
    Required(Vec<Clause>),
}

impl Literals {
    fn into_clauses(self) -> Vec<Clause> {
        match self {
            Self::Exact(words) => Vec::from_iter(Clause::new(words, Lead::NONE)),
            Self::Required(clauses) => clauses,
        }
    }
}

const UNKNOWN: Literals = Literals::Required(Vec::new());

/// Every byte that a match of `tree` can hold, and perhaps more, and its literals.
fn summarize(tree: &Tree, depth: usize, fuel: &mut Budget) -> (ByteSet, Literals) {
    match tree.kind() {
        _ if depth > MAX_LITERAL_DEPTH || fuel.is_spent() => (ByteSet::ALL, UNKNOWN),
        Kind::Empty | Kind::Look(_) => (ByteSet::EMPTY, Literals::Exact(vec![Word::new()])),
        Kind::Literal(bytes) => (
            bytes.iter().copied().collect(),
            Literals::Exact(vec![bytes.to_ascii_uppercase()]),
        ),
        Kind::Class(class) => of_class(class),
        Kind::Repeat(repeat, body) => {
            let (bytes, once) = summarize(body, depth + 1, fuel);
            (bytes, repeated(once, *repeat, fuel))
        }
        Kind::LookAround(..) | Kind::Atomic(_) => (ByteSet::ALL, UNKNOWN),
        Kind::Group(..) | Kind::Concat(_) => of_sequence(tree, depth + 1, fuel),
        Kind::Alternation(branches) => of_choice(branches, depth + 1, fuel),
    }
}

fn of_class(class: &Class) -> (ByteSet, Literals) {
    let (bytes, mut members): (ByteSet, Vec<Word>) = match class {
        Class::Bytes(class) => {
            let all = class
                .ranges()
                .iter()
                .flat_map(|range| range.start()..=range.end());
            let some = all.clone().take(MAX_WORD_CLASS + 1);
            (all.collect(), some.map(|byte| vec![byte]).collect())
        }
        Class::Unicode(class) => {
            let all = class
                .ranges()
                .iter()
                .flat_map(|range| range.start()..=range.end());
            let ascii = all
                .clone()
                .take_while(char::is_ascii)
                .map(|char| char as u8);
            let wide = (0x80..=0xFF).take_while(|_| !class.is_ascii());
            let some = all
                .take(MAX_WORD_CLASS + 1)
                .map(|char| String::from(char).into());
            (ascii.chain(wide).collect(), some.collect())
        }
    };
    if members.is_empty() || members.len() > MAX_WORD_CLASS {
        return (bytes, UNKNOWN);
    }
    members
        .iter_mut()
        .for_each(|member| member.make_ascii_uppercase());
    (bytes, Literals::Exact(distinct(members)))
}

fn repeated(once: Literals, Repeat { min, max, .. }: Repeat, fuel: &mut Budget) -> Literals {
    let Literals::Exact(body) = &once else {
        return if min > 0 { once } else { UNKNOWN };
    };
    // Each further pass makes the words longer, or else changes nothing.
    let passes = max.unwrap_or(min).min(RARE_WORD_LEN as u32);
    let (mut run, mut all) = (vec![Word::new()], Vec::new());
    for done in 0..=passes {
        if done >= min {
            all.extend_from_slice(&run);
        }
        if Some(done) == max && (max == Some(1) || all.len() <= MAX_WORD_CLASS) {
            return Literals::Exact(distinct(all));
        }
        if done == passes || !can_extend(&run, body) {
            break;
        }
        run = product(&run, body, fuel);
    }
    // Every match begins with the passes that it must have.
    let mut run = vec![Word::new()];
    for _ in 0..min.min(RARE_WORD_LEN as u32) {
        if can_extend(&run, body) {
            run = product(&run, body, fuel);
        }
    }
    Literals::Required(Literals::Exact(run).into_clauses())
}

/// Neighbours that are exact are multiplied out into runs, each of which is a clause.
fn of_sequence(tree: &Tree, depth: usize, fuel: &mut Budget) -> (ByteSet, Literals) {
    let (mut run, mut before_run, mut is_exact) = (vec![Word::new()], Lead::NONE, true);
    let (mut clauses, mut before) = (Vec::new(), Lead::NONE);
    let items = Vec::from_iter(tree.sequence());
    for (index, item) in items.iter().enumerate() {
        let (bytes, literals) = summarize(item, depth, fuel);
        let longest = item.facts().max_len;
        let after = before.then(Lead { bytes, longest });
        match literals {
            Literals::Exact(next) if longest_word(&next) == 0 => {}
            Literals::Exact(next) if can_extend(&run, &next) => run = product(&run, &next, fuel),
            Literals::Exact(next) => {
                clauses.extend(Clause::new(std::mem::replace(&mut run, next), before_run));
                (before_run, is_exact) = (before, false);
            }
            Literals::Required(inner) => {
                let mut ended = std::mem::replace(&mut run, vec![Word::new()]);
                if let Some(next) = first_symbols(&items[index..])
                    && longest_word(&ended) > 0
                    && can_extend(&ended, &next)
                {
                    ended = product(&ended, &next, fuel);
                }
                clauses.extend(Clause::new(ended, before_run));
                clauses.extend(inner.into_iter().map(|clause| Clause {
                    lead: before.then(clause.lead),
                    ..clause
                }));
                (before_run, is_exact) = (after, false);
            }
        }
        before = after;
    }
    if is_exact {
        return (before.bytes, Literals::Exact(run));
    }
    clauses.extend(Clause::new(run, before_run));
    (before.bytes, Literals::Required(clauses))
}

/// The few symbols that `items` can begin with, if they begin with repeats of classes or literals.
/// They lengthen the run before them: `key *=` has the words `key ` and `key=`.
fn first_symbols(items: &[&Tree]) -> Option<Vec<Word>> {
    let mut symbols = Vec::new();
    for item in items.iter().take(MAX_WORD_CLASS) {
        let (first, is_optional) = match item.kind() {
            Kind::Repeat(repeat, body) => (body.kind(), repeat.min == 0),
            kind => (kind, false),
        };
        match first {
            Kind::Literal(bytes) => symbols.push(bytes[..1].to_ascii_uppercase()),
            Kind::Class(class) => match of_class(class).1 {
                Literals::Exact(members) => symbols.extend(members),
                Literals::Required(_) => return None,
            },
            _ => return None,
        }
        if !is_optional {
            return Some(distinct(symbols));
        }
    }
    None
}

fn of_choice(branches: &[Tree], depth: usize, fuel: &mut Budget) -> (ByteSet, Literals) {
    let (mut bytes, mut words, mut inexact) = (ByteSet::EMPTY, Vec::new(), Vec::new());
    for branch in branches {
        let (own_bytes, literals) = summarize(branch, depth, fuel);
        bytes |= own_bytes;
        match literals {
            Literals::Exact(own) => words.extend(own),
            Literals::Required(clauses) => inexact.push(clauses),
        }
    }
    if inexact.is_empty() {
        return (bytes, Literals::Exact(distinct(words)));
    }
    // The rarest clause of each branch makes one clause, and the next rarest another.
    inexact
        .iter_mut()
        .for_each(|own| own.sort_by_cached_key(|clause| clause.rate().to_bits()));
    let ranks = 1 + usize::from(inexact.iter().any(|own| own.len() > 1));
    let exact = Clause::new(words, Lead::NONE);
    let one_from_each = |rank: usize| {
        let join = |all: Clause, own: &Vec<Clause>| Some(all.or(own.get(rank).or(own.first())?));
        inexact.iter().try_fold(exact.clone()?, join)
    };
    let all = (0..ranks).filter_map(one_from_each);
    let rare = all.filter(|clause| clause.rate() <= MAX_CLAUSE_RATE);
    (bytes, Literals::Required(rare.collect()))
}

/// Whether longer words are worth their number. The shorter they are, the more there may be.
fn can_extend(run: &[Word], next: &[Word]) -> bool {
    let shortest = run.iter().map(Vec::len).min().unwrap_or(0);
    match (run, next) {
        ([only], [_]) => only.len() < 8 * RARE_WORD_LEN,
        ([only], _) if only.is_empty() => true,
        // One of several single bytes adds little to a literal.
        (_, [only]) if longest_word(run) <= 1 && only.len() >= RARE_WORD_LEN / 2 => false,
        (_, [only]) => shortest.max(only.len()) < 3 * RARE_WORD_LEN,
        _ if longest_word(run).max(longest_word(next)) > 8 * RARE_WORD_LEN => false,
        _ => (WORD_PRODUCTS.get(shortest)).is_some_and(|&most| run.len() * next.len() <= most),
    }
}

fn product(run: &[Word], next: &[Word], fuel: &mut Budget) -> Vec<Word> {
    fuel.spend(run.len() * next.len());
    let joined = |first| next.iter().map(move |second| [first, &second[..]].concat());
    run.iter().flat_map(|first| joined(&first[..])).collect()
}

fn distinct(mut words: Vec<Word>) -> Vec<Word> {
    words.sort_unstable();
    words.dedup();
    words
}

fn longest_word(words: &[Word]) -> usize {
    words.iter().map(Vec::len).max().unwrap_or(0)
}
