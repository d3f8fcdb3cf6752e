//! The options that refuse a file.

use crate::Folder;

#[test]
fn a_refusal_names_its_limit_and_option_and_spares_the_other_files() {
    let hostile = "[1 2, ".repeat(1000);
    let folder = Folder::new().with("a.json", &hostile).with("b.json", "[1 2]");
    for (option, limit) in [
        ("--max-errors 5", "5 on errors"),
        ("--max-depth 20", "20 on the depth of the parser's stack"),
        ("--max-memory 64KiB", "65536 bytes on recovery's memory"),
    ] {
        let name = option.split(' ').next().unwrap();
        let message = format!("error: a.json: the input is over the limit of {limit} ({name})\n");
        let run = folder.run(&format!("check -s simple -f short {option} a.json b.json"));
        assert_eq!((run.status, &run.stderr), (2, &message));
        assert!(run.stdout.starts_with("b.json:1:") && run.stdout.lines().count() == 1, "{run:?}");
        for command in ["fix --write", "parse"] {
            let run = folder.run(&format!("{command} -s simple {option} a.json"));
            assert_eq!((run.status, &*run.stdout, &run.stderr), (2, "", &message));
        }
    }
    assert_eq!(folder.read("a.json"), hostile.as_bytes());
}

#[test]
fn a_size_is_a_whole_number_with_a_known_unit() {
    let folder = Folder::new().with("a.json", "[1]");
    for (size, status) in [("5000", 0), ("1m", 0), ("2GB", 0), ("1.5G", 2), ("M", 2), ("5X", 2)] {
        assert_eq!(
            folder.run(&format!("check --max-memory {size} a.json")).status,
            status,
            "{size}"
        );
    }
}
