//! The session's stages, bad messages, and cancelling.

use std::sync::mpsc::{Receiver, Sender, channel};

use lrmend::{ErrorSite, Limits, Parser, Repair, Strategy};
use serde_json::{Value, json};

use crate::client::{Client, messages};
use crate::{bundled, connect, serving};

fn code(response: &Value) -> i64 {
    response["error"]["code"].as_i64().unwrap_or_else(|| panic!("{response} is no error"))
}

fn edit(start: (i64, i64), end: (i64, i64), text: &str) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "range": { "start": position(start), "end": position(end) }, "text": text })
}

#[test]
fn a_session_goes_through_its_stages() {
    let (mut client, server) = connect(lrmend_strategies::parser(&bundled("calc")));
    assert_eq!(code(&client.request("shutdown", Value::Null)), -32002);
    assert_eq!(client.initialize(json!([]))["positionEncoding"], "utf-16");
    assert_eq!(code(&client.request("initialize", json!({}))), -32600);
    assert_eq!(code(&client.request("textDocument/hover", json!({}))), -32601);
    client.send_open("a", "", "print 1");
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(client.unread.len(), 1, "the errors come before the end");
    assert_eq!(code(&client.request("textDocument/foldingRange", json!({}))), -32600);
    client.notify("exit", Value::Null);
    assert!(server.join().unwrap());
}

