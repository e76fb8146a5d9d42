//! The manual's list of remark codes is made from the stages' own lists.

use std::collections::BTreeMap;

use crate::sizing::diagnostics::{codes, machine_codes};
use crate::{catalog, input, spreadsheet};

const OPENING: &str = "# Remarks

Every remark has a code, which stays the same from release to release. Programs find it in the [JSON and CSV](reports.md#json-and-csv).
Its severity can depend on the row: a column that is not read may be an error in one row and a warning in another.

| severity | meaning |
|---|---|
| `error` | The row cannot be sized, and its verdict is ERROR. |
| `failure` | The axis fails. |
| `warning` | The verdict may be too kind. A PASS shows as PASS ⚠. |
| `note` | It is worth knowing, and changes nothing. |
";

#[test]
fn the_list_of_remarks_is_current() {
    let stages = [
        ("Cells", spreadsheet::codes::MEANINGS),
        ("Columns, rows and sheets", input::codes::MEANINGS),
        ("Guides and part numbers", catalog::codes::MEANINGS),
        ("Loads, limits and advice", codes::MEANINGS),
        ("Motion, layout and whole machines", machine_codes::MEANINGS),
        ("Axes that carry others", input::links::codes::MEANINGS),
    ];
    let mut page = OPENING.to_owned();
    for (stage, meanings) in stages {
        page += &format!("\n## {stage}\n\n| code | meaning |\n|---|---|\n");
        let sorted = BTreeMap::from_iter(meanings.iter().copied());
        assert_eq!(sorted.len(), meanings.len(), "a code stands twice under {stage}");
        page.extend(sorted.iter().map(|(code, meaning)| format!("| `{code}` | {meaning} |\n")));
    }
    assert_current("docs/remarks.md", page.as_bytes(), |a, b| a == b);
}

/// Fails if the committed file differs, or rewrites it under `RAILSIZE_UPDATE=1`.
pub(super) fn assert_current(file: &str, fresh: &[u8], is_same: fn(&[u8], &[u8]) -> bool) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    if std::fs::read(&path).is_ok_and(|committed| is_same(&committed, fresh)) {
        return;
    }
    let may_update = std::env::var_os("RAILSIZE_UPDATE").is_some_and(|value| value == "1");
    assert!(may_update, "{file} is stale. Rewrite it with: RAILSIZE_UPDATE=1 cargo test");
    std::fs::write(path, fresh).unwrap();
}
