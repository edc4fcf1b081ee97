//! The `bench-suite` command, run as its users run it.

mod anchored;
mod cliffs;
mod compare;
mod diff;
mod explain;
mod first_use;
mod input;
mod level;
mod lists;
mod look_around;
mod outputs;
mod peers;
mod rebar;
mod run;
mod shortcuts;
mod summary;
mod usage;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A scratch folder that commands run in.
struct Folder(tempfile::TempDir);

struct Output {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bench-suite"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("COLUMNS");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn feed(&self, arguments: &[&str], input: &[u8]) -> Output {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Output {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The arguments are separated by single spaces.
    fn run(&self, arguments: &str) -> Output {
        self.feed(&arguments.split(' ').collect::<Vec<_>>(), b"")
    }

    /// The rows of a `run` or `compare` that passes.
    #[track_caller]
    fn rows(&self, arguments: &str) -> Vec<Value> {
        let output = self.run(&format!("{arguments} -t 0ms --json -")).exits(0);
        let results: Value = serde_json::from_str(&output.stdout).unwrap();
        results["workloads"].as_array().unwrap().clone()
    }
}

impl Output {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        self
    }

    /// Runs of spaces count as one, so that column widths do not matter.
    #[track_caller]
    fn shows(self, expected: &str) -> Self {
        let squeeze = |text: &str| {
            text.split(' ')
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert!(
            squeeze(&self.stdout).contains(expected),
            "no {expected:?} in:\n{}{}",
            self.stdout,
            self.stderr
        );
        self
    }

    #[track_caller]
    fn refuses(self, cause: &str) {
        let Self { stderr, .. } = self.exits(2);
        assert!(stderr.contains(cause), "no {cause:?} in:\n{stderr}");
    }
}

/// A table whose first three lines are its header, name and model; `keys` start at line 4.
fn workload(name: &str, model: &str, keys: &str) -> String {
    format!("[[workload]]\nname = '{name}'\nmodel = '{model}'\n{keys}\n")
}

/// A folder with `w.toml`, whose first line gives its version.
fn format_2(tables: impl IntoIterator<Item = String>) -> Folder {
    let tables: String = tables.into_iter().collect();
    Folder::new().with("w.toml", format!("version = 2\n{tables}"))
}

fn engine<'a>(row: &'a Value, name: &str) -> &'a Value {
    row["engines"]
        .as_array()
        .unwrap()
        .iter()
        .find(|entry| entry["engine"] == name)
        .unwrap()
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
