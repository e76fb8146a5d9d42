#!/usr/bin/env bash
# Uses what scripts/release.sh has built: the page in Chromium and Firefox, and the Windows program
# under Wine, each against the Linux program, and the tutorial's commands.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh

bash scripts/setup.sh
apt_install chromium firefox-esr wine wine64 gcc-mingw-w64-x86-64-win32
npm_install

(cd dist && sha256sum --check SHA256SUMS)
npm --prefix web test
target/venv/bin/python scripts/check_windows.py
target/venv/bin/python scripts/tutorial.py --program dist/railsize
