//! Records the compiler's version and the peers' for the results to name.

use std::{env, fs, path::Path, process::Command};

fn main() {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let banner = Command::new(rustc).arg("--version").output();
    let banner = banner.map(|output| output.stdout).unwrap_or_default();
    let banner = String::from_utf8_lossy(&banner);
    let rustc_version = banner.split_whitespace().nth(1).unwrap_or("unknown");
    println!("cargo::rustc-env=RUSTC_VERSION={rustc_version}");

    // A packaged crate has its own lock file; in the workspace it is one folder up.
    let mut locks = ["Cargo.lock", "../Cargo.lock"].into_iter();
    let lock = locks.find(|path| Path::new(path).exists());
    println!("cargo::rerun-if-changed={}", lock.unwrap_or("build.rs"));
    let lock = lock.and_then(|path| fs::read_to_string(path).ok());
    let lock = lock.unwrap_or_default();
    let packages: Vec<String> = lock
        .split("[[package]]")
        .filter_map(|package| {
            let mut values = package.split('"').skip(1).step_by(2);
            Some(format!("{}={}", values.next()?, values.next()?))
        })
        .collect();
    println!("cargo::rustc-env=LOCKED_VERSIONS={}", packages.join(" "));
}
