//! What a figure may be, by the words beside it and by its unit.
//!
//! Evidence of a load beats evidence of harmlessness, and a unit of load beats both.

use crate::input::columns::column;
use crate::input::doubt::Meaning;
use crate::input::ledger::Kind;
use crate::input::row::builder::Given;
use crate::lexicon::Mentions;
use crate::model::field::Field;
use crate::spreadsheet::units::{Dimension, Measure, Spelling, Unit};

/// A required life under this many hours was probably meant in years.
pub(in crate::input) const FEW_HOURS: f64 = 100.0;
const HOURS_OF_A_SHIFT_YEAR: f64 = 2000.0;

/// The inputs that each topic of the lexicon may stand for.
#[rustfmt::skip]
const ABOUT: [(&str, &[Field]); 13] = {
    use Field::*;
    [
        ("life", &[RequiredLife]), ("factor", &[Fw, Fh]), ("safety", &[RequiredFs]),
        ("acceleration", &[Acceleration, AccelTime]), ("stop", &[StopDeceleration]), ("speed", &[Speed]),
        ("rate", &[CyclesPerMin]), ("cycle time", &[CycleTime]), ("stroke", &[Stroke]),
        ("temperature", &[Temperature]), ("angle", &[Incline, Tilt]), ("reliability", &[Reliability]),
        ("deflection", &[MaxDeflection]),
    ]
};

#[derive(Debug, Clone, Default)]
pub(super) struct Subject {
    pub kinds: Vec<Kind>,
    /// The topic by which a figure is harmless if it fits none of the kinds.
    pub harmless: Option<&'static str>,
    /// The figure counts all blocks of the axis, or the shifts of a day.
    counts_all_blocks: bool,
    counts_shifts: bool,
}

impl Subject {
    pub fn harmless(topic: &'static str) -> Self {
        Self { harmless: Some(topic), ..Self::default() }
    }

    /// In a text, fewer units speak for themselves than under a header: `45°` may be a chamfer.
    pub fn of(words: &Mentions, unit: Option<Spelling>, is_in_text: bool) -> Self {
        let has = |topic| words.has(topic);
        let unit = unit.filter(|it| it.usual().dimension != Dimension::Count);
        let thing = words.of_family("thing").next();
        let property = words.of_family("harmless").next();
        // A record's number goes with anything: "Customer's life target" is no record.
        let is_record = |topic: &&str| matches!(*topic, "records" | "signatures");
        let aside = words.of_family("harmless").find(|it| !is_record(it)).or(thing);
        let harmless = aside.or(property).or(has("comments").then_some("comments"));
        let harmless = harmless.or(has("names vendor").then_some("records"));
        let is_carried = has("carried") || has("acting");

        let is_shock_in_g = unit.is_some_and(|it| it.unit(Dimension::Acceleration).is_some())
            && words.has_any(&["about.acceleration", "about.stop", "says.shock"]);
        let load_unit = unit.filter(|it| it.is_load() && !is_shock_in_g);
        let mut kinds = match load_unit {
            Some(unit) => loads_in(unit, words),
            None => by_words(words),
        };
        kinds.retain(|&kind| unit.is_none_or(|unit| load_unit.is_some() || fits(kind, unit)));
        let was_named = !kinds.is_empty();
        let is_of_drive = thing == Some("drive");
        let is_rating = has("rating") && (thing.is_some() || has("blocks") || has("rails"));
        kinds.retain(|kind| match kind {
            _ if is_rating => false,
            Kind::Moment if !has("load.moment") => {
                is_carried || !(aside.is_some() || has("rating"))
            }
            // A price may be by the kg, and grease and air come in g and N.
            Kind::Mass | Kind::Force | Kind::Moment => {
                let is_amount =
                    matches!(aside, Some("money" | "stock" | "grease" | "paint" | "holes"));
                is_carried || !is_amount || words.of_family("load").any(|it| it != "any")
            }
            Kind::Offset => {
                aside.is_none()
                    || is_carried
                    || has("load")
                    || has("offset.lever")
                    || (is_of_drive && !is_in_text)
            }
            Kind::Input(Field::Acceleration) if is_of_drive => true,
            Kind::Input(Field::StopDeceleration) => true,
            Kind::Input(Field::Speed) if is_of_drive => unit.is_some(),
            Kind::Input(_) => aside.is_none() || (aside == thing && has("axis")),
        });
        let is_size = has("size") && words.has_any(&["carried", "blocks", "rails", "own"]);
        if !was_named && !is_size {
            kinds = match unit {
                Some(unit) if aside.is_none() || is_shock_in_g => by_unit(unit, is_in_text),
                None if is_in_text => Vec::new(),
                None if has("carried") && property.is_none() && !has("count") => {
                    vec![Kind::Mass, Kind::Force]
                }
                None if has("size") && harmless.is_none() => vec![Kind::Offset],
                _ => Vec::new(),
            };
        }
        let is_settled = (is_size || was_named) && kinds.is_empty();
        Self {
            harmless: harmless
                .filter(|_| !kinds.iter().any(|it| it.is_load()))
                .or(is_settled.then_some("sizes")),
            kinds,
            counts_all_blocks: has("sum") || !has("rails"),
            counts_shifts: has("about.shifts"),
        }
    }

