# What was written against the released crates still works with today's. Sourced by .ci/run.
#
# The examples, tests and documented snippets come from each release's commit. They become the
# targets of one package, which depends on the crates of this checkout as a user's would.

released_commits=(d40c3bd32d470c682abdaa13ce3f5b025339b27e 0ad0e52454cc611e2912f217d42d2599cf36b55c)

# Each but the last asserts that some input is refused which is now understood.
outdated_tests_d40c3bd=(
    input::what_is_no_workload_file_is_refused # workload format 2
    rebar::what_cannot_be_run_is_an_error      # several patterns, and regex-redux
    suite::answers::a_start_past_the_end_panics_as_slicing_does # `search_at` finds nothing, as the regex's does
    explain::a_regex_shows_its_nfa_plan_and_matches # look-around
    drop_in::errors_read_the_same # look-around
    the_scan_rests_where_the_shifts_do_as_well # counts the bytes scanned, and the prefilter no longer pauses
)
# The oracle of these lets an atomic group in a look-behind commit leftward, which is wrong.
outdated_tests_0ad0e52=(
    look_around::every_form_in_every_other
    look_around::one_searcher_over_long_and_short_texts
    look_around::sets
    look_around::short_texts
    input::what_is_no_workload_file_is_refused # not for that reason: workload format 3
)

# target KIND FILE: a manifest entry, named after the file's crate and its own name or folder.
target() {
    local crate=${2#old/} name=${2%/main.rs}
    printf '%s\n' "[[$1]]" "name = \"released-${crate%%/*}-$(basename "$name" .rs)\"" "path = \"$2\""
}

# write_manifest VERSION PACKAGE...: the packages are left unoptimised.
write_manifest() {
    local file crate
    printf '%s\n' '[package]' 'name = "released"' "version = \"$1\"" 'edition = "2024"' '[dependencies]'
    for crate in "${libraries[@]}" bench-suite; do
        echo "$crate = { path = \"$root/$crate\" }"
    done
    # What the released tests use besides, with the features that the workspace builds them with.
    cat <<'END'
allocation-counter = "0.8"
criterion = { version = "0.7", default-features = false, features = ["cargo_bench_support"] }
csv = "1.4"
fancy-regex = "0.21"
fastrand = { version = "2.3", default-features = false }
memchr = "2.8"
petgraph = { version = "0.8", default-features = false, features = ["std"] }
quickcheck = { version = "1.1", default-features = false }
rayon = "1.11"
regex = "1.13.2"
regex-automata = "0.4.19"
regex-syntax = "0.8.12"
regex-test = "0.1.1"
regress = { version = "0.10", default-features = false, features = ["std"] }
serde_json = "1"
tempfile = { version = "3", default-features = false }
[lints.rust]
unexpected_cfgs = "allow"
[features]
default = ["std", "rayon"]
std = []
rayon = ["kmp/rayon", "boyer-moore/rayon"]
[[bin]]
name = "bench-suite"
path = "old/bench-suite/src/main.rs"
test = false
END
    for file in old/*/tests/*.rs old/*/tests/*/main.rs; do target test "$file"; done
    for file in old/*/examples/*.rs old/*/examples/*/main.rs old/*/benches/*.rs; do target example "$file"; done
    # With the workspace's profile, the dependencies that it has built are used as they are.
    sed -n '/^\[profile\./,/^$/p' "$root/Cargo.toml"
    # They are built again here, and their tests are too short to repay optimising them.
    for crate in "${@:2}"; do printf '[profile.dev.package.%s]\nopt-level = 0\n' "$crate"; done
}

# A library whose documentation is the manual, the READMEs and every doc comment with an example.
write_snippets() {
    local file page
    for file in old/README.md old/*/README.md old/docs/*.md $(grep -rlE '//[/!] ```' old/*/src); do
        page=$file
        if [[ $file == *.rs ]]; then
            # Other lines are left empty, so that a failure gives the line in the released file.
            page=$file.md
            sed -E -e 's,^ *//[/!] ?,,' -e t -e 's/.*//' "$file" >"$page"
        fi
        echo "#[doc = include_str!(\"../$page\")] pub mod ${file//[^a-zA-Z0-9]/_} {}"
    done
}

check_released() {
    check_release "${released_commits[0]}"
    # This one's exhaustive tests can be told to run fewer cases.
    FEWER_ROUNDS=23 check_release "${released_commits[1]}" released
}

# check_release COMMIT PACKAGE...
check_release() (
    local commit=$1 name=${1:0:7} version example
    local -n outdated_tests=outdated_tests_$name
    shopt -s nullglob
    git cat-file -e "$commit^{commit}" 2>/dev/null ||
        fail "the released commit $name is not in this clone; fetch the whole history, as with git fetch --unshallow"
    version=$(cargo pkgid -p digraph | sed 's/.*[#@]//')
    # One folder for all, so that what they share is built once.
    rm -rf "$scratch/released"
    mkdir -p "$scratch/released/old" "$scratch/released/src"
    git archive "$commit" | tar -xmf - -C "$scratch/released/old"
    cd "$scratch/released"
    # These read the released source, and call nothing.
    rm -f old/*/tests/imports.rs
    write_manifest "$version" "${@:2}" >Cargo.toml
    { echo '#![allow(non_snake_case)]' && write_snippets; } >src/lib.rs
    cp "$root/Cargo.lock" .

    cargo test --quiet --no-fail-fast --tests -- --exact "${outdated_tests[@]/#/--skip=}"
    # The first release's example of an error in nfa-regex is a pattern with look-around.
    cargo test --quiet --doc -- $([[ $name == d40c3bd ]] && echo --skip=old_nfa_regex_src_error_rs) | tee "$scratch/snippets"
    grep -q 'ok\. [1-9]' "$scratch/snippets" || fail "no released snippet was run"

    cargo build --quiet --examples
    # Those that are left take timings, or a file to work on.
    for example in alphabet-pack digraph-build_order kmp-redact boyer-moore-alignments bench-suite-check_counts; do
        "$CARGO_TARGET_DIR/debug/examples/released-$example" </dev/null >/dev/null ||
            fail "the released example $example fails"
    done
    source old/.ci/grep.sh
    check_grep "$CARGO_TARGET_DIR/debug/examples/released-nfa-regex-grep"
    echo "the tests, snippets and examples of $name pass"
)
