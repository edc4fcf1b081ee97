//! The searchers that a case compares.

mod adapter;
mod direct;
mod searcher;
mod side;

use std::slice;

use super::case::{Call, Case, Rival};
use adapter::Adapter;
use direct::Direct;

pub(super) use adapter::Tasks;
pub(super) use side::{Side, Tally};

/// What the report calls each side. The first is the one under test.
pub(super) fn names(case: &Case) -> Vec<&'static str> {
    match (&case.rival, case.kind().promise()) {
        (Rival::Peers(peers), _) => [&["nfa-regex"], *peers].concat(),
        (_, promise) => promise
            .iter()
            .flat_map(|promise| [promise.subject, promise.baseline])
            .collect(),
    }
}

/// Builds the side that has this index in [`names`].
pub(super) fn build<'t>(
    case: &Case,
    index: usize,
    tasks: &'t Tasks,
) -> Result<Box<dyn Side + 't>, String> {
    Ok(match &case.rival {
        Rival::Peers(_) => Box::new(Adapter::new(names(case)[index], tasks)?),
        Rival::Baseline { call, .. } if index == 0 => {
            Box::new(Direct::new(case, slice::from_ref(&case.patterns), *call)?)
        }
        Rival::Baseline { parts, .. } => Box::new(Direct::new(case, parts, Call::Slice)?),
    })
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::{Call, Case, Rival, Tasks, build};
    use crate::cliffs::case::Patterns;
    use crate::cliffs::kind::CaseId;
    use crate::task::{Dialect, ListKind, Model};
    use crate::text::Text;

    fn patterns(sources: &[&str]) -> Patterns {
        Patterns {
            sources: sources.iter().map(|&source| source.to_owned()).collect(),
            list_kind: (sources.len() > 1).then_some(ListKind::Regexes { unicode: true }),
            dialect: Dialect::Plain,
            unicode: true,
            case_insensitive: false,
        }
    }

    /// The count, and all else that is compared, from one side.
    fn answer(sources: &[&str], model: Model, rival: Rival, side: usize) -> (u64, (u64, Vec<u8>)) {
        let text = Rc::new(Text::new(b"abc ab\ncd\n".to_vec()));
        let case = Case {
            id: CaseId::Race(0),
            shape: "",
            model,
            patterns: patterns(sources),
            rival,
            text_name: String::new(),
            text: text.bytes().into(),
        };
        let tasks = Tasks::of(&case, &text);
        let mut side = build(&case, side, &tasks).unwrap();
        let tally = side.pass(&text).unwrap();
        (tally.count, (tally.digest, side.details(&text).unwrap()))
    }

    fn baseline(call: Call, parts: Vec<Patterns>) -> Rival {
        Rival::Baseline { call, parts }
    }

    #[test]
    fn one_count_of_other_matches_is_another_answer() {
        let alike: [(Model, &[&str], &[&str]); 5] = [
            (Model::Count, &["a"], &["b"]),
            (Model::CountCaptures, &["(a)b"], &["a(b)"]),
            (Model::Grep, &["a"], &["d"]),
            (Model::GrepCaptures, &["(a)b"], &["a(b)"]),
            (Model::GrepSet, &["a", "x"], &["d", "x"]),
        ];
        for rival in [Rival::Peers(&[]), baseline(Call::Slice, Vec::new())] {
            for (model, one, other) in alike {
                let [one, other] =
                    [one, other].map(|sources| answer(sources, model, rival.clone(), 0));
                assert_eq!(one.0, other.0, "{model}");
                assert_ne!(one.1, other.1, "{model}");
            }
        }
    }

    #[test]
    fn a_loop_over_members_gives_the_answer_of_their_set() {
        let sources = ["bc", "ab", "a", r"b\s*c|c"];
        let rival = baseline(Call::Slice, patterns(&sources).members());
        for (model, count) in [(Model::Count, 4), (Model::Grep, 2), (Model::GrepSet, 5)] {
            let [set, members] = [0, 1].map(|side| answer(&sources, model, rival.clone(), side));
            assert_eq!((set.0, &set), (count, &members), "{model}");
        }
    }

    #[test]
    fn an_anchored_iteration_stops_where_no_match_begins() {
        let count = |call| answer(&[r"\w"], Model::Count, baseline(call, Vec::new()), 0).0;
        assert_eq!(
            [Call::Slice, Call::Stream, Call::Anchored].map(count),
            [7, 7, 3]
        );
    }
}
