#!/usr/bin/env python3
"""Draws the manual's pictures of reports with LibreOffice, and of datasheets with Chromium."""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

import openpyxl
from office import PROJECT, convert, size
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from PIL import Image, ImageChops
from tutorial import follow

IMAGES = PROJECT / "docs" / "images"
SHOWN_INPUTS = {"Axis", "Guide", "Mass (kg)"}
HEADER_ROW = 4
SHOWN_ROWS = range(6, 20)


def page(pdf: Path, number: int, dpi: int, share: float = 0.94) -> Image.Image:
    """The top share of one page, which leaves out its footer, without its margins."""
    stem = pdf.with_name("page")
    options = [
        "-png",
        "-singlefile",
        "-r",
        str(dpi),
        "-f",
        str(number),
        "-l",
        str(number),
    ]
    subprocess.run(["pdftoppm", *options, pdf, stem], check=True)
    image = Image.open(stem.with_suffix(".png")).convert("RGB")
    image = image.crop((0, 0, image.width, int(image.height * share)))
    inked = ImageChops.difference(image, Image.new("RGB", image.size, "white"))
    return image.crop(inked.getbbox())


def save(name: str, *images: Image.Image) -> None:
    gap = 24
    width = sum(image.width + gap for image in images) + gap
    height = max(image.height for image in images) + 2 * gap
    picture, left = Image.new("RGB", (width, height), "white"), gap
    for image in images:
        picture.paste(image, (left, gap))
        left += image.width + gap
    picture.quantize(128).save(IMAGES / name, optimize=True)


def draw_rows(report: Path) -> None:
    """The results beside a few of the inputs, as on a screen with the others hidden."""
    workbook = openpyxl.load_workbook(report)
    sheet = workbook["Axes"]
    headers = [cell.value for cell in sheet[HEADER_ROW]]
    for index, header in enumerate(headers[: headers.index("Verdict")], 1):
        column = sheet.column_dimensions[get_column_letter(index)]
        column.min = column.max = index
        column.hidden = header not in SHOWN_INPUTS
    for row in range(1, sheet.max_row + 1):
        sheet.row_dimensions[row].hidden = row != HEADER_ROW and row not in SHOWN_ROWS
    sheet.page_setup.fitToWidth = 1
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    narrowed = report.with_name("rows.xlsx")
    workbook.save(narrowed)
    save("rows.png", page(convert(narrowed, "pdf"), 1, 220))


def pages_of(report: Path, words: str, dpi: int) -> list[Image.Image]:
    """The printed pages that hold these words."""
    pdf = convert(report, "pdf")
    text = subprocess.run(
        ["pdftotext", pdf, "-"], check=True, capture_output=True
    ).stdout
    pages = enumerate(text.decode().split("\f"), 1)
    return [page(pdf, number, dpi) for number, held in pages if words in held]


def draw_datasheet(name: str, program: Path, workbook: Path, number: int) -> None:
    """The cover, beside the page with this number."""
    with tempfile.TemporaryDirectory() as folder:
        html, pdf = Path(folder) / "datasheet.html", Path(folder) / "datasheet.pdf"
        subprocess.run([program, "datasheet", workbook, "-q", "-o", html], check=True)
        options = ["--headless", "--no-sandbox", "--no-pdf-header-footer"]
        places = [f"--user-data-dir={folder}", f"--print-to-pdf={pdf}"]
        subprocess.run(
            ["chromium", *options, *places, html], check=True, capture_output=True
        )
        save(name, page(pdf, 1, 110, 1.0), page(pdf, number, 110, 1.0))


def draw_tutorial(program: Path, folder: Path) -> None:
    reports = follow(program, folder)
    save("tutorial-guides.png", pages_of(next(reports), "railsize · Guides", 110)[0])
    save("tutorial-summary.png", pages_of(next(reports), "railsize · Summary", 130)[0])
    mended = next(reports)
    save("tutorial-enquiry.png", pages_of(mended, "railsize · Enquiry", 110)[0])
    draw_datasheet("tutorial-datasheet.png", program, mended, 3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, required=True, metavar="PATH")
    program = parser.parse_args().program.resolve()
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder) / "plant.sized.xlsx"
        size(program, PROJECT / "samples" / "plant.xlsx", report)
        draw_rows(report)
        save("summary.png", *pages_of(report, "railsize · Summary", 115)[:2])
        draw_datasheet("datasheet.png", program, PROJECT / "samples" / "plant.xlsx", 11)
        draw_tutorial(program, Path(folder))


if __name__ == "__main__":
    main()
