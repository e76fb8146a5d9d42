//! A plant that is run every night.

use std::path::Path;
use std::process::Command;
use std::time::SystemTime;

use super::measure::side_by_side;
use super::{Bench, FILES, Result};

/// The plant has rails only, so a bushing concerns none of its axes.
const UPDATE: &str = "model,c_n\nLM8UU,250\n";

impl Bench {
    /// Each plant has a folder of reports that is its baseline.
    fn nightly(&self, plant: &Path) -> Command {
        let reports = plant.with_extension("reports");
        let mut command = Command::new(env!("CARGO_BIN_EXE_railsize"));
        command.arg(plant).arg("--out-dir").arg(&reports).arg("--baseline").arg(&reports);
        command
    }

    fn after_update(&self, plant: &Path) -> Result<Command> {
        let (catalog, mut command) = (self.folder.join("update.csv"), self.nightly(plant));
        std::fs::write(&catalog, UPDATE)?;
        command.arg("--only-changed").arg("--catalog").arg(catalog);
        Ok(command)
    }

    pub(super) fn only_changed(&self) -> Result {
        let plant = self.plant_folder(FILES)?;
        side_by_side([self.nightly(&plant)], 1)?;
        let (start, work) = (SystemTime::now(), "100 workbooks with --only-changed");
        self.beside_python(work, self.after_update(&plant)?, &plant)?;
        for report in std::fs::read_dir(plant.with_extension("reports"))? {
            let path = report?.path();
            if path.to_string_lossy().contains(".sized.") && path.metadata()?.modified()? > start {
                return Err(format!("{} was written again", path.display()).into());
            }
        }
        Ok(())
    }

    pub(super) fn thousand_workbooks(&self) -> Result {
        let [large, small] = [self.plant_folder(10 * FILES)?, self.plant_folder(FILES)?];
        for (work, commands, rounds) in [
            ("all written", [self.nightly(&large), self.nightly(&small)], 1),
            ("--only-changed", [self.after_update(&large)?, self.after_update(&small)?], 3),
        ] {
            let [large, small] = side_by_side(commands, rounds)?;
            let (seconds, ratio) = (large.seconds, large.seconds / small.seconds);
            let memory = format!("{} against {}", large.memory(), small.memory());
            println!(
                "1000 workbooks against 100, {work}: {seconds:.2} s, {memory}; {ratio:.2} times as long"
            );
        }
        Ok(())
    }
}
