#!/usr/bin/env bash
# Builds dist/railsize.html, dist/railsize.exe and dist/railsize, with their checksums, on Debian
# or Ubuntu. It installs what it needs beside Rust.
#
#     scripts/release.sh [page] [windows] [linux]    # all three unless some are named
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh

build_page() {
    local version bindgen="$target/tools/bin/wasm-bindgen"
    # The module links only with the tool of its own version.
    version="$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p}' web/Cargo.lock)"
    if [ ! -x "$bindgen" ] || [ "$("$bindgen" --version)" != "wasm-bindgen $version" ]; then
        cargo install --debug --force --root "$target/tools" --bin wasm-bindgen "wasm-bindgen-cli@$version"
    fi
    npm_install
    cross_build wasm32-unknown-unknown --manifest-path web/Cargo.toml
    "$bindgen" --target web --remove-name-section --out-dir web/build \
        "$target/wasm32-unknown-unknown/release/railsize_web.wasm"
    node web/build.js dist/railsize.html
}

build_windows() {
    apt_install gcc-mingw-w64-x86-64-win32
    cross_build x86_64-pc-windows-gnu
    x86_64-w64-mingw32-strip -o dist/railsize.exe "$target/x86_64-pc-windows-gnu/release/railsize.exe"
}

build_linux() {
    cargo build --release --locked
    strip -o dist/railsize "$target/release/railsize"
}

[ "$#" -gt 0 ] || set -- linux windows page
mkdir -p dist
rm -f dist/SHA256SUMS
for part in "$@"; do
    case "$part" in
    page | windows | linux) "build_$part" ;;
    *)
        echo "usage: scripts/release.sh [page] [windows] [linux]" >&2
        exit 2
        ;;
    esac
done
cd dist
sha256sum railsize* | tee SHA256SUMS
