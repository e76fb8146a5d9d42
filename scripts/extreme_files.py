#!/usr/bin/env python3
"""Writes small but extreme versions of a sample into a folder: extreme_files.py FOLDER"""

import sys
import zipfile
from collections.abc import Iterable
from itertools import repeat
from pathlib import Path

SAMPLE = Path(__file__).resolve().parent.parent / "samples" / "worked-examples.xlsx"
SHEET = "xl/worksheets/sheet1.xml"
GIGABYTES = 3


def write(path: Path, part: str, before: bytes, filling: Iterable[bytes]) -> None:
    """The sample, with `filling` put into one part in front of `before`."""
    with (
        zipfile.ZipFile(SAMPLE) as sample,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as out,
    ):
        for name in sample.namelist():
            if name != part:
                out.writestr(name, sample.read(name))
        head, tail = sample.read(part).split(before)
        with out.open(part, "w", force_zip64=True) as stream:
            stream.write(head)
            stream.writelines(filling)
            stream.write(before + tail)


def gigabytes_of(piece: bytes) -> Iterable[bytes]:
    return repeat(piece * (2**20 // len(piece)), GIGABYTES * 2**10)


def main(folder: Path) -> None:
    stray = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    write(folder / "stray-cell.xlsx", SHEET, b"</sheetData>", [stray])
    write(folder / "sheet-bomb.xlsx", SHEET, b"</sheetData>", gigabytes_of(b"<row/>"))
    strings = gigabytes_of(b"<si><t>a</t></si>")
    write(folder / "strings-bomb.xlsx", "xl/sharedStrings.xml", b"</sst>", strings)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
