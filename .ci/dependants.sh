# The crates as a dependant meets them, outside the checkout. Sourced by .ci/run.

repository=$scratch/repository

# dependant NAME MANIFEST-LINES...: makes an empty library and goes into it.
dependant() {
    mkdir -p "$scratch/$1/src"
    cd "$scratch/$1"
    printf '%s\n' '[package]' "name = \"$1\"" 'edition = "2024"' '[dependencies]' "${@:2}" >Cargo.toml
    # The versions that the workspace was tested with.
    cp "$root/Cargo.lock" .
}

# A panic handler of our own clashes with the standard library's, if anything links that.
check_no_std() {
    for crate; do (
        dependant "bare-$crate" "$crate = { path = \"$root/$crate\", default-features = false }"
        printf '%s\n' '#![no_std]' "pub use ${crate//-/_};" '#[panic_handler]' \
            'fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }' >src/lib.rs
        cargo check --quiet
        echo "$crate builds without std"
    ); done
}

# Commits the files as they are now, edits included, to a repository of their own.
snapshot() {
    mkdir "$repository"
    git ls-files -z --cached --others --exclude-standard |
        tar --null --ignore-failed-read -T - -cf - | tar -xf - -C "$repository"
    git -C "$repository" init --quiet
    git -C "$repository" add --all
    git -C "$repository" -c user.name=ci -c user.email=ci@localhost commit --quiet --no-gpg-sign --message snapshot
}

# Runs the examples in a crate's README, in a dependant that has that crate and no other.
check_alone() {
    local crate=$1 readme=$2 built
    echo "#![doc = include_str!(\"$readme\")]" >src/lib.rs
    cargo test --quiet --doc | tee "$scratch/doctests"
    grep -q 'ok\. [1-9]' "$scratch/doctests" || fail "the README of $crate has no example"
    built=$(cargo tree --quiet --edges normal --prefix none | cut -d' ' -f1)
    for other in kmp boyer-moore nfa-regex memchr aho-corasick regex regex-automata; do
        [[ $other == "$crate" ]] || ! grep -qx "$other" <<<"$built" || fail "$crate brings in $other"
    done
}

check_from_git() {
    for crate; do (
        dependant "git-$crate" "$crate = { git = \"file://$repository\" }"
        check_alone "$crate" "$repository/$crate/README.md"
        echo "$crate works alone from a git URL"
    ); done
}

check_from_packages() {
    local version patches=('[patch.crates-io]')
    version=$(cargo pkgid -p digraph | sed 's/.*[#@]//')
    # Cargo's own check would reuse what it unpacked of an earlier package with the same version.
    # Each library is built from its package below.
    (cd "$repository" && cargo package --quiet --workspace --no-verify)
    for crate; do
        tar -xf "$CARGO_TARGET_DIR/package/$crate-$version.crate" -C "$scratch"
        patches+=("$crate = { path = \"$scratch/$crate-$version\" }")
    done
    for crate; do (
        dependant "packaged-$crate" "$crate = \"=$version\"" "${patches[@]}"
        check_alone "$crate" "$scratch/$crate-$version/README.md"
        echo "$crate works alone from its package"
    ); done
}

check_installed_bench_suite() (
    cd "$scratch"
    # An optimised build would take minutes, and show nothing more of the packaging.
    cargo install --quiet --locked --debug --config profile.dev.opt-level=0 \
        --git "file://$repository" --root installed bench-suite
    printf 'a needle in a haystack\n%.0s' {1..1000} >haystack.txt
    installed/bin/bench-suite compare needle haystack.txt
    installed/bin/bench-suite run --workload everyday/email --workload many/log-rules --engine nfa-regex --time 1ms
    echo "an installed bench-suite runs"
)
