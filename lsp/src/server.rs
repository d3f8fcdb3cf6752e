//! The main loop: the session's stages, the open documents, and loading the languages.

use std::collections::HashMap;
use std::sync::PoisonError;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::thread::Scope;

use gen_lsp_types::json_rpc::Id;
use gen_lsp_types::{
    Diagnostic, DidCloseTextDocumentParams, DidOpenTextDocumentParams, ErrorCodes,
    FoldingRangeRefreshRequest, MessageType, PublishDiagnosticsParams,
    SemanticTokensRefreshRequest, Uri,
};
use lrmend::Cancel;
use serde_json::Value;

use crate::capabilities::Client;
use crate::incoming::{Message, parameters};
use crate::open::Open;
use crate::outgoing::{Output, Refusal, json, lock};
use crate::watch::{INTERVAL, Watch};
use crate::worker::{Document, Shared, Worker};
use crate::{Languages, features, uri};

type Messages = Receiver<std::io::Result<Message>>;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Uninitialized,
    Running,
    ShutDown,
}

struct Server<'s, 'e, 'a> {
    scope: &'s Scope<'s, 'e>,
    shared: &'e Shared<'a>,
    stage: Stage,
    client: Client,
    /// None for one of the language's own files, which is no text in that language.
    documents: HashMap<Uri, Option<Open<'s>>>,
    watch: Watch,
    /// The file that shows a fault of the language.
    faulty: Option<Uri>,
    has_loaded: bool,
    last_request: i64,
}

/// Tells whether the session was shut down.
pub fn run<'a>(
    languages: Box<dyn Languages + 'a>,
    messages: &Messages,
    output: Box<dyn std::io::Write + Send + 'a>,
) -> std::io::Result<bool> {
    let watch = Watch::new(languages.files());
    let output = Output::new(output);
    let shared = Shared { languages: languages.into(), output, requests: Default::default() };
    std::thread::scope(|scope| {
        let mut server = Server {
            scope,
            shared: &shared,
            stage: Stage::Uninitialized,
            client: Client::default(),
            documents: HashMap::new(),
            watch,
            faulty: None,
            has_loaded: false,
            last_request: 0,
        };
        let outcome = server.listen(messages);
        server.documents.values().flatten().for_each(Open::cancel);
        lock(&shared.requests).values().for_each(Cancel::cancel);
        outcome.map(|()| server.stage == Stage::ShutDown)
    })
}

