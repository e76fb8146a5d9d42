//! The units that people type, and their sizes. Their spellings stand in the lexicon.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::text;
use crate::lexicon;

/// What a unit measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Dimension {
    Count,
    Ratio,
    Length,
    Mass,
    MassPerLength,
    Force,
    Moment,
    Angle,
    Time,
    Rate,
    Speed,
    Acceleration,
    Temperature,
    Stiffness,
    /// Calendar years, which are no number of operating hours.
    Years,
    Cycles,
}

impl Dimension {
    pub fn is_load(self) -> bool {
        matches!(self, Self::Mass | Self::Force | Self::Moment)
    }

    /// "a mass".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Count => "a count",
            Self::Ratio => "a ratio",
            Self::Length => "a length",
            Self::Mass => "a mass",
            Self::MassPerLength => "a mass per length",
            Self::Force => "a force",
            Self::Moment => "a moment",
            Self::Angle => "an angle",
            Self::Time => "a time",
            Self::Rate => "a rate",
            Self::Speed => "a speed",
            Self::Acceleration => "an acceleration",
            Self::Temperature => "a temperature",
            Self::Stiffness => "a stiffness",
            Self::Years => "a number of years",
            Self::Cycles => "a number of cycles",
        }
    }

    /// The most usual units, for a message.
    pub fn examples(self) -> Vec<&'static str> {
        UNITS.iter().filter(|unit| unit.dimension == self).map(|unit| unit.symbol).take(4).collect()
    }

    /// Whether a bare number of this kind means nothing without a unit.
    pub fn has_units(self) -> bool {
        !matches!(self, Self::Count | Self::Ratio | Self::Years | Self::Cycles)
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Unit {
    pub symbol: &'static str,
    pub dimension: Dimension,
    /// Its size in the first unit of its dimension.
    size: f64,
    /// Its reading at the zero of that first unit.
    zero: f64,
}

impl Unit {
    /// The unit of a column: `""` is a bare number.
    pub fn with_symbol(symbol: &str) -> &'static Self {
        UNITS.iter().find(|unit| unit.symbol == symbol).unwrap_or(&BARE)
    }

    /// `value` of this unit, in the unit `to`.
    pub fn convert(&self, value: f64, to: &Self) -> f64 {
        if std::ptr::eq(self, to) {
            value
        } else {
            (value - self.zero) * self.size / to.size + to.zero
        }
    }

    /// The units that are most often typed by mistake into a column of this one.
    pub fn mistaken_for(&self) -> impl Iterator<Item = &'static Self> {
        let symbols: &[&str] = match self.symbol {
            "mm" => &["m", "µm"],
            "kg" => &["g"],
            "N" => &["kN"],
            "N·m" => &["N·mm"],
            "s" => &["ms"],
            "1/min" => &["1/h"],
            "m/s" => &["mm/s", "m/min"],
            "m/min" => &["mm/min"],
            "m/s²" => &["mm/s²"],
            "µm" => &["mm"],
            "N/µm" => &["N/mm"],
            _ => &[],
        };
        symbols.iter().map(|symbol| Self::with_symbol(symbol))
    }
}

const fn unit(dimension: Dimension, symbol: &'static str, size: f64) -> Unit {
    Unit { symbol, dimension, size, zero: 0.0 }
}

// These four are exact by definition.
const INCH_MM: f64 = 25.4;
const POUND_KG: f64 = 0.453_592_37;
const STANDARD_G: f64 = 9.806_65;
const POUND_N: f64 = POUND_KG * STANDARD_G;

static BARE: Unit = unit(Dimension::Ratio, "", 1.0);

