//! Data flows one way through the modules.

use std::path::{Path, PathBuf};

use crate::support::*;

const ORDER: &str = "units numeric formula wording graphic schema diagnostic limits syntax model calc methods \
                     solve study math svg sheet report review tools project lsp cli lib main";

fn files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

#[test]
fn no_module_imports_from_a_later_one() {
    let place = |name: &str| ORDER.split_whitespace().position(|module| module == name);
    for entry in root("src").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let own = place(entry.file_stem().unwrap().to_str().unwrap()).expect("a new module needs its place");
        for file in files(&entry).into_iter().filter(|file| !file.ends_with("tests.rs")) {
            for rest in read(&file).split("crate::").skip(1) {
                let names = match rest.strip_prefix('{') {
                    Some(list) => list.split('}').next().unwrap(),
                    None => rest.split(|c: char| !c.is_alphabetic()).next().unwrap(),
                };
                let later = names.split(", ").find(|name| place(name) > Some(own));
                assert_eq!(later, None, "{}", file.display());
            }
        }
    }
}
