//! Links from the overview to the reports.

use std::borrow::Cow;

use crate::report::sheet::Item;

pub(super) const LINKS_PART: &str = "xl/worksheets/_rels/sheet1.xml.rels";

/// rust_xlsxwriter escapes a link again unless it finds certain escapes in it, and `%23` is not
/// one of them. So each link ends in one that is, and loses it once the workbook is written.
const LINK_MARK: &str = "%20";

/// A blank if there is no report.
pub(super) fn link<'a>(text: impl Into<Cow<'a, str>>, report: &str) -> Item<'a> {
    match report {
        "" => Item::blank(),
        _ => Item::link(text, format!("file:///{}{LINK_MARK}", escaped(report))),
    }
}

pub(super) fn without_marks(links_part: &str) -> String {
    links_part.replace(&format!("{LINK_MARK}\""), "\"")
}

/// A # would start a place within the file, and a ? a query.
fn escaped(path: &str) -> String {
    let escape = |c: char| match c {
        '%' | '#' | '?' | ' ' | '"' | '`' | '<' | '>' | '[' | ']' | '^' | '{' | '}' => {
            format!("%{:02X}", c as u8)
        }
        c => c.to_string(),
    };
    path.chars().map(escape).collect()
}
