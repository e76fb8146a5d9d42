"""What it takes Python to read tables and write them back with twelve result columns.

It sizes nothing: every row gets the same results.

Usage: baseline.py WORKBOOK_OR_FOLDER OUTPUT_FOLDER
"""

import sys
from pathlib import Path

import xlsxwriter
from python_calamine import CalamineWorkbook

RESULTS: list[str | float] = [
    "PASS",
    1,
    73819.7,
    4429.2,
    6.304,
    1,
    "above 1-3, table 2.1",
    "ZA (suits the mean load; 41,200 h)",
    "HIWIN HGH25CA ZA",
    "HIWIN HGH20CA (HIWIN G99TE20-1808)",
    1.5,
    "No acceleration given, so inertia is left out.",
]


def copy(source: Path, target: Path) -> None:
    rows = CalamineWorkbook.from_path(str(source)).get_sheet_by_index(0).to_python()
    with xlsxwriter.Workbook(str(target)) as workbook:
        sheet = workbook.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, [*row, *RESULTS])


def main(source: Path, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for workbook in sorted(source.glob("*.xlsx")) if source.is_dir() else [source]:
        copy(workbook, folder / workbook.name)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
