#!/usr/bin/env python3
"""Checks that railsize's reports have no openxml-audit finding that their input lacks.

Each input is sized, and so is its report. A folder stands for the workbooks below it.
"""

from __future__ import annotations

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

SUFFIXES = {".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv", ".tsv"}
REFUSED = 2
TIMEOUT_S = 300


class Failure(Exception):
    """A run or an audit that went wrong."""


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            command,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=TIMEOUT_S,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failure(str(error)) from error


def package_suffix(file: Path) -> str | None:
    """The suffix that the content calls for, or None if it is no xlsx or xlsm."""
    try:
        with zipfile.ZipFile(file) as package:
            types = package.read("[Content_Types].xml")
    except (zipfile.BadZipFile, KeyError):
        return None
    if b"sheet.macroEnabled.main+xml" in types:
        return ".xlsm"
    return ".xlsx" if b"spreadsheetml.sheet.main+xml" in types else None


def findings(file: Path) -> Counter[str]:
    audit = run(sys.executable, "-m", "openxml_audit", "-o", "json", "-m", "0", file)
    try:
        errors = json.loads(audit.stdout)[0]["errors"]
    except (ValueError, LookupError) as error:
        raise Failure(f"openxml-audit gave no result: {audit.stderr}") from error
    # Positions are left out, since added elements move the input's own findings.
    return Counter(
        re.sub(r"\[\d+\]", "", f"{error['part_uri']} {error['path']}: ")
        + error["description"]
        for error in errors
    )


def check(program: Path, file: Path, may_refuse: bool, folder: Path) -> str:
    """Gives the outcome for one input, or raises Failure."""
    suffix = package_suffix(file)
    source = Path(shutil.copyfile(file, folder / f"input{file.suffix}"))
    known: Counter[str] | None = None
    for name in ("report", "second-report"):
        report = folder / f"{name}{suffix or '.xlsx'}"
        sizing = run(program, source, "-o", report, "--quiet")
        if sizing.returncode == REFUSED and may_refuse and name == "report":
            return "refused"
        if sizing.returncode != 0 or not report.is_file():
            raise Failure(f"no {name}, status {sizing.returncode}: {sizing.stderr}")
        if known is None:
            known = Counter()
            if suffix:
                known = findings(Path(shutil.copyfile(file, folder / f"known{suffix}")))
        if new := findings(report) - known:
            lines = (f"\n    {count} x {finding}" for finding, count in new.items())
            raise Failure(f"new findings in the {name}:{''.join(lines)}")
        source = report
    return "ok"


def workbooks(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return sorted(file for file in path.rglob("*") if file.suffix.lower() in SUFFIXES)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, required=True, metavar="PATH")
    parser.add_argument(
        "--may-refuse",
        type=Path,
        action="append",
        default=[],
        metavar="DIR",
        help="railsize may exit with 2 for inputs below this folder; repeatable",
    )
    parser.add_argument("inputs", type=Path, nargs="+", metavar="INPUT")
    arguments = parser.parse_args()
    program = Path(shutil.which(arguments.program) or arguments.program).resolve()
    lenient = [folder.resolve() for folder in arguments.may_refuse]

    outcomes: Counter[str] = Counter()
    for file in (file for path in arguments.inputs for file in workbooks(path)):
        may_refuse = any(file.resolve().is_relative_to(folder) for folder in lenient)
        with tempfile.TemporaryDirectory() as folder:
            try:
                outcome, detail = check(program, file, may_refuse, Path(folder)), ""
            except (Failure, OSError) as error:
                outcome, detail = "FAILED", f": {str(error).rstrip()}"
        outcomes[outcome] += 1
        print(f"{outcome:8}{file}{detail}", flush=True)

    ok, refused, failed = (outcomes[key] for key in ("ok", "refused", "FAILED"))
    print(f"{ok} ok, {refused} refused, {failed} failed")
    if not ok and not failed:
        print("No report was audited. Give at least one axis table.", file=sys.stderr)
    return 0 if ok and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
