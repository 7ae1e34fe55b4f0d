//! Lists `sessions/` and `themes/` for the binary to embed, so that adding a file is enough.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder_in = |name| env::var_os(name).map(PathBuf::from).ok_or(io::ErrorKind::NotFound);
    let (root, out) = (folder_in("CARGO_MANIFEST_DIR")?, folder_in("OUT_DIR")?);
    for folder in ["sessions", "themes"] {
        println!("cargo::rerun-if-changed={folder}");
        fs::write(out.join(format!("{folder}.rs")), table(&root, folder)?)?;
    }
    Ok(())
}

/// A Rust expression of type `&[(&str, &str)]`: the name and text of each TOML file, by name.
fn table(root: &Path, folder: &str) -> io::Result<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(root.join(folder))? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        names.extend(
            file.strip_suffix(".toml").filter(|name| !name.starts_with('.')).map(String::from),
        );
    }
    names.sort();
    let rows = names.iter().map(|name| {
        let path = format!("/{folder}/{name}.toml");
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    });
    Ok(format!("&[\n{}]", rows.collect::<String>()))
}
