//! Test files from outside the project, which a checkout need not have beside it.

use std::io::Write;
use std::path::{Path, PathBuf};

/// `None`, and a line that says so, if it is absent.
pub(crate) fn path(name: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name);
    if !path.exists() {
        // Past the test harness, which hides what a passing test prints.
        let _ = writeln!(std::io::stderr(), "skipped: ../shared/{name} is absent");
    }
    path.exists().then_some(path)
}
