//! The program as Windows Explorer starts it, by a drop or a double click. Its window would
//! close before anyone could read it. From a terminal or a scheduler, nothing here does anything.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use super::console::{self, Console};

const INTRODUCTION: &str = "\
railsize sizes the linear guides in your Excel workbooks.

Drag a workbook, a parts list or a folder onto railsize.exe. The report is
saved beside it, as NAME.sized.xlsx, and opens in Excel.

To start from a blank workbook, open a Command Prompt in this folder and type:
    railsize template axes.xlsx
For all options, type:
    railsize --help";

/// Runs the program. Under Explorer, its window then stays until the user closes it.
pub(super) fn keep_window(program: impl FnOnce() -> ExitCode) -> ExitCode {
    if !system::is_started_by_explorer() {
        return program();
    }
    // If a message cannot be printed, there is nowhere left to say so.
    let say = |text: &str| {
        let _ = console::print(&mut io::stdout(), &Vec::from_iter(text.lines().map(String::from)));
    };
    let status = if std::env::args_os().len() > 1 {
        program()
    } else {
        say(INTRODUCTION);
        ExitCode::SUCCESS
    };
    say("\nPress Enter to close this window.");
    let _ = io::stdin().read_line(&mut String::new());
    status
}

/// Under Explorer, opens a report in the user's spreadsheet program.
pub(super) fn open(report: &Path, console: &Console) {
    if system::is_started_by_explorer()
        && let Err(error) = system::open(report)
    {
        console.warn(&format!("{} cannot be opened for you: {error}", report.display()));
    }
}

#[cfg(windows)]
mod system {
    use std::io;
    use std::path::Path;

    use winsafe::{HPROCESSLIST, co};

    /// The parent process decides. A console of its own is no sign, since a scheduled task has one.
    pub(super) fn is_started_by_explorer() -> bool {
        let Ok(mut snapshot) =
            HPROCESSLIST::CreateToolhelp32Snapshot(co::TH32CS::SNAPPROCESS, None)
        else {
            return false;
        };
        let (mut parent, mut explorers) = (None, Vec::new());
        for process in snapshot.iter_processes().map_while(Result::ok) {
            if process.th32ProcessID == std::process::id() {
                parent = Some(process.th32ParentProcessID);
            } else if process.szExeFile().eq_ignore_ascii_case("explorer.exe") {
                explorers.push(process.th32ProcessID);
            }
        }
        parent.is_some_and(|parent| explorers.contains(&parent))
    }

    pub(super) fn open(file: &Path) -> io::Result<()> {
        open::that_detached(std::path::absolute(file)?)
    }
}

#[cfg(not(windows))]
mod system {
    pub(super) fn is_started_by_explorer() -> bool {
        false
    }

    pub(super) fn open(_: &std::path::Path) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }
}
