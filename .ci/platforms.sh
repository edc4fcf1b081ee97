# The five libraries' tests on 64-bit ARM and on 32-bit x86, from an x86-64 Linux host. Sourced by
# .ci/run. docs/limits.md says what runs where.

arm=aarch64-unknown-linux-gnu
x86=i686-unknown-linux-gnu
cross=$CARGO_TARGET_DIR/platforms

# Lists of its own let apt see the other architectures, and leave the system's settings alone.
apt_options=(
    -o "Dir::State::Lists=$scratch/apt" -o "Dir::Cache=$scratch/apt" -o APT::Sandbox::User="$(id -un)"
    -o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o APT::Architectures::=i386
)

# read_package_lists WHAT-IS-MISSING
read_package_lists() {
    [[ ! -d $scratch/apt ]] || return 0
    command -v apt-get >/dev/null || fail "the platforms step needs $1, and there is no apt-get to fetch them"
    mkdir -p "$scratch/apt/partial"
    apt-get "${apt_options[@]}" -qq update
}

install_packages() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get "${apt_options[@]}" -qq install --yes \
        --no-install-recommends -o "Dir::Cache::Archives=/var/cache/apt/archives" "$@" >/dev/null
}

# dependency PACKAGE PREFIX: the one whose name goes on with a version number.
dependency() {
    apt-cache "${apt_options[@]}" depends "$1" | grep -om1 "$2[0-9][0-9.]*"
}

get_linkers_and_emulator() {
    local tools=(aarch64-linux-gnu-gcc i686-linux-gnu-gcc qemu-aarch64)
    hash "${tools[@]}" 2>/dev/null && return
    read_package_lists "${tools[*]}"
    install_packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross qemu-user
}

# Debian's compiler is only unpacked, as installing it would clash with the system's own.
unpack_debian_compiler() (
    local runtime package
    read_package_lists "the targets $arm and $x86, which rustup can add"
    runtime=$(dependency libstd-rust-web-dev libstd-rust-web-)
    install_packages "$(dependency "$runtime" libllvm)"
    mkdir -p "$scratch/packages" "$cross"
    cd "$scratch/packages"
    apt-get "${apt_options[@]}" -qq download rustc-web "$runtime" libstd-rust-web-dev{,:arm64,:i386}
    printf '%s\0' *.deb | xargs -0 -P2 -I{} dpkg -x {} unpacked
    mv unpacked/usr "$cross/compiler"
)

# Takes the usual compiler if it has both targets, and otherwise Debian's.
choose_compiler() {
    local sysroot
    sysroot=$(rustc --print sysroot)
    [[ -d $sysroot/lib/rustlib/$arm && -d $sysroot/lib/rustlib/$x86 ]] && return
    [[ -d $cross/compiler ]] || unpack_debian_compiler
    printf '%s\n' '#!/bin/sh' \
        "LD_LIBRARY_PATH='$cross/compiler/lib/x86_64-linux-gnu' exec '$cross/compiler/bin/rustc' --sysroot '$cross/compiler' \"\$@\"" \
        >"$cross/rustc"
    chmod +x "$cross/rustc"
    export RUSTC=$cross/rustc
}

# cross_test TARGET ARGUMENTS...: runs the libraries' `tests` folders.
cross_test() {
    local target=$1
    cargo test --quiet --no-fail-fast --target-dir "$cross" --target "$target" \
        "${libraries[@]/#/--package=}" --test '*' "${@:2}"
}

# opt_level LEVEL PACKAGE...: the options that build them so.
opt_level() {
    local package
    for package in "${@:2}"; do echo "--config=profile.dev.package.$package.opt-level=$1"; done
}

# Building takes most of the time, so only what the emulator would crawl through is optimised.
test_arm() {
    cross_test $arm --config=profile.dev.opt-level=0 \
        $(opt_level 1 "${libraries[@]}" fearless_simd regex-automata regex-syntax) "$@"
}

test_x86() {
    cross_test $x86 --config=profile.dev.opt-level=0 $(opt_level 0 regex-automata) \
        $(opt_level 1 alphabet) "$@"
}

prepare_platforms() {
    get_linkers_and_emulator
    choose_compiler
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
    export CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_LINKER=i686-linux-gnu-gcc
    # Static programs need no loader, so the host's kernel runs the 32-bit ones as they are.
    export RUSTFLAGS="-C target-feature=+crt-static"
    # Overflow is what a narrower `usize` brings. The other checks would slow the run severalfold.
    export CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=true
}

check_platforms() (
    prepare_platforms
    # A prime, so that the rounds which are left fall on every alignment and length.
    export FEWER_ROUNDS=23
    # The first start their own binary again, under limits on time that an emulator breaks. The second
    # take hundreds of megabytes of text, to check sizes that are stated for 64 bits.
    local left_out=(--skip limits:: --skip memory::)
    test_arm -- "${left_out[@]}"
    echo "the libraries pass on $arm"
    test_x86 -- "${left_out[@]}"
    test_x86 -- five_gibibytes
    echo "the libraries pass on $x86"
)
