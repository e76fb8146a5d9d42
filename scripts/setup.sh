#!/usr/bin/env bash
# Installs what the checks and the benchmark need beside Rust: LibreOffice, poppler and Python
# packages. The program and `cargo test` need none of it.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v soffice >/dev/null || ! command -v pdftoppm >/dev/null; then
    sudo=()
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq \
        libreoffice-calc poppler-utils fonts-crosextra-carlito
fi

[ -x target/venv/bin/python ] || python3 -m venv target/venv
target/venv/bin/python -m pip install --quiet --disable-pip-version-check -r scripts/requirements.txt
