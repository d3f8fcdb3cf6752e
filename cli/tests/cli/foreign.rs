//! A file of another language, and broken files that must not be taken for one.

use crate::Folder;

const NOTE: &str = "this looks like a file of another language";
const PYTHON: &str = "import sys
from os import path

def count(lines, seen=None):
    for line in lines:
        if not line or line in seen:
            continue
        yield len(line), line.strip()

class Tally(dict):
    def add(self, word):
        self[word] = self.get(word, 0) + 1
";
const JAVA: &str = "package shop.stock;
import java.util.List;

public class Shelf extends Store implements Sized {
    private final List<String> items = new ArrayList<>();
    public boolean has(String name) throws IOException {
        for (String item : items) { if (item.equals(name)) return true; }
        throw new IllegalStateException(name);
    }
}
";
const HTML: &str = "<html>\n<body class=\"wide\">\n<h1>Opening hours</h1>\n\
    <p>We are open from nine to five, and <b>closed</b> on Sundays.</p>\n</body>\n</html>\n";
const PROSE: &str = "The shop opens at nine, and it closes when the last guest has left.\n\
    Nobody knows why: the owner says that she likes it this way!\n";

fn is_foreign(language: &str, text: &str) -> bool {
    Folder::new().run_on(&format!("check --language {language} -"), text).stdout.contains(NOTE)
}

#[test]
fn other_languages_get_one_note() {
    for language in ["c", "json", "lua", "pascal"] {
        for text in [PYTHON, JAVA, HTML, PROSE] {
            let run = Folder::new().run_on(&format!("check -l {language} -"), &text.repeat(4));
            assert_eq!((run.status, run.stdout.lines().count()), (1, 1), "{language}: {text}");
            assert!(run.stdout.contains(NOTE), "{}", run.stdout);
        }
    }
}

#[test]
fn the_other_formats_list_every_error_and_no_fix_is_safe() {
    // By itself, the known mistake has a safe fix.
    let text = format!("x = a != b\n{}", PYTHON.repeat(4));
    let folder = Folder::new().with("a.lua", &text).with("b.lua", "x = a != b\n");
    let [foreign, own] = &folder.run("check --format json a.lua b.lua").json_lines()[..] else {
        panic!("each file has a line");
    };
    assert_eq!((foreign["foreign"].as_bool(), own.get("foreign")), (Some(true), None));
    assert_eq!(own["errors"][0]["repairs"][0]["safe"], true);
    let errors = foreign["errors"].as_array().unwrap();
    assert!(errors.iter().all(|error| error["repairs"][0]["safe"] == false));
    assert_eq!(folder.run("check --format short a.lua").stdout.lines().count(), errors.len());
    let fixed = folder.run("fix --safe a.lua");
    assert_eq!((fixed.status, fixed.stdout), (1, text));
    assert!(fixed.stderr.contains(NOTE));
}

#[test]
fn a_habit_on_every_line_is_not_another_language() {
    let lines = |line: &str| line.repeat(40);
    for (language, text) in [
        ("c", format!("int main() {{\n{}}}\n", lines("    printf(\"%d\", n)\n"))),
        ("c", format!("int main() {{\n{}}}\n", lines("    puts(“hello”);\n"))),
        ("json", format!("[\n{}1]", lines("// one\n  True,\n"))),
        ("json", format!("{{\n{}'z': 1}}", lines("  'name': 'Ann',\n"))),
        ("json", format!("{{\n{}z: 1}}", lines("  name: 1,\n"))),
        ("json", format!("[{}]", lines("1 2 3 "))),
        ("lua", lines("if a != b && c then n += 1 end\n")),
    ] {
        assert!(!is_foreign(language, &text), "{text}");
    }
}

#[test]
fn nor_is_a_short_file_or_one_with_a_heading_in_prose() {
    assert!(!is_foreign("c", "itn main( {\n  print \"hi\"\n  retrun 0\n"));
    assert!(!is_foreign("json", "{name: Ann Lee, age 3"));
    let functions = "int twice(int n) {\n    return 2 * n;\n}\n".repeat(12);
    assert!(!is_foreign("c", &format!("{PROSE}{PROSE}{functions}")));
}
