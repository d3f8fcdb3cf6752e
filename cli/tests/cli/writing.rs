//! What `fix` keeps, and what it says.

use std::time::SystemTime;

use crate::{BROKEN, Folder, Run, VALID};

#[test]
fn a_valid_file_is_not_touched() {
    let folder = Folder::new().with("a.calc", VALID);
    let file = std::fs::File::options().write(true).open(folder.path("a.calc")).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert_eq!(folder.run("fix --write a.calc"), Run::new(0, "", ""));
    assert_eq!(folder.run("fix --diff a.calc"), Run::new(0, "", ""));
    let modified = folder.path("a.calc").metadata().unwrap().modified().unwrap();
    assert_eq!(modified, SystemTime::UNIX_EPOCH);
}

#[test]
fn the_diff_is_a_unified_one() {
    let diff = "--- a.calc\n+++ a.calc\n@@ -1,2 +1,2 @@\n-let a = 1\n+let a = 1;\n print a;\n";
    assert_eq!(
        Folder::new().with("a.calc", BROKEN).run("fix --diff a.calc").without_notes(),
        Run::new(0, diff, "")
    );
}

#[test]
fn throwing_much_away_is_noted() {
    let run = Folder::new().run_on("fix --strategy min-cost --language json -", "[1]]]]]]]]]]]");
    assert_eq!(run.stdout, "[1]");
    assert!(run.stderr.starts_with("note: -:1:"), "{run:?}");
    assert!(run.stderr.ends_with("the fix throws away 10 tokens\n"), "{run:?}");
}

#[test]
fn text_under_an_error_rule_is_kept_with_a_note() {
    let text = "int main(void) { a b c; }";
    let run = Folder::new().run_on("fix --strategy yacc --language c -", text);
    assert_eq!(run.stdout, text);
    assert!(run.stderr.contains("so it is not fixed"), "{run:?}");
}

#[cfg(unix)]
mod unix {
    use std::fs::{File, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn permissions_stay() {
        for mode in [0o600, 0o640, 0o755] {
            let folder = Folder::new().with("a.calc", BROKEN);
            std::fs::set_permissions(folder.path("a.calc"), Permissions::from_mode(mode)).unwrap();
            assert_eq!(folder.run("fix --write a.calc").without_notes(), Run::new(0, "", ""));
            assert_eq!(folder.read("a.calc"), VALID.as_bytes());
            assert_eq!(
                folder.path("a.calc").metadata().unwrap().permissions().mode() & 0o777,
                mode
            );
        }
    }

    #[test]
    fn a_symbolic_link_stays_and_its_target_is_fixed() {
        let folder = Folder::new().with("real/a.calc", BROKEN);
        symlink("real/a.calc", folder.path("link.calc")).unwrap();
        assert_eq!(folder.run("fix --write link.calc").without_notes(), Run::new(0, "", ""));
        assert!(folder.path("link.calc").is_symlink());
        assert_eq!(folder.read("real/a.calc"), VALID.as_bytes());
    }

    #[test]
    #[ignore = "needs git and patch: run by .ci/checks/languages.sh"]
    fn the_patch_applies_however_the_file_was_named() {
        for tool in [&["git", "apply", "-p0"][..], &["patch", "-p0"]] {
            for name in
                [".", "./src/./a.calc", "src/../src/a.calc", "../work/src", "$PWD", "link/a.calc"]
            {
                let folder = Folder::new().with("work/src/a.calc", BROKEN);
                let work = folder.path("work");
                symlink("src", work.join("link")).unwrap();
                let mut fix = folder.command("fix --diff");
                fix.current_dir(&work).arg(name.replace("$PWD", work.to_str().unwrap()));
                let folder = folder.with("fix.patch", fix.output().unwrap().stdout);
                let mut apply = std::process::Command::new(tool[0]);
                apply
                    .args(&tool[1..])
                    .current_dir(work)
                    .stdin(File::open(folder.path("fix.patch")).unwrap());
                let applied = apply.output().unwrap();
                assert!(applied.status.success(), "{tool:?} {name}: {applied:?}");
                assert_eq!(folder.read("work/src/a.calc"), VALID.as_bytes());
            }
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn the_file_is_replaced_whole_and_nothing_is_left_behind() {
        let folder = Folder::new().with("a.calc", BROKEN);
        let reader = File::open(folder.path("a.calc")).unwrap();
        folder.run("fix --write --no-backup a.calc");
        assert_eq!(std::io::read_to_string(reader).unwrap(), BROKEN);
        assert_eq!(folder.read("a.calc"), VALID.as_bytes());
        assert_eq!(folder.0.path().read_dir().unwrap().count(), 1);
    }
}
