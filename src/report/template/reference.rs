//! The text of docs/columns.md: an opening, then the table of columns.

use super::sheets::step_help;
use crate::input::{COLUMNS, Column};

pub(super) fn reference() -> String {
    let mut lines = vec![include_str!("reference.md").trim_end().to_owned()];
    for group in COLUMNS.chunk_by(|a, b| a.group == b.group) {
        lines.push(format!("\n## {}\n", group[0].group));
        lines.push("| column | unit | meaning | when empty | accepts |".into());
        lines.push("|---|---|---|---|---|".into());
        lines.extend(group.iter().map(|column| {
            let Column { field: name, unit, help, default, .. } = column;
            format!("| {name} | {unit} | {help} | {default} | {} |", accepted(column))
        }));
    }

    let shared = || COLUMNS.iter().filter(|c| c.on_axis_sheet() && c.on_cycle_sheet());
    let names: Vec<_> = shared().map(|column| column.field.to_string()).collect();
    lines.push(format!("\nA step may also have these columns: {}.\n", names.join(", ")));
    lines.extend(shared().filter_map(|c| Some(format!("- {}: {}", c.field, step_help(c.field)?))));

    lines.push(
        "\nEach column also has [other names](../lexicon/en.txt), in eight languages.".into(),
    );
    lines.join("\n") + "\n"
}

fn accepted(column: &Column) -> String {
    match column.limits {
        Some(limits) if limits.whole => format!("whole numbers, {} to {}", limits.min, limits.max),
        Some(limits) if limits.min == -limits.max => format!("±{}", limits.max),
        Some(limits) => format!("{} to {}", limits.min, limits.max),
        None if column.choices.is_empty() => "text".into(),
        None => format!("`{}`", column.choices.join("`, `")),
    }
}
