//! What a build script leaves for Cargo: a module's files, and when to make them again.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

use super::BuildError;
use crate::language::Language;

/// These keywords are no names even after `r#`.
const NEVER_NAMES: [&str; 6] = ["", "_", "crate", "self", "Self", "super"];

/// A file's path in `OUT_DIR`, and its text.
pub(super) type File = (String, String);

fn is_in_names(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || !character.is_ascii()
}

fn as_name(text: &str) -> String {
    let name = text.replace(|it| !is_in_names(it), "_");
    match name {
        _ if name.starts_with(|initial: char| initial.is_ascii_digit()) => format!("_{name}"),
        _ if NEVER_NAMES.contains(&&*name) => format!("{name}_"),
        _ => name,
    }
}

/// The name of a grammar file's module.
pub(super) fn module_for(grammar: &Path) -> String {
    as_name(&grammar.file_stem().unwrap_or_default().to_string_lossy())
}

pub(super) fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

/// The place of one module in `OUT_DIR`.
pub(super) struct Output {
    folder: PathBuf,
    module: String,
}

impl Output {
    pub fn new(module: &str) -> Result<Self, BuildError> {
        let bare = module.strip_prefix("r#").unwrap_or(module);
        if as_name(bare) != bare {
            return Err(BuildError::BadName(module.into()));
        }
        let unset = || io::Error::other("it is not set, as it would be in a build script");
        let folder = PathBuf::from(std::env::var_os("OUT_DIR").ok_or_else(unset)?);
        Ok(Self { folder, module: bare.into() })
    }

    pub fn module(&self) -> &str {
        &self.module
    }

    /// Has the build script run again once a file exists.
    ///
    /// If Cargo were told the file itself, it would run the script in every build until then. If it
    /// were told the file's folder, it would do so after each edit there. But in a folder it follows
    /// links, and passes over those that lead nowhere. So it is told a folder with a link to the file.
    pub fn watch_absent(&self, path: &Path) -> io::Result<()> {
        let path = std::path::absolute(path)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let links = self.folder.join(format!("{}.lrmend.absent-{extension}", self.module));
        match link_from(&links, &path) {
            Ok(()) => watch(&links),
            Err(_) => watch(path.parent().unwrap_or(&path)),
        }
        Ok(())
    }

    /// Writes the module, unless this process has made another of its name.
    pub fn write(
        &self,
        language: &Language,
        source: String,
        mut files: Vec<File>,
    ) -> Result<(), BuildError> {
        static WRITTEN: Mutex<BTreeMap<PathBuf, u64>> = Mutex::new(BTreeMap::new());
        let Self { folder, module } = self;
        let (image_path, image) = (folder.join(format!("{module}.lrmend")), language.image());
        // `include_language!` cannot take the `r#` off a name.
        let forward = format!("include!(\"{module}.lrmend.rs\");\n");
        files.push((format!("r#{module}.lrmend.rs"), forward));
        files.push((format!("{module}.lrmend.rs"), source));

        let mut hasher = DefaultHasher::new();
        (&image, &files).hash(&mut hasher);
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        if *written.entry(image_path.clone()).or_insert(hasher.finish()) != hasher.finish() {
            return Err(BuildError::NameTaken(module.clone()));
        }
        fs::write(image_path, image)?;
        for (name, text) in files {
            let path = folder.join(name);
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(path, text)?;
        }
        Ok(())
    }
}

/// Makes a folder that holds only a link to `target`, and seems not to have changed in this build.
#[cfg(unix)]
fn link_from(folder: &Path, target: &Path) -> io::Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir(folder)?;
    std::os::unix::fs::symlink(target, folder.join("link"))?;
    fs::File::open(folder)?.set_modified(std::time::UNIX_EPOCH)
}

#[cfg(not(unix))]
fn link_from(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_gives_a_name_that_can_be_included() {
        let files = ["a/my-calc.v2.y", "2d.y", "self.y", "type.y", "c++ 11.y", "größe.y", "_.y"];
        assert_eq!(
            files.map(|file| module_for(Path::new(file))),
            ["my_calc_v2", "_2d", "self_", "type", "c___11", "größe", "__"]
        );
    }

    #[test]
    fn a_second_language_does_not_replace_the_first() {
        let folder = tempfile::tempdir().unwrap();
        let output = Output { folder: folder.path().into(), module: "twice".into() };
        let [first, second] = ["%% a: 'x';", "%% a: 'y';"].map(|it| Language::builder(it).build());
        let write = |language| output.write(language, String::new(), Vec::new());
        let (first, second) = (first.unwrap(), second.unwrap());
        write(&first).and_then(|()| write(&first)).unwrap();
        assert!(matches!(write(&second), Err(BuildError::NameTaken(name)) if name == "twice"));
        assert_eq!(fs::read(folder.path().join("twice.lrmend")).unwrap(), first.image());
    }

    #[test]
    fn a_name_that_cannot_be_included_is_refused() {
        for name in ["", "a-b", "../a", "2d", "crate", "r#self"] {
            assert!(matches!(Output::new(name), Err(BuildError::BadName(it)) if it == name));
        }
    }
}
