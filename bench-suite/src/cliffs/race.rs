//! Checks and times the sides of one case, in bounded time.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::case::Case;
use super::kind::Kind;
use super::outcome::{HUNG, NOISY, NoTimes, Times};
use super::sides::{self, Side, Tally, Tasks};
use super::watchdog::{Stopped, Turn, within};
use crate::measure::timed;
use crate::text::Text;

/// In bytes. The text grows from this length by `GROWTH` times a step.
const SHORTEST_TEXT: usize = 1 << 10;
const GROWTH: usize = 4;
/// The text stops growing once a side takes this long on it with warm caches.
const LONG_PASS: Duration = Duration::from_millis(10);
/// Or this long when it first meets it. At a new DFA state for each byte, that is enough text to
/// overflow a cache.
const LONG_FIRST_PASS: Duration = Duration::from_millis(40);
/// Quicker passes are timed in batches of about this long.
const BATCH: Duration = Duration::from_micros(200);

#[derive(Clone, Copy)]
pub(super) enum Round {
    /// Finds a length of text that is quick to search, checks the answers and times briefly.
    First,
    /// Times with more care, on the length that the first round found.
    Again { text_length: usize },
}

impl Round {
    /// Whether the sides are to be timed once more.
    fn goes_on(self, timings: usize, spent: Duration, spread: f64) -> bool {
        let (least, most, enough) = match self {
            Self::First => (2, 2, Duration::ZERO),
            Self::Again { .. } if spread > NOISY => (3, 40, Duration::from_millis(500)),
            Self::Again { .. } => (3, 12, Duration::from_millis(60)),
        };
        timings < least || (timings < most && spent < enough)
    }
}

pub(super) fn race(case: &Case, round: Round) -> Result<Times, NoTimes> {
    let (names, case) = (sides::names(case), case.clone());
    within(HUNG, move |turn| race_here(&case, round, turn)).map_err(|stopped| match stopped {
        Stopped::Hung(side) => NoTimes::Hung { side: names[side] },
        Stopped::Panicked(side) => NoTimes::Panicked { side: names[side] },
    })?
}

fn race_here(case: &Case, round: Round, turn: Turn) -> Result<Times, NoTimes> {
    let whole = Rc::new(Text::new(case.text.to_vec()));
    let tasks = Tasks::of(case, &whole);
    let mut field = Field {
        sides: Vec::new(),
        turn,
    };
    for (index, side) in sides::names(case).into_iter().enumerate() {
        field.turn.give_to(index);
        let built = sides::build(case, index, &tasks);
        field.sides.push((
            side,
            built.map_err(|reason| NoTimes::Refused { side, reason })?,
        ));
    }
    let text = match round {
        Round::First => {
            let text = field.grow_text(&whole, case.kind() == Kind::FirstUse)?;
            field.check_details(&text)?;
            text
        }
        Round::Again { text_length } => {
            let text = Rc::new(whole.head(text_length));
            field.time_once(&text)?;
            text
        }
    };
    field.time_best(&text, round)
}

/// The sides with their names. The first is the one under test.
struct Field<'t> {
    sides: Vec<(&'static str, Box<dyn Side + 't>)>,
    turn: Turn,
}

impl Field<'_> {
    /// All of `whole`, or the first of its ever longer beginnings that is slow to search, or the
    /// last before a peer gives up.
    fn grow_text(&mut self, whole: &Text, is_first_use: bool) -> Result<Rc<Text>, NoTimes> {
        let longest =
            |times: Vec<f64>| Duration::from_nanos(times.into_iter().fold(0.0, f64::max) as u64);
        let (mut length, mut shorter) = (SHORTEST_TEXT, None);
        loop {
            let head = Rc::new(whole.head(length.min(whole.bytes().len())));
            let first_pass = match (self.time_once(&head), shorter) {
                (Err(NoTimes::Refused { side, .. }), Some(shorter)) if side != self.sides[0].0 => {
                    return Ok(shorter);
                }
                (times, _) => longest(times?),
            };
            // On the shortest text, the time may have gone into building what was put off.
            if length >= whole.bytes().len()
                || (first_pass > LONG_FIRST_PASS && length > SHORTEST_TEXT)
                || (first_pass > LONG_PASS
                    && !is_first_use
                    && longest(self.time_once(&head)?) > LONG_PASS)
            {
                return Ok(head);
            }
            (length, shorter) = (length * GROWTH, Some(head));
        }
    }

    fn check_details(&mut self, text: &Text) -> Result<(), NoTimes> {
        let details = self.each(|_, side| side.details(text))?;
        match details.iter().position(|other| *other != details[0]) {
            Some(other) => Err(NoTimes::OtherMatches {
                sides: [self.sides[0].0, self.sides[other].0],
            }),
            None => Ok(()),
        }
    }

    /// The sides take turns, so that a busy moment of the machine slows them alike.
    fn time_best(&mut self, text: &Rc<Text>, round: Round) -> Result<Times, NoTimes> {
        let start = Instant::now();
        let first = self.time_once(text)?;
        let batch = |pass: &f64| (BATCH.as_nanos() as f64 / pass).ceil() as u32;
        let batches: Vec<u32> = first.iter().map(batch).collect();
        // A single quick pass says little, so it only sizes the batch.
        let mut timings = usize::from(batches.iter().all(|&passes| passes == 1));
        let mut bests: Vec<BestTwo> = first
            .iter()
            .map(|&pass| BestTwo(pass, f64::INFINITY))
            .collect();
        let spread = |bests: &[BestTwo]| bests.iter().map(BestTwo::spread).fold(1.0, f64::max);
        while round.goes_on(timings, start.elapsed(), spread(&bests)) {
            for (best, pass) in bests.iter_mut().zip(self.time(text, &batches)?) {
                best.add(pass);
            }
            timings += 1;
        }
        let rival = (2..bests.len()).fold(1, |a, b| if bests[b].0 < bests[a].0 { b } else { a });
        Ok(Times {
            ours: bests[0].0,
            rival: bests[rival].0,
            rival_name: self.sides[rival].0,
            spread: spread(&[bests[0], bests[rival]]),
            text_length: text.bytes().len(),
        })
    }

    fn time_once(&mut self, text: &Rc<Text>) -> Result<Vec<f64>, NoTimes> {
        self.time(text, &vec![1; self.sides.len()])
    }

    /// Nanoseconds for one pass of each side, over so many passes. All must find the same.
    fn time(&mut self, text: &Rc<Text>, passes: &[u32]) -> Result<Vec<f64>, NoTimes> {
        let results = self.each(|index, side| {
            let batch = || (0..passes[index]).try_fold(Tally::default(), |_, _| side.pass(text));
            let (tally, time) = timed(batch);
            Ok((
                tally?,
                (time.as_nanos() as f64 / f64::from(passes[index])).max(1.0),
            ))
        })?;
        let (tallies, times): (Vec<Tally>, Vec<f64>) = results.into_iter().unzip();
        let Some(other) = tallies.iter().position(|other| *other != tallies[0]) else {
            return Ok(times);
        };
        let sides = [0, other].map(|index| self.sides[index].0);
        let counts = [0, other].map(|index| tallies[index].count);
        Err(if counts[0] == counts[1] {
            NoTimes::OtherMatches { sides }
        } else {
            NoTimes::OtherCount { sides, counts }
        })
    }

    fn each<T>(
        &mut self,
        mut work: impl FnMut(usize, &mut dyn Side) -> Result<T, String>,
    ) -> Result<Vec<T>, NoTimes> {
        let mut results = Vec::new();
        for (index, (name, side)) in self.sides.iter_mut().enumerate() {
            self.turn.give_to(index);
            let refused = |reason| NoTimes::Refused { side: name, reason };
            results.push(work(index, side.as_mut()).map_err(refused)?);
        }
        Ok(results)
    }
}

