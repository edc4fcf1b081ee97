//! Every engine against the regex crate's, with a tiny cache, windows and any chunking.

#![no_main]

#[path = "../../tests/suite/case.rs"]
mod case;
#[path = "../../tests/suite/generate.rs"]
mod generate;
#[path = "../../tests/suite/naive.rs"]
mod naive;
#[path = "../../tests/suite/oracle.rs"]
mod oracle;

use libfuzzer_sys::arbitrary::Unstructured;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // Text before a NUL is a pattern as it stands, which reaches syntax that the generator lacks.
    let written = input
        .iter()
        .take(40)
        .position(|&byte| byte == 0)
        .filter(|&len| len > 0);
    let written = written.and_then(|len| str::from_utf8(&input[..len]).ok());
    let mut source = Unstructured::new(&input[written.map_or(0, str::len)..]);
    let mut choices = generate::Generator(|options| source.choose_index(options).unwrap_or(0));

    let (patterns, pieces) = (choices.pick(&[1, 1, 1, 2, 3]), choices.pick(&[12, 200]));
    // Most shortcuts start only after some thousand bytes have been searched.
    let mut case = match choices.below(4) {
        1 => choices.long_case(patterns, 1),
        2 if written.is_none() => choices.asking_case(patterns, 4, 12),
        _ => choices.case(patterns, 2, pieces),
    };
    if let Some(pattern) = written {
        case.patterns[0] = pattern.into();
        case.searches.push(case::Search::whole(pattern));
    }
    case.check();
});
