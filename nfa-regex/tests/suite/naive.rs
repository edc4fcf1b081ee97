//! The right answers for look-around and atomic groups: lists every way that each part of a pattern
//! matches, in the order that PCRE2 tries them. Only classes and `\b` come from a library.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use regex_automata::util::look::{Look, LookMatcher};
use regex_syntax::hir::{Class, HirKind};

pub(crate) enum Node {
    Leaf(HirKind),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Group(usize, Box<Node>),
    Atomic(Box<Node>),
    Look {
        behind: bool,
        negated: bool,
        body: Box<Node>,
    },
    Repeat {
        min: usize,
        max: Option<usize>,
        greedy: bool,
        body: Box<Node>,
    },
}

/// It reads what the generators write, and no flag but in the form `(?flags:…)`.
struct Parser<'p> {
    rest: &'p str,
    utf8: bool,
    groups: usize,
}

impl Parser<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn until(&mut self, end: char) -> Option<&str> {
        let before;
        (before, self.rest) = self.rest.split_once(end)?;
        Some(before)
    }

    fn choice(&mut self, flags: &str) -> Option<Node> {
        let mut branches = vec![self.sequence(flags)?];
        while self.eat("|") {
            branches.push(self.sequence(flags)?);
        }
        Some(Node::Choice(branches))
    }

    fn sequence(&mut self, flags: &str) -> Option<Node> {
        let mut items = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
            let atom = self.atom(flags)?;
            items.push(self.repeated(atom, flags)?);
        }
        Some(Node::Sequence(items))
    }

    fn repeated(&mut self, body: Node, flags: &str) -> Option<Node> {
        let (min, max) = match () {
            () if self.eat("*") => (0, None),
            () if self.eat("+") => (1, None),
            () if self.eat("?") => (0, Some(1)),
            () if self.eat("{") => {
                let counts = self.until('}')?;
                let (min, max) = counts.split_once(',').unwrap_or((counts, counts));
                (min.parse().ok()?, max.parse().ok())
            }
            () => return Some(body),
        };
        let (body, possessive) = (Box::new(body), self.eat("+"));
        let greedy = possessive || self.eat("?") == flags.contains('U');
        let repeat = Node::Repeat {
            min,
            max,
            greedy,
            body,
        };
        Some(if possessive {
            Node::Atomic(Box::new(repeat))
        } else {
            repeat
        })
    }

    fn atom(&mut self, flags: &str) -> Option<Node> {
        let body = |parser: &mut Self, flags: &str| {
            let body = parser.choice(flags)?;
            parser.eat(")").then(|| Box::new(body))
        };
        for opening in ["(?=", "(?!", "(?<=", "(?<!"] {
            if self.eat(opening) {
                let (behind, negated) = (opening.contains('<'), opening.contains('!'));
                return Some(Node::Look {
                    behind,
                    negated,
                    body: body(self, flags)?,
                });
            }
        }
        if self.eat("(?>") {
            return Some(Node::Atomic(body(self, flags)?));
        } else if self.eat("(?") {
            let flags = format!("{flags}(?{}:", self.until(':')?);
            return Some(*body(self, &flags)?);
        } else if self.eat("(") {
            self.groups += 1;
            return Some(Node::Group(self.groups, body(self, flags)?));
        }
        let len = match self.rest.as_bytes() {
            [b'[', ..] => self.rest.find(']')? + 1,
            [b'\\', b'b' | b'p' | b'x', b'{', letter, ..]
                if self.rest.starts_with(r"\x") || letter.is_ascii_alphabetic() =>
            {
                self.rest.find('}')? + 1
            }
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            [b'*' | b'+' | b'?', ..] => return None,
            _ => self.rest.chars().next()?.len_utf8(),
        };
        let atom;
        (atom, self.rest) = self.rest.split_at(len);
        let flagged = format!("{flags}{atom}{}", ")".repeat(flags.matches('(').count()));
        let mut parser = regex_syntax::ParserBuilder::new().utf8(self.utf8).build();
        Some(Node::Leaf(parser.parse(&flagged).ok()?.into_kind()))
    }
}

impl Node {
    /// Whether `group` is in it, with no repeat whose count varies around it, but for those inside a
    /// look-around or an atomic group of its own.
    fn has_steady(&self, group: usize, in_look: bool) -> bool {
        match self {
            Node::Leaf(_) => false,
            Node::Sequence(parts) | Node::Choice(parts) => {
                parts.iter().any(|part| part.has_steady(group, in_look))
            }
            Node::Group(own, body) => *own == group || body.has_steady(group, in_look),
            Node::Atomic(body) | Node::Look { body, .. } => body.has_steady(group, true),
            Node::Repeat { min, max, body, .. } => {
                (in_look || *max == Some(*min) || *max == Some(1))
                    && body.has_steady(group, in_look)
            }
        }
    }
}

