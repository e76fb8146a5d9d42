//! What the user is told about a file as a whole.

use crate::model::setting::{Setting, Wording, as_typed};
use crate::xlsx::column_name;

pub(crate) const SIGNATURE_REMOVED: &str = "The workbook's digital signature does not hold for the report, and is left out. Sign the report if it needs one.";

#[derive(Debug, Clone)]
pub(super) enum Warning {
    /// An earlier stage has worded it.
    Said(String),
    NoAxes,
    UnreadableRecord,
    SignatureRemoved,
    /// Those of the last run that this one lacks.
    DroppedSettings(Vec<Setting>),
    CededColumn {
        sheet: String,
        col: u32,
    },
    SetAside {
        sheet: String,
        name: String,
    },
    OutsideTable {
        sheet: String,
    },
    FilterCleared {
        sheet: String,
    },
}

impl Warning {
    fn worded(&self, wording: Wording) -> String {
        match self {
            Self::Said(text) => text.clone(),
            Self::NoAxes => "The table has no axes under its header.".into(),
            Self::UnreadableRecord => {
                "The last run's record cannot be read, so no changes are listed.".into()
            }
            Self::SignatureRemoved => SIGNATURE_REMOVED.into(),
            Self::DroppedSettings(settings) => {
                // This must be told even where the setting cannot be made.
                let name = |it| wording(it).or_else(|| as_typed(it));
                let is_command_line = settings.iter().all(|it| name(it) == as_typed(it));
                let names = Vec::from_iter(settings.iter().filter_map(name));
                let names = names.join(if is_command_line { " " } else { " and " });
                format!(
                    "The last run had {names}, and this one has not. If it still holds, run again with it."
                )
            }
            Self::CededColumn { sheet, col } => format!(
                "Column {} of \"{sheet}\" held results, and has another header and other values now. It is left as it is, and was not read in this run.",
                column_name(*col)
            ),
            Self::SetAside { sheet, name } => format!(
                "The sheet \"{sheet}\" holds a table, PivotTable or slicer of yours, so it stays as \"{name}\" and is not brought up to date."
            ),
            Self::OutsideTable { sheet } => format!(
                "The table on \"{sheet}\" could not be widened over the results. Run again after sorting it."
            ),
            Self::FilterCleared { sheet } => format!(
                "The filter on \"{sheet}\" used the old results, and is cleared. Set it again."
            ),
        }
    }
}

pub(super) fn worded(warnings: &[Warning], wording: Wording) -> Vec<String> {
    warnings.iter().map(|warning| warning.worded(wording)).collect()
}
