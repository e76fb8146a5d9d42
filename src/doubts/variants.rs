//! The changed axes that a meaning stands for.

use std::sync::Arc;

use crate::input::{HOURS_OF_A_YEAR, Meaning, append_loads};
use crate::model::axis::{Axis, Force, Loads, Mass, Mounting, Stack};
use crate::model::field::{Field, Xyz};
use crate::text::figures::figure;

/// A load that was not read is tried at this many times its size.
const MARGIN: f64 = 2.0;
/// It stands in for the spacings of a single block.
const LEVER_WITHOUT_SPACING_MM: f64 = 100.0;

/// One way to put a meaning on an axis.
#[derive(Debug, Clone)]
pub(super) struct Variant<'a> {
    pub meaning: &'a Meaning,
    factor: f64,
    /// The direction of a force, a moment or an offset. A force or a moment acts either way.
    along: Xyz,
    /// Where a load stands, and whether that is one of the row's own positions.
    at_mm: [f64; 3],
    is_own_place: bool,
}

pub(super) fn places(loads: &mut Loads) -> impl Iterator<Item = &mut Option<[f64; 3]>> {
    let masses = loads.masses.iter_mut().map(|mass| &mut mass.at_mm);
    masses.chain(loads.forces.iter_mut().map(|force| &mut force.at_mm))
}

/// The smaller and the larger of the spacings that an axis has.
pub(super) fn spacings_mm(axis: &Axis) -> Option<(f64, f64)> {
    let counts = [axis.blocks_per_rail, axis.rails];
    let both = [axis.block_spacing_mm, axis.rail_spacing_mm].into_iter().zip(counts);
    let stated = both.filter_map(|(mm, count)| mm.filter(|&mm| mm > 0.0 && count != Some(1)));
    stated.clone().reduce(f64::min).zip(stated.reduce(f64::max))
}

/// The variants of a meaning, the plainest first.
pub(super) fn of<'a>(meaning: &'a Meaning, axis: &Axis) -> Vec<Variant<'a>> {
    let plain =
        Variant { meaning, factor: 1.0, along: Xyz::Z, at_mm: [0.0; 3], is_own_place: true };
    let directions: &[Xyz] = match meaning {
        Meaning::Mass(_) => &[Xyz::Z],
        Meaning::Force(_) | Meaning::Moment(_) | Meaning::Offset(_) => &[Xyz::Z, Xyz::X, Xyz::Y],
        Meaning::Loads(_) => return vec![plain.clone(), Variant { factor: MARGIN, ..plain }],
        _ => return vec![plain],
    };
    let mut own: Vec<[f64; 3]> =
        places(&mut axis.loads.clone()).filter_map(|at| *at).take(4).collect();
    own.dedup();
    own.extend(own.is_empty().then_some([0.0; 3]));
    let lever_mm = spacings_mm(axis).map_or(LEVER_WITHOUT_SPACING_MM, |(_, larger)| larger);
    let away = Xyz::ALL.into_iter().flat_map(|xyz| {
        [lever_mm, -lever_mm]
            .map(|mm| std::array::from_fn(|at| if at == xyz.index() { mm } else { 0.0 }))
    });
    let stands: Vec<(f64, [f64; 3], bool)> = match meaning {
        Meaning::Offset(_) => vec![(1.0, own[0], true), (-1.0, own[0], true)],
        Meaning::Moment(_) => vec![(MARGIN, own[0], true)],
        _ => own
            .iter()
            .map(|&at| (MARGIN, at, true))
            .chain(away.map(|at| (MARGIN, at, false)))
            .collect(),
    };
    let each = |(factor, at_mm, is_own_place)| {
        directions.iter().map(move |&along| Variant { meaning, factor, along, at_mm, is_own_place })
    };
    stands.into_iter().flat_map(each).collect()
}

