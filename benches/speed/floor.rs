//! The least time that a run could take: reading the cells and packing the report, and nothing else.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use calamine::Xlsx;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::measure::side_by_side;
use super::{Bench, Result};

impl Bench {
    /// Reading and packing each have a core.
    pub(super) fn floor(&self) -> Result {
        let input = self.mixed(20_000)?;
        let [ours, python] = side_by_side([self.railsize(&input), self.python(&input)?], 3)?;
        let mut report =
            ZipArchive::new(File::open(self.folder.join("reports/20000.sized.xlsx"))?)?;
        let parts = (0..report.len()).map(|index| Ok(io::read_to_string(report.by_index(index)?)?));
        let parts = parts.collect::<Result<Vec<_>>>()?;

        let start = Instant::now();
        std::thread::scope(|scope| {
            let reader = scope.spawn(|| read_cells(&input).map_err(|error| error.to_string()));
            pack(&parts, &self.folder.join("floor.zip"))?;
            Result::Ok(reader.join().map_err(|_| "the reader panicked")??)
        })?;
        let floor = start.elapsed().as_secs_f64();
        let [floor_ratio, ratio] = [floor, ours.seconds].map(|seconds| python.seconds / seconds);
        println!(
            "the floor of 20000 axes: {floor:.2} s; {floor_ratio:.2} times as fast as Python, where the program is {ratio:.2}"
        );
        Ok(())
    }
}

fn read_cells(path: &Path) -> Result {
    let mut workbook: Xlsx<_> = calamine::open_workbook(path)?;
    let mut cells = workbook.worksheet_cells_reader("Axes")?;
    while cells.next_cell()?.is_some() {}
    Ok(())
}

fn pack(parts: &[String], path: &Path) -> Result {
    let mut zip = ZipWriter::new(BufWriter::new(File::create(path)?));
    for (index, part) in parts.iter().enumerate() {
        zip.start_file(index, SimpleFileOptions::default().compression_level(Some(1)))?;
        zip.write_all(part.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner()?.sync_all()?)
}
