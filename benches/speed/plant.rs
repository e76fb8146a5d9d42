//! Seeded workbooks of varied axes: all makers, layouts and mountings, with order codes, guides to
//! be chosen, failures and typing mistakes among them.

use std::error::Error;
use std::path::Path;

use rust_xlsxwriter::Workbook;

const HEADERS: &str = "Axis,Machine,Quantity,Drawing,Guide,Rails,Blocks per rail,\
    Block spacing (mm),Rail spacing (mm),Mounting,Mass (kg),CG X (mm),CG Y (mm),CG Z (mm),\
    Mass 2 (kg),CG 2 X (mm),CG 2 Y (mm),CG 2 Z (mm),Fx (N),Fy (N),Fz (N),Force at X (mm),\
    Force at Y (mm),Force at Z (mm),Force acts,Drive Y (mm),Drive Z (mm),Stroke (mm),\
    Cycles per min,Speed (m/s),Accel time (s),Condition,Required life (h),Preload,Temperature (°C)";

#[derive(Clone, Copy, PartialEq)]
pub enum Guides {
    /// Mostly named, 3 % to be chosen and 1 % mistyped.
    Mixed,
    Named,
    Chosen,
}

#[derive(serde::Deserialize)]
struct Model {
    model: String,
    family: String,
    c_n: f64,
    length_mm: Option<f64>,
    rail_width_mm: Option<f64>,
    preload_classes: Option<String>,
}

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((z ^ (z >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// To a step, as people type.
    fn between(&mut self, low: f64, high: f64, step: f64) -> f64 {
        let steps = ((low + (high - low) * self.share()) / step).round();
        (steps * step * 1000.0).round() / 1000.0
    }

    fn pick<'a, T>(&mut self, among: &'a [T]) -> &'a T {
        &among[(self.share() * among.len() as f64) as usize]
    }
}

enum Cell {
    Empty,
    Number(f64),
    Text(String),
}

pub struct Plant(Vec<Model>);

impl Plant {
    pub fn new() -> Result<Self, Box<dyn Error>> {
        let mut models: Vec<Model> = Vec::new();
        for maker in ["hiwin", "iko", "pmi", "thk"] {
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("catalog").join(maker);
            for model in csv::Reader::from_path(path.join("models.csv"))?.deserialize() {
                models.push(model?);
            }
        }
        let is_usual = |mm: f64| (9.0..=55.0).contains(&mm);
        models.retain(|model| model.family == "rail" && model.rail_width_mm.is_some_and(is_usual));
        Ok(Self(models))
    }

    pub fn write(
        &self,
        path: &Path,
        axes: u32,
        seed: u64,
        guides: Guides,
    ) -> Result<(), Box<dyn Error>> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet_with_low_memory()?.set_name("Axes")?;
        sheet.write_row(0, 0, HEADERS.split(','))?;
        let mut dice = Dice(seed);
        for row in 1..=axes {
            for (col, cell) in (0..).zip(self.axis(row, &mut dice, guides)) {
                match cell {
                    Cell::Empty => continue,
                    Cell::Number(number) => sheet.write_number(row, col, number)?,
                    Cell::Text(text) => sheet.write_string(row, col, text)?,
                };
            }
        }
        Ok(workbook.save(path)?)
    }

    fn axis(&self, row: u32, dice: &mut Dice, guides: Guides) -> Vec<Cell> {
        use Cell::{Empty, Number, Text};
        let word = |dice: &mut Dice, words: &[&str]| Text((*dice.pick(words)).into());
        let model = dice.pick(&self.0);
        let length = model.length_mm.unwrap_or(100.0);
        let &(rails, blocks) =
            dice.pick(&[(2, 2), (2, 2), (2, 2), (2, 2), (2, 2), (1, 2), (2, 3), (2, 4)]);
        let along = dice.between(1.3, 3.0, 0.1) * length * f64::from(blocks - 1);
        let (along, across) =
            ((along / 10.0).ceil() * 10.0, dice.between(2.0 * length, 5.0 * length, 10.0));
        let stroke = dice.between(3.0 * length, 16.0 * length, 50.0);
        let kg = model.c_n / 9.8 * dice.between(0.01, 0.09, 0.001) * f64::from(rails * rails) / 4.0;
        let speed = dice.between(0.2, 1.6, 0.1);

        let classes: Vec<&str> = model.preload_classes.iter().flat_map(|c| c.split(' ')).collect();
        let class =
            if classes.is_empty() { "" } else { dice.pick(&classes[..classes.len().min(3)]) };
        let (name, rail) = (&model.model, ((stroke + along + length) / 60.0).ceil() * 60.0 + 40.0);
        let (guide, class) = match (guides, dice.share()) {
            (Guides::Chosen, _) | (Guides::Mixed, ..0.03) => ("auto".to_owned(), ""),
            (Guides::Mixed, ..0.04) => (name.replacen(char::is_numeric, "77", 1), ""),
            (_, ..0.5) if name.starts_with("HG") => (format!("{name}{blocks}R{rail}{class}H"), ""),
            (_, ..0.5) if name.starts_with("MS") => {
                (format!("{name}{blocks}SS{class} + R{rail}-20/20 H"), "")
            }
            (_, ..0.7) => (name.clone(), ""),
            _ => (name.clone(), class),
        };

        let point = |dice: &mut Dice| {
            let ranges = [
                (-0.4 * along, 0.4 * along),
                (-0.1 * across, 0.2 * across),
                (0.3 * length, length),
            ];
            ranges.map(|(low, high)| Number(dice.between(low, high, 5.0)))
        };
        let mut cells = vec![
            Text(format!(
                "{} {}",
                dice.pick(&["X", "Y", "Z", "Feed", "Lift", "Door"]),
                row % 40 + 1
            )),
            Text(format!("Machine {}", row / 40 + 1)),
            Number(dice.between(1.0, 4.0, 1.0)),
            Text(format!("D-{:06}", row)),
            Text(guide),
            Number(rails.into()),
            Number(blocks.into()),
            Number(along),
            if rails > 1 { Number(across) } else { Empty },
            word(dice, &["horizontal", "horizontal", "horizontal", "vertical", "wall", "inverted"]),
            Number(dice.between(kg, kg, 0.1).max(0.1)),
        ];
        cells.extend(point(dice));
        if dice.share() < 0.7 {
            cells.push(Number(dice.between(0.1 * kg, kg, 0.1).max(0.1)));
            cells.extend(point(dice));
        }
        cells.resize_with(18, || Empty);
        if dice.share() < 0.7 {
            cells.extend([(); 3].map(|()| Number(dice.between(-5.0 * kg, 9.0 * kg, 1.0))));
            cells.extend(point(dice));
            cells.push(word(dice, &["always", "forward", "at rest"]));
        }
        cells.resize_with(25, || Empty);
        cells.extend([
            Number(dice.between(0.0, 0.1 * across, 5.0)),
            Number(dice.between(-20.0, 10.0, 5.0)),
            Number(stroke),
            Number(
                (dice.between(0.1, 0.5, 0.01) * 60.0 / (2.0 * stroke / 1000.0 / speed + 0.6))
                    .ceil(),
            ),
            Number(speed),
            Number(dice.between(0.1, 0.3, 0.05)),
            word(dice, &["normal", "normal", "normal", "high performance", "shock"]),
            Number(*dice.pick(&[10_000.0, 20_000.0, 20_000.0, 30_000.0])),
            if class.is_empty() { Empty } else { Text(class.into()) },
            Number(dice.between(20.0, 60.0, 5.0)),
        ]);
        cells
    }
}

