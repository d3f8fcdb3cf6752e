//! `lrmend mine`, on repositories that the tests make.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::{BROKEN, Folder, Run, VALID};

/// A history in the form that `git fast-import` reads, which takes any bytes as a file's name.
#[derive(Default)]
struct History {
    stream: Vec<u8>,
    commits: usize,
}

impl History {
    /// A commit on a reference. `parents` is its `from` and `merge` lines, if it needs any.
    fn commit_on(
        mut self,
        reference: &str,
        parents: &str,
        files: &[(impl AsRef<[u8]>, impl AsRef<[u8]>)],
    ) -> Self {
        self.commits += 1;
        let (stream, number) = (&mut self.stream, self.commits);
        let committer = format!("committer A <a@example.org> {number} +0000");
        write!(stream, "commit refs/{reference}\nmark :{number}\n{committer}\ndata 0\n{parents}")
            .unwrap();
        for (name, bytes) in files {
            let length = format!("\ndata {}\n", bytes.as_ref().len());
            stream.extend(
                [b"M 644 inline ", name.as_ref(), length.as_bytes(), bytes.as_ref()].concat(),
            );
        }
        self
    }

    fn commit(self, files: &[(impl AsRef<[u8]>, impl AsRef<[u8]>)]) -> Self {
        self.commit_on("heads/main", "", files)
    }

    /// Two commits: one with a mistake, and one with its fix.
    fn slip(self, name: impl AsRef<[u8]>, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Self {
        self.commit(&[(&name, old)]).commit(&[(&name, new)])
    }

    /// A folder that has it as the bare repository `r`.
    fn folder(self) -> Folder {
        Folder::new().with_repository("r", self)
    }
}

impl Folder {
    fn git(&self, arguments: &str, input: &[u8]) -> String {
        let mut git = Command::new("git");
        git.args(arguments.split(' ')).current_dir(&self.0);
        // Neither the user's settings nor a hook that runs the tests may have a say.
        git.env_clear().envs(std::env::vars_os().filter(|(name, _)| name == "PATH"));
        let mut git = git.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        git.stdin.take().unwrap().write_all(input).unwrap();
        let output = git.wait_with_output().unwrap();
        assert!(output.status.success(), "git {arguments}");
        String::from_utf8(output.stdout).unwrap()
    }

    fn with_repository(self, name: &str, history: History) -> Self {
        self.git(&format!("init --quiet --bare --initial-branch=main {name}"), b"");
        self.git(&format!("-C {name} fast-import --quiet"), &history.stream);
        self
    }

