//! Every form in which a file may have been saved gives the result of the clean file.

use std::process::Command;

use crate::{Folder, Run};

type Save = fn(&str) -> Vec<u8>;

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

const ENCODINGS: [(&str, Save); 5] = [
    ("UTF-8", |text| text.into()),
    ("UTF-8 with a mark", |text| format!("\u{feff}{text}").into()),
    ("UTF-16LE", |text| utf_16(text, u16::to_le_bytes)),
    ("UTF-16BE", |text| utf_16(text, u16::to_be_bytes)),
    ("Windows-1252", |text| {
        text.chars().map(|it| if it == '€' { 0x80 } else { it as u8 }).collect()
    }),
];

/// Each form's name, and what it makes of a text.
fn forms() -> Vec<(String, impl Fn(&str) -> Vec<u8>)> {
    let mut forms = Vec::new();
    for (encoding, save) in ENCODINGS {
        for line_end in ["\n", "\r\n", "\r"] {
            for (indent, has_last_line_end) in [(" ", true), ("\t", false)] {
                let form = move |text: &str| {
                    let text = if has_last_line_end { text } else { text.trim_end() };
                    save(&text.replace("\n ", &format!("\n{indent}")).replace('\n', line_end))
                };
                forms.push((format!("{encoding}, {line_end:?}, {indent:?}"), form));
            }
        }
    }
    forms
}

const BROKEN: &str = "#define A \\\n 1\n// 5 €\nint main(void) {\n puts(\"é\")\n return 0;\n}\n";
const FIXED: &str = "#define A \\\n 1\n// 5 €\nint main(void) {\n puts(\"é\");\n return 0;\n}\n";

#[test]
fn check_gives_the_same_report() {
    for (name, form) in forms() {
        let folder = Folder::new().with("broken.c", form(BROKEN)).with("valid.c", form(FIXED));
        let expected = Run::new(1, "broken.c:5:11: missing `;`\n", "");
        assert_eq!(folder.run("check --format short broken.c valid.c"), expected, "{name}");
        let human = folder.run("check broken.c").stdout;
        assert!(human.contains("broken.c:5:11\n") && human.contains("puts(\"é\");\n"), "{human}");
    }
}

#[test]
fn write_changes_only_the_repaired_bytes() {
    for (name, form) in forms() {
        let folder = Folder::new().with("a.c", form(BROKEN));
        assert_eq!(folder.run("fix --write a.c").without_notes(), Run::new(0, "", ""), "{name}");
        assert_eq!(folder.read("a.c"), form(FIXED), "{name}");
    }
}

#[test]
fn an_inserted_line_ends_as_the_others_do() {
    let broken = "// é\nint main(void)\n{\n return 0;\n";
    let fixed = Folder::new().run_on("fix --language c -", broken).stdout;
    assert_eq!(fixed, format!("{broken}}}\n"));
    for (name, form) in forms().into_iter().step_by(2) {
        let folder = Folder::new().with("a.c", form(broken));
        folder.run("fix --write a.c");
        assert_eq!(folder.read("a.c"), form(&fixed), "{name}");
    }
}

#[test]
fn mixed_line_ends_stay_mixed() {
    let folder = Folder::new().with("a.c", "int a;\r\nint b = 1\nint c;\rint d;");
    folder.run("fix --write a.c");
    assert_eq!(folder.read("a.c"), b"int a;\r\nint b = 1;\nint c;\rint d;");
}

#[test]
fn utf_8_with_a_stray_byte_is_valid_and_keeps_every_byte() {
    let file = |end: &[u8]| [b"int caf\xc3\xa9 = 1; /* \xe9 */\nint th\xc3\xa9 = 2", end].concat();
    let folder = Folder::new().with("valid.c", file(b";\n")).with("broken.c", file(b"\n"));
    assert_eq!(folder.run("check valid.c"), Run::new(0, "", ""));
    assert_eq!(folder.run("fix --write valid.c broken.c").status, 0);
    assert_eq!([folder.read("valid.c"), folder.read("broken.c")], [file(b";\n"), file(b";\n")]);
}

/// The string is one character in Shift JIS, and `•\` in Windows-1252.
const AMBIGUOUS: &[u8] = b"int main(void) { puts(\"\x95\x5c\"); return 0; }\n";