/// One way to match: where it ends, and the groups that it sets, each with its first and last span.
#[derive(Clone)]
struct Way {
    end: usize,
    groups: BTreeMap<usize, [Range<usize>; 2]>,
}

impl Way {
    fn empty(end: usize) -> Self {
        Self {
            end,
            groups: BTreeMap::new(),
        }
    }

    fn then(&self, next: &Self) -> Self {
        let mut groups = self.groups.clone();
        for (group, spans) in &next.groups {
            groups.entry(*group).or_insert(spans.clone())[1] = spans[1].clone();
        }
        Self {
            end: next.end,
            groups,
        }
    }
}

/// Which way a part reads, and how far it may.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reading {
    RightTo(usize),
    Left,
}

pub(crate) struct Naive {
    pub(crate) root: Node,
    groups: usize,
    utf8: bool,
}

/// The searches of one text.
pub(crate) struct Matcher<'t> {
    text: &'t [u8],
    known: HashMap<(*const Node, usize, Reading), Rc<[Way]>>,
    by_end: HashMap<*const Node, Vec<Vec<Way>>>,
    /// The ways that it may still try. Once there are none, its answers are wrong.
    pub(crate) fuel: usize,
}

impl Naive {
    pub(crate) fn new(pattern: &str, utf8: bool) -> Option<Self> {
        let mut parser = Parser {
            rest: pattern,
            utf8,
            groups: 0,
        };
        let root = parser.choice("").filter(|_| parser.rest.is_empty())?;
        Some(Self {
            root,
            groups: parser.groups,
            utf8,
        })
    }

    /// The groups of the match that starts where `window` does.
    pub(crate) fn match_at(
        &self,
        matcher: &mut Matcher<'_>,
        window: Range<usize>,
        longest: bool,
    ) -> Option<Vec<Option<Range<usize>>>> {
        if self.utf8 && matches!(matcher.text.get(window.start), Some(0x80..=0xBF)) {
            return None;
        }
        let ways = matcher.ways(&self.root, window.start, Reading::RightTo(window.end));
        let way = if longest {
            ways.iter().max_by_key(|way| way.end)
        } else {
            ways.first()
        }?;
        let mut groups = vec![None; self.groups + 1];
        groups[0] = Some(window.start..way.end);
        for (group, [_, last]) in &way.groups {
            groups[*group] = Some(last.clone());
        }
        Some(groups)
    }
}

impl<'t> Matcher<'t> {
    pub(crate) fn new(text: &'t [u8], fuel: usize) -> Self {
        Self {
            text,
            known: HashMap::new(),
            by_end: HashMap::new(),
            fuel,
        }
    }

    /// Of several ways with the same end, only the first can ever be chosen.
    fn ways(&mut self, node: &Node, at: usize, reading: Reading) -> Rc<[Way]> {
        if let Node::Leaf(leaf) = node {
            return self
                .read(leaf, at, reading)
                .map(Way::empty)
                .into_iter()
                .collect();
        }
        let key = (node as *const Node, at, reading);
        if !self.known.contains_key(&key) && self.fuel > 0 {
            let ways = distinct(self.all_ways(node, at, reading));
            self.known.insert(key, ways.into());
        }
        let ways = self.known.get(&key).cloned().unwrap_or_default();
        self.fuel = self.fuel.saturating_sub(1 + ways.len());
        ways
    }

