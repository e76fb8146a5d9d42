#!/usr/bin/env bash
# Installs the committed project in each of three ways, and uses each program away from the checkout.
set -euo pipefail
project="$(cd "$(dirname "$0")/.." && pwd)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
# The tests' build folder and profile, so that the dependencies are not compiled again.
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$project/target}"

install() {
    local name="$1"
    shift
    cargo install --quiet --locked --debug --root "$work/$name" "$@"
}

# A repository of its own, since cargo cannot fetch from a shallow checkout.
git init --quiet --initial-branch installed "$work/clone"
git -C "$project" archive HEAD | tar -x -C "$work/clone"
git -C "$work/clone" add --all --force
git -C "$work/clone" -c user.name=check -c user.email=check@example.com commit --quiet -m Install
install path --path "$work/clone"
install git --git "file://$work/clone" --branch installed
(cd "$work/clone" && CARGO_TARGET_DIR="$work/built" cargo package --quiet --locked --no-verify)
mkdir "$work/crate"
# With new times, or cargo would take the first build for this one.
tar -xzmf "$work"/built/package/railsize-*.crate -C "$work/crate" --strip-components 1
install package --path "$work/crate"
rm -rf "$work/clone" "$work/crate"

for name in path git package; do
    mkdir "$work/$name/desk"
    cd "$work/$name/desk"
    ../bin/railsize template axes.xlsx --quiet
    ../bin/railsize axes.xlsx --fail-on fail | grep -F '2 axes, 2 PASS'
    test -s axes.sized.xlsx
    echo "installed by $name: ok"
done