#[test]
fn no_edit_is_made_beside_bytes_whose_encoding_is_a_guess() {
    let folder = Folder::new().with("a.c", AMBIGUOUS);
    let as_read = "int main(void) { puts(\"•\\\"); return 0; }\n";
    for (command, output) in [("fix --write a.c", ""), ("fix --diff a.c", ""), ("fix a.c", as_read)]
    {
        let run = folder.run(command);
        assert_eq!(
            (run.status, &*run.stdout, run.stderr.lines().count()),
            (0, output, 1),
            "{run:?}"
        );
        assert!(run.stderr.contains("the encoding of this text is a guess"), "{run:?}");
    }
    let run = folder.run("fix --safe --write a.c");
    assert!(run.status == 1 && run.stderr.contains("is a guess"), "{run:?}");
    assert!(folder.run("check a.c").stdout.contains("the encoding of this text is a guess"));
    assert_eq!(folder.read("a.c"), AMBIGUOUS);
}

#[test]
fn a_mistake_away_from_a_guess_is_fixed() {
    let folder = Folder::new().with("a.c", [b"int a = 1\nint b;\n", AMBIGUOUS].concat());
    folder.run("fix --write a.c");
    assert_eq!(folder.read("a.c"), [b"int a = 1;\nint b;\n", AMBIGUOUS].concat());
}

#[test]
fn enough_shift_jis_is_read_as_such() {
    // "エラー一覧表"
    let words = b"\x83\x47\x83\x89\x81\x5b\x88\xea\x97\x97\x95\x5c";
    let file = |end: &[u8]| [b"void f(void) {\n puts(\"", &words[..], b"\")", end].concat();
    let folder = Folder::new().with("valid.c", file(b";\n}")).with("broken.c", file(b"\n}"));
    assert_eq!(folder.run("check valid.c"), Run::new(0, "", ""));
    folder.run("fix --write broken.c");
    assert_eq!(folder.read("broken.c"), file(b";\n}"));
}

#[test]
fn curly_quotes_in_windows_1252_are_mended() {
    let folder = Folder::new().with("a.c", b"char *s = \x93caf\xe9\x94;\n");
    folder.run("fix --write a.c");
    assert_eq!(folder.read("a.c"), b"char *s = \"caf\xe9\";\n");
}

#[test]
fn an_empty_file_is_valid_where_the_language_allows_it() {
    for (name, save) in ENCODINGS {
        let folder = Folder::new().with("a.c", save("")).with("a.json", save(""));
        assert_eq!(folder.run("check a.c"), Run::new(0, "", ""), "{name}");
        assert!(folder.run("check a.json").stdout.contains("a.json:1:1\n"), "{name}");
        folder.run("fix --write --strategy min-cost a.c a.json");
        assert_eq!([folder.read("a.c"), folder.read("a.json")], [save(""), save("null")], "{name}");
    }
}

#[test]
fn grammars_lexers_and_settings_may_be_in_any_form() {
    for (name, form) in forms() {
        let folder = Folder::new()
            .with("price.y", form("// In €.\n%%\nprice:\n 'AMOUNT' '€' ;\n"))
            .with("price.l", form("%%\n[0-9]+ 'AMOUNT'\n€ '€'\n[ ] ;\n"))
            .with("price.toml", form("# In €.\n[names]\n AMOUNT = 'café price'\n"));
        let run = folder.run_on("check --format short --grammar price.y -", "€");
        assert_eq!(run, Run::new(1, "-:1:1: missing café price\n", ""), "{name}");
    }
}

#[test]
fn a_binary_file_gets_one_line_and_is_left_alone() {
    let bytes = b"\x7fELF\x02\x01\x01\0\0\0\0\0\xff\xfe";
    let folder = Folder::new().with("a.c", bytes);
    for command in ["check a.c", "parse a.c", "fix --write a.c"] {
        let expected = Run::new(2, "", "error: a.c: this is a binary file, not text\n");
        assert_eq!(folder.run(command), expected);
    }
    assert_eq!(folder.read("a.c"), bytes);
}

#[test]
#[ignore = "needs patch: run by .ci/checks/languages.sh"]
fn patch_applies_the_diff() {
    let padding = "int a;\n".repeat(10);
    let broken = format!("{BROKEN}{padding}int b = 1\n");
    let fixed = format!("{FIXED}{padding}int b = 1;\n");
    for (name, form) in forms() {
        let files = ["a.c", "in a folder/é \"b\".c"];
        let folder = files.iter().fold(Folder::new(), |it, file| it.with(file, form(&broken)));
        let diff = folder.command("fix --diff .").output().unwrap().stdout;
        let folder = folder.with("fix.patch", diff);
        let mut patch = Command::new("patch");
        let output =
            patch.args(["-p0", "-i", "fix.patch"]).current_dir(&folder.0).output().unwrap();
        assert!(output.status.success(), "{name}: {output:?}");
        assert_eq!(files.map(|file| folder.read(file)), [form(&fixed), form(&fixed)], "{name}");
    }
}
