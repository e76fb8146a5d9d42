//! Reads the cells of the input columns into a row's values.

use smallvec::SmallVec;

use super::builder::{Given, RowValues};
use crate::input::classifier::FEW_HOURS;
use crate::input::classifier::quantity::is_load;
use crate::input::columns::Setter;
use crate::input::columns::input::{Input, UnitColumn};
use crate::input::problem::Problem;
use crate::model::field::Field;
use crate::spreadsheet::cells::{Cell, Line, Origin, Value};
use crate::spreadsheet::fault::Fault;
use crate::spreadsheet::header::{self, Stated};
use crate::spreadsheet::number::{self, Marks};
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::units::{Dimension, Measure, Spelling, Unit};
use crate::spreadsheet::value::{self, Amount, Limits, Zero};

/// Two columns in different units agree within the rounding of a conversion by hand.
const AGREEMENT: f64 = 0.005;

/// What stood in the first filled one of two columns for a field.
enum Seen {
    Number(Amount),
    Text(String),
}

pub(super) struct CellReader<'a> {
    pub values: RowValues,
    line: Line<'a>,
    marks: &'a dyn Fn() -> Marks,
    /// Names a cell of the line.
    name: &'a dyn Fn(u32) -> String,
    is_step: bool,
    seen: SmallVec<[(Field, u32, Seen); 1]>,
    /// A warning about the present cell, which is read all the same.
    warning: Option<Problem>,
}

impl<'a> CellReader<'a> {
    pub fn new(
        line: Line<'a>,
        is_step: bool,
        marks: &'a dyn Fn() -> Marks,
        name: &'a dyn Fn(u32) -> String,
    ) -> Self {
        Self {
            values: RowValues::default(),
            line,
            marks,
            name,
            is_step,
            seen: SmallVec::new(),
            warning: None,
        }
    }

    /// Gives what is wrong with the cell, or doubtful about it.
    pub fn read(&mut self, input: &Input, cell: Cell<'_>) -> Option<Problem> {
        let outcome = match (input.column.set, input.measure.zip(input.column.limits)) {
            (Setter::Number(set), Some((measure, limits))) => {
                self.read_number(input, cell, measure, limits, set)
            }
            _ => self.read_text(input, cell.value),
        };
        let warning = self.warning.take();
        let Err(Problem::Cell(field, mut fault)) = outcome else {
            return outcome.err().or(warning);
        };
        if input.column.is_lenient && input.is_name() {
            return None;
        } else if cell.value.text().is_some_and(text::is_stand_in) {
            fault = Fault::StandIn(quoted(&cell.value.shown()));
        }
        // A stack is built from every cell that describes it, and a load is never left out.
        let is_needed = input.is_in_stack || is_load(cell.value);
        Some(match input.column.is_lenient && !is_needed {
            true => Problem::LeftOut(field, fault),
            false => Problem::Cell(field, fault),
        })
    }

    fn read_text(&mut self, input: &Input, value: Value<&str>) -> Result<(), Problem> {
        let (setter, load) = (input.column.set, input.field.load_number().unwrap_or(1));
        // The usual word needs no copy.
        if let (Setter::Word(set), Some(word), false) = (setter, value.text(), input.has_twin)
            && set(&mut self.values, load, word).is_some()
        {
            return Ok(());
        }
        let fault = |fault| Problem::Cell(input.field, fault);
        let is_name = input.is_name() || input.field == Field::CarriedBy;
        let clean = if is_name { text::tidy } else { text::plain };
        let Some(text) = value::words(value, clean).map_err(fault)? else { return Ok(()) };
        // A Guide of signs alone would count as empty, and have one chosen.
        let is_signs = input.field == Field::Guide && !text.contains(char::is_alphanumeric);
        if is_signs || text::is_stand_in(&text) {
            return Err(fault(Fault::StandIn(quoted(&value.shown()))));
        }
        if input.has_twin {
            self.compare(input, Seen::Text(text::fold(&text)))?;
        }
        if let Setter::Text(set) = setter {
            set(&mut self.values, text);
        } else if let Setter::Word(set) = setter
            && set(&mut self.values, load, &text).is_none()
        {
            let (found, choices) = (quoted(&text), input.column.choices);
            return Err(fault(Fault::UnknownWord { found, choices }));
        }
        Ok(())
    }

