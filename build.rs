//! Joins the lexicon's files, so that a new language needs no code.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lexicon");
    let files = fs::read_dir("lexicon")?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<io::Result<Vec<_>>>()?;
    files.retain(|path| path.extension().is_some_and(|it| it == "txt"));
    // Of two equally good names the earlier holds, and the manual lists English first.
    files.sort_by_key(|path| (!path.ends_with("en.txt"), path.clone()));
    let texts = files.iter().map(fs::read_to_string).collect::<io::Result<Vec<_>>>()?;
    let folder = env::var_os("OUT_DIR").map(PathBuf::from).unwrap_or_default();
    fs::write(folder.join("lexicon.txt"), texts.join("\n"))
}
