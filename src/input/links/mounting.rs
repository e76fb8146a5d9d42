//! A carried axis's mounting, which follows from its carrier's.

use super::fault::LinkFault;
use crate::model::axis::{Axis, Direction, Mounting, Pose};
use crate::model::field::{Field, Xyz};

/// A typed angle agrees within about a tenth of a degree.
const AGREEMENT: f64 = 2e-3;

/// Gives the axis the mounting that its pose on the carrier implies. Returns the fault, if its row
/// states another.
pub(super) fn follow(
    axis: &mut Axis,
    pose: &Pose,
    carrier: &Axis,
    carrier_name: &str,
) -> Option<(Field, LinkFault)> {
    let (typed, found @ [x, y, z]) = (axis.up(), pose.turn_back(carrier.up()));
    let nearest = Direction::nearest(found);
    let (mounting, word) = match (nearest.xyz, nearest.is_negative) {
        (Xyz::X, is_negative) => (Mounting::Vertical, (!is_negative).then_some("vertical")),
        (Xyz::Y, is_negative) => (Mounting::Wall, (!is_negative).then_some("wall")),
        (Xyz::Z, false) => (Mounting::Horizontal, Some("horizontal")),
        (Xyz::Z, true) => (Mounting::Inverted, Some("inverted")),
    };
    let agrees = typed.iter().zip(found).all(|(typed, found)| (typed - found).abs() < AGREEMENT);
    // On a slanted carrier, the nearest Mounting will do.
    let likeness: f64 = typed.iter().zip(found).map(|(typed, found)| typed * found).sum();
    let is_nearest = likeness > found[nearest.xyz.index()].abs() - AGREEMENT;
    let carrier = carrier_name.to_owned();
    let fault = match (axis.incline_deg, axis.tilt_deg) {
        _ if agrees => None,
        (0.0, 0.0) if is_nearest || !axis.placement.mounting_is_typed => None,
        (0.0, 0.0) => Some((
            Field::Mounting,
            LinkFault::MountingDisagrees { carrier, up: nearest, follows: word },
        )),
        (0.0, _) => Some((Field::Tilt, LinkFault::AnglesDisagree(carrier))),
        _ => Some((Field::Incline, LinkFault::AnglesDisagree(carrier))),
    };

    let degrees = |radians: f64| (radians.to_degrees() * 1e9).round() / 1e9;
    let (incline_deg, tilt_deg) = mounting.angles_deg();
    axis.mounting = mounting;
    axis.incline_deg = degrees(libm::atan2(x, libm::hypot(y, z))) - incline_deg;
    axis.tilt_deg = degrees(libm::atan2(y, z)) - tilt_deg;
    fault
}
