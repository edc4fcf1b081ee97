# The libraries on the oldest Rust that they allow, natively and as WebAssembly under Node. Sourced by
# .ci/run, after dependants.sh.

wasm=wasm32-unknown-unknown
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
oldest_folder=$CARGO_TARGET_DIR/rust-$oldest

# from_conda_forge FOLDER PACKAGE...: installs them there, unless that is done.
from_conda_forge() {
    [[ ! -e $1/installed ]] || return 0
    command -v micromamba >/dev/null || fail "there is no micromamba to install ${*:2}"
    rm -rf "$1"
    micromamba create --quiet --yes --prefix "$1" --override-channels --channel conda-forge "${@:2}"
    touch "$1/installed"
}

# Takes rustup's compiler if it has that version with the target, and otherwise conda-forge's.
choose_oldest_compiler() {
    local toolchain sysroot=
    toolchain=$(rustup toolchain list 2>/dev/null | grep -om1 "^$oldest[.-][^ ]*") &&
        sysroot=$(rustup run "$toolchain" rustc --print sysroot)
    if [[ ! -d $sysroot/lib/rustlib/$wasm ]]; then
        sysroot=$oldest_folder/compiler
        from_conda_forge "$sysroot" "rust=$oldest" "rust-std-$wasm=$oldest"
    fi
    export RUSTC=$sysroot/bin/rustc RUSTDOC=$sysroot/bin/rustdoc
    oldest_cargo=$sysroot/bin/cargo
    [[ $("$RUSTC" --version) == "rustc $oldest."* ]] || fail "$RUSTC is not Rust $oldest"
}

choose_node() {
    command -v node >/dev/null && return
    from_conda_forge "$oldest_folder/node" nodejs
    PATH=$PATH:$oldest_folder/node/bin
}

# run_wasm VECTOR-LEVELS RUSTFLAGS
run_wasm() {
    RUSTFLAGS="-D warnings $2" "$oldest_cargo" build --quiet --target $wasm
    node "$root/.ci/wasm/run.mjs" "$CARGO_TARGET_DIR/$wasm/debug/wasm.wasm" "$1"
}

check_oldest_rust() (
    local crate dependencies=()
    choose_oldest_compiler
    choose_node
    export CARGO_TARGET_DIR=$oldest_folder/target
    "$oldest_cargo" check --quiet --locked --workspace --all-targets
    echo "the workspace compiles with Rust $oldest"

    for crate in "${libraries[@]}"; do dependencies+=("$crate = { path = \"$root/$crate\" }"); done
    dependant wasm "${dependencies[@]}" '[lib]' 'crate-type = ["cdylib"]' "path = \"$root/.ci/wasm/searches.rs\""
    run_wasm 1 ''
    run_wasm 2 '-C target-feature=+simd128'
    echo "the libraries search under Node, with and without SIMD"
)
