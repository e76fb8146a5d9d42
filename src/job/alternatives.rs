//! What an alternative would do to the axes that carry it.

use crate::catalog::Catalog;
use crate::input::AxisRow;
use crate::input::links::codes::CARRIER_WOULD_FAIL;
use crate::model::axis::{Axis, InStack};
use crate::model::remark::{Remark, Severity};
use crate::sizing::{Depth, Requirements, Verdict, size_to};
use crate::spreadsheet::text::quoted;

/// A warning for each carrier that fails with this alternative on it.
pub(super) fn failing_carriers(
    row: &AxisRow,
    catalog: &Catalog,
    requirements: &Requirements,
) -> Vec<Remark> {
    let Some(InStack { stack, index }) =
        row.axis.stack.as_ref().filter(|_| row.alternative.is_some())
    else {
        return Vec::new();
    };
    let carriers =
        std::iter::successors(stack.members[*index].carrier, |&it| stack.members[it].carrier);
    let warning = |index: usize| {
        let member = &stack.members[index];
        let axis =
            Axis { stack: Some(InStack { stack: stack.clone(), index }), ..member.axis.clone() };
        let outcome = Some(size_to(Depth::Verdicts, &axis, catalog, requirements))
            .filter(|it| it.verdict != Verdict::Pass)?;
        let (name, why) =
            (quoted(&member.name), outcome.remarks.first().map_or("", Remark::reason));
        let reason = format!("With this alternative, {name} would not pass. {why}");
        let remark = Remark::new(Severity::Warning, CARRIER_WOULD_FAIL, reason);
        Some(remark.with_remedy(format!("Size {name} anew if you adopt it.")).at(&member.place))
    };
    carriers.filter_map(warning).collect()
}
