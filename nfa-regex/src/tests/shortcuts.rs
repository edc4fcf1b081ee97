//! The shared properties again, on tiny texts that go through every shortcut.

use alphabet::VectorLevel;

use super::case::Case;
use super::properties;
use crate::meter::{self, Event, Reading};
use crate::shortcut::Shortcut;
use crate::{Engine, Regex, RegexBuilder};

const OTHER_EVENTS: [Event; 9] = [
    Event::SharedPrefilterPaused,
    Event::CacheCleared,
    Event::PrefilterPaused,
    Event::OneStartPaused,
    Event::FailedThreadsCarried,
    Event::GaveUp,
    Event::TrailFolded,
    Event::ChunksJoined,
    Event::OldestStartRemembered,
];

/// These need lists or large sets, and have tests of their own.
pub(super) const FOR_MANY: [Shortcut; 5] = [
    Shortcut::WholeSetDfa,
    Shortcut::DirectComparison,
    Shortcut::AhoCorasick,
    Shortcut::SetFilter,
    Shortcut::QGramFilter,
];

/// So do these, which need look-around.
pub(super) const FOR_LOOK_AROUND: [Shortcut; 3] = [
    Shortcut::SimplifiedLookAround,
    Shortcut::OneSymbolAnswers,
    Shortcut::PathBacktracking,
];

/// Runs `property`, and fails unless all that is not `beyond` it happened.
#[track_caller]
fn everything_runs(property: fn(), beyond: &[Event]) {
    let Reading { events, .. } = meter::read(property);
    let all = Shortcut::ALL
        .iter()
        .copied()
        .filter(|shortcut| !FOR_MANY.contains(shortcut) && !FOR_LOOK_AROUND.contains(shortcut))
        .map(Event::from)
        .chain(OTHER_EVENTS);
    let missing =
        Vec::from_iter(all.filter(|event| !events.contains_key(event) && !beyond.contains(event)));
    assert!(missing.is_empty(), "{missing:?} never happened: {events:?}");
}

#[test]
fn short_texts() {
    everything_runs(properties::short_texts, &[]);
}

#[test]
fn texts_long_enough_for_the_scans() {
    everything_runs(properties::texts_long_enough_for_the_scans, &[]);
}

#[test]
fn many_short_searches_with_one_regex() {
    everything_runs(properties::many_short_searches_with_one_regex, &[]);
}

#[test]
fn sets() {
    let needs_one_pattern = [
        Shortcut::Literal.into(),
        Shortcut::Reverse.into(),
        Shortcut::GroupDfa.into(),
        Event::TrailFolded,
        Event::ChunksJoined,
        Event::OldestStartRemembered,
    ];
    everything_runs(properties::sets, &needs_one_pattern);
}

#[test]
fn alternations_of_many_words() {
    let events = meter::read(properties::alternations_of_many_words).events;
    assert!(events.contains_key(&Shortcut::Prefilter.into()));
    assert!(events.contains_key(&Shortcut::ExactPrefilter.into()));
}

#[test]
fn every_small_pattern() {
    everything_runs(
        properties::every_small_pattern,
        &[Shortcut::GapPruning.into(), Shortcut::GapScan.into()],
    );
}

#[test]
fn every_nesting_of_empty_loops() {
    let events = meter::read(properties::every_nesting_of_empty_loops).events;
    assert!(events.contains_key(&Event::TrailFolded));
}

fn check_generated(rounds: u64, adjust: impl Fn(Case) -> Case) -> Reading {
    meter::read(|| {
        properties::check_generated(rounds, |choices| {
            let (patterns, pieces) = (choices.pick(&[1, 1, 1, 3]), choices.pick(&[10, 60]));
            adjust(Case {
                only_auto: true,
                ..choices.case(patterns, 4, pieces)
            })
        })
    })
}

#[test]
fn each_shortcut_can_be_turned_off() {
    for &shortcut in Shortcut::ALL {
        let reading = check_generated(150, |case| Case {
            without: Some(shortcut),
            ..case
        });
        assert!(
            !reading.events.contains_key(&shortcut.into()),
            "{shortcut:?} ran"
        );
    }
}

#[test]
fn every_vector_level_gives_the_same_answers() {
    for level in VectorLevel::available() {
        let reading = check_generated(300, |case| Case {
            level: Some(level),
            ..case
        });
        for scan in [Shortcut::Prefilter, Shortcut::LoopScan] {
            assert!(
                reading.events.contains_key(&scan.into()),
                "{scan:?} at {level}"
            );
        }
    }
}

/// The shortcuts that a printed plan names are those of them that a search then uses.
#[test]
fn the_printed_plan_is_the_one_that_runs() {
    let named = [
        Shortcut::Literal,
        Shortcut::Reverse,
        Shortcut::Prefilter,
        Shortcut::ExactPrefilter,
        Shortcut::GroupDfa,
    ];
    let text = format!("{0} to ann@home {0} 12", "-".repeat(50));
    let check = |regex: Regex| {
        let plan = regex.inspect().plan(&text);
        let events = meter::read(|| assert!(regex.captures(&text).is_some())).events;
        for shortcut in named {
            let words = [" a ", " an "].map(|article| format!("{article}{} ", shortcut.name()));
            let is_printed = plan.iter().any(|choice| {
                choice.part == shortcut.name()
                    || words.iter().any(|word| choice.reason.contains(word))
            });
            assert_eq!(
                events.contains_key(&shortcut.into()),
                is_printed,
                "{shortcut:?} for {regex}: {plan:?}"
            );
        }
    };
    for pattern in [
        "ann", "(a)nn", "12$", r"\d+$", r"^(-+)", r"(\w+)@", "ann|bob", r"\d*",
    ] {
        for engine in [
            Engine::Auto,
            Engine::LazyDfa,
            Engine::StateSet,
            Engine::Backtrack,
        ] {
            check(RegexBuilder::new(pattern).engine(engine).build().unwrap());
        }
    }
}

#[test]
fn false_candidates_pause_a_prefilter_even_where_it_finds_nothing() {
    let pauses = |line: &str| {
        let mut builder = RegexBuilder::new(r"aaaaab(?-u:\b)");
        let regex = builder.__without(Shortcut::Retuning).build().unwrap();
        // This makes `a` seem rare, so the scan stops at each.
        assert!(!regex.is_match(&"b".repeat(100)));
        let events = meter::read(|| assert!(!regex.is_match(line))).events;
        events.contains_key(&Event::PrefilterPaused)
    };
    assert!(!pauses(&"-".repeat(30)));
    assert!(pauses(&"a".repeat(30)));
}
