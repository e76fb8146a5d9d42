//! The whole job beside its baselines, in one run: `cargo bench`, or `cargo bench -- 100000 plant`
//! for some of the cases. `docs/performance.md` has the figures.

mod floor;
mod growth;
mod measure;
mod nightly;
mod plant;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use measure::side_by_side;
use plant::{Guides, Plant, write_gantries, write_with_doubts};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// The size of the plant.
const FILES: u64 = 100;
const AXES: u32 = 50;

struct Bench {
    plant: Plant,
    folder: PathBuf,
}

fn main() -> Result {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let wanted: Vec<&String> = arguments.iter().filter(|word| !word.starts_with('-')).collect();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    std::fs::create_dir_all(&folder)?;
    let bench = Bench { plant: Plant::new()?, folder };
    type Case = fn(&Bench) -> Result;
    let cases: &[(&str, Case)] = &[
        ("plant", Bench::plant),
        ("verdicts", Bench::verdicts),
        ("order", Bench::order),
        ("only-changed", Bench::only_changed),
        ("1000-workbooks", Bench::thousand_workbooks),
        ("20000", |bench| bench.against_python("20000 axes", &bench.mixed(20_000)?)),
        ("floor", Bench::floor),
        ("100000", |bench| bench.against_python("100000 axes", &bench.mixed(100_000)?)),
        ("1000000", Bench::million),
        ("machines", Bench::machines),
        ("choice", Bench::choice),
        ("doubts", Bench::doubts),
        ("growth", Bench::growth),
    ];
    println!("{} cores", std::thread::available_parallelism()?);
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|word| *word == name);
    cases.iter().filter(|(name, _)| is_wanted(name)).try_for_each(|(_, case)| case(&bench))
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

    fn against_python(&self, work: &str, input: &Path) -> Result {
        self.beside_python(work, self.railsize(input), input)
    }

    fn python(&self, input: &Path) -> Result<Command> {
        let mut python = Command::new(python()?);
        python.arg(Path::new(ROOT).join("benches/speed/baseline.py"));
        python.arg(input).arg(self.folder.join("python"));
        Ok(python)
    }

    fn beside_python(&self, work: &str, ours: Command, input: &Path) -> Result {
        let [ours, python] = side_by_side([ours, self.python(input)?], 3)?;
        let (seconds, memory, ratio) = (ours.seconds, ours.memory(), python.seconds / ours.seconds);
        println!("{work}: {seconds:.2} s, {memory}; {ratio:.2} times as fast as Python");
        Ok(())
    }

    fn plant_folder(&self, files: u64) -> Result<PathBuf> {
        let folder = self.folder.join(format!("plant-of-{files}"));
        std::fs::create_dir_all(&folder)?;
        for seed in 0..files {
            self.workbook(&format!("plant-of-{files}/plant-{seed}"), AXES, seed, Guides::Mixed)?;
        }
        Ok(folder)
    }

    fn order(&self) -> Result {
        let (folder, mut order) =
            (self.plant_folder(FILES)?, Command::new(env!("CARGO_BIN_EXE_railsize")));
        order.arg("order").arg(&folder).arg("-o").arg(self.folder.join("order.xlsx"));
        let mut reports = self.railsize(&folder);
        reports.args(["--detail", "0"]);
        let [order, reports] = side_by_side([order, reports], 5)?;
        let (seconds, memory, ratio) =
            (order.seconds, order.memory(), order.seconds / reports.seconds);
        println!(
            "the order of 100 workbooks: {seconds:.2} s, {memory}; {ratio:.2} times as long as --detail 0"
        );
        Ok(())
    }

    fn plant(&self) -> Result {
        self.against_python("100 workbooks of 50 axes", &self.plant_folder(FILES)?)?;
        let report = |seed| self.folder.join(format!("reports/plant-{seed}.sized.xlsx"));
        let sizes = (0..FILES).map(|seed| Ok(report(seed).metadata()?.len()));
        let per_axis = sizes.sum::<Result<u64>>()? / FILES / u64::from(AXES);
        println!("  a report has {:.1} kB an axis", per_axis as f64 / 1e3);
        Ok(())
    }

    fn verdicts(&self) -> Result {
        let folder = self.plant_folder(FILES)?;
        let mut ours = self.railsize(&folder);
        ours.args(["--detail", "0"]);
        self.beside_python("100 workbooks with --detail 0", ours, &folder)
    }

    fn ratio(&self, work: &str, [first, second]: [&Path; 2], rounds: usize) -> Result {
        let [first, second] = side_by_side([first, second].map(|it| self.railsize(it)), rounds)?;
        let (seconds, memory, ratio) =
            (first.seconds, first.memory(), first.seconds / second.seconds);
        println!("{work}: {seconds:.2} s, {memory}; {ratio:.2} times as long");
        Ok(())
    }

    fn million(&self) -> Result {
        self.ratio(
            "1000000 axes against 100000",
            [&self.mixed(1_000_000)?, &self.mixed(100_000)?],
            1,
        )
    }

    fn machines(&self) -> Result {
        let [stacked, plain] = ["stacked.xlsx", "plain.xlsx"].map(|name| self.folder.join(name));
        write_gantries(&stacked, 3000, true)?;
        write_gantries(&plain, 3000, false)?;
        self.ratio("3000 three-axis machines against 9000 plain rows", [&stacked, &plain], 5)
    }

    fn doubts(&self) -> Result {
        let [doubtful, clean] = ["doubtful.xlsx", "clean.xlsx"].map(|name| self.folder.join(name));
        write_with_doubts(&doubtful, 20_000, "Finger (kg)")?;
        write_with_doubts(&clean, 20_000, "Price")?;
        self.ratio("20000 axes with a doubt each against 20000 without", [&doubtful, &clean], 5)
    }

    fn choice(&self) -> Result {
        let chosen = self.workbook("chosen", 10_000, 2, Guides::Chosen)?;
        let named = self.workbook("named", 10_000, 2, Guides::Named)?;
        self.ratio("10000 guides chosen against 10000 named", [&chosen, &named], 5)
    }
}

fn python() -> Result<PathBuf> {
    let places = ["bin/python", "Scripts/python.exe"];
    let mut places = places.iter().map(|place| Path::new(ROOT).join("target/venv").join(place));
    Ok(places.find(|path| path.exists()).ok_or("the Python baseline needs scripts/setup.sh")?)
}
