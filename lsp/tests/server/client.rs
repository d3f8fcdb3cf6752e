//! A scripted editor. The command line's tests and the benchmark use it too.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

/// It only keeps a broken server from hanging the tests.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    input: Box<dyn Write>,
    messages: Receiver<Value>,
    /// What has come and was not asked for yet.
    pub unread: VecDeque<Value>,
    last_id: u64,
    /// The document that was opened last.
    pub uri: String,
    pub version: u64,
}

impl Client {
    pub fn new(input: impl Write + 'static, output: impl Read + Send + 'static) -> Self {
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            let (mut output, mut header) = (BufReader::new(output), String::new());
            while output.read_line(&mut header).unwrap() + output.read_line(&mut header).unwrap()
                > 0
            {
                let length = header.strip_prefix("Content-Length: ").unwrap();
                let mut body = vec![0; length.strip_suffix("\r\n\r\n").unwrap().parse().unwrap()];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        let (input, unread, uri) = (Box::new(input), VecDeque::new(), String::new());
        Self { input, messages, unread, last_id: 0, uri, version: 0 }
    }

    /// Gives the server's capabilities.
    pub fn initialize(&mut self, capabilities: Value) -> Value {
        let answer = self.request("initialize", json!({ "capabilities": capabilities }));
        self.notify("initialized", json!({}));
        answer["result"]["capabilities"].clone()
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Gives the request's id.
    pub fn start(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        let id = self.last_id;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string(),
        );
        id
    }

    /// The first message of some sort.
    pub fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(place) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(place).unwrap();
            }
            let message = self.messages.recv_timeout(PATIENCE);
            let message = message.unwrap_or_else(|it| panic!("{it}, after {:?}", self.unread));
            self.unread.push_back(message);
        }
    }

    pub fn response(&mut self, id: impl Into<Value>) -> Value {
        let id = id.into();
        self.wait(|it| it.get("id") == Some(&id) && it.get("method").is_none())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.start(method, params);
        self.response(id)
    }

    /// The result of a request about the document.
    pub fn ask(&mut self, feature: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri });
        let response = self.request(&format!("textDocument/{feature}"), params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// What the user is shown next.
    pub fn shown(&mut self) -> String {
        let message = self.wait(|it| it["method"] == "window/showMessage");
        message["params"]["message"].as_str().unwrap().into()
    }

    pub fn send_open(&mut self, name: &str, language_id: &str, text: &str) {
        self.uri = if name.contains(':') { name.into() } else { format!("file:///{name}") };
        self.version += 1;
        let document = json!({
            "uri": self.uri, "languageId": language_id, "version": self.version, "text": text,
        });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn open(&mut self, name: &str, text: &str) -> Vec<Value> {
        self.send_open(name, "", text);
        self.diagnostics()
    }

    pub fn send_changes(&mut self, changes: Value) {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    pub fn change(&mut self, changes: Value) -> Vec<Value> {
        self.send_changes(changes);
        self.diagnostics()
    }

    /// Those of the document's newest version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let (uri, version) = (self.uri.clone(), self.version);
        let message =
            self.wait(|it| it["params"]["uri"] == uri && it["params"]["version"] == version);
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }
}

pub fn messages(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|it| it["message"].as_str().unwrap()).collect()
}

/// The position of an offset, worked out the slow and plain way.
pub fn position(text: &str, offset: usize, is_utf8: bool) -> Value {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let line = before.rsplit('\n').next().unwrap();
    let character = if is_utf8 { line.len() } else { line.encode_utf16().count() };
    json!({ "line": before.matches('\n').count(), "character": character })
}

pub fn range(text: &str, span: std::ops::Range<usize>, is_utf8: bool) -> Value {
    json!({ "start": position(text, span.start, is_utf8), "end": position(text, span.end, is_utf8) })
}

/// The bytes of a range in UTF-16.
pub fn span(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offsets: Vec<usize> = (0..=text.len()).filter(|&it| text.is_char_boundary(it)).collect();
    let key = |position: &Value| (position["line"].as_u64(), position["character"].as_u64());
    let offset = |end: &str| {
        let reached =
            offsets.partition_point(|&it| key(&position(text, it, false)) <= key(&range[end]));
        assert_eq!(position(text, offsets[reached - 1], false), range[end], "in {text:?}");
        offsets[reached - 1]
    };
    offset("start")..offset("end")
}
