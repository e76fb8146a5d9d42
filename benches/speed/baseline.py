"""What it takes Python merely to read a table and write it again, with no sizing.

Usage: baseline.py INPUT OUTPUT
"""

import sys

import xlsxwriter
from python_calamine import CalamineWorkbook


def main(source: str, target: str) -> None:
    rows = CalamineWorkbook.from_path(source).get_sheet_by_index(0).to_python()
    with xlsxwriter.Workbook(target) as workbook:
        sheet = workbook.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)


if __name__ == "__main__":
    main(*sys.argv[1:])
