//! The whole job beside its baselines, in one run: `cargo bench`, or `cargo bench -- 100000 sample`
//! for some of the cases. `docs/performance.md` has the figures.

mod measure;
mod plant;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use calamine::Xlsx;
use measure::side_by_side;
use plant::{Guides, Plant};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// Makes this program the calamine baseline, so that both sides pay for starting a process.
const JUST_READ: &str = "--just-read";

struct Bench {
    plant: Plant,
    folder: PathBuf,
}

fn main() -> Result {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, path] = &arguments[..]
        && flag == JUST_READ
    {
        return just_read(Path::new(path));
    }
    let wanted: Vec<&String> = arguments.iter().filter(|word| !word.starts_with('-')).collect();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    std::fs::create_dir_all(&folder)?;
    let bench = Bench { plant: Plant::new()?, folder };
    type Case = fn(&Bench) -> Result;
    let cases: [(&str, Case); 6] = [
        ("sample", Bench::sample),
        ("20000", |bench| bench.against_baselines(20_000)),
        ("100000", |bench| bench.against_baselines(100_000)),
        ("1000000", Bench::million),
        ("folder", Bench::folder),
        ("choice", Bench::choice),
    ];
    println!("{} cores", std::thread::available_parallelism()?);
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|word| *word == name);
    cases.iter().filter(|(name, _)| is_wanted(name)).try_for_each(|(_, case)| case(&bench))
}

fn just_read(path: &Path) -> Result {
    let mut workbook: Xlsx<_> = calamine::open_workbook(path)?;
    let mut cells = workbook.worksheet_cells_reader("Axes")?;
    while let Some(cell) = cells.next_cell()? {
        std::hint::black_box(cell);
    }
    Ok(())
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

impl Bench {
    /// Workbooks are kept between runs; `cargo clean` removes them.
    fn workbook(&self, name: &str, axes: u32, seed: u64, guides: Guides) -> Result<PathBuf> {
        let (path, unfinished) =
            (self.folder.join(format!("{name}.xlsx")), self.folder.join("new"));
        if !path.exists() {
            self.plant.write(&unfinished, axes, seed, guides)?;
            std::fs::rename(unfinished, &path)?;
        }
        Ok(path)
    }

    fn mixed(&self, axes: u32) -> Result<PathBuf> {
        self.workbook(&axes.to_string(), axes, 1, Guides::Mixed)
    }

    fn railsize(&self, input: &Path) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_railsize"));
        command.arg(input).arg("--out-dir").arg(self.folder.join("reports"));
        command
    }

    fn sample(&self) -> Result {
        let [run] = side_by_side([self.railsize(&Path::new(ROOT).join("samples/plant.xlsx"))], 21)?;
        println!("sample: {:.0} ms (under 100: {})", run.seconds * 1e3, verdict(run.seconds < 0.1));
        Ok(())
    }

    fn against_baselines(&self, axes: u32) -> Result {
        let input = self.mixed(axes)?;
        let mut calamine = Command::new(std::env::current_exe()?);
        calamine.arg(JUST_READ).arg(&input);
        let mut python = Command::new(python()?);
        python.arg(Path::new(ROOT).join("benches/speed/baseline.py")).arg(&input);
        python.arg(self.folder.join("python.xlsx"));

        let [ours, calamine, python] = side_by_side([self.railsize(&input), calamine, python], 3)?;
        let (faster, slower) = (python.seconds / ours.seconds, ours.seconds / calamine.seconds);
        println!("{axes} axes: {:.2} s, {}", ours.seconds, ours.memory());
        println!(
            "  Python reads and writes in {:.1} s: {faster:.1} times as fast (at least 12: {})",
            python.seconds,
            verdict(faster >= 12.0)
        );
        println!("  calamine reads in {:.2} s: {slower:.2} times as long", calamine.seconds);
        if axes == 100_000 {
            let memory = ours.megabytes.map_or("not measured", |mb| verdict(mb < 150.0));
            println!("  (at most 1.5: {}; under 150 MB: {memory})", verdict(slower <= 1.5));
        }
        Ok(())
    }

    fn million(&self) -> Result {
        let commands =
            [self.railsize(&self.mixed(100_000)?), self.railsize(&self.mixed(1_000_000)?)];
        let [tenth, whole] = side_by_side(commands, 1)?;
        let (growth, memory) = (whole.seconds / tenth.seconds, whole.megabytes);
        println!(
            "1000000 axes: {:.1} s, {growth:.1} times as long as 100000 (linear, up to 11: {}); {} (under 500: {})",
            whole.seconds,
            verdict(growth <= 11.0),
            whole.memory(),
            memory.map_or("not measured", |mb| verdict(mb < 500.0))
        );
        Ok(())
    }

    fn folder(&self) -> Result {
        let folder = self.folder.join("plant");
        std::fs::create_dir_all(&folder)?;
        for seed in 0..500 {
            self.workbook(&format!("plant/{seed}"), 50, seed, Guides::Mixed)?;
        }
        let commands = ["1", "2"].map(|jobs| {
            let mut command = self.railsize(&folder);
            command.args(["--jobs", jobs]);
            command
        });
        let [one, two] = side_by_side(commands, 3)?;
        let gain = one.seconds / two.seconds;
        println!(
            "500 workbooks of 50 axes: {:.1} s on one core, {:.1} s on two: {gain:.2} times as fast (at least 1.7: {})",
            one.seconds,
            two.seconds,
            verdict(gain >= 1.7)
        );
        Ok(())
    }

    fn choice(&self) -> Result {
        let named = self.railsize(&self.workbook("named", 10_000, 2, Guides::Named)?);
        let chosen = self.railsize(&self.workbook("chosen", 10_000, 2, Guides::Chosen)?);
        let [named, chosen] = side_by_side([named, chosen], 5)?;
        let added = chosen.seconds - named.seconds;
        println!(
            "10000 axes: {:.2} s named, {:.2} s chosen among all rails: {added:+.2} s (at most 1: {})",
            named.seconds,
            chosen.seconds,
            verdict(added <= 1.0)
        );
        Ok(())
    }
}

fn python() -> Result<PathBuf> {
    let places = ["bin/python", "Scripts/python.exe"];
    let mut places = places.iter().map(|place| Path::new(ROOT).join("target/venv").join(place));
    Ok(places.find(|path| path.exists()).ok_or("the Python baseline needs scripts/setup.sh")?)
}
