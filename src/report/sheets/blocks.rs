//! The Blocks sheet: a line for each block.

use crate::report::row::{SizedRow, required_life};
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};

const COLUMNS: [(Column, f64); 17] = [
    (("Machine", 1, false), 18.0),
    (("Axis", 1, false), 22.0),
    (("Guide", 1, false), 15.0),
    (("Block", 1, true), 7.0),
    (("x (mm)", 1, true), 8.0),
    (("y (mm)", 1, true), 8.0),
    (("Radial load (N)", 1, true), 11.0),
    (("Lateral load (N)", 1, true), 11.0),
    (("Roll (N·m)", 1, true), 10.0),
    (("Pitch (N·m)", 1, true), 10.0),
    (("Yaw (N·m)", 1, true), 10.0),
    (("Mean load Pm (N)", 1, true), 11.0),
    (("Peak load P0 (N)", 1, true), 11.0),
    (("Life (h)", 1, true), 12.0),
    (("Life (km)", 1, true), 12.0),
    (("f_s", 1, true), 11.0),
    (("Worst", 1, false), 15.0),
];

/// Under the 1,048,576 rows of a sheet.
const MOST_ROWS: usize = 1_000_000;

pub(crate) fn sheet(blank: Blank, axes: &[SizedRow]) -> Result<Sheet> {
    let mut sheet = Sheet::new(blank, "Blocks", &COLUMNS.map(|(_, width)| width))?;
    sheet.across(
        Look::Aside,
        "Forces and moments are those of the phase with the block's peak load; a negative radial \
         load lifts it. Pm is without fw and preload. Blocks are numbered rail by rail from +Y, \
         and along each rail from +X.",
    )?;
    let sized = || axes.iter().filter_map(|row| Some((row, row.outcome.sizing.as_ref()?)));
    let lines = || {
        sized().flat_map(|(row, sizing)| (1..).zip(&sizing.blocks).map(move |b| (row, sizing, b)))
    };
    let all = lines().count();
    if all > MOST_ROWS {
        sheet.across(
            Look::Warning,
            "There are more blocks than a sheet has rows. Lower --detail.",
        )?;
    }
    sheet.fixed_header(&COLUMNS.map(|(column, _)| column), all.min(MOST_ROWS))?;
    for (row, sizing, (number, block)) in lines().take(MOST_ROWS) {
        let (required_h, required_km) = required_life(sizing);
        let worst = match (number == sizing.worst_block, number == sizing.fs_block) {
            (true, true) => "◄ life and f_s",
            (true, false) => "◄ life",
            (false, true) => "◄ f_s",
            (false, false) => "",
        };
        let names = [row.machine(), &row.input.name, row.guide()].map(Item::text);
        let forces = [block.x_mm, block.y_mm, block.peak.radial_n, block.peak.lateral_n];
        let figures =
            forces.into_iter().chain(block.peak.moment_nm).chain([block.mean_n, block.static_n]);
        let items =
            names.into_iter().chain([Item::count(number)]).chain(figures.map(Item::number)).chain(
                [
                    Item::result(block.life.hours, required_h),
                    Item::result(block.life.km(), required_km),
                    Item::result(block.fs, Some(sizing.safety.required)),
                    Item::text(worst),
                ],
            );
        sheet.put(items.map(|item| item.bold(!worst.is_empty())))?;
    }
    Ok(sheet)
}
