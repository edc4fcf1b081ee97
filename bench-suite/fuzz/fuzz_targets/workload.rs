//! Any bytes are either workloads or an error that names the file, and never a panic.

#![no_main]

use std::path::Path;

use bench_suite::Workload;
use libfuzzer_sys::{Corpus, fuzz_target};

/// Larger texts are legal, but making them would take the fuzzer's whole time.
const LARGEST_LOADED: u64 = 4096;

fuzz_target!(|bytes: &[u8]| -> Corpus {
    // Relative paths lead nowhere from here; an absolute one would open this machine's own files.
    let path = Path::new("no-such-folder/fuzz.toml");
    let letters: Vec<u8> = bytes.iter().copied().filter(|&byte| byte != 0).collect();
    let has = |word: &[u8]| letters.windows(word.len()).any(|window| window == word);
    let may_start_at_root = [
        b"'/", b"\"/", b"\n/", br"\u", br"\U", br"\x", b"\\\n", b"\\\r", b"\\ ", b"\\\t",
    ];
    if may_start_at_root.iter().any(|start| has(*start)) {
        return Corpus::Reject;
    }
    let names_file =
        |error: bench_suite::Error| assert!(error.to_string().contains("fuzz.toml"), "{error}");
    match Workload::parse(bytes, path) {
        Err(error) => names_file(error),
        Ok(workloads) => {
            assert!(!workloads.is_empty());
            for workload in workloads
                .iter()
                .filter(|workload| workload.text_size() <= LARGEST_LOADED)
                .take(4)
            {
                workload.load().map_or_else(names_file, drop);
            }
        }
    }
    Corpus::Keep
});
