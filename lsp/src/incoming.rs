//! Reads the client's messages. After a malformed one, it finds the next.

use std::io::{BufRead, Read};

use gen_lsp_types::ErrorCodes;
use gen_lsp_types::json_rpc::Id;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::outgoing::Refusal;

const LENGTH_HEADER: &str = "content-length:";
/// A longer message could hold no text that the parser takes.
const LONGEST_MESSAGE: usize = lrmend::limits::INPUT_BYTES;

pub enum Message {
    Request {
        id: Id,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// The server asks nothing whose answer it needs.
    Response,
    Malformed {
        id: Id,
        refusal: Refusal,
    },
}

pub struct Reader<R> {
    input: R,
    /// Whether the last header was refused, so that its body is still to be passed over.
    is_lost: bool,
}

impl<R: BufRead> Reader<R> {
    pub fn new(input: R) -> Self {
        Self { input, is_lost: false }
    }

    /// The next message, or none at the end of the input.
    pub fn read(&mut self) -> std::io::Result<Option<Message>> {
        let (mut length, mut has_lines, mut line) = (None, false, Vec::new());
        loop {
            line.clear();
            if self.input.read_until(b'\n', &mut line)? == 0 {
                return Ok(None);
            }
            let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
            // What is left of a body whose length was wrong runs into the next header.
            if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
                length = value.trim().parse().ok().filter(|&it: &usize| it <= LONGEST_MESSAGE);
                self.is_lost = false;
            }
            match (line.is_empty(), length) {
                (false, _) => has_lines = true,
                (true, Some(length)) => return self.read_body(length),
                (true, None) if has_lines && !self.is_lost => {
                    self.is_lost = true;
                    let reason = format!("a header needs a Content-Length up to {LONGEST_MESSAGE}");
                    return Ok(Some(malformed(Id::Null, ErrorCodes::ParseError, reason)));
                }
                (true, None) => {}
            }
        }
    }

    fn read_body(&mut self, length: usize) -> std::io::Result<Option<Message>> {
        let mut body = Vec::new();
        self.input.by_ref().take(length as u64).read_to_end(&mut body)?;
        if body.len() < length {
            return Ok(None);
        }
        replace_lone_surrogates(&mut body);
        Ok(Some(match serde_json::from_slice(&body) {
            Ok(value) => classify(value),
            Err(error) => {
                malformed(Id::Null, ErrorCodes::ParseError, format!("this is not JSON: {error}"))
            }
        }))
    }
}

/// The parameters of a message, as their type.
pub fn parameters<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|it| Refusal::invalid(format!("bad parameters: {it}")))
}

fn malformed(id: Id, code: ErrorCodes, reason: impl Into<String>) -> Message {
    Message::Malformed { id, refusal: Refusal::new(code, reason) }
}

fn classify(value: Value) -> Message {
    let invalid = |id, reason: &str| malformed(id, ErrorCodes::InvalidRequest, reason);
    let Value::Object(mut keys) = value else {
        return invalid(Id::Null, "a message must be an object");
    };
    let Ok(id) = keys.get("id").map(Id::deserialize).transpose() else {
        return invalid(Id::Null, "an id must be an integer or a string");
    };
    let params = keys.remove("params").unwrap_or_default();
    match (keys.remove("method"), id) {
        (Some(Value::String(method)), Some(id)) => Message::Request { id, method, params },
        (Some(Value::String(method)), None) => Message::Notification { method, params },
        (None, Some(_)) if keys.contains_key("result") || keys.contains_key("error") => {
            Message::Response
        }
        (_, id) => invalid(id.unwrap_or(Id::Null), "a message needs a method, which is a string"),
    }
}

/// An editor whose texts are in UTF-16 may hold half a character. U+FFFD is as long, so all
/// positions stay right, where refusing the message would lose an edit.
fn replace_lone_surrogates(json: &mut [u8]) {
    const ESCAPE: usize = r"\uD800".len();
    let unit = |json: &[u8], at: usize| {
        let digits = json.get(at..at + ESCAPE)?.strip_prefix(br"\u")?;
        u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(skipped) = json.iter().skip(at).position(|&byte| byte == b'\\') {
        at += skipped;
        at += match (unit(json, at), unit(json, at + ESCAPE)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 2 * ESCAPE,
            (Some(0xd800..0xe000), _) => {
                json[at..at + ESCAPE].copy_from_slice(br"\uFFFD");
                ESCAPE
            }
            _ => 2,
        };
    }
}
