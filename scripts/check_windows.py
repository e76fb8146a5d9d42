#!/usr/bin/env python3
"""Runs dist/railsize.exe under Wine, and compares its reports with dist/railsize's."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from office import PROJECT, TIMEOUT_S

DIST = PROJECT / "dist"
SAMPLES = PROJECT / "samples"
SMALL = SAMPLES / "worked-examples.xlsx"
PROMPT = "Press Enter to close this window."

scratch = tempfile.TemporaryDirectory()
PREFIX = Path(scratch.name) / "wine"
DRIVE_C = PREFIX / "drive_c"
# Whatever is "opened in Excel" is named in this file.
OPENED = DRIVE_C / "opened.txt"
ENVIRONMENT = {
    **os.environ,
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
    "LC_ALL": "C.UTF-8",
}


def run(*command: str | Path, folder: Path | None = None) -> None:
    subprocess.run(command, check=True, cwd=folder, env=ENVIRONMENT, timeout=TIMEOUT_S)


def setUpModule() -> None:
    PREFIX.mkdir()
    # A server that stays saves seconds at each start.
    run("wineserver", "-p60")
    unittest.addModuleCleanup(scratch.cleanup)
    unittest.addModuleCleanup(run, "wineserver", "-k")
    run("wine", "wineboot", "-i")
    gcc, sources = "x86_64-w64-mingw32-gcc", PROJECT / "scripts" / "wine"
    library = DRIVE_C / "windows" / "system32" / "bcryptprimitives.dll"
    if not library.exists():
        run(gcc, "-shared", sources / "bcryptprimitives.c", "-o", library)
    run(gcc, sources / "launcher.c", "-o", DRIVE_C / "explorer.exe")
    shutil.copy(DRIVE_C / "explorer.exe", DRIVE_C / "svchost.exe")
    shutil.copy(DIST / "railsize.exe", DRIVE_C)
    for key, value in {
        r"HKCR\.xlsx": "Workbook",
        r"HKCR\Workbook\shell\open\command": r'cmd.exe /c echo "%1">>C:\opened.txt',
    }.items():
        run("wine", "reg", "add", key, "/ve", "/d", value, "/f")


class Windows(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=DRIVE_C))
        shutil.copy(SMALL, self.folder / "mill.xlsx")
        OPENED.unlink(missing_ok=True)

    def start(
        self, parent: str, arguments: str, hold: str = ""
    ) -> subprocess.Popen[bytes]:
        """Its input stays open, so a program that waits for Enter does not end."""
        variables = {"COMMAND": rf"C:\railsize.exe {arguments}"}
        if hold:
            variables["HOLD"] = hold
        with (self.folder / "said.log").open("wb") as log:
            process = subprocess.Popen(
                ["wine", DRIVE_C / parent],
                cwd=self.folder,
                env=ENVIRONMENT | variables,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
            )
        self.addCleanup(process.communicate)
        return process

    def said(self) -> str:
        return (self.folder / "said.log").read_text(errors="replace")

    def scheduled(self, arguments: str, status: int = 0, hold: str = "") -> str:
        found = self.start("svchost.exe", arguments, hold).wait(TIMEOUT_S)
        self.assertEqual(found, status, self.said())
        return self.said()

    def dropped(self, arguments: str, status: int = 0) -> str:
        process = self.start("explorer.exe", arguments)
        deadline = time.monotonic() + TIMEOUT_S
        while PROMPT not in self.said():
            self.assertIsNone(process.poll(), self.said())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.1)
        with self.assertRaises(subprocess.TimeoutExpired):
            process.wait(2)
        assert process.stdin
        process.stdin.write(b"\r\n")
        process.stdin.flush()
        self.assertEqual(process.wait(TIMEOUT_S), status, self.said())
        return self.said()

    def opened(self) -> list[str]:
        """The names of the files that were opened. Opening does not block the program."""
        deadline = time.monotonic() + 60
        while not (OPENED.exists() and OPENED.read_bytes().endswith(b"\n")):
            self.assertLess(time.monotonic(), deadline, "nothing was opened")
            time.sleep(0.1)
        lines = OPENED.read_text().splitlines()
        return [line.strip('" ').rpartition("\\")[2] for line in lines]

    def reports(self) -> list[str]:
        return sorted(path.name.lower() for path in self.folder.glob("*.sized*"))

    def test_the_samples_give_the_same_bytes_as_on_linux(self) -> None:
        samples = [path for path in SAMPLES.glob("*.xlsx") if ".sized" not in path.name]
        self.assertGreaterEqual(len(samples), 3)
        for sample in samples:
            with self.subTest(sample.name):
                shutil.copy(sample, self.folder)
                options = f"{sample.name} -q -o {{0}}.xlsx --json {{0}}.json"
                self.scheduled(options.format("windows"))
                run(
                    DIST / "railsize",
                    *options.format("linux").split(),
                    folder=self.folder,
                )
                for ending in ("json", "xlsx"):
                    windows, linux = (
                        self.folder / f"{name}.{ending}"
                        for name in ("windows", "linux")
                    )
                    self.assertTrue(windows.read_bytes() == linux.read_bytes(), ending)

    def test_wildcards_are_expanded(self) -> None:
        shutil.copy(SMALL, self.folder / "Fräse 2.xlsx")
        self.scheduled("*.xlsx")
        self.assertEqual(self.reports(), ["fräse 2.sized.xlsx", "mill.sized.xlsx"])

    def test_a_file_named_twice_in_different_case_gets_one_report(self) -> None:
        self.scheduled("mill.xlsx MILL.XLSX")
        self.assertEqual(self.reports(), ["mill.sized.xlsx"])

    def test_a_feed_cannot_replace_the_input_under_another_case(self) -> None:
        self.scheduled("mill.xlsx --json MILL.xlsx", status=2)
        self.assertEqual((self.folder / "mill.xlsx").read_bytes(), SMALL.read_bytes())

    def test_mapped_drives_and_network_paths(self) -> None:
        # Wine looks both up as links in this folder.
        devices = PREFIX / "dosdevices"
        (devices / "m:").symlink_to(self.folder)
        (devices / "unc" / "server").mkdir(parents=True)
        (devices / "unc" / "server" / "share").symlink_to(self.folder)
        for path in (r"M:\mill.xlsx", r"\\server\share\mill.xlsx"):
            self.assertNotIn("\\\\?\\", self.scheduled(path))
            (self.folder / "mill.sized.xlsx").unlink()

    def test_a_report_that_is_open_in_excel_is_named_and_stays_whole(self) -> None:
        self.scheduled("mill.xlsx")
        before = (self.folder / "mill.sized.xlsx").read_bytes()
        said = self.scheduled("mill.xlsx --strict", status=2, hold="mill.sized.xlsx")
        self.assertRegex(said, r"mill\.sized\.xlsx.*open.*Close it")
        self.assertEqual((self.folder / "mill.sized.xlsx").read_bytes(), before)
        self.assertEqual(self.reports(), ["mill.sized.xlsx"])

    def test_only_a_drop_opens_the_report_and_waits(self) -> None:
        shutil.copy(SMALL, self.folder / "nightly.xlsx")
        self.assertNotIn(PROMPT, self.scheduled("nightly.xlsx"))
        self.assertIn("3 axes", self.dropped("mill.xlsx"))
        self.assertEqual(self.opened(), ["mill.sized.xlsx"])

    def test_a_dropped_folder_opens_only_its_overview(self) -> None:
        shutil.copy(SMALL, self.folder / "lathe.xlsx")
        self.dropped(".")
        self.assertEqual(self.reports(), ["lathe.sized.xlsx", "mill.sized.xlsx"])
        self.assertEqual(self.opened(), ["railsize-overview.xlsx"])

    def test_a_refusal_and_a_wrong_option_can_be_read(self) -> None:
        self.assertIn("no such file", self.dropped("absent.xlsx", status=2))
        self.assertIn("--stirct", self.dropped("--stirct mill.xlsx", status=2))

    def test_a_double_click_explains_itself(self) -> None:
        self.assertIn("Drag a workbook", self.dropped(""))
        self.assertIn("Usage:", self.scheduled("", status=2))


if __name__ == "__main__":
    unittest.main(verbosity=2)
