//! Races `nfa-regex` with `regex` on one case, in bounded time.

use std::rc::Rc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::case::Case;
use crate::engine::{Engine, Prepared};
use crate::measure::timed;
use crate::task::Model;
use crate::text::Text;

/// In bytes. The text grows from this length by `GROWTH` times a step.
const SHORTEST_TEXT: usize = 4 << 10;
const GROWTH: usize = 4;
/// The text stops growing once either engine takes this long on it. At a new DFA state for each
/// byte, that is still enough text to overflow a cache.
const LONG_PASS: Duration = Duration::from_millis(10);
/// Quicker passes are timed in batches of about this long.
const BATCH: Duration = Duration::from_micros(200);
/// A race that has taken this long takes no more rounds than its least.
const ENOUGH: Duration = Duration::from_millis(150);
/// A search cannot be interrupted, so after this long its thread is left behind.
const HUNG: Duration = Duration::from_secs(20);

/// Replacing matches by this shows where each match and its first groups lie.
const MARKED_GROUPS: &str = "\0${1}\x01${2}\x01${3}\x01${4}\0";

#[derive(Clone, Copy)]
pub(super) enum Round {
    /// Finds a length of text that is quick to search, checks the answers and times briefly.
    First,
    /// Times with more care, on the length that the first round found.
    Again { text_length: usize },
}

/// The best time of each engine for a pass, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Times {
    pub(crate) ours: f64,
    pub(crate) peer: f64,
    pub(crate) text_length: usize,
}

impl Times {
    /// Our speed over the peer's.
    pub(crate) fn ratio(&self) -> f64 {
        self.peer / self.ours
    }
}

/// Why a case has no times.
#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum NoTimes {
    #[error("regex cannot run it: {0}")]
    PeerRefused(String),
    #[error("nfa-regex cannot run it: {0}")]
    Refused(String),
    #[error("nfa-regex counts {ours} and regex {peer}")]
    OtherCount { ours: u64, peer: u64 },
    #[error("nfa-regex and regex find other matches or groups")]
    OtherMatches,
    #[error("an engine panicked")]
    Panicked,
    #[error("an engine had not finished after {} s", HUNG.as_secs())]
    Hung,
}

pub(super) fn race(case: &Case, round: Round) -> Result<Times, NoTimes> {
    let case = case.clone();
    within(HUNG, move || race_here(&case, round))?
}

fn within<T: Send + 'static>(
    limit: Duration,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, NoTimes> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(work()).is_ok());
    receiver.recv_timeout(limit).map_err(|error| match error {
        RecvTimeoutError::Timeout => NoTimes::Hung,
        RecvTimeoutError::Disconnected => NoTimes::Panicked,
    })
}

fn race_here(case: &Case, round: Round) -> Result<Times, NoTimes> {
    let mut task = case.task();
    let has_groups = case.model == Model::CountCaptures;
    task.usage.replacement = if has_groups { MARKED_GROUPS } else { "\0" }.to_owned();
    let prepare = |name| {
        Engine::named(name)?
            .prepare(&task)
            .map_err(|refusal| refusal.to_string())
    };
    let mut pair = Pair {
        peer: prepare("regex").map_err(NoTimes::PeerRefused)?,
        ours: prepare("nfa-regex").map_err(NoTimes::Refused)?,
    };
    let whole = &task.texts[0];
    let (text, least_rounds, most_rounds) = match round {
        Round::First => (pair.grow_text(whole)?, 1, 2),
        Round::Again { text_length } => (Rc::new(whole.head(text_length)), 3, 12),
    };
    // A count says little of where matches lie. For the other models it is taken line by line.
    if matches!(round, Round::First) && !case.model.is_by_line() {
        pair.check_matches(&text)?;
    }
    let start = Instant::now();
    let mut best = pair.time(&text, [1, 1])?;
    let batches = best.map(|pass| (BATCH.as_nanos() as f64 / pass).ceil() as u32);
    for _ in (0..most_rounds).take_while(|&done| done < least_rounds || start.elapsed() < ENOUGH) {
        let [ours, peer] = pair.time(&text, batches)?;
        best = [best[0].min(ours), best[1].min(peer)];
    }
    let [ours, peer] = best;
    Ok(Times {
        ours,
        peer,
        text_length: text.bytes().len(),
    })
}

struct Pair<'t> {
    ours: Prepared<'t>,
    peer: Prepared<'t>,
}

impl Pair<'_> {
    /// All of `whole`, or the first of its ever longer beginnings that is slow to search.
    fn grow_text(&mut self, whole: &Rc<Text>) -> Result<Rc<Text>, NoTimes> {
        let mut length = SHORTEST_TEXT;
        while length < whole.bytes().len() {
            let head = Rc::new(whole.head(length));
            let [ours, peer] = self.time(&head, [1, 1])?;
            if ours.max(peer) > LONG_PASS.as_nanos() as f64 {
                return Ok(head);
            }
            length *= GROWTH;
        }
        Ok(Rc::clone(whole))
    }

    fn check_matches(&mut self, text: &Text) -> Result<(), NoTimes> {
        let agree = self.ours.replace_in(text) == self.peer.replace_in(text);
        agree.then_some(()).ok_or(NoTimes::OtherMatches)
    }

    /// Nanoseconds for one pass of ours and of the peer, each over so many passes.
    fn time(&mut self, text: &Rc<Text>, passes: [u32; 2]) -> Result<[f64; 2], NoTimes> {
        let run = |engine: &mut Prepared, passes: u32| {
            let texts = std::slice::from_ref(text);
            let (count, time) = timed(|| (0..passes).try_fold(0, |_, _| engine.count_in(texts)));
            let pass = (time.as_nanos() as f64 / f64::from(passes)).max(1.0);
            count
                .map(|count| (count, pass))
                .map_err(|refusal| refusal.to_string())
        };
        let (ours, our_time) = run(&mut self.ours, passes[0]).map_err(NoTimes::Refused)?;
        let (peer, peer_time) = run(&mut self.peer, passes[1]).map_err(NoTimes::PeerRefused)?;
        if ours != peer {
            return Err(NoTimes::OtherCount { ours, peer });
        }
        Ok([our_time, peer_time])
    }
}

#[cfg(test)]
mod tests {
    use super::{Duration, Engine, Model, NoTimes, Pair, Rc, Text, mpsc, within};
    use crate::task::{Pattern, Task};

    #[test]
    fn a_search_that_hangs_or_panics_is_reported() {
        let (_held, never) = mpsc::channel::<()>();
        assert_eq!(
            within(Duration::from_millis(10), move || never.recv()),
            Err(NoTimes::Hung)
        );
        assert_eq!(
            within::<()>(Duration::MAX, || panic!("a fault")),
            Err(NoTimes::Panicked)
        );
    }

    #[test]
    fn other_answers_are_noticed() {
        let text = Rc::new(Text::new(b"abcc".to_vec()));
        let [a, b, c] = ["a", "b", "c"].map(|source| {
            let pattern = Pattern::regex(source.to_owned(), true, false).unwrap();
            Task::new(Model::Count, pattern, Vec::new())
        });
        let prepare = |task| Engine::named("regex").unwrap().prepare(task).unwrap();
        let mut pair = Pair {
            ours: prepare(&a),
            peer: prepare(&b),
        };
        assert!(pair.time(&text, [1, 1]).is_ok());
        assert_eq!(pair.check_matches(&text), Err(NoTimes::OtherMatches));
        pair.peer = prepare(&c);
        assert_eq!(
            pair.time(&text, [1, 1]),
            Err(NoTimes::OtherCount { ours: 1, peer: 2 })
        );
    }
}
