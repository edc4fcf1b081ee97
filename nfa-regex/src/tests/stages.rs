//! The crate flows one way.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use digraph::Digraph;

const SHARED: [&str; 7] = [
    "error",
    "hash",
    "meter",
    "pacing",
    "shortcut",
    "sort",
    "thresholds",
];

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

/// The paths that each file imports, and whether it only hands them on.
type Imports = BTreeMap<Vec<String>, Vec<(Vec<String>, bool)>>;

fn read_imports(source: &Path) -> Imports {
    let statement = regex::Regex::new(r"(?m)^ *(pub(?:\([^)]*\))? )?use ([^;]+);").unwrap();
    let group = regex::Regex::new(r"([\w:]*)\{([^{}]*)\}").unwrap();
    let words =
        |path: &str, separator: &str| Vec::from_iter(path.split(separator).map(String::from));
    let mut imports = Imports::new();
    for file in files(source) {
        let name = file.strip_prefix(source).unwrap().with_extension("");
        let mut module = words(name.to_str().unwrap(), std::path::MAIN_SEPARATOR_STR);
        module.pop_if(|last| last == "mod" || last == "lib");
        let text = fs::read_to_string(&file).unwrap();
        let own = imports.entry(module.clone()).or_default();
        for found in statement.captures_iter(text.split("#[cfg(test)]\nmod tests").next().unwrap())
        {
            let mut paths = found[2].replace(char::is_whitespace, "");
            while group.is_match(&paths) {
                let spread = |all: &regex::Captures| {
                    Vec::from_iter(all[2].split(',').map(|item| format!("{}{item}", &all[1])))
                        .join(",")
                };
                paths = group.replace_all(&paths, spread).into();
            }
            for path in paths.split(',').filter(|path| !path.ends_with(':')) {
                let path = words(path, "::");
                let absolute = match &*path[0] {
                    "crate" | "$crate" => path[1..].to_vec(),
                    "super" if !module.is_empty() => {
                        [&module[..module.len() - 1], &path[1..]].concat()
                    }
                    _ => [module.clone(), path].concat(),
                };
                own.push((absolute, found.get(1).is_some()));
            }
        }
    }
    imports
}

/// The file that declares what `path` names.
fn home<'p>(path: &'p [String], imports: &'p Imports) -> &'p [String] {
    let len = (0..=path.len())
        .rfind(|&len| imports.contains_key(&path[..len]))
        .unwrap();
    let handed_on = imports[&path[..len]]
        .iter()
        .find(|(other, _)| other.last() == path.get(len) && other != path);
    handed_on.map_or(&path[..len], |(other, _)| home(other, imports))
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = read_imports(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let modules = Vec::from_iter(imports.keys().map(Vec::as_slice));
    let mut graph = Digraph::new(modules.len());
    for (from, paths) in imports.values().enumerate() {
        for (path, _) in paths.iter().filter(|(_, hands_on)| !hands_on) {
            let to = modules.binary_search(&home(path, &imports)).unwrap();
            if to != from {
                graph.add_edge(from, to).unwrap();
            }
        }
    }
    assert!(
        graph.edges().count() > 3 * modules.len(),
        "the imports were not found"
    );
    if let Err(cycle) = graph.topological_order() {
        panic!(
            "{:?}",
            Vec::from_iter(cycle.vertices().iter().map(|&file| modules[file].join("/")))
        );
    }
}