impl Variant<'_> {
    /// The same at the size that was written, if this one is larger.
    pub fn as_written(&self) -> Option<Self> {
        (self.factor == MARGIN).then(|| Self { factor: 1.0, ..self.clone() })
    }

    /// Whether a header such as "Fx peak" gives its direction.
    pub fn is_named_in(&self, header: &str) -> bool {
        let letter = [b'x', b'y', b'z'][self.along.index()];
        let names = |pair: &[u8]| matches!(pair[0], b'F' | b'M') && pair[1] == letter;
        header.as_bytes().windows(2).any(names)
    }

    /// Changes the axis, or the one that it carries at this place in its stack.
    pub fn apply(&self, axis: &mut Axis, member: Option<usize>) {
        match axis.stack.as_mut().zip(member) {
            Some((place, member)) => {
                let mut members = place.stack.members.clone();
                members.get_mut(member).into_iter().for_each(|it| self.change(&mut it.axis));
                place.stack = Arc::new(Stack { machine: place.stack.machine.clone(), members });
            }
            None => self.change(axis),
        }
    }

    fn change(&self, axis: &mut Axis) {
        let (along, loads) = (self.along.index(), &mut axis.loads);
        let is_along = |at: usize| at == along;
        let mut further = Loads::default();
        match *self.meaning {
            Meaning::Mass(kg) => further.masses.push(Mass::new(self.factor * kg, self.at_mm)),
            Meaning::Force(n) => {
                let n = std::array::from_fn(|at| if is_along(at) { self.factor * n } else { 0.0 });
                further.forces.push(Force {
                    either_way: std::array::from_fn(is_along),
                    ..Force::new(n, self.at_mm)
                });
            }
            Meaning::Moment(nm) => {
                *[&mut further.roll_nm, &mut further.pitch_nm, &mut further.yaw_nm][along] =
                    self.factor * nm;
                further.moments_either_way[along] = true;
            }
            Meaning::Loads(ref written) => {
                further = (**written).clone();
                scale(&mut further, self.factor);
            }
            Meaning::Offset(mm) => {
                places(loads).for_each(|at| at.get_or_insert_default()[along] += self.factor * mm)
            }
            Meaning::Scale(factor) => scale(loads, factor),
            Meaning::Metres => places(loads).flatten().flatten().for_each(|mm| *mm *= 1e3),
            Meaning::Only(ref numbers) => {
                loads.masses.retain(|mass| numbers.contains(&mass.number));
                loads.forces.retain(|force| numbers.contains(&force.number));
            }
            Meaning::Without(Field::Fw) => axis.fw = None,
            Meaning::Without(Field::RequiredFs) => axis.required_fs = None,
            Meaning::Without(Field::Mounting) => axis.mounting = Mounting::default(),
            Meaning::Without(Field::RequiredLife) => {
                (axis.required_life, axis.required_years, axis.required_cycles) =
                    (None, None, None);
            }
            // No other default is harder than a stated value.
            Meaning::Without(_) => {}
            Meaning::Number(..) | Meaning::Word(..) => *axis = self.meaning.applied_to(axis),
        }
        append_loads(&mut axis.loads, further, 0);
        if axis.required_years.is_some() && axis.operating_hours_per_year().is_none() {
            axis.hours_per_year = Some(HOURS_OF_A_YEAR);
        }
        // Off the level, a mass cannot be sized without its height.
        if axis.angles_deg() != (0.0, 0.0) && self.meaning.field().is_some() {
            let high_mm =
                spacings_mm(axis).map_or(LEVER_WITHOUT_SPACING_MM, |(smaller, _)| smaller) / 2.0;
            axis.loads
                .masses
                .iter_mut()
                .for_each(|mass| mass.at_mm = mass.at_mm.or(Some([0.0, 0.0, high_mm])));
        }
    }

    /// How a sentence about it begins: "As a mass", "If vertical".
    pub fn words(&self) -> String {
        let (along, is_larger) = (self.along, self.factor == MARGIN);
        let load = |kind: String| {
            let mm = self.at_mm.iter().fold(0.0, |most: f64, mm| most.max(mm.abs()));
            let place = (!self.is_own_place).then(|| format!(", {} mm off centre,", figure(mm)));
            format!(
                "As {kind}{}{}",
                if is_larger { " of twice that size" } else { "" },
                place.unwrap_or_default()
            )
        };
        match self.meaning {
            Meaning::Mass(_) => load("a mass".into()),
            Meaning::Force(_) => load(format!("a force along {along:?}")),
            Meaning::Moment(_) => load(format!("a moment about {along:?}")),
            Meaning::Loads(_) => load("a further load".into()),
            Meaning::Offset(_) => format!("As an offset along {along:?}"),
            Meaning::Scale(_) => "As a factor on the loads".into(),
            Meaning::Metres => "In metres".into(),
            Meaning::Only(_) => "With one of the loads alone".into(),
            Meaning::Without(_) => "Without it".into(),
            Meaning::Word(Field::Mounting, word) => format!("If mounted \"{word}\""),
            Meaning::Word(field @ (Field::Guide | Field::Preload | Field::Condition), word) => {
                format!("With the {field} \"{word}\"")
            }
            Meaning::Number(field, _) | Meaning::Word(field, _) => format!("As the {field}"),
        }
    }
}

fn scale(loads: &mut Loads, factor: f64) {
    let moments = [&mut loads.roll_nm, &mut loads.pitch_nm, &mut loads.yaw_nm];
    let forces = loads.forces.iter_mut().flat_map(|force| &mut force.n);
    loads
        .masses
        .iter_mut()
        .map(|mass| &mut mass.kg)
        .chain(forces)
        .chain(moments)
        .for_each(|it| *it *= factor);
}
