# What depending on one crate costs, beside regex: the figures of docs/build-cost.md. Sourced by
# .ci/run, after dependants.sh.

declare -A release debug rebuild size

# program NAME DEPENDENCY EXPRESSION: makes a program that prints the expression, and goes into it.
program() {
    dependant "cost-$1" "$2"
    echo "fn main() { let a = Vec::from_iter(std::env::args()); println!(\"{:?}\", $3); }" >src/main.rs
    cargo fetch --quiet
}

# build_seconds ARGUMENTS...: the processor time of a build.
build_seconds() {
    local TIMEFORMAT='%U %S'
    { time cargo build --quiet --offline "$@" 2>&3; } 3>&2 2>"$scratch/time" || return
    awk '{ print $1 + $2 }' "$scratch/time"
}

least() {
    printf '%s\n' "$@" | sort -n | head -n 1
}

# measure NAME DEPENDENCY EXPRESSION: keeps the least of each time, if it is measured again.
measure() {
    local seconds
    program "$@"
    rm -rf target
    seconds=$(build_seconds --release)
    release[$1]=$(least $seconds ${release[$1]:-})
    seconds=$(build_seconds)
    debug[$1]=$(least $seconds ${debug[$1]:-})
    seconds=$(for _ in 1 2 3; do touch src/main.rs && build_seconds --release; done)
    rebuild[$1]=$(least $seconds ${rebuild[$1]:-})
    size[$1]=$(($(wc -c <"target/release/cost-$1") - ${size[empty]:-0}))
}

# beside_regex TABLE NAME SCALE FORMAT: a figure, and then its ratio to regex's.
beside_regex() {
    local -n figures=$1
    awk "BEGIN { printf \"$4, %.2f×\", ${figures[$2]} / $3, ${figures[$2]} / ${figures[regex]} }"
}

# at_most WHAT FIGURE LIMIT
at_most() {
    awk "BEGIN { exit !($2 <= $3) }" || fail "$1 is $2, over the limit of $3"
}

check_build_cost() (
    local name search='.unwrap().find(&a[2]).map(|found| found.start())'
    # Cargo's defaults, but for stripping. It builds git and registry dependencies without increments.
    unset CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG RUSTFLAGS
    export CARGO_INCREMENTAL=0 CARGO_PROFILE_RELEASE_STRIP=true LC_NUMERIC=C

    measure empty '' 'a[1].len()'
    for _ in $(seq "${ROUNDS:-1}"); do
        measure regex 'regex = "1"' "regex::Regex::new(&a[1])$search"
        measure boyer-moore "boyer-moore.path = \"$root/boyer-moore\"" 'boyer_moore::BoyerMoore::new(&a[1]).find(&a[2])'
        measure memchr 'memchr = "2"' 'memchr::memmem::Finder::new(&a[1]).find(a[2].as_bytes())'
        measure kmp "kmp.path = \"$root/kmp\"" 'kmp::Kmp::new(&a[1]).find(&a[2])'
        measure nfa-regex "nfa-regex.path = \"$root/nfa-regex\"" "nfa_regex::Regex::new(&a[1])$search"
    done

    printf '%s\n' '| crate | release | debug | the program alone, in release | added to the binary |' '|---|--:|--:|--:|--:|'
    for name in memchr regex boyer-moore kmp nfa-regex; do
        printf '| `%s` | %s | %s | %s | %s |\n' $name "$(beside_regex release $name 1 '%.0f s')" \
            "$(beside_regex debug $name 1 '%.0f s')" "$(beside_regex rebuild $name 1 '%.1f s')" \
            "$(beside_regex size $name 1000 '%.0f KB')"
    done

    cd "$scratch/cost-boyer-moore"
    echo 'memchr = "2"' >>Cargo.toml
    cp "$root/.ci/build_cost/debug_search.rs" src/main.rs
    cargo run --quiet -- "$root/docs/regex.md"

    # Sizes repeat exactly. Times move by a quarter and more, so only a doubling fails.
    for name in boyer-moore kmp; do
        at_most "what $name adds to a binary" "${size[$name]}" 150000
        at_most "the time to build $name" "${release[$name]}" "1.5 * ${release[regex]}"
        at_most "the time to rebuild a program on $name" "${rebuild[$name]}" "4 * ${rebuild[regex]}"
    done
    at_most "what nfa-regex adds to a binary" "${size[nfa-regex]}" "1.4 * ${size[regex]}"
    at_most "the time to build nfa-regex" "${release[nfa-regex]}" "4.5 * ${release[regex]}"
)
