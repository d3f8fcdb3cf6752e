//! `fix --write` never changes who may read or write a text.

use std::fs::Permissions;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;

use crate::trust::{DOUBTFUL, GUESSED};
use crate::{Folder, Run};

const FIX: &str = "fix --write --strategy min-cost a.json";
const ACL: &str = "system.posix_acl_access";
/// Users who need not exist.
const OWNER: u32 = 4321;
const OTHER: u32 = 4322;

fn folder(mode: u32) -> Folder {
    let folder = Folder::new().with("a.json", DOUBTFUL);
    set_mode(&folder, "a.json", mode);
    folder
}

fn set_mode(folder: &Folder, name: &str, mode: u32) {
    std::fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
}

fn owner_and_mode(folder: &Folder, name: &str) -> (u32, u32, u32) {
    let metadata = folder.path(name).metadata().unwrap();
    (metadata.uid(), metadata.gid(), metadata.mode() & 0o7777)
}

/// Whether the test's set-up worked. Only root can give a file away, and not every file system
/// has attributes.
fn is_set_up(result: std::io::Result<()>) -> bool {
    result.inspect_err(|error| eprintln!("skipped: {error}")).is_ok()
}

/// An ACL in the kernel's form: the owner may write, `OTHER` has these rights, and the rest may read.
fn acl(rights: u16) -> Vec<u8> {
    let entries =
        [(0x01u16, 6, !0), (0x02, rights, OTHER), (0x04, 4, !0), (0x10, 4, !0), (0x20, 4, !0)];
    let entries = entries.map(|(tag, rights, id)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    });
    [2u32.to_le_bytes().to_vec(), entries.concat()].concat()
}

#[test]
fn a_file_with_no_write_bit_is_refused() {
    let folder = folder(0o444);
    assert_eq!(folder.run(FIX), Run::new(2, "", "error: a.json: the file is read-only\n"));
    assert_eq!(folder.read("a.json"), DOUBTFUL.as_bytes());
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 1);
}

#[test]
fn the_file_and_its_backup_keep_the_owner_and_the_mode() {
    let folder = folder(0o640);
    // Where this is refused, the owner to keep is the user.
    _ = chown(folder.path("a.json"), Some(OWNER), Some(OWNER));
    let before = owner_and_mode(&folder, "a.json");
    assert_eq!(folder.run(FIX).status, 0);
    assert_eq!(["a.json", "a.json.orig"].map(|name| owner_and_mode(&folder, name)), [before; 2]);
}

#[test]
fn another_users_file_is_written_in_place_or_refused() {
    for (mode, status, text) in [(0o666, 0, GUESSED), (0o644, 2, DOUBTFUL)] {
        let folder = folder(mode);
        if !is_set_up(chown(folder.path("a.json"), Some(OWNER), Some(OWNER))) {
            return;
        }
        set_mode(&folder, ".", 0o777);
        // The other user may have no way into the build folder.
        let program = folder.path("lrmend");
        let mut copy = std::process::Command::new("cp");
        assert!(copy.arg(env!("CARGO_BIN_EXE_lrmend")).arg(&program).status().unwrap().success());
        let mut command = std::process::Command::new(program);
        let run = command
            .args(FIX.split(' '))
            .current_dir(&folder.0)
            .uid(OTHER)
            .gid(OTHER)
            .output()
            .unwrap();
        assert_eq!((run.status.code(), folder.read("a.json")), (Some(status), text.into()));
        assert_eq!(owner_and_mode(&folder, "a.json"), (OWNER, OWNER, mode));
        let backup =
            folder.path("a.json.orig").exists().then(|| owner_and_mode(&folder, "a.json.orig"));
        assert_eq!(backup, (status == 0).then_some((OTHER, OTHER, 0o600)));
    }
}

#[test]
fn the_file_and_its_backup_keep_the_acl_and_extended_attributes() {
    for (name, value) in [("user.origin", b"mail".to_vec()), (ACL, acl(0))] {
        let folder = folder(0o644);
        if is_set_up(xattr::set(folder.path("a.json"), name, &value)) {
            assert_eq!((folder.run(FIX).status, folder.read("a.json")), (0, GUESSED.into()));
            for file in ["a.json", "a.json.orig"] {
                assert_eq!(xattr::get(folder.path(file), name).unwrap().as_ref(), Some(&value));
            }
        }
    }
}

#[test]
fn the_folders_default_acl_is_not_inherited() {
    let folder = folder(0o640);
    if is_set_up(xattr::set(&folder.0, "system.posix_acl_default", &acl(4))) {
        assert_eq!(folder.run(FIX).status, 0);
        for file in ["a.json", "a.json.orig"] {
            assert_eq!(xattr::get(folder.path(file), ACL).unwrap(), None);
        }
    }
}

#[test]
fn a_backup_lies_beside_the_target_of_a_link() {
    let folder = Folder::new().with("private/a.json", DOUBTFUL);
    symlink("private/a.json", folder.path("a.json")).unwrap();
    assert_eq!(folder.run(FIX).status, 0);
    assert_eq!(folder.read("private/a.json.orig"), DOUBTFUL.as_bytes());
    assert!(!folder.path("a.json.orig").exists());
}
