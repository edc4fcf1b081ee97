//! Any bytes are either workloads or an error that names the file, and never a panic. The
//! same holds for them as a list of patterns.

#![no_main]

use std::path::Path;

use bench_suite::Workload;
use libfuzzer_sys::{Corpus, fuzz_target};

/// Larger texts are legal, but making them would take the fuzzer's whole time.
const LARGEST_LOADED: u64 = 4096;

/// Reads `bytes` as the list that a sound workload names.
fn read_as_list(bytes: &[u8]) {
    let list = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&list, bytes).unwrap();
    let name = list.path().file_name().unwrap().to_str().unwrap();
    for key in ["patterns-file", "literals-file"] {
        let file = format!(
            "version = 2\n[[workload]]\nname = 'a'\nmodel = 'grep-set'\ntext = 'a'\n{key} = '{name}'"
        );
        match Workload::parse(file.as_bytes(), &list.path().with_file_name("fuzz.toml")) {
            Ok(workloads) => drop(workloads[0].load().unwrap()),
            Err(error) => assert!(error.to_string().contains(name), "{error}"),
        }
    }
}

fuzz_target!(|bytes: &[u8]| -> Corpus {
    read_as_list(bytes);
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
