//! No file of the crate depends on itself through others, so each can be read after those it uses.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use digraph::{Digraph, Paths};
use regex::Regex;
use walkdir::WalkDir;

/// A module's names from the crate's root.
type Module = Vec<String>;

fn read_modules() -> BTreeMap<Module, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut modules = BTreeMap::new();
    for entry in WalkDir::new(&root) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("main.rs")
        {
            let relative = path.strip_prefix(&root).unwrap().with_extension("");
            let names = relative
                .iter()
                .map(|name| name.to_str().unwrap().to_owned());
            let module = names
                .filter(|name| name != "mod" && name != "lib")
                .collect();
            modules.insert(module, fs::read_to_string(path).unwrap());
        }
    }
    modules
}

/// Every path in `source`, with the braces of its `use` lists multiplied out.
fn paths(source: &str) -> Vec<Module> {
    // Comments, visibilities, and the tests at a file's end, where `super` is the file itself.
    let ignored = Regex::new(r"//.*|pub\([\w: ]+\)|\nmod tests \{(?s:.*)").unwrap();
    let innermost_list = Regex::new(r"((?:\w+::)+)\{([^{}]*)\}").unwrap();
    let mut code = ignored.replace_all(source, "").into_owned();
    while innermost_list.is_match(&code) {
        let multiply = |list: &regex::Captures| {
            let items = list[2]
                .split(',')
                .map(str::trim)
                .filter(|item| !item.is_empty());
            items
                .map(|item| format!("{}{item}", &list[1]))
                .collect::<Vec<_>>()
                .join(",")
        };
        code = innermost_list.replace_all(&code, multiply).into_owned();
    }
    let path = Regex::new(r"\w+(?:::\w+)+").unwrap();
    let names = |found: regex::Match| found.as_str().split("::").map(str::to_owned).collect();
    path.find_iter(&code).map(names).collect()
}

/// The innermost of `modules` that `path` names when it is written in `from`.
fn resolve(path: &[String], from: &Module, modules: &[&Module]) -> Option<usize> {
    let mut reached = from.clone();
    for name in path {
        match name.as_str() {
            "crate" => reached.clear(),
            "super" => drop(reached.pop()),
            "self" => {}
            _ => {
                reached.push(name.clone());
                if !modules.contains(&&reached) {
                    reached.pop();
                    break;
                }
            }
        }
    }
    modules
        .iter()
        .position(|&module| *module == reached && module != from)
}

fn find_circle(sources: &BTreeMap<Module, String>) -> Option<Vec<String>> {
    let modules: Vec<&Module> = sources.keys().collect();
    let mut imports = Digraph::new(modules.len());
    for (index, (module, source)) in sources.iter().enumerate() {
        for used in paths(source)
            .iter()
            .filter_map(|path| resolve(path, module, &modules))
        {
            imports.add_edge(index, used).unwrap();
        }
    }
    let way_back = |(from, to)| Paths::breadth_first(&imports, [to]).unwrap().path_to(from);
    let circle = imports.edges().find_map(way_back)?;
    Some(
        circle
            .into_iter()
            .map(|index| modules[index].join("::"))
            .collect(),
    )
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(find_circle(&read_modules()), None);
}

#[test]
fn a_circle_is_noticed_however_it_is_written() {
    let imports = [
        "use crate::engine::Engine;",
        "use crate::{error::Error, engine::{Role, Engine}};",
        "fn f() { super::engine::Engine::all(); }",
    ];
    for import in imports {
        let mut modules = read_modules();
        modules
            .get_mut(&vec!["text".to_owned()])
            .unwrap()
            .push_str(import);
        let circle = find_circle(&modules).expect(import);
        assert!(circle.contains(&"text".to_owned()), "{circle:?}");
    }
}