    #[track_caller]
    fn mine(&self, arguments: &str) -> Vec<Value> {
        _ = std::fs::remove_file(self.0.path().join("out.jsonl"));
        let run = self.run(&format!("mine --output out.jsonl {arguments}"));
        assert_eq!((run.status, &*run.stdout), (0, ""), "{run:?}");
        let corpus = String::from_utf8(self.read("out.jsonl")).unwrap();
        corpus.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The names of the files that the pairs come from.
    #[track_caller]
    fn mined(&self, arguments: &str) -> Vec<String> {
        let name = |pair: &Value| pair["id"].as_str().unwrap().split_once(':').unwrap().1.into();
        self.mine(arguments).iter().map(name).collect()
    }
}

const NONE: [&str; 0] = [];

/// A lost `;`, which differs from the others by a name.
fn slip(history: History, file: impl AsRef<[u8]>, name: &str) -> History {
    history.slip(file, format!("print {name}"), format!("print {name};"))
}

/// The broken texts of the pairs that are mined from a history of just these.
fn kept(arguments: &str, pairs: &[(&str, &str)]) -> Vec<String> {
    let add = |history: History, (number, &(broken, fixed)): (usize, &(&str, &str))| {
        history.slip(format!("{number}.x"), broken, fixed)
    };
    let folder = pairs.iter().enumerate().fold(History::default(), add).folder();
    let pairs = folder.mine(&format!("{arguments} --extension x r"));
    pairs.iter().map(|pair| pair["broken"].as_str().unwrap().into()).collect()
}

#[track_caller]
fn assert_kept(arguments: &str, pairs: &[(&str, &str)]) {
    assert_eq!(kept(arguments, pairs), pairs.iter().map(|pair| pair.0).collect::<Vec<_>>());
}

#[test]
fn only_a_change_from_invalid_to_valid_is_a_pair() {
    let versions = ["print 1;", "print 2;", "let a = 1\nprint a", BROKEN, VALID, "print"];
    let commit = |history: History, text| history.commit(&[("src/a.calc", text)]);
    let folder = versions.into_iter().fold(History::default(), commit).folder();
    let id = format!("r@{}:src/a.calc", &folder.git("-C r rev-parse main~1", b"")[..12]);
    assert_eq!(folder.mine("-l calc r"), [json!({"id": id, "broken": BROKEN, "fixed": VALID})]);
    let run = folder.run("mine -l calc -o out.jsonl r");
    assert_eq!(run, Run::new(0, "", "note: r: changes read: 5, pairs: 1\n"));
}

#[test]
fn finding_nothing_leaves_an_earlier_corpus() {
    let folder = slip(History::default(), "a.calc", "a").folder().with("out.jsonl", "earlier");
    let run = folder.run("mine -l json -o out.jsonl r");
    assert!(run.status == 0 && run.stderr.contains("left as it was"), "{run:?}");
    assert_eq!(folder.read("out.jsonl"), b"earlier");
}

#[test]
fn a_bare_repository_and_a_clone_give_the_same_pairs_from_every_branch() {
    let history = slip(History::default(), "a.calc", "a")
        .commit_on("heads/side", "from :1\n", &[("b.calc", "print b")])
        .commit_on("heads/side", "", &[("b.calc", "print b;")]);
    let folder = Folder::new().with_repository("r.git", history);
    folder.git("clone --quiet r.git r", b"");
    assert_eq!(folder.mined("-l calc r.git"), ["a.calc", "b.calc"]);
    let bare = folder.mine("-l calc r.git");
    for path in ["r", "r/.git", "r/."] {
        assert_eq!(folder.mine(&format!("-l calc {path}")), bare, "{path}");
    }
}

#[test]
fn merges_and_the_stash_are_left_out() {
    let history = (History::default().commit(&[("a.calc", "print a")]))
        .commit_on("heads/side", "from :1\n", &[("b.calc", VALID)])
        .commit_on("heads/main", "merge :2\n", &[("a.calc", "print a;")])
        .commit_on("stash", "from :1\n", &[("a.calc", "print a;")])
        .commit_on("heads/main", "", &[("b.calc", BROKEN)]);
    assert_eq!(history.folder().mined("-l calc r"), NONE);
}

#[test]
fn a_fix_of_many_tokens_is_skipped() {
    let (five, six) = (("print (((((a;", "print a;"), ("print ((((((b;", "print b;"));
    assert_eq!(kept("-l calc", &[five, six]), [five.0]);
    assert_eq!(kept("-l calc --max-tokens 4", &[five, six]), NONE);
    assert_kept("-l calc --max-tokens 6", &[five, six]);
    // Two marks delete seven tokens.
    assert_eq!(kept("-l lua", &[("x = = a + b + c", "-- x = = a + b + c")]), NONE);
}

#[test]
fn a_fix_of_many_lines_is_skipped_whatever_the_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let fixed = format!("{}f()", format!("-- a comment{end}").repeat(6));
        assert_eq!(kept("-l lua", &[("f(", &fixed)]), NONE);
        assert_kept("-l lua --max-lines 7", &[("f(", &fixed)]);
    }
    assert_kept("-l lua --max-lines 1", &[("a()\nb()\nf(", "  a()\r\n\r\n\tb()\r\nf()")]);
}