/// Gantries of three axes with an either-way cutting force. Unless `is_stacked`, the same rows
/// stand alone.
pub fn write_gantries(path: &Path, machines: u32, is_stacked: bool) -> Result<(), Box<dyn Error>> {
    const HEADERS: &str = "Machine,Axis,Guide,Block spacing,Rail spacing,Mounting,Mass,CG Z,\
        Stroke,Speed,Acceleration,Cycles per min,Required life,Fy,Force at X,Force at Z,\
        Carried by,Runs along,Faces,Mounted at Z";
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Axes")?;
    let columns = if is_stacked { 20 } else { 16 };
    sheet.write_row(0, 0, HEADERS.split(',').take(columns))?;
    let mut dice = Dice(3);
    for machine in 0..machines {
        let [x, y, z] = [150.0, 30.0, 25.0].map(|kg| dice.between(kg, 2.0 * kg, 1.0));
        let force =
            format!("{}{}", if is_stacked { "±" } else { "" }, dice.between(200.0, 900.0, 10.0));
        let rows = [
            format!("Gantry,HGW30CC,350,1400,horizontal,{x},300,2400,0.8,3,3,20000"),
            format!("Slide,HGH25CA,220,200,wall,{y},60,1200,0.8,4,5,20000,,,,Gantry,+Y,+X,400"),
            format!(
                "Ram,HGH20CA,180,140,vertical,{z},90,250,0.4,4,10,20000,{force},-250,110,Slide,+Y,+Z,70"
            ),
        ];
        for (row, text) in (3 * machine + 1..).zip(rows) {
            let text = format!("Router {machine},{text}");
            for (col, field) in (0..).zip(text.split(',').take(columns)) {
                match field.parse::<f64>() {
                    Ok(number) => sheet.write_number(row, col, number)?,
                    Err(_) => sheet.write_string(row, col, field)?,
                };
            }
        }
    }
    Ok(workbook.save(path)?)
}

/// The last column holds a small figure, which as a load takes every trial and matters in none.
pub fn write_with_doubts(path: &Path, axes: u32, header: &str) -> Result<(), Box<dyn Error>> {
    const HEADERS: &str = "Axis,Guide,Block spacing,Rail spacing,Mass,CG Z,Stroke,Speed,\
        Acceleration,Cycles per min,Required life";
    let (mut workbook, mut dice) = (Workbook::new(), Dice(4));
    let sheet = workbook.add_worksheet().set_name("Axes")?;
    sheet.write_row(0, 0, HEADERS.split(',').chain([header]))?;
    for row in 1..=axes {
        let kg = dice.between(100.0, 400.0, 1.0);
        sheet.write_row(row, 0, [format!("Axis {row}"), "HGH20CA".into()])?;
        sheet.write_row(row, 2, [250.0, 300.0, kg, 150.0, 600.0, 0.8, 3.0, 15.0, 20_000.0, 0.4])?;
    }
    Ok(workbook.save(path)?)
}
