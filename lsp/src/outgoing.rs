//! Writes the server's messages, from any thread.

use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError};

use gen_lsp_types::json_rpc::{self, Id, RequestObject, ResponseObject};
use gen_lsp_types::{
    ErrorCodes, LspErrorCodes, MessageType, Notification, PublishDiagnosticsNotification,
    PublishDiagnosticsParams, Request, ShowMessageNotification, ShowMessageParams,
};
use lrmend::{Cancel, ParseError};
use serde::Serialize;

/// Why a message is not acted on.
#[derive(Debug)]
pub struct Refusal {
    code: i32,
    pub reason: String,
}

impl Refusal {
    pub fn new(code: impl Into<i32>, reason: impl Into<String>) -> Self {
        Self { code: code.into(), reason: reason.into() }
    }

    pub fn invalid(reason: impl Into<String>) -> Self {
        Self::new(ErrorCodes::InvalidParams, reason)
    }
}

impl From<ParseError> for Refusal {
    fn from(error: ParseError) -> Self {
        match error {
            ParseError::Cancelled => Self::new(LspErrorCodes::RequestCancelled, error.to_string()),
            _ => Self::new(LspErrorCodes::RequestFailed, error.to_string()),
        }
    }
}

/// The result of a request, as JSON.
pub type Answer = Result<String, Refusal>;

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the protocol's types have only strings as keys")
}

/// A panic leaves nothing half done under any of the server's locks.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Output<'a> {
    writer: Mutex<Box<dyn Write + Send + 'a>>,
    failure: Mutex<Option<std::io::Error>>,
}

impl<'a> Output<'a> {
    pub fn new(writer: Box<dyn Write + Send + 'a>) -> Self {
        Self { writer: Mutex::new(writer), failure: Mutex::default() }
    }

    /// Fails if a write has.
    pub fn check(&self) -> std::io::Result<()> {
        lock(&self.failure).take().map_or(Ok(()), Err)
    }

    pub fn respond(&self, id: Id, answer: Answer) {
        self.send(&match answer {
            Ok(result) => format!(r#"{{"jsonrpc":"2.0","id":{},"result":{result}}}"#, json(&id)),
            Err(Refusal { code, reason }) => {
                let error = json_rpc::Error { code: code.into(), message: reason, data: None };
                json(&ResponseObject::from_error(id, error))
            }
        });
    }

    pub fn request<R: Request>(&self, id: Id, params: R::Params) {
        self.send(&json(&RequestObject::from_request::<R>(id, params)));
    }

    pub fn show(&self, kind: MessageType, message: impl std::fmt::Display) {
        let params = ShowMessageParams { kind, message: format!("lrmend: {message}") };
        self.send(&notification::<ShowMessageNotification>(&params));
    }

    /// Sends diagnostics, unless they are outdated. That is decided under the lock, so they cannot
    /// overtake those that replace them.
    pub fn publish(&self, params: &PublishDiagnosticsParams, outdated: &Cancel) {
        self.send_unless(&notification::<PublishDiagnosticsNotification>(params), outdated);
    }

    fn send(&self, body: &str) {
        self.send_unless(body, &Cancel::new());
    }

    fn send_unless(&self, body: &str, outdated: &Cancel) {
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let mut writer = lock(&self.writer);
        if !outdated.is_cancelled()
            && let Err(error) = writer.write_all(message.as_bytes()).and_then(|()| writer.flush())
        {
            *lock(&self.failure) = Some(error);
        }
    }
}

/// It is written straight from the parameters, since there may be a great many diagnostics.
fn notification<N: Notification>(params: &N::Params) -> String {
    format!(r#"{{"jsonrpc":"2.0","method":{},"params":{}}}"#, json(&N::METHOD), json(params))
}
