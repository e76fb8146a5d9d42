//! The shape of the source: each folder imports only those before it, and no files import each
//! other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::workdir::in_project;

const LAYERS: &str = "text lexicon model xlsx spreadsheet catalog input sizing doubts calculation history report job native cli";

type Path = Vec<String>;

/// `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn expanded(tree: &str) -> Vec<String> {
    let Some((prefix, list)) = tree.split_once('{') else { return vec![tree.to_owned()] };
    let mut depth = 0;
    let is_separator = |c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    };
    let list = list.strip_suffix('}').unwrap_or(list);
    let parts = list.split(is_separator).map(str::trim).filter(|part| !part.is_empty());
    parts.flat_map(expanded).map(|part| format!("{prefix}{part}")).collect()
}

/// The paths that a module names, from the crate's root.
fn named_paths(module: &Path, source: &str) -> Vec<Path> {
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: Vec<_> = source.lines().map(|line| line.split("//").next().unwrap()).collect();
    let mut paths = Vec::new();
    for statement in code.join(" ").split(';') {
        if let Some((_, tree)) = format!(" {statement}").split_once(" use ") {
            paths.extend(expanded(tree.trim()));
        } else {
            let words = statement.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
            let is_path = |word: &&str| word.starts_with("crate::") || word.starts_with("super::");
            paths.extend(words.filter(is_path).map(str::to_owned));
        }
    }
    let absolute = |path: &String| {
        let mut full = module.clone();
        for part in path.split(" as ").next().unwrap().split("::") {
            match part {
                "crate" => full.clear(),
                "super" => drop(full.pop()),
                "self" => {}
                name => full.push(name.to_owned()),
            }
        }
        full
    };
    paths.iter().map(absolute).collect()
}

/// For each file, the files whose items it uses. A name that a `mod.rs` only passes on is
/// followed to the file that defines it.
fn imports() -> BTreeMap<Path, BTreeSet<Path>> {
    let root = in_project("src");
    let mut named = BTreeMap::new();
    for entry in walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap) {
        let relative = entry.path().strip_prefix(&root).unwrap().with_extension("");
        let parts = relative.iter().map(|part| part.to_string_lossy().into_owned());
        let module: Path = parts.filter(|part| part != "mod").collect();
        let is_layer = |name: &String| !["lib", "main", "outside"].contains(&name.as_str());
        if entry.path().extension().is_some_and(|ending| ending == "rs")
            && module.iter().all(|name| name != "tests" && is_layer(name))
        {
            let paths = named_paths(&module, &fs::read_to_string(entry.path()).unwrap());
            named.insert(module, paths);
        }
    }
    fn file_of(path: &Path, named: &BTreeMap<Path, Vec<Path>>) -> Option<Path> {
        let depth = (1..=path.len()).rev().find(|&depth| named.contains_key(&path[..depth]))?;
        let file = path[..depth].to_vec();
        let is_passed_on = |other: &&Path| {
            other.last() == path.get(depth) && other.len() > depth + 1 && other.starts_with(&file)
        };
        let passed_on = named[&file].iter().find(is_passed_on);
        passed_on.filter(|other| *other != path).map_or(Some(file), |other| file_of(other, named))
    }
    let files = |paths: &Vec<Path>| paths.iter().filter_map(|path| file_of(path, &named)).collect();
    named.iter().map(|(module, paths)| (module.clone(), files(paths))).collect()
}

#[test]
fn each_folder_imports_only_those_before_it() {
    let rank = |file: &Path| LAYERS.split(' ').position(|layer| layer == file[0]).unwrap();
    let imports = imports();
    assert!(imports.values().map(BTreeSet::len).sum::<usize>() > 500, "the imports were not found");
    let mut faults = Vec::new();
    for (file, used) in &imports {
        let reads_cells = |used: &Path| ["input", "spreadsheet", "xlsx"].contains(&&*used[0]);
        let is_wrong =
            |used: &&Path| rank(used) > rank(file) || (file[0] == "sizing" && reads_cells(used));
        let wrong = used.iter().filter(is_wrong);
        faults.extend(wrong.map(|used| format!("{} uses {}", file.join("/"), used.join("/"))));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut imports = imports();
    // A `mod.rs` and the files under it are one module, which shares its main types.
    for (file, used) in &mut imports {
        used.retain(|used| !file.starts_with(used) && !used.starts_with(file));
    }
    let mut circles = BTreeSet::new();
    for start in imports.keys() {
        let (mut trails, mut seen) = (std::collections::VecDeque::from([vec![start]]), vec![]);
        while let Some(trail) = trails.pop_front() {
            let used = &imports[*trail.last().unwrap()];
            if used.contains(start) {
                circles.insert(BTreeSet::from_iter(trail.iter().map(|file| file.join("/"))));
                break;
            }
            for next in used.iter().filter(|next| !seen.contains(next)).collect::<Vec<_>>() {
                seen.push(next);
                trails.push_back([&trail[..], &[next]].concat());
            }
        }
    }
    assert!(
        circles.is_empty(),
        "{}",
        Vec::from_iter(circles.iter().map(|it| format!("{it:?}"))).join("\n")
    );
}