#[test]
fn a_commit_of_many_files_is_skipped() {
    let mut files: Vec<_> = (0..20).map(|it| (format!("{it}.txt"), "")).collect();
    files.push(("a.calc".into(), VALID));
    let folder = History::default().commit(&[("a.calc", BROKEN)]).commit(&files).folder();
    assert_eq!(folder.mined("-l calc r"), NONE);
    assert_eq!(folder.mined("-l calc --max-files 21 r"), ["a.calc"]);
}

#[test]
fn a_repeat_is_skipped_in_any_repository() {
    let twice = slip(slip(History::default(), "a.calc", "a"), "b.calc", "a");
    let other = slip(slip(History::default(), "c.calc", "a"), "d.calc", "d");
    let folder = twice.folder().with_repository("s", other);
    assert_eq!(folder.mined("-l calc r s"), ["a.calc", "d.calc"]);
}

#[test]
fn the_same_lines_in_another_place_are_a_repeat_only_within_a_commit() {
    let pairs = [("do\nf()\n", "do\nf()\nend\n"), ("do\ng()\n", "do\ng()\nend\n")];
    assert_kept("-l lua", &pairs);
    let copied = (History::default().commit(&[("a.lua", pairs[0].0), ("b.lua", pairs[1].0)]))
        .commit(&[("a.lua", pairs[0].1), ("b.lua", pairs[1].1)]);
    assert_eq!(copied.folder().mined("-l lua r"), ["a.lua"]);
    // Nothing but white space changes in these.
    assert_kept("-l json", &[("[1]\u{a0}", "[1]"), ("[2]\u{a0}", "[2]")]);
}

#[test]
fn conflict_markers_are_no_mistake() {
    let conflicts = ["<<<<<<< HEAD", "||||||| base", "=======", ">>>>>>> side"];
    let conflicts = conflicts.map(|marker| format!("{marker}\r\nf()\r\n"));
    let pairs = conflicts.each_ref().map(|broken| (&**broken, "f()\r\n"));
    assert_eq!(kept("-l lua --max-tokens 20", &pairs), NONE);
    assert_kept("-l lua", &[("--[[\nHeading\n=======\n]]\nf(", "--[[\nHeading\n=======\n]]\nf()")]);
}

#[test]
fn a_pair_with_another_change_is_kept_only_on_request() {
    let pairs = [
        ("a = 1\nf(a", "a = 2\nf(a)"),
        ("g(a", "g(a, 0)"),
        ("t = {1 2}", "t = {1, 3}"),
        ("h(a\n", "h(a)\nh()\n"),
        ("s = 'one two three", "s = 'one two four'"),
    ];
    assert_eq!(kept("-l lua", &pairs), NONE);
    assert_kept("-l lua --keep-mixed", &pairs);
}

#[test]
fn a_fix_of_several_needed_parts_is_not_mixed() {
    let pairs = [
        ("f(a\ng(b\n", "f(a)\ng(b)\n"),
        ("t = [1, 2]", "t = {1, 2}"),
        ("total += n", "total = total + n"),
        ("h(a -- old", "h(a) -- new"),
    ];
    assert_kept("-l lua", &pairs);
}

