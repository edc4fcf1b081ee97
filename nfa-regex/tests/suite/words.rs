//! Exhaustive small inputs.

/// Every string of at most `max_len` of these `pieces`, shortest first.
pub(crate) fn words(pieces: &[&str], max_len: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut longest = 0..1;
    for _ in 0..max_len {
        for index in longest.clone() {
            for piece in pieces {
                all.push(format!("{}{piece}", all[index]));
            }
        }
        longest = longest.end..all.len();
    }
    all
}
