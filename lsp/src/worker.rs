//! The thread of one document: it parses each version that is still the newest, and answers
//! each request for the version that it was made on.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::Receiver;
use std::sync::{Arc, Mutex, PoisonError, RwLock, Weak};

use gen_lsp_types::json_rpc::Id;
use gen_lsp_types::{Diagnostic, ErrorCodes, MessageType, PublishDiagnosticsParams, Range, Uri};
use lrmend::{Cancel, ParseError, Parser};
use serde_json::Value;

use crate::Languages;
use crate::analysis::{Analysis, Context, Snapshot};
use crate::capabilities::Client;
use crate::features::{self, Feature};
use crate::outgoing::{Answer, Output, Refusal, json, lock};

/// What all threads use.
pub struct Shared<'a> {
    pub languages: RwLock<Box<dyn Languages + 'a>>,
    pub output: Output<'a>,
    /// The requests that are not answered yet.
    pub requests: Mutex<HashMap<Id, Cancel>>,
}

pub enum Job {
    /// It is weak, so that a queue of edits keeps no texts.
    Check(Weak<Snapshot>),
    Answer {
        id: Id,
        feature: Feature,
        params: Value,
        snapshot: Arc<Snapshot>,
        cancel: Cancel,
    },
}

pub struct Document {
    pub uri: Uri,
    pub path: PathBuf,
    pub language_id: String,
}

pub struct Worker<'s, 'a> {
    shared: &'s Shared<'a>,
    client: Client,
    document: Document,
    parser: Option<Parser>,
    /// Why the document has no parser, or an old one. The user is told once.
    complaint: Option<String>,
    analysis: Option<Analysis>,
}

impl<'s, 'a> Worker<'s, 'a> {
    pub fn new(shared: &'s Shared<'a>, client: Client, document: Document) -> Self {
        Self { shared, client, document, parser: None, complaint: None, analysis: None }
    }

    pub fn run(mut self, jobs: Receiver<Job>) {
        for job in jobs {
            match job {
                Job::Check(snapshot) => {
                    let Some(snapshot) = snapshot.upgrade() else { continue };
                    if let Err(refusal) = contained(|| self.check(&snapshot)) {
                        let diagnostic = features::diagnostic(Range::default(), &refusal.reason);
                        self.publish(&snapshot, vec![diagnostic]);
                    }
                }
                Job::Answer { id, feature, params, snapshot, cancel } => {
                    let answer = contained(|| self.answer(feature, params, &snapshot, &cancel));
                    lock(&self.shared.requests).remove(&id);
                    self.shared.output.respond(id, answer);
                }
            }
        }
    }

    fn check(&mut self, snapshot: &Arc<Snapshot>) -> Result<(), Refusal> {
        self.analyse(snapshot, &snapshot.outdated)?;
        let diagnostics = self.analysis.as_ref().map(|analysis| {
            let uri = &self.document.uri;
            features::diagnostics(&Context::new(analysis, uri, self.client, &snapshot.outdated))
        });
        self.publish(snapshot, diagnostics.unwrap_or_default());
        Ok(())
    }

    fn answer(
        &mut self,
        feature: Feature,
        params: Value,
        snapshot: &Arc<Snapshot>,
        cancel: &Cancel,
    ) -> Answer {
        self.analyse(snapshot, cancel)?;
        match &self.analysis {
            Some(it) => feature(&Context::new(it, &self.document.uri, self.client, cancel), params),
            None => Ok(json(&Value::Null)),
        }
    }

    /// Makes the analysis that of a snapshot, or none if the document has no language.
    fn analyse(&mut self, snapshot: &Arc<Snapshot>, cancel: &Cancel) -> Result<(), ParseError> {
        if cancel.is_cancelled() {
            return Err(ParseError::Cancelled);
        }
        self.analysis.take_if(|it| !Arc::ptr_eq(&it.snapshot, snapshot));
        if self.analysis.is_none() {
            self.choose_parser(&snapshot.text);
            if let Some(parser) = self.parser.clone() {
                let parse = parser.clone().with_cancel(cancel).parse_owned(&*snapshot.text)?;
                self.analysis = Some(Analysis::new(snapshot.clone(), parser, parse));
            }
        }
        Ok(())
    }

    fn choose_parser(&mut self, text: &str) {
        let languages = self.shared.languages.read().unwrap_or_else(PoisonError::into_inner);
        match languages.parser(&self.document.path, &self.document.language_id, text) {
            Ok(parser) => (self.parser, self.complaint) = (parser, None),
            Err(error) => {
                if self.complaint.replace(error.to_string()) != self.complaint {
                    self.shared.output.show(MessageType::Error, error);
                }
            }
        }
    }

    fn publish(&self, snapshot: &Snapshot, diagnostics: Vec<Diagnostic>) {
        let (uri, version) = (self.document.uri.clone(), Some(snapshot.version));
        let params = PublishDiagnosticsParams { uri, version, diagnostics };
        self.shared.output.publish(&params, &snapshot.outdated);
    }
}

/// A panic, as in a user's token filter or strategy, costs one answer and not the session.
fn contained<T>(work: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        let reason = "the server failed on this text, and its standard error says where";
        Err(Refusal::new(ErrorCodes::InternalError, reason))
    })
}
