"""What the scripts share: running railsize, and converting its reports with LibreOffice."""

from __future__ import annotations

import json
import subprocess
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parent.parent
TIMEOUT_S = 600


def size(program: Path, source: Path, report: Path) -> list[dict[str, Any]]:
    """Writes the report, and gives each axis's results."""
    command: list[str | Path] = [
        program,
        source,
        "-o",
        report,
        "--json",
        "-",
        "--quiet",
    ]
    done = subprocess.run(
        command, check=True, stdout=subprocess.PIPE, timeout=TIMEOUT_S
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


def convert(file: Path, extension: str) -> Path:
    """Opens a file in LibreOffice and saves it in a folder beside it."""
    folder = file.parent / "converted"
    profile = f"-env:UserInstallation={(file.parent / 'profile').as_uri()}"
    options: list[str | Path] = ["--convert-to", extension, "--outdir", folder, file]
    subprocess.run(
        ["soffice", profile, "--headless", *options],
        check=True,
        capture_output=True,
        timeout=TIMEOUT_S,
    )
    return (folder / f"{file.stem}.{extension}").resolve(strict=True)