    fn all_ways(&mut self, node: &Node, at: usize, reading: Reading) -> Vec<Way> {
        match node {
            Node::Leaf(_) => unreachable!(),
            Node::Sequence(items) => {
                let mut items = Vec::from_iter(items);
                if reading == Reading::Left {
                    items.reverse();
                }
                self.one_after_another(items, at, reading)
            }
            Node::Choice(branches) => (branches.iter())
                .flat_map(|branch| self.ways(branch, at, reading).to_vec())
                .collect(),
            Node::Group(group, body) => {
                let close = |way: &Way| {
                    let span = at.min(way.end)..at.max(way.end);
                    let groups = [(*group, [span.clone(), span])].into();
                    way.then(&Way { groups, ..*way })
                };
                self.ways(body, at, reading).iter().map(close).collect()
            }
            Node::Atomic(_) if reading == Reading::Left => self.committed_ways_to(node, at),
            Node::Atomic(body) => Vec::from_iter(self.ways(body, at, reading).first().cloned()),
            Node::Look {
                behind,
                negated,
                body,
            } => {
                let to_the_end = Reading::RightTo(self.text.len());
                let mut first = self
                    .ways(body, at, if *behind { Reading::Left } else { to_the_end })
                    .first()
                    .cloned();
                for (group, spans) in first.iter_mut().flat_map(|way| &mut way.groups) {
                    // A fixed count leaves its rightmost pass, as in PCRE2.
                    let kept =
                        spans[usize::from(!(*behind && body.has_steady(*group, false)))].clone();
                    spans.fill(kept);
                }
                match (first, negated) {
                    (Some(way), false) => vec![Way { end: at, ..way }],
                    (None, true) => vec![Way::empty(at)],
                    _ => Vec::new(),
                }
            }
            Node::Repeat {
                min,
                max,
                greedy,
                body,
            } => {
                // A loop's last required pass is part of the loop.
                let required = if max.is_none() {
                    min.saturating_sub(1)
                } else {
                    *min
                };
                let (mut ways, mut tried) = (Vec::new(), HashSet::new());
                // Each way, the passes that it has made, and whether it now leaves.
                let starts = self.one_after_another(vec![&**body; required], at, reading);
                let mut stack =
                    Vec::from_iter(starts.into_iter().rev().map(|way| (way, required, false)));
                while let Some((way, passes, leaves)) = stack.pop() {
                    if leaves || Some(passes) == *max {
                        ways.push(way);
                        continue;
                    }
                    if !tried.insert((way.end, passes.min(max.unwrap_or(*min)))) {
                        continue;
                    }
                    let again = self.ways(body, way.end, reading);
                    let again = again.iter().map(|pass| {
                        (
                            way.then(pass),
                            passes + 1,
                            max.is_none() && pass.end == way.end,
                        )
                    });
                    let mut next = Vec::from_iter(again);
                    if passes >= *min {
                        next.insert(if *greedy { next.len() } else { 0 }, (way, passes, true));
                    }
                    stack.extend(next.into_iter().rev());
                }
                ways
            }
        }
    }

    /// An atomic group commits rightward even in a look-behind. These are its matches that end at
    /// `end`, the longest first.
    fn committed_ways_to(&mut self, atomic: &Node, end: usize) -> Vec<Way> {
        if !self.by_end.contains_key(&(atomic as *const Node)) {
            let mut by_end = vec![Vec::new(); self.text.len() + 1];
            for start in 0..=self.text.len() {
                for way in self
                    .ways(atomic, start, Reading::RightTo(self.text.len()))
                    .iter()
                {
                    let mut groups = way.groups.clone();
                    groups
                        .values_mut()
                        .for_each(|spans| spans[0] = spans[1].clone());
                    by_end[way.end].push(Way { end: start, groups });
                }
            }
            self.by_end.insert(atomic, by_end);
        }
        self.by_end[&(atomic as *const Node)][end].clone()
    }

    fn one_after_another(&mut self, items: Vec<&Node>, at: usize, reading: Reading) -> Vec<Way> {
        items.into_iter().fold(vec![Way::empty(at)], |ways, item| {
            let mut longer = Vec::new();
            for way in ways {
                longer.extend(
                    self.ways(item, way.end, reading)
                        .iter()
                        .map(|next| way.then(next)),
                );
            }
            distinct(longer)
        })
    }

    /// Where `leaf` ends.
    fn read(&self, leaf: &HirKind, at: usize, reading: Reading) -> Option<usize> {
        if let HirKind::Look(look) = leaf {
            let look = Look::from_repr(look.as_repr()).unwrap();
            return LookMatcher::new()
                .matches(look, self.text, at)
                .then_some(at);
        }
        (1..=4).find_map(|len| {
            let (end, bytes) = match reading {
                Reading::RightTo(limit) => (at + len, self.text[..limit].get(at..at + len)?),
                Reading::Left => (at.checked_sub(len)?, &self.text[at - len..at]),
            };
            let matches = match leaf {
                HirKind::Literal(literal) => *literal.0 == *bytes,
                HirKind::Class(Class::Bytes(class)) => {
                    len == 1
                        && class
                            .iter()
                            .any(|range| (range.start()..=range.end()).contains(&bytes[0]))
                }
                HirKind::Class(Class::Unicode(class)) => {
                    let char = str::from_utf8(bytes).ok()?.parse::<char>().ok()?;
                    class
                        .iter()
                        .any(|range| (range.start()..=range.end()).contains(&char))
                }
                _ => unreachable!(),
            };
            matches.then_some(end)
        })
    }
}

fn distinct(mut ways: Vec<Way>) -> Vec<Way> {
    if ways.len() > 1 {
        let mut ends = HashSet::new();
        ways.retain(|way| ends.insert(way.end));
    }
    ways
}
