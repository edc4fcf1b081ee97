//! No file of this crate imports itself, however indirectly.

use std::collections::{BTreeMap, BTreeSet};
use std::{fs, path::Path};

/// A module's path from the root of the crate.
type Module = Vec<String>;

/// Adds the code of `module`, without comments and unit tests, and of all the modules below it.
fn read(module: Module, sources: &mut BTreeMap<Module, String>) {
    let stem = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("src")
        .join(module.join("/"));
    let files = [
        stem.join("lib.rs"),
        stem.join("mod.rs"),
        stem.with_extension("rs"),
    ];
    let source = files
        .iter()
        .find_map(|file| fs::read_to_string(file).ok())
        .unwrap();
    let lines = source.lines().take_while(|line| *line != "#[cfg(test)]");
    let code = Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//")));
    for line in &code {
        if let Some(child) = line
            .split_once("mod ")
            .and_then(|(_, rest)| rest.strip_suffix(';'))
        {
            read([&module[..], &[child.into()]].concat(), sources);
        }
    }
    sources.insert(module, code.join("\n"));
}

/// The other files that the paths in `module` lead into.
fn imports(module: &Module, sources: &BTreeMap<Module, String>) -> BTreeSet<Module> {
    let paths = sources[module].split(|c: char| !(c.is_alphanumeric() || "_:".contains(c)));
    let resolve = |path: &str| {
        let (first, rest) = path.split_once("::")?;
        let mut target = match first {
            "crate" => Module::new(),
            "super" => module[..module.len() - 1].to_vec(),
            child => [&module[..], &[child.into()]].concat(),
        };
        target.extend(rest.split("::").map(String::from));
        while !sources.contains_key(&target) {
            target.pop();
        }
        Some(target).filter(|target| target != module)
    };
    paths.filter_map(resolve).collect()
}

#[test]
fn there_is_no_import_circle() {
    let mut sources = BTreeMap::new();
    read(Module::new(), &mut sources);
    let imports = sources
        .keys()
        .map(|module| (module.clone(), imports(module, &sources)));
    let mut left = BTreeMap::from_iter(imports);
    assert!(
        left.values().flatten().count() > left.len(),
        "the imports were not found"
    );

    // A module in a circle both imports one that is left and is imported by one.
    while let Some(outside) = left.keys().find(|&module| {
        left[module].iter().all(|import| !left.contains_key(import))
            || left.values().all(|imports| !imports.contains(module))
    }) {
        left.remove(&outside.clone());
    }
    let circle = Vec::from_iter(left.keys().map(|module| module.join("::")));
    assert!(circle.is_empty(), "{circle:?}");
}
