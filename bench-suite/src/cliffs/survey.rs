//! Runs many cases, and times the doubtful ones again so that noise is not taken for a cliff.

use std::collections::BTreeMap;

use super::case::{Case, Rival};
use super::kind::Kind;
use super::outcome::{NoTimes, Times};
use super::race::{Round, race};

/// A steady case that misses its mark by this factor is too far off for noise to explain.
const BEYOND_DOUBT: f64 = 2.0;

pub(crate) struct Timed {
    pub(crate) case: Case,
    pub(crate) times: Times,
    is_confirmed: bool,
}

impl Timed {
    /// Our speed over the least that its kind allows.
    fn margin(&self) -> f64 {
        self.times.ratio() / self.case.kind().least_ratio()
    }

    /// Whether it is a cliff, or a broken pair.
    pub(crate) fn is_too_slow(&self) -> bool {
        self.margin() < 1.0
    }

    /// Whether noise could have put it on the wrong side of its mark.
    fn is_doubtful(&self) -> bool {
        let spread = self.times.spread;
        (1.0 / (BEYOND_DOUBT * spread)..spread).contains(&self.margin())
    }
}

/// Which cases are shown one by one, and kept.
#[derive(Clone, Copy, Default)]
pub(crate) struct Listing {
    /// The most races, and the most pairs.
    pub(crate) length: usize,
    pub(crate) has_pairs_that_hold: bool,
}

#[derive(Default)]
pub(crate) struct Survey {
    listing: Listing,
    pub(crate) races: Vec<Timed>,
    pub(crate) pairs: Vec<Timed>,
    /// Wrong answers, and our refusals, panics and hangs.
    pub(crate) faults: Vec<(Case, NoTimes)>,
    /// The races that a peer did not finish, which leaves nothing to compare with.
    pub(crate) left_out: Vec<(Case, NoTimes)>,
}

impl Survey {
    pub(crate) fn new(listing: Listing) -> Self {
        Self {
            listing,
            ..Self::default()
        }
    }

    pub(crate) fn add(&mut self, case: Case) {
        self.run(case, Round::First);
    }

    fn run(&mut self, case: Case, round: Round) {
        let outcome = race(&case, round);
        self.record(case, outcome, matches!(round, Round::Again { .. }));
    }

    fn record(&mut self, case: Case, outcome: Result<Times, NoTimes>, is_confirmed: bool) {
        let (timed, peers) = match case.rival {
            Rival::Peers(peers) => (&mut self.races, peers),
            Rival::Baseline { .. } => (&mut self.pairs, &[][..]),
        };
        match outcome {
            Ok(times) => timed.push(Timed {
                case,
                times,
                is_confirmed,
            }),
            Err(cause)
                if cause
                    .stopped_side()
                    .is_some_and(|side| peers.contains(&side)) =>
            {
                self.left_out.push((case, cause));
            }
            Err(fault) => self.faults.push((case, fault)),
        }
    }

    /// Times again until each doubtful case, and each listed one, has been timed twice. Calls
    /// `on_start` before each batch with its size, and `on_step` after each case.
    pub(crate) fn confirm(&mut self, on_start: impl Fn(usize), on_step: impl Fn()) {
        loop {
            let mut listed: Vec<_> = self.listed().map(|timed| timed.case.id).collect();
            listed.sort_unstable();
            let is_due = |timed: &mut Timed| {
                !timed.is_confirmed
                    && (timed.is_doubtful() || listed.binary_search(&timed.case.id).is_ok())
            };
            let races = self.races.extract_if(.., is_due);
            let due: Vec<Timed> = races.chain(self.pairs.extract_if(.., is_due)).collect();
            if due.is_empty() {
                return;
            }
            on_start(due.len());
            for Timed { case, times, .. } in due {
                let text_length = times.text_length;
                self.run(case, Round::Again { text_length });
                on_step();
            }
        }
    }

    pub(crate) fn listed(&self) -> impl Iterator<Item = &Timed> {
        self.listed_races().into_iter().chain(self.listed_pairs())
    }

    /// The slowest first.
    pub(crate) fn listed_races(&self) -> Vec<&Timed> {
        slowest(self.races.iter(), self.listing.length)
    }

    /// The furthest past its limit first.
    pub(crate) fn listed_pairs(&self) -> Vec<&Timed> {
        let is_listed = |pair: &&Timed| self.listing.has_pairs_that_hold || pair.is_too_slow();
        slowest(self.pairs.iter().filter(is_listed), self.listing.length)
    }

    /// Whether a search was left running, which takes processor time from those after it.
    pub(crate) fn has_hung(&self) -> bool {
        let mut unfinished = self.faults.iter().chain(&self.left_out);
        unfinished.any(|(_, cause)| matches!(cause, NoTimes::Hung { .. }))
    }
}