#[test]
fn a_fix_to_quotes_is_small_however_long_the_string() {
    let json = [
        (r#"{"a": "see you at the top of the hill}"#, r#"{"a": "see you at the top of the hill"}"#),
        (r#"{"a": see you, at 10: or 11"}"#, r#"{"a": "see you, at 10: or 11"}"#),
        (r#"{"a": "x, "b": "y", "c": "z"}"#, r#"{"a": "x", "b": "y", "c": "z"}"#),
        (r#"["say "hello there" to me"]"#, r#"["say \"hello there\" to me"]"#),
        ("{'a': 'b c d e'}", r#"{"a": "b c d e"}"#),
        (r#"["C:\dir\new"]"#, r#"["C:\\dir\\new"]"#),
        ("[“a b c d e f”]", r#"["a b c d e f"]"#),
        ("[\"a b c\nd e f\"]", r#"["a b c\nd e f"]"#),
        ("[\"a\n b\n c\"]", r#"["a\n b\n c"]"#),
    ];
    assert_kept("-l json", &json);
    let lua = [
        (r#"f("a "b" c")"#, r#"f("a \"b\" c")"#),
        (r#"g("a "b" c")"#, r#"g('a "b" c')"#),
        ("f('it's a long way to go')", r#"f("it's a long way to go")"#),
        (r#"f("to be, or not to be')"#, r#"f("to be, or not to be")"#),
    ];
    assert_kept("-l lua", &lua);
}

#[test]
fn a_grammar_reads_every_file_unless_extensions_are_given() {
    let history = (History::default().slip("a.sum", "n n", "n + n"))
        .slip("b.TXT", "+ n", "n")
        .slip("README", "n +", "n");
    let folder = history.folder().with("g.y", r#"%% e: e "+" "n" | "n" ;"#);
    assert_eq!(folder.mined("-g g.y r"), ["a.sum", "b.TXT", "README"]);
    assert_eq!(folder.mined("-g g.y --extension sum r"), ["a.sum"]);
    assert_eq!(folder.mined("-g g.y --extension .sum,txt r"), ["a.sum", "b.TXT"]);
}

#[test]
fn the_files_choose_the_language_if_they_agree() {
    let history = || slip(slip(History::default(), "a.calc", "a"), "b.txt", "b");
    assert_eq!(history().folder().mined("r"), ["a.calc"]);
    let folder = history().slip("c.json", "[1,]", "[1]").folder();
    let several = "error: the files are of several languages: choose one with --language\n";
    assert_eq!(folder.run("mine -o out.jsonl r"), Run::new(2, "", several));
    assert_eq!(folder.mined("-l json r"), ["c.json"]);
    assert_eq!(folder.mined("--extension json r"), ["c.json"]);
}

#[test]
fn odd_names_are_read_as_they_are() {
    // The last two are in git's quoting, and the very last is no UTF-8.
    let names = ["a b/é.calc", ":1 M.calc", "-o.calc", r#""a\n\"\t.calc""#, r#""\351.calc""#];
    let add = |history, (name, word)| slip(history, name, word);
    let history = names.into_iter().zip(["a", "b", "c", "d", "e"]).fold(History::default(), add);
    let names = ["a b/é.calc", ":1 M.calc", "-o.calc", "a\n\"\t.calc", "\u{fffd}.calc"];
    assert_eq!(history.folder().mined("-l calc r"), names);
}

#[test]
fn each_encoding_is_decoded_and_a_binary_file_is_passed() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let history = (History::default().slip("0.json", b"\0\x01\x02\0[", "[]"))
        .slip("1.json", b"[\"\xe9\", 1", b"[\"\xe9\", 1]")
        .slip("2.json", utf16("\u{feff}[\"é\", 2"), utf16("\u{feff}[\"é\", 2]"))
        .slip("3.json", "\u{feff}[\"é\",\r\n3", "[\"é\",\r\n3]");
    let pairs = history.folder().mine("-l json r");
    let broken: Vec<_> = pairs.iter().map(|pair| &pair["broken"]).collect();
    assert_eq!(broken, ["[\"é\", 1", "[\"é\", 2", "[\"é\",\r\n3"]);
}

#[test]
fn an_empty_repository_gives_an_empty_corpus_and_a_warning() {
    let folder = History::default().folder();
    let warning = "warning: r: no commit changes a file to read (--extension chooses them)\n";
    assert_eq!(folder.run("mine -l calc -o out.jsonl r"), Run::new(0, "", warning));
    assert_eq!(folder.read("out.jsonl"), b"");
}

#[test]
fn what_is_no_repository_is_named_and_stops_no_other() {
    let folder = slip(History::default(), "src/a.calc", "a").folder();
    folder.git("clone --quiet r clone", b"");
    let folder = folder.with("plain/a.calc", VALID).with("out.jsonl", "old");
    for path in ["plain", "plain/a.calc", "none", "clone/src"] {
        let run = folder.run(&format!("mine -l calc -o out.jsonl {path}"));
        assert!(run.stderr.starts_with(&format!("error: {path}: ")), "{run:?}");
        assert_eq!((run.status, run.stderr.lines().count()), (2, 1));
        assert_eq!(folder.read("out.jsonl"), b"old");
    }
    assert_eq!(folder.run("mine -l calc -o out.jsonl plain r").status, 2);
    assert!(folder.read("out.jsonl").starts_with(b"{\"id\": \"r@"));
}

#[test]
fn a_missing_version_is_passed_unless_most_are_missing() {
    let folder = slip(slip(History::default(), "a.calc", "a"), "b.calc", "b").folder();
    let remove = |version: &str| {
        let id = folder.git(&format!("-C r rev-parse {version}"), b"");
        let object = folder.path(&format!("r/objects/{}/{}", &id[..2], id[2..].trim()));
        std::fs::remove_file(object).unwrap();
    };
    remove("main~3:a.calc");
    assert_eq!(folder.mined("-l calc r"), ["b.calc"]);
    remove("main~1:b.calc");
    let error = "error: r: most of its files' versions are missing: \
                 mine a full clone, made without --filter\n";
    assert_eq!(folder.run("mine -l calc -o out.jsonl r"), Run::new(2, "", error));
}

#[test]
fn the_repository_of_a_hook_is_not_the_one_that_is_read() {
    let folder = slip(History::default(), "a.calc", "a").folder();
    let folder = folder.with_repository("other", History::default());
    let mut command = folder.command("mine -l calc -o out.jsonl r");
    let output = command.env("GIT_DIR", folder.path("other")).output().unwrap();
    assert_eq!(String::from_utf8(output.stderr).unwrap(), "note: r: changes read: 1, pairs: 1\n");
}

#[test]
fn without_git_it_says_so_once() {
    let folder = History::default().folder();
    for arguments in ["mine -l calc -o out.jsonl r r", "mine -o out.jsonl r r"] {
        let output = folder.command(arguments).env("PATH", folder.path("none")).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(stderr.starts_with("error: cannot run `git`, which mining needs: "), "{stderr}");
        assert_eq!((output.status.code(), stderr.lines().count()), (Some(2), 1));
    }
    assert!(!folder.path("out.jsonl").exists());
}

#[test]
fn the_corpus_replaces_only_a_corpus() {
    let folder = History::default().folder().with("a.calc", VALID).with("d.jsonl/a", "");
    for (path, reason) in [
        ("a.calc", "a corpus's name must end in `.jsonl`"),
        ("none/out.jsonl", "its folder does not exist"),
        ("d.jsonl", "this is a folder"),
    ] {
        let run = folder.run(&format!("mine -l calc -o {path} r"));
        assert_eq!(run, Run::new(2, "", &format!("error: {path}: {reason}\n")));
    }
    assert_eq!(folder.read("a.calc"), VALID.as_bytes());
}

#[test]
fn the_corpus_feeds_train_and_compare() {
    let folder = slip(slip(History::default(), "a.calc", "a"), "b.calc", "b").folder();
    assert_eq!(folder.mine("r").len(), 2);
    let trained = folder.run("train -l calc -o model out.jsonl");
    assert_eq!(trained, Run::new(0, "", "note: model: texts learned: 2, skipped: 0\n"));
    let run = folder.run("compare -l calc --model model -s likely -f json out.jsonl");
    let likely = &run.json_lines()[0]["strategies"][0];
    assert_eq!((&likely["files"], &likely["authors_fix"]), (&json!(2), &json!(1.0)));
}
