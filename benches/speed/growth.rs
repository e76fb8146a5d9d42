//! Ten times as much of anything should take about ten times as long.

use std::fs;
use std::path::Path;
use std::process::Command;

use rust_xlsxwriter::{Workbook, Worksheet};

use super::measure::side_by_side;
use super::{Bench, Result};

const HEADERS: &str =
    "Axis,Guide,Block spacing,Rail spacing,Mass,CG Z,Stroke,Cycles per min,Required life";

/// Fills a folder with so many of a thing beside or in `axes.xlsx`, and gives the further arguments.
type Writer = fn(&Path, u32, &mut Workbook) -> Result<Vec<String>>;

/// Each with its smaller count.
const THINGS: [(&str, u32, Writer); 7] = [
    ("sheets", 200, sheets),
    ("prices", 2000, prices),
    ("columns", 800, columns),
    ("Cycle steps", 1000, steps),
    ("catalog files", 20, catalogs),
    ("defined names", 1000, names),
    ("files", 50, files),
];

impl Bench {
    pub(super) fn growth(&self) -> Result {
        for (things, count, write) in THINGS {
            let command = |count: u32| -> Result<Command> {
                let folder = self.folder.join(format!("{count} {things}"));
                let (input, mut workbook) = (folder.join("in"), Workbook::new());
                fs::create_dir_all(&input)?;
                add_axis(&mut workbook, 0)?;
                let arguments = write(&folder, count, &mut workbook)?;
                workbook.save(input.join("axes.xlsx"))?;
                let mut command = self.railsize(&input);
                command.args(arguments).args(["--detail", "0"]).current_dir(folder);
                Ok(command)
            };
            let [few, many] = side_by_side([command(count)?, command(10 * count)?], 3)?;
            let (seconds, ratio) = (many.seconds, many.seconds / few.seconds);
            println!(
                "{} {things} against {count}: {seconds:.2} s; {ratio:.1} times as long",
                10 * count
            );
        }
        Ok(())
    }
}

fn add_axis(workbook: &mut Workbook, number: u32) -> Result<&mut Worksheet> {
    let sheet = workbook.add_worksheet().write_row(0, 0, HEADERS.split(','))?;
    sheet.write_row(1, 0, [format!("X{number}"), "HGH20CA".into()])?;
    Ok(sheet.write_row(1, 2, [200, 300, 100, 100, 500, 10, 20_000])?)
}

fn sheets(_: &Path, count: u32, workbook: &mut Workbook) -> Result<Vec<String>> {
    (1..count).try_for_each(|number| add_axis(workbook, number).map(drop))?;
    Ok(Vec::new())
}

fn prices(folder: &Path, count: u32, _: &mut Workbook) -> Result<Vec<String>> {
    let rail = |at: u32| {
        format!("HGR20R{}{},{},pc,EUR\n", 100 + at / 2, ["C", "H"][at as usize % 2], 20 + at)
    };
    let rails: String = (0..count).map(rail).collect();
    fs::write(folder.join("prices.csv"), format!("model,price,unit,currency\n{rails}"))?;
    Ok(vec!["--catalog=prices.csv".into()])
}

fn columns(_: &Path, count: u32, workbook: &mut Workbook) -> Result<Vec<String>> {
    let sheet = workbook.worksheet_from_index(0)?;
    sheet.write_row(0, 9, (0..count).map(|number| format!("Station {number} ID")))?;
    sheet.write_row(1, 9, (0..count).map(|number| format!("S-{number}")))?;
    Ok(Vec::new())
}

fn steps(_: &Path, count: u32, workbook: &mut Workbook) -> Result<Vec<String>> {
    let sheet = workbook.add_worksheet().set_name("Cycle")?;
    sheet.write_row(0, 0, ["Axis", "Distance", "Fz"])?;
    for row in 1..=count {
        sheet.write(row, 0, "X0")?.write_row(row, 1, [1, 100 + row % 500])?;
    }
    Ok(Vec::new())
}

fn catalogs(folder: &Path, count: u32, _: &mut Workbook) -> Result<Vec<String>> {
    let file = |number| {
        fs::write(
            folder.join(format!("{number}.csv")),
            format!("model,price\nHGH20CA,{number}\n"),
        )?;
        Ok(format!("--catalog={number}.csv"))
    };
    (1..=count).map(file).collect()
}

fn names(_: &Path, count: u32, workbook: &mut Workbook) -> Result<Vec<String>> {
    for number in 1..=count {
        workbook.define_name(format!("Part_{number}"), &format!("=Sheet1!$A${number}"))?;
    }
    Ok(Vec::new())
}

fn files(folder: &Path, count: u32, workbook: &mut Workbook) -> Result<Vec<String>> {
    let bytes = workbook.save_to_buffer()?;
    (1..count)
        .try_for_each(|number| fs::write(folder.join(format!("in/{number}.xlsx")), &bytes))?;
    Ok(Vec::new())
}