    /// The readings of one figure that some real axis could have.
    pub fn meanings(&self, value: f64, unit: Option<Spelling>) -> Vec<Meaning> {
        let (value, mut meanings) = (value.abs(), Vec::new());
        let unit = unit.filter(|it| it.usual().dimension != Dimension::Count);
        let convert = |symbol| {
            let to = Unit::with_symbol(symbol);
            unit.map_or(Some(value), |from| Some(from.unit(to.dimension)?.convert(value, to)))
        };
        let is_percent = unit.is_some_and(|it| it.usual().symbol == "%");
        for &kind in self.kinds.iter().filter(|_| value > 0.0) {
            match kind {
                Kind::Mass | Kind::Force | Kind::Input(Field::Fw) if is_percent => {
                    meanings.push(Meaning::Scale(1.0 + value / 100.0));
                }
                Kind::Mass => meanings.extend(convert("kg").or(convert("kgf")).map(Meaning::Mass)),
                Kind::Force => {
                    let of_mass = || {
                        Some(
                            Unit::with_symbol("kgf")
                                .convert(convert("kg")?, Unit::with_symbol("N")),
                        )
                    };
                    meanings.extend(convert("N").or_else(of_mass).map(Meaning::Force));
                }
                Kind::Moment => meanings.extend(convert("N·m").map(Meaning::Moment)),
                // Nobody types an offset of under 2 mm.
                Kind::Offset if unit.is_none() && value < 2.0 => {
                    meanings.push(Meaning::Offset(1e3 * value))
                }
                Kind::Offset => meanings.extend(convert("mm").map(Meaning::Offset)),
                Kind::Input(Field::HoursPerYear) if self.counts_shifts => {
                    meanings.extend(as_input(
                        Field::HoursPerYear,
                        value * HOURS_OF_A_SHIFT_YEAR,
                        None,
                    ));
                }
                Kind::Input(field) => {
                    meanings.extend(as_input(field, value, unit));
                    if field == Field::BlocksPerRail && self.counts_all_blocks {
                        meanings.extend(as_input(field, value / 2.0, unit));
                    }
                }
            }
        }
        meanings.dedup();
        meanings
    }
}

/// A weight in N is a mass too, and a force in kg is in kgf.
fn loads_in(unit: Spelling, words: &Mentions) -> Vec<Kind> {
    match unit.usual().dimension {
        Dimension::Moment => vec![Kind::Moment],
        Dimension::Mass if words.has("load.force") => vec![Kind::Force, Kind::Mass],
        Dimension::Mass => vec![Kind::Mass],
        _ if words.has_any(&["load.weight", "load.mass"]) => vec![Kind::Mass, Kind::Force],
        _ => vec![Kind::Force],
    }
}

