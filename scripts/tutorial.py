#!/usr/bin/env python3
"""Follows docs/tutorial.md as a reader would, and fails where it says something untrue.

In a `console` block, each line that starts with `$` is run, and the lines below it must be what
it prints. A table under the comment `<!-- type in -->` is typed into the sheet Axes, with a
column for each row of the sheet. One under `<!-- on SHEET -->` must be found on that sheet.
"""

from __future__ import annotations

import argparse
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl
from office import PROJECT, TIMEOUT_S
from openpyxl.cell import Cell

TUTORIAL = PROJECT / "docs" / "tutorial.md"
PARTS_LIST = PROJECT / "docs" / "tutorial" / "loader.csv"
REPORT = "loader.sized.xlsx"
STEP = re.compile(
    r"^```(console)\n(.*?)^```|^<!-- (type in|on \w+) -->\n+((?:\|[^\n]*\n)+)",
    re.MULTILINE | re.DOTALL,
)


def steps() -> list[tuple[str, str]]:
    """Each step's kind and text."""
    found = STEP.findall(TUTORIAL.read_text(encoding="utf-8"))
    return [
        (fence or comment, block or table) for fence, block, comment, table in found
    ]


def cells(table: str) -> list[list[str]]:
    header, _, *rows = table.splitlines()
    return [
        [cell.strip() for cell in row.strip("|").split("|")] for row in [header, *rows]
    ]


def type_in(table: str, report: Path) -> None:
    workbook = openpyxl.load_workbook(report)
    sheet = workbook["Axes"]
    top = next(
        row for row in sheet.iter_rows() if any(cell.value == "Guide" for cell in row)
    )
    headers = {cell.value: cell for cell in top if isinstance(cell, Cell)}
    for header, *values in cells(table)[1:]:
        for below, value in enumerate(values, 1):
            if value:
                is_number = re.fullmatch(r"-?[\d.]+", value)
                headers[header].offset(row=below).value = (
                    float(value) if is_number else value
                )
    workbook.save(report)


def look_up(table: str, report: Path, name: str) -> None:
    rows = openpyxl.load_workbook(report, data_only=True)[name].iter_rows(
        values_only=True
    )
    found = [{str(value) for value in row} for row in rows]
    for wanted in cells(table):
        if not any(set(wanted) <= row for row in found):
            raise SystemExit(
                f"The sheet {name} has no row with {wanted}. It has: {found}"
            )


def run(block: str, program: Path, folder: Path) -> None:
    for command in block.split("$ railsize")[1:]:
        arguments, _, expected = command.partition("\n")
        said = subprocess.run(
            [program, *shlex.split(arguments)],
            check=True,
            cwd=folder,
            encoding="utf-8",
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=TIMEOUT_S,
        ).stdout
        # A line of three dots stands for any lines.
        pattern = ".*".join(map(re.escape, expected.strip().split("...")))
        if not re.fullmatch(pattern, said.strip(), re.DOTALL):
            raise SystemExit(
                f"railsize{arguments} printed:\n{said}\nThe tutorial says:\n{expected}"
            )


def follow(program: Path, folder: Path) -> Iterator[Path]:
    """Gives the report after each block of commands."""
    shutil.copy(PARTS_LIST, folder)
    for kind, text in steps():
        if kind == "console":
            run(text, program, folder)
            yield folder / REPORT
        elif kind == "type in":
            type_in(text, folder / REPORT)
        else:
            look_up(text, folder / REPORT, kind.removeprefix("on "))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, metavar="PATH", required=True)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        blocks = len(list(follow(options.program.resolve(), Path(folder))))
    if blocks == 0:
        raise SystemExit("The tutorial has no commands.")
    print(f"tutorial: {blocks} blocks of commands ok")


if __name__ == "__main__":
    main()
