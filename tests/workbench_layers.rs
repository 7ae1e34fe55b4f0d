//! Holds the files of the workbench to their layers, and keeps their imports free of circles.
#![cfg(test)]

use std::fs;
use std::path::Path;

/// From the bottom up. The parts of one row do not import each other.
const LAYERS: &[&[&str]] = &[
    &["terminal", "widgets", "workers"],
    &["model"],
    &["panes", "popups"],
    &["views"],
    &["app"],
    &["commands"],
    &["dispatch", "screen"],
    &["event_loop"],
];

/// The modules that lead from `workbench` to a file or an item, joined by `::`.
type Name = String;

struct File {
    name: Name,
    /// Without comments and unit tests.
    code: String,
}

fn read(folder: &Path, name: &str, files: &mut Vec<File>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = match path.file_stem().unwrap().to_str().unwrap() {
            "tests" | "snapshots" => continue,
            "mod" => name.to_owned(),
            stem => format!("{name}::{stem}"),
        };
        if path.is_dir() {
            read(&path, &name, files);
            continue;
        }
        let source = fs::read_to_string(path).unwrap();
        let lines = source.lines().take_while(|line| *line != "mod tests {");
        let lines: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        files.push(File { name, code: lines.join("\n") });
    }
}

fn is_within(name: &str, module: &str) -> bool {
    format!("{name}::").starts_with(&format!("{module}::"))
}

impl File {
    /// What its `use` lines take from the workbench.
    fn imports(&self) -> Vec<Name> {
        let mut imports = Vec::new();
        for statement in self.code.split(';') {
            let is_use =
                |line: &str| line.starts_with("use ") || line.starts_with("pub(crate) use ");
            if !statement.lines().any(is_use) {
                let is_inline = statement.contains("crate::") || statement.contains("super::");
                assert!(!is_inline, "{} has a path outside its `use` lines", self.name);
                continue;
            }
            let tree = statement.rsplit("use ").next().unwrap();
            let (stem, leaves) = tree.split_once('{').unwrap_or(("", tree));
            assert!(!leaves.contains('{'), "{} nests the braces of a `use`", self.name);
            for leaf in leaves.split([',', '}']).filter_map(|leaf| leaf.split_whitespace().next()) {
                imports.extend(self.absolute(&format!("{stem}{leaf}")));
            }
        }
        imports
    }

    fn absolute(&self, path: &str) -> Option<Name> {
        let mut parts: Vec<_> = self.name.split("::").collect();
        for (place, part) in path.split("::").enumerate() {
            match part {
                "crate" => parts.clear(),
                "super" => drop(parts.pop()),
                "self" => {}
                _ if place == 0 => return None,
                _ => parts.push(part),
            }
        }
        Some(parts.join("::")).filter(|name| is_within(name, "workbench"))
    }

    fn part(&self) -> Option<&str> {
        self.name.split("::").nth(1)
    }

    /// The root stands above all rows.
    fn row(&self) -> usize {
        let Some(part) = self.part() else { return LAYERS.len() };
        let row = LAYERS.iter().position(|row| row.contains(&part));
        row.unwrap_or_else(|| panic!("{} has no layer", self.name))
    }
}

/// The file that defines an item, behind any `mod.rs` that passes it on.
fn home<'a>(item: &str, files: &'a [File]) -> &'a File {
    let around = files.iter().filter(|file| is_within(item, &file.name));
    let file = around.max_by_key(|file| file.name.len()).unwrap();
    let rest = &item[file.name.len()..];
    match file.imports().iter().find(|import| !rest.is_empty() && import.ends_with(rest)) {
        Some(import) => home(import, files),
        None => file,
    }
}

fn faults(files: &[File]) -> Vec<String> {
    let mut faults = Vec::new();
    let mut edges = Vec::new();
    for file in files {
        // A method could be called from below without an import.
        if file.code.contains("impl App ") && file.part() != Some("app") {
            faults.push(format!("{} adds methods to App", file.name));
        }
        for import in file.imports() {
            let used = home(&import, files);
            if used.part() != file.part() && used.row() >= file.row() {
                faults.push(format!("{} imports {} against the layers", file.name, used.name));
            } else if !is_within(&file.name, &used.name) {
                edges.push((&file.name, &used.name));
            }
        }
    }
    // Peeling off the files that import nothing leaves only those on, or leading to, a circle.
    while let Some(end) = edges.iter().position(|(_, to)| edges.iter().all(|(from, _)| from != to))
    {
        edges.swap_remove(end);
    }
    faults.extend(edges.iter().map(|(from, to)| format!("{from} imports {to} towards a circle")));
    faults
}

fn workbench() -> Vec<File> {
    let mut files = Vec::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/workbench"), "workbench", &mut files);
    files
}

#[test]
fn imports_go_down_the_layers_and_form_no_circle() {
    assert_eq!(faults(&workbench()), [""; 0]);
}

#[test]
fn each_kind_of_fault_is_found() {
    for (name, line, wanted) in [
        ("workbench::panes::trace", "use crate::workbench::app::App;", "against the layers"),
        ("workbench::panes", "use super::{model, popups::Prompt};", "against the layers"),
        ("workbench::model::timeline", "use super::Computation;", "towards a circle"),
        ("workbench::dispatch", "impl App {}", "adds methods"),
    ] {
        let mut files = workbench();
        let file = files.iter_mut().find(|file| file.name == name).unwrap();
        file.code = format!("{line}\n{}", file.code);
        assert!(faults(&files).iter().any(|fault| fault.contains(wanted)), "{line}");
    }
}
