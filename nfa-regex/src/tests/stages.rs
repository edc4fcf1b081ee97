//! The crate flows one way.

use std::fs;
use std::path::{Path, PathBuf};

const SHARED: [&str; 6] = ["error", "hash", "meter", "pacing", "shortcut", "thresholds"];

/// Each stage, and the stages that it may import.
const STAGES: [(&str, &[&str]); 8] = [
    ("syntax", &[]),
    ("nfa", &["syntax"]),
    ("prefilter", &["syntax"]),
    ("engine", &["syntax", "nfa"]),
    ("search", &["syntax", "nfa", "prefilter", "engine"]),
    ("plan", &["syntax", "nfa", "engine", "search"]),
    ("drive", &["syntax", "nfa", "engine", "search", "plan"]),
    ("api", &["syntax", "nfa", "drive"]),
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                files(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

#[test]
fn no_stage_imports_a_later_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let import = regex::Regex::new(r"\bcrate::(\w*)|((?:super::){2,})").unwrap();
    for (stage, allowed) in STAGES {
        let mut imports = 0;
        for file in files(&source.join(stage)) {
            let text = fs::read_to_string(&file).unwrap();
            let code = text
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"));
            for found in code.flat_map(|line| import.captures_iter(line)) {
                // A chain of `super` could leave the stage without naming where it goes.
                let module = found.get(1).map_or("super::super", |name| name.as_str());
                // The API's macros name the crate's root, which re-exports the API itself.
                let is_own = module == stage
                    || (stage == "api" && !STAGES.iter().any(|other| other.0 == module));
                let is_allowed = is_own || allowed.contains(&module) || SHARED.contains(&module);
                assert!(is_allowed, "{} imports {module}", file.display());
                imports += 1;
            }
        }
        assert!(imports > 0, "{stage} was not read");
    }
}
