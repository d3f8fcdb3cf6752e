//! What the commands say of guesses and losses, `fix --safe`, and backups.

use serde_json::json;

use crate::{Folder, Run};

/// Its one error has a safe fix.
const SLIP: &str = "if a != b then f() end\n";
const MENDED: &str = "if a ~= b then f() end\n";
/// `min-cost` has no estimates, and deletes the second number.
pub const DOUBTFUL: &str = "[1] 22\n";
pub const GUESSED: &str = "[1] \n";
const NOTE: &str = "note: a.json:1:5: unexpected `22`, expected end of input: the fix is a guess, and loses `22`\n";

fn folder() -> Folder {
    Folder::new().with("a.json", DOUBTFUL).with("slip.lua", SLIP)
}

fn names(folder: &Folder) -> Vec<String> {
    let entries = folder.0.path().read_dir().unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn json_has_the_kind_the_confidence_the_losses_and_the_verdict() {
    let lines = folder().run("check -f json --strategy min-cost a.json slip.lua").json_lines();
    let keys = |file: usize| {
        let (error, repair) = (&lines[file]["errors"][0], &lines[file]["errors"][0]["repairs"][0]);
        json!([error["kind"], repair["confidence"].is_number(), repair["lost"], repair["safe"]])
    };
    assert_eq!(keys(0), json!(["unexpected", false, ["22"], false]));
    assert_eq!(keys(1), json!(["known-mistake", true, [], true]));
}

#[test]
fn the_human_format_calls_a_guess_a_guess_and_shows_the_alternatives() {
    let folder = folder().with("b.json", "[1 22]");
    let headings = |name: &str| {
        let shown = folder.run(&format!("check --strategy min-cost {name}")).stdout;
        shown
            .lines()
            .filter_map(|line| line.strip_prefix("help: "))
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert_eq!(headings("slip.lua"), ["suggested fix"]);
    assert_eq!(headings("a.json"), ["a guess, which loses `22`"]);
    assert_eq!(headings("b.json"), ["a guess", "or, which loses `22`"]);
}

#[test]
fn a_probable_fix_is_shown_without_hopeless_alternatives() {
    let check = |format, body| {
        let text = format!("int main() {{\n    int i = 0;\n    {body}\n    return i;\n}}\n");
        Folder::new().run_on(&format!("check --language c --format {format} -"), &text).stdout
    };
    let misspelled = "whiel (i < 3) { i++; }";
    assert!(check("json", misspelled).matches("\"confidence\"").count() > 1);
    let shown = check("human", misspelled);
    assert!(shown.contains("help: probable fix") && !shown.contains("help: or"), "{shown}");
    let shown = check("human", "i = i * ) ( / 2;");
    assert!(shown.contains("help: a guess") && shown.contains("help: or"), "{shown}");
    assert!(!shown.contains("(0% sure)"), "{shown}");
}

#[test]
fn plain_fix_names_its_guesses_and_succeeds() {
    assert_eq!(folder().run("fix --strategy min-cost a.json"), Run::new(0, GUESSED, NOTE));
    assert_eq!(folder().run("fix slip.lua"), Run::new(0, MENDED, ""));
}

#[test]
fn no_loss_goes_unnamed() {
    let words: Vec<String> =
        (0..300).map(|it| format!("/* {} {it} */", "long ".repeat(20))).collect();
    let text = format!("[{} 1]", words.join(" 1, 2, 3, "));
    let run = Folder::new().run_on("fix --language json -", &text);
    assert!(run.status == 0 && words.iter().all(|word| run.stderr.contains(word)), "{run:?}");
}

#[test]
fn safe_applies_only_the_safe_fixes_and_reports_the_rest() {
    let (broken, half) = ([SLIP, "g(1))\n"].concat(), [MENDED, "g(1))\n"].concat());
    let folder = Folder::new().with("a.lua", &broken).with("slip.lua", SLIP);
    let run = |arguments| folder.run(&format!("fix --safe --strategy min-cost {arguments}"));
    let left = "error: a.lua:2:5: unmatched `)`: missing `(`\n";
    assert_eq!(run("a.lua"), Run::new(1, &half, left));
    let patch = format!("--- a.lua\n+++ a.lua\n@@ -1,2 +1,2 @@\n-{SLIP}+{MENDED} g(1))\n");
    assert_eq!(run("--diff a.lua"), Run::new(1, &patch, left));
    assert_eq!(run("--write a.lua"), Run::new(1, "", left));
    assert_eq!(run("--write slip.lua"), Run::new(0, "", ""));
    assert_eq!(
        [folder.read("a.lua"), folder.read("slip.lua")],
        [half.as_bytes(), MENDED.as_bytes()]
    );
    assert_eq!(names(&folder), ["a.lua", "slip.lua"]);
}

#[test]
fn a_guess_leaves_a_backup_and_never_replaces_an_earlier_one() {
    let folder = folder();
    let kept = format!("{NOTE}note: a.json: the old text is kept in a.json.orig\n");
    assert_eq!(folder.run("fix --write --strategy min-cost .").status, 0);
    assert_eq!(names(&folder), ["a.json", "a.json.orig", "slip.lua"]);
    let folder = folder.with("a.json", "[2] 3");
    folder.run("fix --write --strategy min-cost a.json");
    let texts = ["a.json", "a.json.orig", "a.json.orig.1"].map(|name| folder.read(name));
    assert_eq!(texts, ["[2] ", DOUBTFUL, "[2] 3"].map(str::as_bytes));
    let run = self::folder().run("fix --write --strategy min-cost a.json");
    assert_eq!(run, Run::new(0, "", &kept));
}

#[test]
fn backups_can_be_turned_off() {
    let folder = folder();
    assert_eq!(
        folder.run("fix --write --no-backup --strategy min-cost a.json"),
        Run::new(0, "", NOTE)
    );
    assert_eq!(names(&folder), ["a.json", "slip.lua"]);
}

#[test]
fn a_file_whose_backup_fails_is_left_alone() {
    // The name is too long to take another extension.
    let name = format!("{}.json", "a".repeat(250));
    let folder = Folder::new().with(&name, DOUBTFUL);
    let run = folder.run(&format!("fix --write --strategy min-cost {name}"));
    assert!(run.status == 2 && run.stderr.contains("--no-backup"), "{run:?}");
    assert_eq!((folder.read(&name), names(&folder)), (DOUBTFUL.into(), vec![name]));
}

#[test]
fn folder_walks_pass_over_backups() {
    let folder = ["one", "one.orig", "one.orig.12", "two.1"]
        .iter()
        .fold(Folder::new().with("g.y", r#"%% s: "a" ;"#), |folder, name| folder.with(name, "a"));
    let lines = folder.run("check -f json -g g.y . one.orig").json_lines();
    let files: Vec<_> = lines.iter().map(|line| line["file"].as_str().unwrap()).collect();
    assert_eq!(files, ["./one", "./two.1", "one.orig"]);
}
