//! A folder to run the program in, and ways to look at what it leaves there.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};

use assert_cmd::cargo::cargo_bin_cmd;
use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::Workbook;
use serde_json::Value;

pub const HEADER: &str = "Machine,Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Fz,Force at Z,Stroke,Cycles per min,fw,Required life";

/// An axis whose four blocks each carry `block_n`, and that travels 0.3 km in an hour.
///
/// HGH20CA has C = 27,100 N, so at 2710 N it lasts 50,000 km, or 166,667 h.
pub fn axis(machine: &str, name: &str, guide: &str, block_n: f64) -> String {
    format!("{machine},{name},{guide},2,2,400,300,{},0,500,5,1,100000", 4.0 * block_n)
}

pub fn table(rows: &[String]) -> String {
    format!("{HEADER}\n{}\n", rows.join("\n"))
}

/// X passes, Y fails on life and Z is an error.
pub fn three_axes() -> String {
    table(&[
        axis("Mill", "X", "HGH20CA", 2710.0),
        axis("Mill", "Y", "HGH20CA", 5420.0),
        axis("Mill", "Z", "HGH21CA", 100.0),
    ])
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Whether `words` stand in `text` with their figures whole: 50 is not found in 17450 or in 50.3.
fn holds(text: &str, words: &str) -> bool {
    fn goes_on(edge: Option<char>, mut beyond: impl Iterator<Item = char>) -> bool {
        let next =
            beyond.next().and_then(|c| if ".,".contains(c) { beyond.next() } else { Some(c) });
        [edge, next].iter().all(|c| c.is_some_and(|c| c.is_ascii_digit()))
    }
    text.match_indices(words).any(|(at, _)| {
        !goes_on(words.chars().next(), text[..at].chars().rev())
            && !goes_on(words.chars().last(), text[at + words.len()..].chars())
    })
}

pub struct Workdir(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(holds(&self.stderr, words) || holds(&self.stdout, words), "{words:?} in {self:#?}");
        self
    }

    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

impl Workdir {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn copy(&self, name: &str, from: impl AsRef<Path>) -> &Self {
        self.write(name, fs::read(from).unwrap())
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// A workbook with a sheet for each (name, CSV text).
    pub fn workbook(&self, name: &str, sheets: &[(&str, &str)]) -> &Self {
        let mut workbook = Workbook::new();
        for (sheet_name, text) in sheets {
            let sheet = workbook.add_worksheet().set_name(*sheet_name).unwrap();
            for (row, line) in (0..).zip(text.lines()) {
                for (col, field) in
                    (0..).zip(line.split(',')).filter(|(_, field)| !field.is_empty())
                {
                    match field.parse::<f64>() {
                        Ok(number) => sheet.write_number(row, col, number),
                        Err(_) => sheet.write_string(row, col, field),
                    }
                    .unwrap();
                }
            }
        }
        self.write(name, workbook.save_to_buffer().unwrap())
    }

    pub fn axes(&self, name: &str, text: &str) -> &Self {
        self.workbook(name, &[("Axes", text)])
    }

    /// Changes a part as a spreadsheet program would, which also drops our seal.
    #[track_caller]
    pub fn edit(&self, name: &str, part: &str, old: &str, new: &str) -> &Self {
        let mut all = parts(&self.read(name));
        let text = String::from_utf8(all[part].clone()).unwrap();
        assert!(text.contains(old), "{old} in {text}");
        all.insert(part.into(), text.replacen(old, new, 1).into());
        self.write(name, packed(&all))
    }

    /// Types into a cell that is formatted and empty.
    #[track_caller]
    pub fn type_number(&self, name: &str, sheet: &str, (row, col): (u32, u16), number: f64) {
        let start = format!("<c r=\"{}\"", rust_xlsxwriter::utility::row_col_to_cell(row, col));
        let xml = part(&self.read(name), sheet);
        let cell = xml[xml.find(&start).expect(&start)..].split_once("/>").unwrap().0;
        self.edit(name, sheet, &format!("{cell}/>"), &format!("{cell}><v>{number}</v></c>"));
    }

    /// Every file, by its path with `/`.
    pub fn files(&self) -> Vec<String> {
        let walk = walkdir::WalkDir::new(self.0.path()).sort_by_file_name().into_iter();
        let files = walk.map(Result::unwrap).filter(|entry| entry.file_type().is_file());
        let relative =
            |path: &Path| path.strip_prefix(self.0.path()).unwrap().display().to_string();
        files.map(|entry| relative(entry.path()).replace('\\', "/")).collect()
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.run_with(&arguments.split(' ').collect::<Vec<_>>())
    }

    pub fn run_with(&self, arguments: &[&str]) -> Run {
        let output =
            cargo_bin_cmd!("railsize").current_dir(self.0.path()).args(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Vec<Value> {
        self.run(&format!("{arguments} --json -")).exits(0).json()
    }

    fn open(&self, name: &str) -> Xlsx<Cursor<Vec<u8>>> {
        Xlsx::new(Cursor::new(self.read(name))).unwrap()
    }

    pub fn sheet_names(&self, name: &str) -> Vec<String> {
        self.open(name).sheet_names()
    }

    #[track_caller]
    pub fn sheet(&self, name: &str, sheet: &str) -> Grid {
        Grid(self.open(name).worksheet_range(sheet).unwrap().rows().map(Vec::from).collect())
    }

    pub fn formulas(&self, name: &str, sheet: &str) -> Vec<String> {
        let range = self.open(name).worksheet_formula(sheet).unwrap();
        range.used_cells().map(|(.., formula)| formula.clone()).collect()
    }
}

#[derive(Debug, PartialEq)]
pub struct Grid(pub Vec<Vec<Data>>);

impl Grid {
    /// The cells under a header, down to the first empty row.
    #[track_caller]
    pub fn column(&self, header: &str) -> Vec<Data> {
        let place = |row: &Vec<Data>| row.iter().position(|cell| cell == header);
        let found = self.0.iter().enumerate().find_map(|(index, row)| Some((index, place(row)?)));
        let (top, col) = found.unwrap_or_else(|| panic!("no {header} in {}", self.text()));
        let rows =
            self.0[top + 1..].iter().take_while(|row| row.iter().any(|cell| *cell != Data::Empty));
        rows.map(|row| row[col].clone()).collect()
    }

    #[track_caller]
    pub fn texts(&self, header: &str) -> Vec<String> {
        self.column(header).iter().map(ToString::to_string).collect()
    }

    /// Rounded to two decimals. It fails on a number that is stored as text.
    #[track_caller]
    pub fn numbers(&self, header: &str) -> Vec<Option<f64>> {
        let number = |cell: Data| match cell {
            Data::Float(number) => Some((number * 100.0).round() / 100.0),
            Data::Empty => None,
            other => panic!("{other:?} under {header}"),
        };
        self.column(header).into_iter().map(number).collect()
    }

    /// The filled cells, a line for each row, without the rounding residue of numbers.
    pub fn text(&self) -> String {
        let shown = |cell: &Data| match cell {
            Data::Float(number) => format!("{number:.11e}").parse::<f64>().unwrap().to_string(),
            other => other.to_string(),
        };
        let line = |row: &Vec<Data>| {
            let cells = row.iter().map(shown).filter(|cell| !cell.is_empty());
            cells.collect::<Vec<_>>().join(" | ")
        };
        self.0.iter().map(line).collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub fn has(&self, words: &str) -> &Self {
        assert!(holds(&self.text(), words), "{words:?} in\n{}", self.text());
        self
    }
}

pub type Parts = BTreeMap<String, Vec<u8>>;

pub fn parts(workbook: &[u8]) -> Parts {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut parts = Parts::new();
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).unwrap();
        let name = file.name().unwrap().to_string();
        file.read_to_end(parts.entry(name).or_default()).unwrap();
    }
    parts
}

pub fn packed(parts: &Parts) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn part(workbook: &[u8], name: &str) -> String {
    String::from_utf8(parts(workbook).remove(name).unwrap()).unwrap()
}

/// One field of each axis, as text.
pub fn each(axes: &[Value], field: &str) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    axes.iter().map(|axis| text(&axis[field])).collect()
}

#[track_caller]
pub fn assert_near(found: &Value, expected: f64) {
    let is_near = found.as_f64().is_some_and(|found| (found / expected - 1.0).abs() < 3e-4);
    assert!(is_near, "{found} is not {expected}");
}