    fn read_number(
        &mut self,
        input: &Input,
        cell: Cell<'_>,
        measure: Measure,
        mut limits: Limits,
        set: fn(&mut RowValues, Given),
    ) -> Result<(), Problem> {
        let fault = |fault| Problem::Cell(input.field, fault);
        if cell.origin == Origin::Left {
            return Err(fault(Fault::MergedAcross));
        }
        let size = cell.value.text().and_then(number::after_plus_minus);
        let size = size.filter(|size| number::looks_numeric(size));
        if size.is_some() && !input.column.takes_either_way {
            return Err(fault(Fault::EitherWay(quoted(&cell.value.shown()))));
        }
        let value = size.map_or(cell.value, Value::Text);
        let unit_cell = match input.unit_col {
            Some(UnitColumn::Headed(col)) => unit_in(self.line.get(col)),
            Some(UnitColumn::Unheaded(col)) => unheaded_unit(input, self.line.get(col)),
            _ => "",
        };
        let amount = |value| value::amount(value, unit_cell, &input.unit, measure, self.marks);
        let amount = match amount(value) {
            // Nobody builds 1.2 axes.
            Err(Fault::Ambiguous { as_decimal, as_thousands, .. })
                if matches!(input.field, Field::Quantity | Field::MachinesBuilt)
                    && as_decimal.fract() != 0.0 =>
            {
                amount(Value::Number(as_thousands))
            }
            other => other,
        };
        let amount = amount.map_err(|found| uneven_blocks(input, value).unwrap_or(fault(found)))?;
        let Some(mut amount) = amount else { return Ok(()) };
        self.compare_units(input, measure, amount, unit_cell)?;
        self.interpret(input, &mut amount, &mut limits);
        if !value::check(amount, limits).map_err(fault)? {
            return Ok(());
        }
        let is_signed = size.is_some() || input.is_either_way;
        set(
            &mut self.values,
            Given {
                value: amount.value,
                kind: amount.unit.dimension,
                load: input.field.load_number().unwrap_or(1),
                either_way: is_signed && amount.value != 0.0,
            },
        );
        if input.has_twin { self.compare(input, Seen::Number(amount)) } else { Ok(()) }
    }

    /// Looks at the other places that state a unit for the number.
    fn compare_units(
        &mut self,
        input: &Input,
        measure: Measure,
        amount: Amount,
        unit_cell: &str,
    ) -> Result<(), Problem> {
        let (field, taken) = (input.field, amount.typed_in);
        let differs = |other: &&Unit| {
            *other != taken && other.dimension == taken.dimension && amount.value != 0.0
        };
        let in_cell = |text: &str| {
            Some(text)
                .filter(|text| !text.is_empty())
                .and_then(|text| header::accepted(measure, text))
        };
        let in_header = match input.unit {
            Stated::Unit(unit) => Some(unit).filter(differs),
            _ => None,
        };
        match (in_cell(unit_cell), in_header, input.unit_col) {
            (Some(other), ..) if differs(&other) => {
                return Err(Problem::UnitsDisagree { field, units: [taken.symbol, other.symbol] });
            }
            (Some(other), Some(own), _) => {
                return Err(Problem::UnitsDisagree { field, units: [own.symbol, other.symbol] });
            }
            // The template's headers state the usual units, and a cell may well name another.
            (None, Some(other), _) if other != measure.unit => {
                self.warning =
                    Some(Problem::UnitUnlikeHeader { field, units: [taken.symbol, other.symbol] });
            }
            (.., Some(UnitColumn::Nearby(col))) if !amount.is_explicit => {
                let near = in_cell(unit_in(self.line.get(col))).filter(differs);
                self.warning = near
                    .map(|near| Problem::UnitNearby { field, units: [near.symbol, taken.symbol] });
            }
            _ => {}
        }
        Ok(())
    }