impl<'s> Server<'s, '_, '_> {
    fn listen(&mut self, messages: &Messages) -> std::io::Result<()> {
        loop {
            let message = messages.recv_timeout(INTERVAL);
            if self.stage == Stage::Running && self.watch.has_changed() {
                self.load();
            }
            match message {
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    self.finish();
                    return Ok(());
                }
                Ok(message) => match message? {
                    Message::Notification { method, .. } if method == "exit" => return Ok(()),
                    Message::Notification { method, params } => {
                        if let Err(Refusal { reason, .. }) = self.notice(&method, params) {
                            self.shared
                                .output
                                .show(MessageType::Error, format!("{method}: {reason}"));
                        }
                    }
                    Message::Request { id, method, params } => {
                        if let Err(refusal) = self.request(&id, &method, params) {
                            self.shared.output.respond(id, Err(refusal));
                        }
                    }
                    Message::Malformed { id, refusal } => {
                        self.shared.output.respond(id, Err(refusal))
                    }
                    Message::Response => {}
                },
            }
            self.shared.output.check()?;
        }
    }

    fn request(&mut self, id: &Id, method: &str, params: Value) -> Result<(), Refusal> {
        let Shared { output, requests, .. } = self.shared;
        match (self.stage, method) {
            (Stage::Uninitialized, "initialize") => {
                (self.stage, self.client) = (Stage::Running, Client::of(&params));
                output.respond(id.clone(), Ok(json(&self.client.welcome())));
                self.load();
            }
            (Stage::Uninitialized, _) => {
                return Err(Refusal::new(
                    ErrorCodes::ServerNotInitialized,
                    "send `initialize` first",
                ));
            }
            (Stage::ShutDown, _) | (_, "initialize") => {
                let reason = format!("it is too late for `{method}`");
                return Err(Refusal::new(ErrorCodes::InvalidRequest, reason));
            }
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                self.finish();
                output.respond(id.clone(), Ok(json(&Value::Null)));
            }
            _ => {
                let unknown =
                    || Refusal::new(ErrorCodes::MethodNotFound, format!("no method `{method}`"));
                let feature = features::by_method(method).ok_or_else(unknown)?;
                let Some(open) = self.document(&params)? else {
                    output.respond(id.clone(), Ok(json(&Value::Null)));
                    return Ok(());
                };
                let cancel = Cancel::new();
                lock(requests).insert(id.clone(), cancel.clone());
                open.ask(id.clone(), feature, params, cancel);
            }
        }
        Ok(())
    }

    fn notice(&mut self, method: &str, params: Value) -> Result<(), Refusal> {
        match method {
            _ if self.stage != Stage::Running => {}
            "textDocument/didOpen" => self.open(parameters(params)?)?,
            "textDocument/didChange" => {
                let encoding = self.client.encoding;
                self.document(&params)?.map_or(Ok(()), |open| open.change(params, encoding))?;
            }
            "textDocument/didClose" => {
                let DidCloseTextDocumentParams { text_document } = parameters(params)?;
                if self.close(&text_document.uri) {
                    self.mark(text_document.uri, Vec::new());
                }
            }
            "$/cancelRequest" => {
                let id: Id = parameters(params["id"].clone())?;
                lock(&self.shared.requests).get(&id).inspect(|cancel| cancel.cancel());
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) -> Result<(), Refusal> {
        let item = params.text_document;
        self.close(&item.uri);
        let path = uri::to_path(&item.uri);
        if self.watch.has(&path) {
            self.documents.insert(item.uri, None);
            return Ok(());
        }
        let document =
            Document { uri: item.uri.clone(), path, language_id: item.language_id.into() };
        let worker = Worker::new(self.shared, self.client, document);
        let open = Open::new(self.scope, worker, item.version, item.text)
            .map_err(|error| Refusal::new(ErrorCodes::InternalError, error.to_string()))?;
        self.documents.insert(item.uri, Some(open));
        Ok(())
    }

    /// Tells whether the document was being served.
    fn close(&mut self, uri: &Uri) -> bool {
        self.documents.remove(uri).flatten().inspect(Open::cancel).is_some()
    }

    /// Waits until all that was asked for is sent.
    fn finish(&mut self) {
        self.documents.drain().filter_map(|it| it.1).for_each(Open::finish);
    }

    fn load(&mut self) {
        let shared = self.shared;
        let outcome = shared.languages.write().unwrap_or_else(PoisonError::into_inner).load();
        let fault = outcome.err().map(|error| error.to_string());
        let place = fault.as_ref().and_then(|it| self.watch.locate(it, self.client.encoding));
        let faulty = place.as_ref().map(|(uri, _)| uri.clone());
        if let Some(mended) = std::mem::replace(&mut self.faulty, faulty)
            && self.faulty.as_ref() != Some(&mended)
        {
            self.mark(mended, Vec::new());
        }
        place.into_iter().for_each(|(uri, diagnostic)| self.mark(uri, vec![diagnostic]));
        match fault {
            Some(fault) if self.has_loaded => {
                shared
                    .output
                    .show(MessageType::Error, format!("{fault} (the last good language stays)"));
            }
            Some(fault) => shared.output.show(MessageType::Error, fault),
            None => self.refresh(),
        }
    }

    /// Has all that the editor shows worked out again, for a new language.
    fn refresh(&mut self) {
        self.has_loaded = true;
        self.documents.values_mut().flatten().for_each(Open::check_again);
        let (output, has_any) = (&self.shared.output, !self.documents.is_empty());
        let mut next_id = || {
            self.last_request += 1;
            Id::Number(self.last_request)
        };
        if has_any && self.client.refreshes_highlights {
            output.request::<SemanticTokensRefreshRequest>(next_id(), ());
        }
        if has_any && self.client.refreshes_folds {
            output.request::<FoldingRangeRefreshRequest>(next_id(), ());
        }
    }

    fn mark(&self, uri: Uri, diagnostics: Vec<Diagnostic>) {
        let params = PublishDiagnosticsParams { uri, version: None, diagnostics };
        self.shared.output.publish(&params, &Cancel::new());
    }

    /// The document that a message is about.
    fn document(&mut self, params: &Value) -> Result<Option<&mut Open<'s>>, Refusal> {
        let uri = params["textDocument"]["uri"].as_str();
        let uri = uri.ok_or_else(|| Refusal::invalid("bad parameters: no `textDocument.uri`"))?;
        let open = self.documents.get_mut(&Uri::from(uri));
        open.map(Option::as_mut).ok_or_else(|| Refusal::invalid(format!("{uri} is not open")))
    }
}
