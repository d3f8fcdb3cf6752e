//! `lrmend lsp`: which language a document gets, and loading a grammar again.

#[expect(dead_code, reason = "the server's own tests use the rest")]
#[path = "../../../lsp/tests/server/client.rs"]
mod client;

use std::process::Child;

use client::{Client, messages, range};
use serde_json::{Value, json};

use crate::Folder;

const LIST: &str = "%%\nlist: list item | ;\nitem: \"a\" \";\";\n";

/// Ends the process with the test.
struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn serve(folder: &Folder, flags: &str) -> (Client, Server) {
    let mut child = folder.command(&format!("lsp {flags}")).spawn().unwrap();
    let mut client = Client::new(child.stdin.take().unwrap(), child.stdout.take().unwrap());
    client.initialize(json!({ "workspace": { "semanticTokens": { "refreshSupport": true } } }));
    (client, Server(child))
}

fn uri(folder: &Folder, name: &str) -> String {
    format!("file://{}", folder.0.path().canonicalize().unwrap().join(name).display())
}

/// The next diagnostics of one of the language's files.
fn faults(client: &mut Client, uri: &str) -> Value {
    client.wait(|it| it["params"]["uri"] == uri)["params"]["diagnostics"].clone()
}

#[test]
fn the_errors_of_each_bundled_language_are_those_of_check() {
    let folder = Folder::new();
    let (mut client, _server) = serve(&folder, "--stdio");
    for bundled in lrmend_grammars::ALL {
        let samples =
            format!("{}/../grammars/{}/samples", env!("CARGO_MANIFEST_DIR"), bundled.name());
        let name = format!("broken.{}", bundled.extensions()[0]);
        let text = std::fs::read_to_string(format!("{samples}/{name}")).unwrap();
        let text = text.replacen('\n', "\r\n", 2).replacen('e', "🦀", 1);
        std::fs::write(folder.path(&name), &text).unwrap();
        let report = folder.run(&format!("check --format json {name}")).json_lines().remove(0);
        let offset = |it: &Value| it.as_u64().unwrap() as usize;
        let expected = report["errors"].as_array().unwrap().iter().map(|it| {
            (it["message"].clone(), range(&text, offset(&it["start"])..offset(&it["end"]), false))
        });
        let found = client
            .open(&name, &text)
            .into_iter()
            .map(|it| (it["message"].clone(), it["range"].clone()));
        assert_ne!(found.len(), 0);
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{name}");
    }
}

#[test]
fn a_name_chooses_the_language_unless_the_editor_knows_better() {
    let (mut client, _server) = serve(&Folder::new(), "");
    for (name, language_id, text, errors) in [
        ("a.json", "json", "[1,]", 1),
        ("a.json", "jsonc", "[1,]", 0),
        ("a.json", "jsonlines", "1\n2\n", 0),
        ("a.jsonc", "json", "[1,]", 0),
        ("my%20app/%74sconfig.json", "json", "[1,]", 0),
        ("a.lua", "c", "x = 1", 0),
        ("script", "python", "x = ", 1),
        ("untitled:Untitled-1", "pascal", "uses crt; begin end.", 0),
        ("untitled:Untitled-2", "lua", "x = ", 1),
    ] {
        client.send_open(name, language_id, text);
        assert_eq!(client.diagnostics().len(), errors, "{name} as {language_id}");
        assert_eq!(client.unread.front(), None);
    }
    assert_eq!(client.open("notes.txt", "(").len(), 0);
    assert!(client.shown().contains("cannot tell the language"));
    assert_eq!(client.change(json!([{ "text": "((" }])).len(), 0);
    assert_eq!((client.ask("foldingRange", json!({})), client.unread.len()), (Value::Null, 0));
}

#[test]
fn every_flag_of_the_language_counts() {
    let folder = (Folder::new().with("g.y", LIST))
        .with("other.l", "%%\nb \"a\"\n; \";\"\n")
        .with("other.toml", "[names]\n';' = 'full stop'");
    for (flags, name, text, expected) in [
        ("--grammar g.y", "a.c", "a; a", &["missing `;`"][..]),
        ("--grammar g.y --start item --dialect grmtools", "a", "", &["missing `a` and `;`"]),
        (
            "--grammar g.y --lexer other.l --settings other.toml --tables lalr",
            "a",
            "b",
            &["missing full stop"],
        ),
        ("--grammar g.y --extension g", "a.g", "a", &["missing `;`"]),
        ("--grammar g.y --extension g", "a.txt", "a", &[]),
        ("--language jsonc", "a.json", "[1,]", &[]),
        (
            "--language calc --max-errors 0",
            "a",
            "print",
            &["the input is over the limit of 0 on errors"],
        ),
    ] {
        assert_eq!(messages(&serve(&folder, flags).0.open(name, text)), expected, "{flags}");
    }
}

#[cfg(unix)]
#[test]
fn a_grammar_is_loaded_again_and_the_last_good_one_stays() {
    let folder = Folder::new().with("g.y", LIST);
    let (mut client, _server) = serve(&folder, "--grammar g.y");
    let write = |name: &str, text: &str| std::fs::write(folder.path(name), text).unwrap();
    // The grammar itself is no text in its language.
    client.send_open(&uri(&folder, "g.y"), "yacc", LIST);
    assert_eq!(messages(&client.open("a", "a")), ["missing `;`"]);

    write("g.y", &LIST.replace("\";\"", "\"!\" "));
    assert_eq!(messages(&client.diagnostics()), ["missing `!`"]);
    client.wait(|it| it["method"] == "workspace/semanticTokens/refresh");

    write("g.y", "%%\nlist: list item | ;\nitem: nothing;\n");
    let fault = faults(&mut client, &uri(&folder, "g.y"));
    assert_eq!(fault[0]["range"]["start"]["line"], 2, "{fault}");
    assert!(client.shown().ends_with("(the last good language stays)"));
    assert_eq!(messages(&client.change(json!([{ "text": "a! a" }]))), ["missing `!`"]);

    // The fault moves to a file that was not there before.
    write("g.toml", "\nhold = 0");
    write("g.y", LIST);
    assert_eq!(
        faults(&mut client, &uri(&folder, "g.toml"))[0]["range"],
        range("\nhold = 0", 8..9, false)
    );
    while faults(&mut client, &uri(&folder, "g.y")) != json!([]) {}

    std::fs::remove_file(folder.path("g.toml")).unwrap();
    while faults(&mut client, &uri(&folder, "g.toml")) != json!([]) {}
    assert_eq!(messages(&client.change(json!([{ "text": "a" }]))), ["missing `;`"]);
}

#[test]
fn a_server_whose_grammar_is_not_there_waits_for_it() {
    let folder = Folder::new();
    let (mut client, _server) = serve(&folder, "--grammar g.y");
    assert!(client.shown().starts_with("lrmend: g.y: "));
    assert_eq!(client.open("a", "a").len(), 0);
    std::fs::write(folder.path("g.y"), LIST).unwrap();
    assert_eq!(messages(&client.diagnostics()), ["missing `;`"]);
}

#[test]
fn the_exit_status_tells_whether_there_was_a_shutdown() {
    for status in [0, 1] {
        let (mut client, mut server) = serve(&Folder::new(), "");
        if status == 0 {
            client.request("shutdown", Value::Null);
        }
        client.notify("exit", Value::Null);
        assert_eq!(server.0.wait().unwrap().code(), Some(status));
    }
}
