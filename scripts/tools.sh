# shellcheck shell=bash
# What the shell scripts share: where things are built, and how tools are installed.
# It is read with `source` from the project's folder.

# CARGO_TARGET_DIR moves everything that is compiled, tools included.
target="$(realpath -m "${CARGO_TARGET_DIR:-target}")"
export CARGO_TARGET_DIR="$target"

# Installs those of the named Debian packages that are missing.
apt_install() {
    local package missing=() sudo=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ "${#missing[@]}" -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

# Installs the page's npm packages, unless they are those of the lock file already.
npm_install() {
    command -v npm >/dev/null || apt_install npm
    [ web/node_modules/.package-lock.json -nt web/package-lock.json ] ||
        npm --prefix web ci --no-audit --no-fund --silent
}

# cross_build TRIPLE [CARGO ARGUMENTS]: a release build for another platform, into $target/TRIPLE.
cross_build() {
    local triple="$1"
    shift
    if [ -d "$(rustc --print target-libdir --target "$triple")" ] ||
        timeout 120 rustup target add "$triple" 2>/dev/null; then
        cargo build --release --locked --target "$triple" "$@"
    else
        (build_with_debian_rust "$triple" "$@")
    fi
}

# Where rustup cannot add a target, Debian's Rust builds the standard library for it.
build_with_debian_rust() {
    local triple="$1" std=std,panic_abort name
    shift
    apt_install rustc-web cargo-web rust-web-src lld
    export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld
    if [ "$triple" = x86_64-pc-windows-gnu ]; then
        std=std,panic_unwind
        # -Zbuild-std does not make these two start-up files.
        mkdir -p "$target/rtstartup"
        for name in rsbegin rsend; do
            "$RUSTC" --target "$triple" --emit=obj -O -o "$target/rtstartup/$name.o" \
                "/usr/lib/rustlib/src/rust/library/rtstartup/$name.rs"
        done
        export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="-L native=$target/rtstartup"
    fi
    /usr/bin/cargo build --release --locked -Zbuild-std="$std" --target "$triple" "$@"
}