/// If more are too slow than there is room for, the kinds take turns, so that none hides another.
fn slowest<'s>(cases: impl Iterator<Item = &'s Timed>, length: usize) -> Vec<&'s Timed> {
    let by_margin = |a: &&Timed, b: &&Timed| a.margin().total_cmp(&b.margin());
    let mut cases: Vec<&Timed> = cases.collect();
    cases.sort_by(by_margin);
    let mut seen: BTreeMap<Kind, usize> = BTreeMap::new();
    let mut with_turns: Vec<(usize, &Timed)> = Vec::new();
    for timed in cases {
        let of_kind = seen.entry(timed.case.kind()).or_default();
        *of_kind += 1;
        with_turns.push((
            if timed.is_too_slow() {
                *of_kind
            } else {
                usize::MAX
            },
            timed,
        ));
    }
    with_turns.sort_by_key(|&(turn, _)| turn);
    let mut listed: Vec<&Timed> = with_turns
        .into_iter()
        .map(|(_, timed)| timed)
        .take(length)
        .collect();
    listed.sort_by(by_margin);
    listed
}

#[cfg(test)]
mod tests {
    use super::{Case, NoTimes, Survey, Timed, Times};
    use crate::cliffs::draw::draw;
    use crate::cliffs::sample::Sample;
    use crate::text::Text;

    fn case(id: &str) -> Case {
        let sample = Sample::new("t".to_owned(), &Text::new(b"one two".to_vec()), 7);
        draw(0, id.parse().unwrap(), &[sample.unwrap()])
    }

    /// Each case with our speed over its rival's, and its spread.
    fn survey_of(cases: &[(&str, f64, f64)]) -> Survey {
        let mut survey = Survey::default();
        survey.listing.length = 9;
        for &(id, ratio, spread) in cases {
            let times = Times {
                ours: 1.0,
                rival: ratio,
                rival_name: "",
                spread,
                text_length: 7,
            };
            survey.record(case(id), Ok(times), false);
        }
        survey
    }

    fn ids<'s>(cases: impl IntoIterator<Item = &'s Timed>) -> String {
        let ids: Vec<_> = cases
            .into_iter()
            .map(|timed| timed.case.id.to_string())
            .collect();
        ids.join(" ")
    }

    #[test]
    fn no_kind_crowds_another_out_of_the_list() {
        // 1, 9 and 17 have look-around, 0 is plain and 3 is atomic.
        let ratios = [
            ("1", 0.01),
            ("9", 0.02),
            ("17", 0.03),
            ("0", 0.4),
            ("3", 0.9),
        ];
        let mut survey = survey_of(&ratios.map(|(id, ratio)| (id, ratio, 1.0)));
        assert_eq!(ids(survey.listed_races()), "1 9 17 0 3");
        survey.listing.length = 3;
        assert_eq!(ids(survey.listed_races()), "1 9 0");
    }

    #[test]
    fn each_pair_is_held_to_its_own_limit() {
        let broken_at = |slowdown: f64| {
            let pairs = ["p0", "p1", "p2", "p3", "p4", "p5"];
            ids(survey_of(&pairs.map(|id| (id, slowdown.recip(), 1.0))).listed_pairs())
        };
        assert_eq!(broken_at(1.05), "");
        assert_eq!(broken_at(1.25), "p1");
        assert_eq!(broken_at(2.0), "p1 p4");
        assert_eq!(broken_at(2.5), "p1 p4 p0 p2 p3 p5");
    }

    #[test]
    fn what_noise_could_have_decided_is_in_doubt() {
        let survey = survey_of(&[
            ("0", 0.4, 1.0),
            ("5", 0.6, 1.0),
            ("6", 0.6, 1.5),
            ("7", 0.1, 1.0),
            ("8", 0.1, 4.0),
        ]);
        assert_eq!(
            ids(survey.races.iter().filter(|race| race.is_doubtful())),
            "0 6 8"
        );
    }

    #[test]
    fn only_a_peer_may_fail_to_finish() {
        let is_fault = |id, cause| {
            let mut survey = Survey::default();
            survey.record(case(id), Err(cause), false);
            assert_eq!(survey.faults.len() + survey.left_out.len(), 1);
            survey.left_out.is_empty()
        };
        assert!(!is_fault(
            "1",
            NoTimes::Hung {
                side: "fancy-regex"
            }
        ));
        assert!(is_fault("1", NoTimes::Hung { side: "nfa-regex" }));
        assert!(is_fault("p5", NoTimes::Panicked { side: "the slice" }));
        let sides = ["nfa-regex", "fancy-regex"];
        assert!(is_fault("1", NoTimes::OtherMatches { sides }));
    }
}
