//! Replaces a file, so that it is always either the old one or the new one.

use std::io::Write;
use std::path::Path;

use crate::failure::Failure;

/// Refuses a path that cannot take a file, so that a long run is not made in vain.
pub fn check_destination(path: &Path) -> Result<(), Failure> {
    let refusal = match std::path::absolute(path)?.parent() {
        _ if path.is_dir() => "this is a folder",
        Some(folder) if !folder.is_dir() => "its folder does not exist",
        _ => return Ok(()),
    };
    Err(Failure::about(path.display(), refusal))
}

/// Keeps the file's permissions and, where allowed, its owner. A symbolic link stays, and its
/// target is replaced.
pub fn replace(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let (target, old) = match path.canonicalize() {
        Ok(target) => (target.clone(), Some(target.metadata()?)),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            (std::path::absolute(path)?, None)
        }
        Err(error) => return Err(error),
    };
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return std::fs::write(target, bytes);
    }
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut options = tempfile::Builder::new();
    // A new file gets the usual permissions, and not a temporary file's private ones.
    #[cfg(unix)]
    if old.is_none() {
        options.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    // The error's own text would name the temporary file.
    let mut file = options.prefix(".lrmend").tempfile_in(folder).map_err(|error| error.kind())?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        // Only root may give a file away. For others the new file is theirs, as in an editor.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            _ = fchown(file.as_file(), Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(file.as_file(), None, Some(old.gid())));
        }
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(target).map(drop).map_err(|failed| failed.error)
}