#[test]
fn an_end_without_shutdown_is_told() {
    for has_exit in [true, false] {
        let (mut client, server) = connect(lrmend_strategies::parser(&bundled("calc")));
        client.initialize(json!({}));
        match has_exit {
            true => client.notify("exit", Value::Null),
            false => drop(client),
        }
        assert!(!server.join().unwrap());
    }
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_goes_on() {
    let mut client = serving(&bundled("calc"));
    let framed =
        |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let cases: [(Vec<u8>, Value, i64); 13] = [
        (framed(b"{\"id\": "), Value::Null, -32700),
        (framed(b""), Value::Null, -32700),
        (framed(b"\"\xff\\"), Value::Null, -32700),
        (framed(&[b'['; 100_000]), Value::Null, -32700),
        (framed(b"[1]"), Value::Null, -32600),
        (framed(br#"{"id": {}, "method": "shutdown"}"#), Value::Null, -32600),
        (framed(br#"{"id": "x", "method": 1}"#), json!("x"), -32600),
        (framed(br#"{"id": "y", "method": "textDocument/completion"}"#), json!("y"), -32602),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), Value::Null, -32700),
        (b"Content-Length: 99999999999999\r\n\r\n{}".to_vec(), Value::Null, -32700),
        (b"Content-Type: text\r\n\r\n{\n\n}".to_vec(), Value::Null, -32700),
        (b"Content-Length: 3\r\n\r\n{\"id\": 1}".to_vec(), Value::Null, -32700),
        (b"hello\n\n".to_vec(), Value::Null, -32700),
    ];
    for (bytes, id, expected) in cases {
        client.write(&bytes);
        assert_eq!(code(&client.response(id)), expected, "{}", String::from_utf8_lossy(&bytes));
        assert_eq!(messages(&client.open("a", "print 1")), ["missing `;`"]);
        assert_eq!(client.unread.front(), None);
    }
    client.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    assert!(client.shown().starts_with("lrmend: textDocument/didOpen: bad parameters"));
}

#[test]
fn a_request_for_no_place_gets_an_error() {
    let mut client = serving(&bundled("calc"));
    client.open("a", "print 1;");
    for (uri, line) in [("file:///a", 5), ("file:///a", -1), ("file:///b", 0)] {
        let params =
            json!({ "textDocument": { "uri": uri }, "position": { "line": line, "character": 0 } });
        assert_eq!(code(&client.request("textDocument/completion", params)), -32602);
    }
}

#[test]
fn a_bad_edit_is_left_out_and_no_fix_is_offered_until_the_text_is_known() {
    let text = "print 1 # 🦀";
    let mut client = serving(&bundled("calc"));
    let fixes = |client: &mut Client| {
        let range = edit((0, 0), (0, 9), "")["range"].clone();
        client.ask("codeAction", json!({ "range": range, "context": { "diagnostics": [] } }))
    };
    client.open("a", text);
    for (bad, reason) in [
        (edit((7, 0), (7, 1), ";"), "line 7 is out of range"),
        (edit((0, 3), (0, 1), ";"), "the range ends before it starts"),
        (edit((0, 12), (0, 12), ";"), "character 12 of line 0 is inside a character"),
        (edit((0, -1), (0, 1), "print 2;"), "bad parameters"),
    ] {
        let diagnostics = client.change(json!([edit((0, 7), (0, 7), ";"), bad]));
        assert_eq!(messages(&diagnostics), ["missing `;`"]);
        assert!(client.shown().contains(reason), "{reason}");
        assert_eq!(client.change(json!([edit((0, 6), (0, 7), "2")])).len(), 1);
        assert_eq!(fixes(&mut client), json!([]));
        client.change(json!([{ "text": text }]));
        assert_ne!(fixes(&mut client), json!([]));
    }
}

#[test]
fn an_edit_may_reach_past_the_end_of_a_line_or_to_the_line_after_the_last() {
    let mut client = serving(&bundled("calc"));
    client.open("a", "print 1\r\nprint 2");
    let diagnostics =
        client.change(json!([edit((0, 99), (0, 99), ";"), edit((1, 7), (2, 0), ";")]));
    assert_eq!((diagnostics, client.unread.len()), (vec![], 0));
}

#[test]
fn half_a_character_keeps_its_place() {
    let mut client = serving(&bundled("json"));
    client.open("a", "");
    client.version += 1;
    client.send(
        r#"{"method": "textDocument/didChange", "params": {"textDocument": {"uri": "file:///a", "version": 2},
            "contentChanges": [{"text": "[\"\ud83e \ud83e\udd80 \\ud83e\""}]}}"#,
    );
    assert_eq!(client.diagnostics()[0]["range"]["start"]["character"], 14);
}

#[test]
fn closing_a_document_clears_its_errors() {
    let mut client = serving(&bundled("calc"));
    client.open("a", "print 1");
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri } }));
    assert_eq!(client.wait(|_| true)["params"], json!({ "uri": "file:///a", "diagnostics": [] }));
}

#[test]
fn a_refused_text_and_a_panic_are_shown_as_errors() {
    let language = bundled("calc").with_filter(|_, text, _| assert_ne!(text, "panic"));
    let parser = lrmend_strategies::parser(&language).with_limits(Limits::default().depth(8));
    let mut client = connect(parser).0;
    client.initialize(json!({}));
    assert!(
        messages(&client.open("a", "print ((((((((((1))))))))));"))[0].contains("over the limit")
    );
    assert!(
        messages(&client.change(json!([{ "text": "panic" }])))[0].contains("the server failed")
    );
    assert_eq!(client.change(json!([{ "text": "print 1;" }])).len(), 0);
}

/// Says that it has met an error, and then works until the parse is cancelled.
struct Endless(Sender<()>);

impl Strategy for Endless {
    fn name(&self) -> &str {
        "endless"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        _ = self.0.send(());
        while !site.budget().is_spent() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        Vec::new()
    }
}

fn stuck() -> (Client, Receiver<()>) {
    let (sender, has_started) = channel();
    let mut client = connect(Parser::new(&bundled("calc"), Endless(sender))).0;
    client.initialize(json!({}));
    client.send_open("a", "", "print 1");
    has_started.recv().unwrap();
    (client, has_started)
}

#[test]
fn a_newer_edit_cancels_the_parse_of_an_older_one() {
    let mut client = stuck().0;
    assert_eq!(client.change(json!([edit((0, 7), (0, 7), ";")])).len(), 0);
    assert_eq!(client.unread.front(), None, "the older version has no errors sent");
}

#[test]
fn a_slow_document_holds_up_no_other() {
    let mut client = stuck().0;
    assert_eq!(client.open("b", "print 2;").len(), 0);
    client.notify("exit", Value::Null);
}

#[test]
fn a_request_can_be_cancelled() {
    let (mut client, has_started) = stuck();
    let id =
        client.start("textDocument/foldingRange", json!({ "textDocument": { "uri": client.uri } }));
    client.send_changes(json!([{ "text": "" }]));
    // The edit ends the first parse, and the request starts its own, of its own version.
    has_started.recv().unwrap();
    client.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(code(&client.response(id)), -32800);
    assert_eq!(client.diagnostics().len(), 0);
}
