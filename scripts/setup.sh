#!/usr/bin/env bash
# Installs what the checks and the benchmark need beside Rust: LibreOffice, poppler and Python
# packages. The program and `cargo test` need none of it.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh

apt_install libreoffice-calc poppler-utils fonts-crosextra-carlito
[ -x target/venv/bin/python ] || python3 -m venv target/venv
target/venv/bin/python -m pip install --quiet --disable-pip-version-check -r scripts/requirements.txt
