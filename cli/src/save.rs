//! Replaces a file and makes its backup, without changing who may read or write it.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;

/// What a backup's name gains. Later backups of the same file gain a number too.
const BACKUP_EXTENSION: &str = "orig";

/// Refuses a path that cannot take a file, so that a long run is not made in vain.
pub fn check_destination(path: &Path) -> Result<(), Failure> {
    let refusal = match std::path::absolute(path)?.parent() {
        _ if path.is_dir() => "this is a folder",
        Some(folder) if !folder.is_dir() => "its folder does not exist",
        _ => return Ok(()),
    };
    Err(Failure::about(path.display(), refusal))
}

/// Writes a file, or replaces one that may be written. A symbolic link stays, and its target is
/// replaced.
///
/// A new file is renamed over the old one, so that there is always a whole file. Where the new
/// one cannot be given the old one's owner and attributes, the old one is overwritten instead.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = match path.canonicalize() {
        Ok(target) => target,
        Err(error) if error.kind() == ErrorKind::NotFound => return create(path, bytes),
        Err(error) => return Err(error),
    };
    if !target.is_file() {
        return std::fs::write(target, bytes);
    }
    let mut old = open_to_write(&target)?;
    // A failure to write the text, as on a full disk, must leave the old file alone.
    let new = match temporary_beside(&target, tempfile::Builder::new(), bytes) {
        Err(error) if error.kind() != ErrorKind::PermissionDenied => return Err(error),
        new => new.ok().filter(|new| copy_attributes(&old, new.as_file()).is_ok()),
    };
    if let Some(new) = new {
        return new.persist(target).map(drop).map_err(|failed| failed.error);
    }
    old.write_all(bytes)?;
    old.set_len(bytes.len() as u64)?;
    old.sync_all()
}

/// Copies a file that is about to be replaced to the first free name of `FILE.orig`,
/// `FILE.orig.1` and so on, and gives that name.
pub fn back_up(path: &Path) -> io::Result<PathBuf> {
    // Beside a link, the copy could be in a folder that more people may enter.
    let target = if path.is_symlink() { path.canonicalize()? } else { path.to_owned() };
    let old = File::open(&target)?;
    let mut copy = temporary_beside(&target, tempfile::Builder::new(), &std::fs::read(&target)?)?;
    // If this fails the copy stays private to the user, who has just read the original.
    _ = copy_attributes(&old, copy.as_file());
    let mut number = 0;
    loop {
        let mut name = target.clone().into_os_string();
        name.push(format!(".{BACKUP_EXTENSION}"));
        if number > 0 {
            name.push(format!(".{number}"));
        }
        match copy.persist_noclobber(&name) {
            Ok(_) => return Ok(name.into()),
            Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => copy = failed.file,
            Err(failed) => return Err(failed.error),
        }
        number += 1;
    }
}

/// Whether a name is one that [`back_up`] gives.
pub fn is_backup(path: &Path) -> bool {
    let is_first = |path: &Path| path.extension().is_some_and(|it| it == BACKUP_EXTENSION);
    let is_numbered = (path.extension().and_then(|it| it.to_str()))
        .is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
    is_first(path) || is_numbered && is_first(&path.with_extension(""))
}

fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut options = tempfile::Builder::new();
    // A new file gets the usual permissions, and not a temporary file's private ones.
    #[cfg(unix)]
    options.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let file = temporary_beside(path, options, bytes)?;
    file.persist(path).map(drop).map_err(|failed| failed.error)
}

/// Renaming asks only the folder's permission, so this asks the file's.
pub fn open_to_write(path: &Path) -> io::Result<File> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("this is not a plain file"));
    }
    // The system would let root write to it all the same.
    if metadata.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    File::options().write(true).open(path)
}

fn temporary_beside(
    path: &Path,
    mut options: tempfile::Builder<'_, '_>,
    bytes: &[u8],
) -> io::Result<NamedTempFile> {
    let path = std::path::absolute(path)?;
    let folder = path.parent().unwrap_or(&path);
    // The error's own text would name the temporary file.
    let file = options.prefix(".lrmend").tempfile_in(folder).map_err(|error| error.kind())?;
    file.as_file().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

/// Gives a private file the owner, the extended attributes, the ACL and the mode of another. What
/// opens it to others comes last, so that a failure leaves it private.
#[cfg(target_os = "linux")]
fn copy_attributes(from: &File, to: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    const ACL: &str = "system.posix_acl_access";
    let names = |file: &File| match file.list_xattr() {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(Vec::new()),
        names => names.map(Vec::from_iter),
    };
    let (old, new) = (from.metadata()?, to.metadata()?);
    if (old.uid(), old.gid()) != (new.uid(), new.gid()) {
        fchown(to, Some(old.uid()), Some(old.gid()))?;
    }
    let mut wanted = names(from)?;
    // A new file inherits its folder's default ACL, which the old one may not have.
    for name in names(to)?.iter().filter(|name| !wanted.contains(name)) {
        to.remove_xattr(name)?;
    }
    wanted.sort_by_key(|name| name == ACL);
    for name in wanted {
        let value = from.get_xattr(&name)?.unwrap_or_default();
        if to.get_xattr(&name)?.as_ref() != Some(&value) {
            to.set_xattr(&name, &value)?;
        }
    }
    to.set_permissions(old.permissions())
}

/// Other systems keep ACLs where they cannot be read from here.
#[cfg(not(target_os = "linux"))]
fn copy_attributes(_: &File, _: &File) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}
