#!/usr/bin/env python3
"""Has LibreOffice compute the samples' Calculations sheets from nothing.

Every life and f_s must equal the program's to six digits, and every other formula its
stored result. Then a mass, and a carried mass, is changed on the sheet, and the life must
move to what the program gives for it. Last, the program must read what LibreOffice saved.
"""

from __future__ import annotations

import argparse
import math
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import openpyxl
from office import PROJECT, convert, size

SHEET = "Calculations"
SIX_DIGITS = 5e-7
ONE_AXIS = (
    "Axis,Guide,Preload,Block spacing,Rail spacing,Mounting,Mass,CG X,CG Z,"
    "Stroke,Cycles per min,Speed,Acceleration\n"
    "X,MH25,T1,200,300,wall,{},50,120,600,10,1,8\n"
)
STACKED = (
    "Axis,Guide,Block spacing,Rail spacing,Carried by,Runs along,Faces,Mounted at Z,"
    "Mass,CG Y,CG Z,Stroke,Cycles per min,Speed,Acceleration,Stop deceleration\n"
    "X,MH25,200,300,,,,,50,0,40,600,10,1,8,20\n"
    "Y,MH25,200,300,X,+Y,+Z,90,{},30,120,500,10,1,5,\n"
)
Row = tuple[Any, ...]
Axis = dict[str, Any]


def rows(file: Path) -> list[Row]:
    sheet = openpyxl.load_workbook(file, data_only=True)[SHEET]
    return list(sheet.iter_rows(values_only=True, max_col=12))


def agree(found: object, expected: object) -> bool:
    if isinstance(found, int | float) and isinstance(expected, int | float):
        return math.isclose(found, expected, rel_tol=SIX_DIGITS, abs_tol=1e-8)
    return found == expected


def results(sheet: list[Row]) -> list[Axis]:
    """Each section's life and f_s, under the names that the JSON has."""
    sections: list[Axis] = []
    for label, value, unit, *_ in sheet:
        figure = None if value == "no limit" else value
        if label == "Life of the axis":
            sections.append(
                {"life_km": figure if unit == "km" else None, "life_h": None}
            )
        elif label == "Life of the axis in hours":
            sections[-1]["life_h"] = figure
        elif label == "f_s of the axis":
            sections[-1]["fs"] = figure
    return sections


def against_program(
    sheet: list[Row], axes: list[Axis], sections: int | None = None
) -> Iterator[str]:
    sized = [axis for axis in axes if axis["model"]]
    if not sized:
        yield "no axis was sized"
    for section, axis in list(zip(results(sheet), sized, strict=True))[:sections]:
        for name in ("life_km", "life_h", "fs"):
            if not agree(section[name], axis[name]):
                yield f"{axis['axis']}: {name} is {section[name]}, not {axis[name]}"


def recalculated(report: Path, change: tuple[str, float] | None = None) -> list[Row]:
    """openpyxl saves formulas without their results, so LibreOffice has to compute them."""
    workbook = openpyxl.load_workbook(report)
    if change is not None:
        label, value = change
        labelled = (row for row in workbook[SHEET].iter_rows() if row[0].value == label)
        next(labelled)[1].value = value
    bare = report.with_name("bare.xlsx")
    workbook.save(bare)
    if any(section["fs"] is not None for section in results(rows(bare))):
        raise RuntimeError("f_s is not a formula, or its stored result was kept")
    return rows(convert(bare, "xlsx"))


def check_sample(program: Path, sample: Path, folder: Path) -> Iterator[str]:
    report = folder / "report.xlsx"
    axes = size(program, sample, report)
    sheet = recalculated(report)
    yield from against_program(sheet, axes)
    for number, (found, stored) in enumerate(zip(sheet, rows(report), strict=True), 1):
        if not all(map(agree, found, stored)):
            yield f"row {number} is {found}, but was stored as {stored}"

    for extension in ("xlsx", "ods", "xls"):
        again = size(program, convert(report, extension), folder / f"{extension}.xlsx")
        changed = [axis["axis"] for axis in again if axis.get("change") != "same"]
        if changed or len(again) != len(axes):
            yield f"saved by LibreOffice as {extension}, these axes changed: {changed}"


def check_live(program: Path, folder: Path, text: str, label: str) -> Iterator[str]:
    """`text` is a CSV file with a gap for the mass that `label` names in its first section."""

    def sized(mass: float) -> list[Axis]:
        source = folder / "axis.csv"
        source.write_text(text.format(mass))
        return size(program, source, folder / "live.xlsx")

    heavy = sized(400)
    sized(40)
    sheet = recalculated(folder / "live.xlsx", (label, 400))
    yield from against_program(sheet, heavy, sections=1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, required=True, metavar="PATH")
    program = parser.parse_args().program.resolve()
    samples = [
        f for f in (PROJECT / "samples").glob("*.xlsx") if ".sized" not in f.name
    ]
    failed = not samples
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        checks = {f.name: check_sample(program, f, folder) for f in sorted(samples)}
        checks["a changed mass"] = check_live(program, folder, ONE_AXIS, "Mass")
        checks["a changed carried mass"] = check_live(
            program, folder, STACKED, "Y: Mass"
        )
        for title, check in checks.items():
            faults = list(check)
            print(
                f"{'FAILED' if faults else 'ok':8}{title}", *faults[:20], sep="\n    "
            )
            failed = failed or bool(faults)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