fn by_words(words: &Mentions) -> Vec<Kind> {
    let has = |topic| words.has(topic);
    let mut kinds = Vec::new();
    let mut add = |is: bool, kind| kinds.extend(is.then_some(kind));
    // "Force position" is no force.
    let is_load = |topics: &[&str]| words.has_any(topics) && !has("offset.any");
    add(is_load(&["load.mass", "load.weight", "load.any"]), Kind::Mass);
    add(is_load(&["load.force", "load.any"]), Kind::Force);
    add(is_load(&["load.moment", "load.torque"]), Kind::Moment);
    let (blocks, rails, is_spacing) = (has("blocks"), has("rails"), has("about.spacing"));
    let is_apart = is_spacing || has("offset.any");
    add(is_apart && (blocks || (is_spacing && !rails)), Kind::Input(Field::BlockSpacing));
    add(is_apart && (rails || (is_spacing && !blocks)), Kind::Input(Field::RailSpacing));
    add(has("offset") && !is_spacing, Kind::Offset);
    let is_count = !is_apart && !words.has_any(&["load", "size", "about", "rating"]);
    add(is_count && blocks, Kind::Input(Field::BlocksPerRail));
    add(is_count && rails && !blocks && has("count"), Kind::Input(Field::Rails));
    add(has("about.shifts"), Kind::Input(Field::HoursPerYear));
    for topic in words.of_family("about").filter(|&it| !(it == "acceleration" && has("about.stop")))
    {
        let fields =
            ABOUT.iter().filter(|(about, _)| *about == topic).flat_map(|(_, fields)| *fields);
        kinds.extend(fields.map(|&field| Kind::Input(field)));
    }
    kinds
}

fn by_unit(unit: Spelling, is_in_text: bool) -> Vec<Kind> {
    use Field::*;
    let Unit { dimension, symbol, .. } = unit.usual();
    let fields: &[Field] = match (dimension, *symbol) {
        (_, "h" | "km") | (Dimension::Cycles, _) => &[RequiredLife],
        (Dimension::Speed, _) => &[Speed],
        (Dimension::Acceleration, _) | (_, "g") => &[Acceleration],
        (_, "1/min" | "1/h") => &[CyclesPerMin],
        (Dimension::Temperature, _) => &[Temperature],
        _ if is_in_text => &[],
        (Dimension::Length, _) => return vec![Kind::Offset],
        (Dimension::Angle, _) => &[Incline, Tilt],
        (Dimension::Years, _) => &[RequiredLife],
        (_, "Hz") => &[CyclesPerMin],
        (Dimension::Time, _) => &[CycleTime],
        _ => &[],
    };
    fields.iter().map(|&field| Kind::Input(field)).collect()
}

fn is_degrees(unit: Spelling) -> bool {
    unit.usual().symbol == "°"
}

fn fits(kind: Kind, unit: Spelling) -> bool {
    let is_percent = unit.usual().symbol == "%";
    match kind {
        Kind::Mass | Kind::Force => is_percent,
        Kind::Moment => false,
        Kind::Input(Field::Temperature) if is_degrees(unit) => true,
        Kind::Offset => Measure::of("mm").accept(unit).is_some_and(|it| it.symbol != "km"),
        Kind::Input(field) if is_percent => matches!(field, Field::Fw | Field::Reliability),
        Kind::Input(Field::RequiredLife)
            if matches!(unit.usual().symbol, "mm" | "m" | "s" | "min") =>
        {
            false
        }
        Kind::Input(field) => column(field).measure().and_then(|it| it.accept(unit)).is_some(),
    }
}

/// The figure as this input. A bare one that is out of range may be in another unit.
fn as_input(field: Field, value: f64, unit: Option<Spelling>) -> Option<Meaning> {
    let (measure, mut limits) = column(field).measure().zip(column(field).limits)?;
    let units: Vec<&Unit> = match (unit, field) {
        (Some(unit), Field::Temperature) if is_degrees(unit) => vec![measure.unit],
        (Some(unit), _) => vec![measure.accept(unit)?],
        (None, Field::RequiredLife) if value < FEW_HOURS => vec![Unit::with_symbol("years")],
        (None, Field::AccelTime) if value >= 1.0 => return None,
        (None, _) => [measure.unit].into_iter().chain(measure.unit.mistaken_for()).collect(),
    };
    match field {
        Field::Fw => limits.min = 1.0,
        Field::BlocksPerRail | Field::Rails => limits.max = 8.0,
        Field::RequiredLife => limits.max = 1e13,
        _ => {}
    }
    units.into_iter().find_map(|from| {
        let to = measure.target(from);
        let value = from.convert(value, to);
        let fits =
            (limits.min..=limits.max).contains(&value) && !(limits.whole && value.fract() != 0.0);
        fits.then(|| Meaning::Number(field, Given::new(value, to.dimension)))
    })
}
