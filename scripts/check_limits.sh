#!/usr/bin/env bash
# Under a cap of 2 GB and 10 s, a stray cell a million rows down must be sized, and a small zip
# that unpacks to gigabytes must be refused.
set -euo pipefail
project="$(cd "$(dirname "$0")/.." && pwd)"
program="$(realpath "${1:?usage: check_limits.sh PROGRAM}")"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
python3 "$project/scripts/extreme_files.py" "$work"

expect() {
    local status=0
    (ulimit -v 2000000 && timeout 10 "$program" "$work/$2") >"$work/said" 2>&1 || status=$?
    if [ "$status" != "$1" ] || ! grep -qF "$3" "$work/said"; then
        echo "$2: status $status, expected $1 and \"$3\"" >&2
        cat "$work/said" >&2
        exit 1
    fi
    echo "$2: ok"
}

expect 0 stray-cell.xlsx "3 axes, 3 PASS"
expect 2 sheet-bomb.xlsx "too large"
expect 2 strings-bomb.xlsx "too large"
