//! One entry of the table of inputs, and the steps that build it.

use crate::input::row::builder::{Given, RowValues};
use crate::lexicon;
use crate::model::field::Field;
use crate::spreadsheet::header::Rank;
use crate::spreadsheet::units::{Measure, Unit};
use crate::spreadsheet::value::{Limits, Zero};

pub(super) const LAYOUT: &str = "Layout";
pub(super) const LOADS: &str = "Loads";
pub(super) const MOTION: &str = "Motion";
pub(super) const RATINGS: &str = "Typed ratings";
pub(super) const CATALOG: &str = "from the catalog";
const FAR_MM: f64 = 50_000.0;

/// The sheets on which a column is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sheets {
    Axes,
    Cycle,
    Both,
}

/// Puts a cell's value into its row.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Setter {
    Number(fn(&mut RowValues, Given)),
    Text(fn(&mut RowValues, String)),
    /// It also takes the load's number, and gives `None` for a word that it does not know.
    Word(fn(&mut RowValues, u16, &str) -> Option<()>),
}

/// One input column.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Column {
    /// For a load, that of number 1.
    pub field: Field,
    pub set: Setter,
    /// The unit when none is stated; empty for none.
    pub unit: &'static str,
    /// What holds when the cell is empty.
    pub default: &'static str,
    /// At most 250 characters, to fit an input message in Excel.
    pub help: &'static str,
    pub group: &'static str,
    /// Visible in the template.
    pub common: bool,
    /// The words of its drop-down list.
    pub choices: &'static [&'static str],
    pub sheet: Sheets,
    /// `None` for text.
    pub limits: Option<Limits>,
    /// Older workbooks may use its header for something else. So a cell that cannot be read, or a
    /// header that is nearly this one, gives a warning in place of an error.
    pub is_lenient: bool,
    /// A `±` before the number means that it may act either way.
    pub takes_either_way: bool,
    /// The unit that numbers are converted to, and those of other kinds that will do too.
    pub(super) measured_in: (&'static str, &'static [&'static str]),
}

pub(super) const fn number(group: &'static str, set: fn(&mut RowValues, Given)) -> Column {
    new(group, Setter::Number(set)).range("", f64::MIN, f64::MAX)
}

pub(super) const fn text(group: &'static str, set: fn(&mut RowValues, String)) -> Column {
    new(group, Setter::Text(set))
}

pub(super) const fn word(
    group: &'static str,
    set: fn(&mut RowValues, u16, &str) -> Option<()>,
) -> Column {
    new(group, Setter::Word(set))
}

/// The table fills in the field.
const fn new(group: &'static str, set: Setter) -> Column {
    Column {
        field: Field::Axis,
        set,
        unit: "",
        default: "",
        help: "",
        group,
        common: false,
        choices: &[],
        sheet: Sheets::Axes,
        limits: None,
        is_lenient: false,
        takes_either_way: false,
        measured_in: ("", &[]),
    }
}

impl Column {
    /// The headers under which it is read: its own, and then the lexicon's, the best first.
    pub fn names(&self) -> Vec<(String, Rank)> {
        const TIERS: [&str; 5] = ["", ".2", ".3", ".4", ".5"];
        let own = self.field.to_string();
        let directed = match self.field {
            Field::Force(_, xyz) => Some(("Force", format!("{xyz:?}"))),
            _ => own.rsplit_once(' ').map(|(stem, last)| (stem, last.to_owned())),
        };
        let listed = |family: &str, tier: &str| {
            let plain = lexicon::words(&format!("{family}.{own}{tier}")).map(str::to_owned);
            let directed = directed.iter().flat_map(|(stem, xyz)| {
                let names = lexicon::words(&format!("{family}.{stem} XYZ{tier}"));
                names.filter(|_| xyz.len() == 1).map(move |name| format!("{name} {xyz}"))
            });
            Vec::from_iter(directed.chain(plain))
        };
        let exact = [own.clone()].into_iter().chain(listed("header", ""));
        let loose = TIERS.iter().flat_map(|tier| listed("loose", tier)).zip((0..).map(Rank::Loose));
        let symbols = listed("symbol", "").into_iter().map(|name| (name, Rank::Symbol));
        exact.map(|name| (name, Rank::Exact)).chain(loose).chain(symbols).collect()
    }

    /// The other headers under which it is read, whatever their unit.
    #[cfg(test)]
    pub fn aliases(&self) -> impl Iterator<Item = String> {
        let names = self.names().into_iter().skip(1);
        names.filter(|(_, rank)| *rank != Rank::Symbol).map(|(name, _)| name)
    }

    /// Whether it is the axis's own even under a group header such as Drive.
    pub fn is_of_drive_too(&self) -> bool {
        use Field::{Axis, Fw, Machine, Mass, RotationSpeed};
        let is_named = matches!(self.field, Axis | Machine | Fw);
        is_named
            || ([LAYOUT, LOADS, MOTION].contains(&self.group)
                && !matches!(self.field, Mass(_) | RotationSpeed))
    }

    pub fn is_rating(&self) -> bool {
        self.group == RATINGS
    }

    pub fn on_axis_sheet(&self) -> bool {
        self.sheet != Sheets::Cycle
    }

    pub fn on_cycle_sheet(&self) -> bool {
        self.sheet != Sheets::Axes
    }

    /// `None` for text.
    pub fn measure(&self) -> Option<Measure> {
        let (unit, or) = self.measured_in;
        let takes_kg = matches!(self.field, Field::Force(..));
        self.limits.map(|_| Measure { unit: Unit::with_symbol(unit), or, takes_kg })
    }

    pub(super) const fn range(self, unit: &'static str, min: f64, max: f64) -> Self {
        let limits = Some(Limits { min, max, whole: false, zero: Zero::Plain });
        Self { unit, limits, ..self }.measured_in(unit)
    }

    pub(super) const fn count(self, max: f64) -> Self {
        let limits = Some(Limits { min: 1.0, max, whole: true, zero: Zero::Plain });
        Self { limits, ..self }.measured_in("pcs")
    }

    pub(super) const fn measured_in(self, unit: &'static str) -> Self {
        Self { measured_in: (unit, &[]), ..self }
    }

    pub(super) const fn or_in(self, units: &'static [&'static str]) -> Self {
        Self { measured_in: (self.unit, units), ..self }
    }

    pub(super) const fn lenient(self) -> Self {
        Self { is_lenient: true, ..self }
    }

    pub(super) const fn either_way(self) -> Self {
        Self { takes_either_way: true, ..self }
    }

    pub(super) const fn zero(mut self, zero: Zero) -> Self {
        if let Some(limits) = &mut self.limits {
            limits.zero = zero;
        }
        self
    }

    pub(super) const fn position(self) -> Self {
        self.range("mm", -FAR_MM, FAR_MM).empty("0")
    }

    pub(super) const fn spacing(self) -> Self {
        self.range("mm", 1.0, FAR_MM).zero(Zero::Allowed)
    }

    pub(super) const fn moment(self) -> Self {
        self.range("N·m", -1e7, 1e7).either_way().empty("0").on(Sheets::Both)
    }

    pub(super) const fn moment_rating(self) -> Self {
        self.range("N·m", 0.001, 1e7).empty(CATALOG)
    }

    pub(super) const fn direction_factor(self) -> Self {
        self.range("", 0.1, 10.0).empty("from the catalog, else 1")
    }

    pub(super) const fn common(self) -> Self {
        Self { common: true, ..self }
    }

    pub(super) const fn on(self, sheet: Sheets) -> Self {
        Self { sheet, ..self }
    }

    pub(super) const fn choices(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    pub(super) const fn empty(self, default: &'static str) -> Self {
        Self { default, ..self }
    }

    pub(super) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }
}