#[rustfmt::skip]
static UNITS: &[Unit] = {
    use Dimension::*;
    &[
        unit(Length, "mm", 1.0),
        unit(Length, "cm", 10.0),
        unit(Length, "m", 1e3),
        unit(Length, "in", INCH_MM),
        unit(Length, "ft", 12.0 * INCH_MM),
        unit(Length, "µm", 1e-3),
        unit(Length, "km", 1e6),
        unit(Length, "mi", 63_360.0 * INCH_MM),
        unit(Length, "million inches", 1e6 * INCH_MM),
        unit(Mass, "kg", 1.0),
        unit(Mass, "g", 1e-3),
        unit(Mass, "t", 1e3),
        unit(Mass, "lb", POUND_KG),
        unit(Mass, "oz", POUND_KG / 16.0),
        unit(MassPerLength, "kg/m", 1.0),
        unit(MassPerLength, "g/m", 1e-3),
        unit(MassPerLength, "g/100 mm", 1e-2),
        unit(MassPerLength, "lb/ft", POUND_KG / 0.3048),
        unit(Force, "N", 1.0),
        unit(Force, "kN", 1e3),
        unit(Force, "kgf", STANDARD_G),
        unit(Force, "lbf", POUND_N),
        unit(Force, "daN", 10.0),
        unit(Force, "tf", 1e3 * STANDARD_G),
        unit(Force, "kip", 1e3 * POUND_N),
        unit(Moment, "N·m", 1.0),
        unit(Moment, "kN·m", 1e3),
        unit(Moment, "kgf·m", STANDARD_G),
        unit(Moment, "lbf·ft", POUND_N * 0.3048),
        unit(Moment, "lbf·in", POUND_N * 0.0254),
        unit(Moment, "N·mm", 1e-3),
        unit(Moment, "N·cm", 1e-2),
        unit(Moment, "daN·m", 10.0),
        unit(Moment, "kgf·cm", STANDARD_G * 1e-2),
        unit(Moment, "kgf·mm", STANDARD_G * 1e-3),
        unit(Angle, "°", 1.0),
        unit(Angle, "rad", 180.0 / std::f64::consts::PI),
        unit(Time, "s", 1.0),
        unit(Time, "ms", 1e-3),
        unit(Time, "min", 60.0),
        unit(Time, "h", 3600.0),
        unit(Rate, "1/min", 1.0),
        unit(Rate, "1/h", 1.0 / 60.0),
        unit(Rate, "Hz", 60.0),
        unit(Rate, "rev/min", 1.0),
        unit(Speed, "m/s", 1.0),
        unit(Speed, "mm/s", 1e-3),
        unit(Speed, "m/min", 1.0 / 60.0),
        unit(Speed, "in/s", 0.0254),
        unit(Speed, "mm/min", 1e-3 / 60.0),
        unit(Speed, "cm/s", 1e-2),
        unit(Speed, "in/min", 0.0254 / 60.0),
        unit(Speed, "ft/s", 0.3048),
        unit(Speed, "ft/min", 0.3048 / 60.0),
        unit(Speed, "km/h", 1.0 / 3.6),
        unit(Acceleration, "m/s²", 1.0),
        unit(Acceleration, "mm/s²", 1e-3),
        unit(Acceleration, "g", STANDARD_G),
        unit(Acceleration, "in/s²", 0.0254),
        unit(Acceleration, "ft/s²", 0.3048),
        unit(Acceleration, "cm/s²", 1e-2),
        unit(Temperature, "°C", 1.0),
        Unit { zero: 32.0, ..unit(Temperature, "°F", 5.0 / 9.0) },
        Unit { zero: 273.15, ..unit(Temperature, "K", 1.0) },
        unit(Stiffness, "N/µm", 1.0),
        unit(Stiffness, "kN/mm", 1.0),
        unit(Stiffness, "kgf/µm", STANDARD_G),
        unit(Stiffness, "N/mm", 1e-3),
        unit(Stiffness, "kN/µm", 1e3),
        unit(Stiffness, "N/m", 1e-6),
        unit(Stiffness, "lbf/in", POUND_N / (1e3 * INCH_MM)),
        unit(Years, "years", 1.0),
        unit(Cycles, "cycles", 1.0),
        unit(Cycles, "million cycles", 1e6),
        unit(Cycles, "thousand cycles", 1e3),
        unit(Cycles, "10⁴ cycles", 1e4),
        unit(Cycles, "10⁸ cycles", 1e8),
        unit(Ratio, "%", 0.01),
        unit(Count, "pcs", 1.0),
    ]
};

