//! The engine's modules use each other in one direction: that of their order in `lib.rs`.

use std::path::Path;

/// What a file's code takes from outside of its module, where the file is `depth` modules deep.
/// It is the name after the crate's root, or "" if several are taken from that root at once.
fn uses(source: &str, depth: usize) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let mut names = Vec::new();
    for line in lines {
        for (at, root) in roots.iter().flat_map(|root| line.match_indices(root.as_str())) {
            let rest = line[at + root.len()..].chars();
            names.push(rest.take_while(|it| it.is_alphanumeric() || *it == '_').collect());
        }
    }
    names
}

/// Each use in a file or a folder of something that is not allowed, with the file's path.
fn faults(path: &Path, depth: usize, allowed: &[&str]) -> Vec<String> {
    if path.is_dir() {
        let files = path.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let depth_of = |file: &Path| depth + usize::from(!file.ends_with("mod.rs"));
        return files.flat_map(|file| faults(&file, depth_of(&file), allowed)).collect();
    }
    let names = uses(&std::fs::read_to_string(path).unwrap(), depth).into_iter();
    let wrong = names.filter(|name| !allowed.contains(&name.as_str()));
    wrong.map(|name| format!("{}: crate::{name}", path.display())).collect()
}

#[test]
fn no_import_runs_backwards_or_through_the_root() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = std::fs::read_to_string(folder.join("lib.rs")).unwrap();
    let declared = |line: &'_ str| {
        Some(line.trim_start_matches("pub ").strip_prefix("mod ")?.replace(';', ""))
    };
    let modules: Vec<String> = root.lines().filter_map(declared).collect();
    let modules: Vec<&str> = modules.iter().map(String::as_str).collect();
    assert_eq!(modules.len() + 1, folder.read_dir().unwrap().count(), "a module was not found");
    let stages = ["text", "grammar", "tables", "language", "recovery", "report", "tree", "parser"];
    assert_eq!(Vec::from_iter(modules.iter().copied().filter(|it| stages.contains(it))), stages);
    let wrong = modules.iter().enumerate().flat_map(|(place, module)| {
        let path = Some(folder.join(module)).filter(|it| it.is_dir());
        faults(&path.unwrap_or(folder.join(module).with_extension("rs")), 1, &modules[..=place])
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_way_out_of_a_module_is_seen() {
    let source = "use crate::tree::Tree;\n// crate::text\nuse crate::{A, B};\nuse super::Own;\n\
                  fn f(_: crate::Span) { super::super::parser::g() }";
    assert_eq!(uses(source, 2), ["tree", "", "Span", "parser"]);
}
