//! Which files of a folder are read, and in what order.

use crate::{BROKEN, Folder, Run, VALID};

fn names(run: &Run) -> Vec<String> {
    run.json_lines().iter().map(|line| line["file"].as_str().unwrap().replace('\\', "/")).collect()
}

#[test]
fn ignored_hidden_and_foreign_files_are_passed_over() {
    let folder = Folder::new()
        .with("src/.gitignore", "built/\n*.gen.calc\n")
        .with("src/z.calc", VALID)
        .with("src/deep/b.json", "[]")
        .with("src/a.calc", VALID)
        .with("src/a.gen.calc", BROKEN)
        .with("src/built/c.calc", BROKEN)
        .with("src/.cache/d.calc", BROKEN)
        .with("src/notes.txt", BROKEN);
    let all = folder.run("check --format json src");
    assert_eq!(names(&all), ["src/a.calc", "src/deep/b.json", "src/z.calc"]);
    assert_eq!(all.status, 0);
    assert_eq!(names(&folder.run("check --format json --language json src")), ["src/deep/b.json"]);
    assert_eq!(folder.run("check src/a.gen.calc").status, 1);
}

#[test]
fn the_output_does_not_depend_on_the_number_of_threads() {
    let files: Vec<String> = (0..200).map(|number| format!("src/{number:03}.calc")).collect();
    let folder = (files.iter().enumerate().rev())
        .fold(Folder::new(), |folder, (index, name)| folder.with(name, BROKEN.repeat(index % 7)));
    let run = folder.run("check --format json src");
    assert_eq!(names(&run), files);
    assert_eq!(run.stderr, "", "the progress bar is for a terminal");
    for threads in ["1", "8"] {
        let mut command = folder.command("check --format json src");
        let output = command.env("RAYON_NUM_THREADS", threads).output().unwrap();
        assert_eq!(output.stdout, run.stdout.as_bytes());
    }
}

#[test]
fn a_folder_with_nothing_to_read_gets_a_warning() {
    let run = Folder::new().with("src/notes.txt", "").run("check src");
    assert_eq!(run, Run::new(0, "", "warning: src: the folder has no file to read\n"));
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_is_not_followed() {
    let folder = Folder::new().with("src/a.calc", VALID);
    std::os::unix::fs::symlink("..", folder.path("src/up")).unwrap();
    assert_eq!(names(&folder.run("check --format json src")), ["src/a.calc"]);
}

#[test]
fn a_grammar_is_not_read_as_a_text_of_its_own_language() {
    let folder =
        Folder::new().with("g.y", r#"%% s: "a" ;"#).with("one.in", "").with("notes.txt", "");
    let files = |arguments| {
        let lines = folder.run(arguments).json_lines();
        lines.iter().map(|line| line["file"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(files("check -f json -g g.y ."), ["./notes.txt", "./one.in"]);
    assert_eq!(files("check -f json -g g.y --extension in ."), ["./one.in"]);
}