/// A unit as written. One spelling can name units of several kinds, as `g` and `lb` do.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spelling(&'static Meanings);

type Meanings = SmallVec<[&'static Unit; 2]>;

static SPELLINGS: LazyLock<FxHashMap<String, Meanings>> = LazyLock::new(|| {
    let mut map = FxHashMap::<String, Meanings>::default();
    for unit in UNITS {
        for spelling in lexicon::words(&format!("unit.{}", unit.symbol)).chain([unit.symbol]) {
            map.entry(unit_key(spelling)).or_default().push(unit);
        }
    }
    map
});

/// Drops what does not matter in a unit, and writes its denominator in one way.
fn unit_key(unit: &str) -> String {
    let mut key = text::fold(unit);
    if key.bytes().all(|b| b.is_ascii_lowercase()) {
        return key;
    }
    for word in lexicon::words("per").filter(|_| key.contains(' ')).collect::<Vec<_>>() {
        key = key.replace(&format!("{word} "), "/");
    }
    key.retain(|c| !" .·⋅・•*-−^_()[]".contains(c));
    let Some((above, below)) = key.rsplit_once('/') else { return key };
    let (below, power) = below.strip_suffix('2').map_or((below, ""), |below| (below, "2"));
    let times = [("s", "unit.s"), ("min", "unit.min"), ("h", "unit.h")];
    let time = times.iter().find(|(_, topic)| lexicon::words(topic).any(|word| word == below));
    let below = time.map_or(below, |(symbol, _)| symbol);
    format!("{above}/{below}{power}")
}

impl Spelling {
    pub fn of(unit: &str) -> Option<Self> {
        const LONGEST: usize = 32;
        if unit.len() > LONGEST {
            return None;
        }
        SPELLINGS.get(unit).or_else(|| SPELLINGS.get(&unit_key(unit))).map(Self)
    }

    /// The unit that it names among those of `dimension`.
    pub fn unit(self, dimension: Dimension) -> Option<&'static Unit> {
        self.0.iter().copied().find(|unit| unit.dimension == dimension)
    }

    /// Its most usual meaning.
    pub fn usual(self) -> &'static Unit {
        self.0.first().copied().unwrap_or(&BARE)
    }

    pub fn is_load(self) -> bool {
        self.usual().dimension.is_load()
    }
}

/// The units in which a number is wanted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Measure {
    pub unit: &'static Unit,
    /// Units of other kinds that will do: a life is in hours, km, years or cycles.
    pub or: &'static [&'static str],
    /// `kg` means kgf, as it does in a workshop.
    pub takes_kg: bool,
}

impl Measure {
    pub fn of(symbol: &str) -> Self {
        Self { unit: Unit::with_symbol(symbol), or: &[], takes_kg: false }
    }

    fn units(self) -> impl Iterator<Item = &'static Unit> {
        std::iter::once(self.unit).chain(self.or.iter().map(|symbol| Unit::with_symbol(symbol)))
    }

    /// The unit that `spelling` names here, if it is of a kind that will do.
    pub fn accept(self, spelling: Spelling) -> Option<&'static Unit> {
        if self.takes_kg && spelling.usual().symbol == "kg" {
            return Some(Unit::with_symbol("kgf"));
        }
        self.units().find_map(|unit| spelling.unit(unit.dimension))
    }

    /// The unit into which a number in `from` is converted.
    pub fn target(self, from: &Unit) -> &'static Unit {
        self.units().find(|unit| unit.dimension == from.dimension).unwrap_or(self.unit)
    }

    /// The symbols of the units that it takes, its own first.
    pub fn symbols(self) -> Vec<&'static str> {
        let is_alike = |unit: &&Unit| unit.dimension == self.unit.dimension && *unit != self.unit;
        let alike = UNITS.iter().filter(is_alike).map(|unit| unit.symbol);
        let own = [self.unit.symbol].into_iter().filter(|symbol| !symbol.is_empty());
        own.chain(self.or.iter().copied()).chain(alike).collect()
    }
}