    /// The habits of single columns: signs, fractions for percentages, and limits by unit.
    fn interpret(&mut self, input: &Input, amount: &mut Amount, limits: &mut Limits) {
        let (typed, is_bare) = (amount.value, !amount.is_explicit);
        let as_percent = (typed * 1e8).round() / 1e6;
        match (input.field, amount.unit.dimension) {
            (Field::Acceleration, _) if self.is_step => {
                *limits = Limits { min: -limits.max, zero: Zero::Plain, ..*limits };
            }
            (Field::Deceleration | Field::StopDeceleration | Field::StepDistance, _) => {
                amount.value = typed.abs()
            }
            // xls and xlsb do not tell that 0.95 is shown as 95 %.
            (Field::Reliability, _) if is_bare && typed < 1.0 => amount.value = as_percent,
            (Field::ForceShare(_), _) if is_bare && typed > 0.0 && typed <= 1.0 => {
                let is_in_percent = typed == 1.0 && input.unit != Stated::Nothing;
                if !is_in_percent {
                    amount.value = as_percent;
                    self.warning = Some(Problem::ShareAsFraction { field: input.field, typed });
                }
            }
            // Under a header that states its unit, a stroke below a millimetre is read.
            (Field::Stroke, _) if is_bare && input.unit != Stated::Nothing => {
                amount.is_explicit = typed < limits.min;
                if typed > 0.0 && typed < limits.min && amount.typed_in == amount.unit {
                    self.warning = Some(Problem::TinyStroke(typed));
                }
            }
            (Field::Mass(_), Dimension::Force) if typed != 0.0 => {
                self.warning = Some(Problem::WeightAsMass {
                    field: input.field,
                    unit: amount.typed_in.symbol,
                    kg: typed,
                });
            }
            (Field::RequiredLife, Dimension::Years) => limits.min = 0.01,
            (Field::RequiredLife, Dimension::Cycles) => limits.max = 1e13,
            (Field::RequiredLife, Dimension::Time)
                if is_bare && typed > 0.0 && typed < FEW_HOURS =>
            {
                self.warning = Some(Problem::FewHours(typed));
            }
            _ => {}
        }
    }

    fn compare(&mut self, input: &Input, now: Seen) -> Result<(), Problem> {
        let Some((_, col, first)) = self.seen.iter().find(|(field, ..)| *field == input.field)
        else {
            self.seen.push((input.field, input.col, now));
            return Ok(());
        };
        let agree = match (first, &now) {
            (Seen::Number(a), Seen::Number(b)) => {
                // Two masses of 10 kg under one name may well be two masses.
                let is_load = matches!(input.field, Field::Mass(_) | Field::Force(..));
                let may_be_two = is_load && a.typed_in == b.typed_in && a.value != 0.0;
                (a.unit == b.unit || is_load)
                    && (a.value - b.value).abs() <= AGREEMENT * a.value.abs()
                    && !may_be_two
            }
            (Seen::Text(a), Seen::Text(b)) => a == b,
            _ => false,
        };
        let other = (self.name)(*col);
        if agree { Ok(()) } else { Err(Problem::Disagreement { field: input.field, other }) }
    }
}

/// `2+1` under Blocks per rail.
fn uneven_blocks(input: &Input, value: Value<&str>) -> Option<Problem> {
    let text = text::plain(value.text().filter(|_| input.field == Field::BlocksPerRail)?);
    let count = |part: &str| part.trim().parse::<u32>().ok().filter(|&count| count > 0);
    let counts: Vec<u32> = text.split(['+', '/', '&']).map(count).collect::<Option<_>>()?;
    let (fewest, most) = (*counts.iter().min()?, *counts.iter().max()?);
    // The rail with the most blocks may take pitch, yaw and side loads alone.
    let factor = most.div_ceil(fewest).max(counts.len() as u32);
    (fewest < most).then(|| Problem::UnevenBlocks { found: quoted(&text), most, factor })
}

/// The text of the cell next to an input's, if it is a unit for that input.
pub(super) fn unheaded_unit<'a>(input: &Input, cell: Value<&'a str>) -> &'a str {
    let unit = unit_in(cell);
    let fits =
        |measure: Measure| Spelling::of(unit).is_some_and(|found| measure.accept(found).is_some());
    // Beside a mass, a bare N may mean no.
    let fits = |measure: Measure| {
        fits(measure) && !(unit == "N" && measure.unit.dimension == Dimension::Mass)
    };
    if !unit.is_empty() && input.measure.is_some_and(fits) { unit } else { "" }
}

/// The `pcs` of a bill of materials belong to the quantity, whatever stands to their left.
fn unit_in(cell: Value<&str>) -> &str {
    let is_count =
        |unit| Spelling::of(unit).is_some_and(|s| s.usual().dimension == Dimension::Count);
    cell.text().filter(|&unit| !text::is_blank(unit) && !is_count(unit)).unwrap_or("")
}
