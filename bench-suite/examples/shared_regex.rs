//! Shows how two threads scale on short texts, sharing one regex or each with its own.
//!
//! Run it with `--release`.

use std::hint::black_box;
use std::thread;
use std::time::Instant;

use nfa_regex::Regex;

/// The last is too large for a tagged DFA, so each of its searches borrows a cache.
const PATTERNS: [&str; 3] = [
    r"^\d{4}-\d\d-\d\d",
    r"(\w+)@(\w+)",
    r"[0-4][0-9 -]{14}[a-z]",
];
const PASSES: usize = 200;
const ROUNDS: usize = 21;

fn main() -> Result<(), nfa_regex::Error> {
    let lines: Vec<String> = (0..1000_usize)
        .map(|n| format!("{}-01-{:02} {:04} u{n}@host", 2000 + n, n % 28, n * 7))
        .collect();
    println!("| pattern | one shared | clones | built apart |");
    println!("|---|--:|--:|--:|");
    for pattern in PATTERNS {
        let (regex, other) = (Regex::new(pattern)?, Regex::new(pattern)?);
        let clones = [regex.clone(), regex.clone()];
        let teams = [[&regex, &regex], [&clones[0], &clones[1]], [&regex, &other]];
        let mut speed_ups: [Vec<f64>; 3] = Default::default();
        for _ in 0..ROUNDS {
            let alone = seconds(&[&regex], &lines);
            for (team, speed_ups) in teams.iter().zip(&mut speed_ups) {
                speed_ups.push(2.0 * alone / seconds(team, &lines));
            }
        }
        let [shared, cloned, apart] = speed_ups.map(median);
        println!("| `{pattern}` | {shared:.2}× | {cloned:.2}× | {apart:.2}× |");
    }
    Ok(())
}

/// The time for a thread for each of the `regexes` to search all the lines.
fn seconds(regexes: &[&Regex], lines: &[String]) -> f64 {
    let began = Instant::now();
    thread::scope(|scope| {
        for regex in regexes {
            scope.spawn(move || {
                for _ in 0..PASSES {
                    black_box(lines.iter().filter_map(|line| regex.find(line)).count());
                }
            });
        }
    });
    began.elapsed().as_secs_f64()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
