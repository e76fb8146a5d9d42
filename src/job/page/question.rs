//! What the page asks, as `web/page/protocol.ts` describes it.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::inputs;
use crate::input::ColumnChoice;
use crate::job::editor::{self, AxisId, Leave};
use crate::xlsx::edit::Address;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(super) enum Question {
    Open,
    Require { life: String, strict: bool },
    Catalogs,
    Baseline,
    Overview,
    Detail { axis: AxisId },
    Guides { axis: AxisId, search: String },
    Grid { sheet: Option<usize>, from: u32 },
    Edit { edit: Edit, run: Option<u32>, leaves: Vec<Leave> },
    Undo,
    Redo,
    Edits,
    Save { product: Product },
}

#[derive(Deserialize, Clone, Copy, PartialEq)]
#[serde(rename_all = "camelCase")]
pub(super) enum Product {
    Report,
    Workbook,
    Datasheet,
    Order,
    Enquiries,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(super) enum Edit {
    Type { axis: AxisId, typed: Vec<(String, String)> },
    Cell { at: Address, text: String },
    Choose { header: String, read_as: String, unit: String },
    Add { beside: Option<AxisId> },
    Copy { axis: AxisId },
    Alternative { axis: AxisId },
    Adopt { axis: AxisId },
    Remove { axis: AxisId },
}

impl Edit {
    pub(super) fn checked(self) -> Result<editor::Edit, String> {
        use editor::Edit as To;
        let field = |(name, text): (String, String)| {
            Ok((inputs::named(&name).ok_or(format!("There is no input {name}."))?, text))
        };
        Ok(match self {
            Self::Type { axis, typed } => {
                To::Type(axis, typed.into_iter().map(field).collect::<Result<_, String>>()?)
            }
            Self::Cell { at, text } => To::Cell(at, text),
            Self::Choose { header, read_as, unit } => {
                To::Choose(ColumnChoice { header, read_as, unit })
            }
            Self::Add { beside } => To::Add(beside),
            Self::Copy { axis } => To::Copy(axis),
            Self::Alternative { axis } => To::Alternative(axis),
            Self::Adopt { axis } => To::Adopt(axis),
            Self::Remove { axis } => To::Remove(axis),
        })
    }
}

/// As `table:line`, which the page can compare and look up.
impl Serialize for AxisId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{}:{}", self.table, self.line))
    }
}

impl<'de> Deserialize<'de> for AxisId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let id = |(table, line): (&str, &str)| {
            Some(Self { table: table.parse().ok()?, line: line.parse().ok()? })
        };
        text.split_once(':').and_then(id).ok_or_else(|| D::Error::custom("no axis"))
    }
}