/// A side's shortest time for a pass, and its second shortest.
#[derive(Clone, Copy)]
struct BestTwo(f64, f64);

impl BestTwo {
    fn add(&mut self, time: f64) {
        *self = Self(self.0.min(time), self.1.min(self.0.max(time)));
    }

    fn spread(&self) -> f64 {
        self.1 / self.0
    }
}

#[cfg(test)]
mod tests {
    use super::{BestTwo, Duration, Field, NoTimes, Rc, Round, Side, Tally, Text, Turn};

    /// Gives these answers, for a text of up to `longest` bytes.
    #[derive(Clone, Copy)]
    struct Fixed {
        tally: Tally,
        detail: u8,
        longest: usize,
    }

    const USUAL: Fixed = Fixed {
        tally: Tally {
            count: 1,
            digest: 0,
        },
        detail: 0,
        longest: usize::MAX,
    };
    const SIDES: [&str; 2] = ["ours", "peer"];

    impl Side for Fixed {
        fn pass(&mut self, text: &Rc<Text>) -> Result<Tally, String> {
            let is_short = text.bytes().len() <= self.longest;
            is_short.then_some(self.tally).ok_or("too long".to_owned())
        }

        fn details(&mut self, _: &Text) -> Result<Vec<u8>, String> {
            Ok(vec![self.detail])
        }
    }

    fn field(ours: Fixed, peer: Fixed) -> Field<'static> {
        Field {
            sides: vec![(SIDES[0], Box::new(ours)), (SIDES[1], Box::new(peer))],
            turn: Turn::default(),
        }
    }

    #[test]
    fn other_answers_are_noticed() {
        let text = Rc::new(Text::new(Vec::new()));
        let against = |count, digest| {
            let tally = Tally { count, digest };
            field(USUAL, Fixed { tally, ..USUAL })
                .time_once(&text)
                .err()
        };
        let (sides, counts) = (SIDES, [1, 2]);
        assert_eq!(against(1, 0), None);
        assert_eq!(against(2, 0), Some(NoTimes::OtherCount { sides, counts }));
        assert_eq!(against(1, 7), Some(NoTimes::OtherMatches { sides }));
        assert_eq!(field(USUAL, USUAL).check_details(&text), Ok(()));
        assert_eq!(
            field(USUAL, Fixed { detail: 1, ..USUAL }).check_details(&text),
            Err(NoTimes::OtherMatches { sides })
        );
    }

    #[test]
    fn a_peer_that_gives_up_is_raced_on_less_text() {
        let whole = Text::new(vec![b'a'; 2000]);
        let up_to = |longest| Fixed { longest, ..USUAL };
        let length = |peer| {
            let text = field(USUAL, peer).grow_text(&whole, false);
            text.map(|text| text.bytes().len())
                .map_err(|cause| cause.stopped_side())
        };
        assert_eq!(length(up_to(1500)), Ok(1024));
        assert_eq!(length(up_to(10)), Err(Some("peer")));
    }

    #[test]
    fn a_noisy_case_gets_more_passes() {
        let mut best = BestTwo(30.0, f64::INFINITY);
        for time in [10.0, 50.0, 20.0] {
            best.add(time);
        }
        assert_eq!((best.0, best.spread()), (10.0, 2.0));
        let goes_on = |spread| Round::Again { text_length: 0 }.goes_on(12, Duration::ZERO, spread);
        assert!(goes_on(best.spread()) && !goes_on(1.0));
    }
}
