//! What can be wrong with a link, and the words for it.

use super::codes::*;
use crate::model::axis::Direction;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::text::quoted;

/// A `String` is the name of the other axis.
pub(super) enum LinkFault {
    UnknownCarrier {
        carrier: String,
        machine: Option<String>,
    },
    AmbiguousCarrier(String),
    /// It is one of the axes that the named row may mean.
    MayBeCarrier(String),
    Circle,
    TooHigh {
        most: usize,
    },
    MissingDirection(Field),
    ParallelDirections(Direction, Direction),
    MissingStroke,
    /// `up` is the direction of the axis that points up, and `follows` the Mounting for that.
    MountingDisagrees {
        carrier: String,
        up: Direction,
        follows: Option<&'static str>,
    },
    AnglesDisagree(String),
    CarriedError(String),
    CarrierError(String),
    CarriedWarning(String),
    MayLackLoad(String),
    NoDirectionColumns {
        carried: String,
        carrier: String,
    },
    NoCarrier,
    NoMountedAt {
        carried: String,
        severity: Severity,
    },
    NoLoadPosition(String),
    CarriedOnce(String),
    CopiedCarrier(String),
    UnknownOriginal {
        name: String,
        is_ambiguous: bool,
    },
    AlternativeChain(String),
}

impl From<LinkFault> for Remark {
    #[rustfmt::skip]
    fn from(fault: LinkFault) -> Self {
        use LinkFault::*;
        let error = |code, reason: String| Remark::new(Severity::Error, code, reason);
        let warning = |code, reason: String| Remark::new(Severity::Warning, code, reason);
        match fault {
            UnknownCarrier { carrier, machine } => error(UNKNOWN_CARRIER,
                format!("Carried by is {}, but there is no such axis {}.", quoted(&carrier),
                    machine.map_or("without a Machine".into(), |it| format!("in {}", quoted(&it)))))
                .with_remedy("Type the carrier's name as it stands under Axis, and give both rows \
                    the same Machine."),
            AmbiguousCarrier(carrier) => error(AMBIGUOUS_CARRIER,
                format!("Carried by is {}, but several axes of this machine have that name.", quoted(&carrier)))
                .with_remedy("Give each its own name, or its own Machine."),
            MayBeCarrier(carried) => error(AMBIGUOUS_CARRIER,
                format!("{} is carried by an axis of this name, and there are several.", quoted(&carried)))
                .with_remedy("Give each its own name, or its own Machine."),
            Circle => error(CARRIER_CIRCLE,
                "Carried by leads in a circle back to this axis.".into())
                .with_remedy("Leave it empty for the axis that stands on the machine's frame."),
            TooHigh { most } => error(STACK_TOO_HIGH,
                format!("This axis stands on more than {most} others."))
                .with_remedy("Check Carried by: it names the axis on whose table this one stands."),
            MissingDirection(field) => error(MISSING_DIRECTION,
                format!("{field} is empty, but a carried axis needs it."))
                .with_remedy(format!("Type the direction of {} in the carrier's frame: +X, -X, +Y, \
                    -Y, +Z or -Z.", match field {
                        Field::RunsAlong => "its travel (its +X)",
                        _ => "its +Z, from the rails to the table,",
                    })),
            ParallelDirections(along, faces) => error(PARALLEL_DIRECTIONS,
                format!("Runs along is {along} and Faces is {faces}, but they must be at right angles."))
                .with_remedy("Faces is the direction from the rails to the table, in the carrier's frame."),
            MissingStroke => error(CARRIED_WITHOUT_STROKE,
                "Stroke is empty, but its carrier is sized with this axis at either end.".into())
                .with_remedy("Enter the travel in mm."),
            MountingDisagrees { carrier, up, follows } => error(MOUNTING_DISAGREES,
                format!("Mounting disagrees with Runs along and Faces: on {}, this axis's {up} \
                    points up{}.", quoted(&carrier),
                    follows.map(|word| format!(", which is {word}")).unwrap_or_default()))
                .with_remedy(match follows {
                    Some(_) => "Check both directions and their signs, or correct Mounting.",
                    None => "Check both signs. If they are right, leave Mounting empty: vertical \
                        means +X up, and wall +Y up.",
                }),
            AnglesDisagree(carrier) => error(MOUNTING_DISAGREES,
                format!("Incline and Tilt are not those that follow from {}.", quoted(&carrier)))
                .with_remedy("Leave them empty: a carried axis lies square on its carrier."),
            CarriedError(carried) => error(CARRIED_ROW_ERROR,
                format!("It carries {}, which is an ERROR.", quoted(&carried)))
                .with_remedy("Correct that row first."),
            CarrierError(carrier) => error(CARRIER_ROW_ERROR,
                format!("It stands on {}, whose motion or mounting is not known.", quoted(&carrier)))
                .with_remedy("Correct that row first."),
            CarriedWarning(carried) => warning(CARRIED_ROW_WARNING,
                format!("It carries {}, whose row has a warning, so a load may be missing.", quoted(&carried)))
                .with_remedy("Settle that warning."),
            MayLackLoad(lost) => warning(MAY_LACK_LOAD,
                format!("The carrier of {} is not known, so this axis may lack its load.", quoted(&lost)))
                .with_remedy("Correct Carried by in that row."),
            NoDirectionColumns { carried, carrier } => warning(LINK_UNUSED,
                format!("The loads of {} are not added to {}, since Carried by has no directions \
                    beside it.", quoted(&carried), quoted(&carrier)))
                .with_remedy("Add the columns Runs along and Faces. If the carrier's Mass includes \
                    them already, add \"(info)\" to the header Carried by."),
            NoCarrier => warning(LINK_UNUSED,
                "Runs along, Faces and Mounted at are not used, since Carried by is empty.".into())
                .with_remedy("Name the carrier, or clear them for an axis on the machine's frame."),
            NoMountedAt { carried, severity } => Remark::new(severity, CARRIED_NO_POSITION,
                format!("{} has no Mounted at, so it is taken at the centre of its carrier's \
                    blocks, where it loads them least.", quoted(&carried)))
                .with_remedy("Enter Mounted at X, Y and Z, or 0."),
            NoLoadPosition(carried) => warning(CARRIED_NO_POSITION,
                format!("It carries {}, which has a load without a position.", quoted(&carried)))
                .with_remedy("Enter its CG or Force at in that row."),
            CopiedCarrier(carrier) => warning(COPIED_CARRIER,
                format!("This row looks like a copy of {}, but carries nothing of what that axis carries.", quoted(&carrier)))
                .with_remedy("To size it in that axis's place, name that axis under Alternative to. \
                    If it is another axis, give it its own Machine."),
            UnknownOriginal { name, is_ambiguous } => error(UNKNOWN_ORIGINAL,
                format!("Alternative to is {}, but this table has {} of that name in the same Machine.",
                    quoted(&name), if is_ambiguous { "several axes" } else { "no axis" }))
                .with_remedy("Type a name that one other axis has under Axis, or empty the cell."),
            AlternativeChain(name) => error(ALTERNATIVE_CHAIN,
                format!("Alternative to is {}, which is an alternative itself.", quoted(&name)))
                .with_remedy("Name its original."),
            CarriedOnce(carried) => warning(CARRIED_ONCE,
                format!("{} has a larger Quantity than its carrier, but only one is carried.", quoted(&carried)))
                .with_remedy("Give each one that rides on the carrier a row of its own."),
        }
    }
}
