//! An open document, as the main loop has it: its newest text, and the way to its thread.

use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::thread::{Scope, ScopedJoinHandle};

use gen_lsp_types::VersionedTextDocumentIdentifier;
use gen_lsp_types::json_rpc::Id;
use lrmend::Cancel;
use serde_json::Value;

use crate::analysis::Snapshot;
use crate::edits::{Change, changed};
use crate::features::Feature;
use crate::incoming::parameters;
use crate::outgoing::Refusal;
use crate::positions::Encoding;
use crate::worker::{Job, Worker};

pub struct Open<'s> {
    snapshot: Arc<Snapshot>,
    jobs: Sender<Job>,
    thread: ScopedJoinHandle<'s, ()>,
}

impl<'s> Open<'s> {
    pub fn new(
        scope: &'s Scope<'s, '_>,
        worker: Worker<'s, '_>,
        version: i32,
        text: String,
    ) -> std::io::Result<Self> {
        let (jobs, queue) = channel();
        let thread = std::thread::Builder::new().spawn_scoped(scope, || worker.run(queue))?;
        let mut open = Self { snapshot: Arc::default(), jobs, thread };
        open.update(version, text, false);
        Ok(open)
    }

    /// A message with a bad change changes nothing. The editor's text may then differ from the
    /// server's, until it sends a whole one.
    pub fn change(&mut self, mut params: Value, encoding: Encoding) -> Result<(), Refusal> {
        let old = self.snapshot.clone();
        let mut version = old.version;
        let mut apply = || {
            let document: VersionedTextDocumentIdentifier =
                parameters(params["textDocument"].take())?;
            version = document.version;
            let changes: Vec<Change> = parameters(params["contentChanges"].take())?;
            let is_in_doubt = old.is_in_doubt && changes.iter().all(|it| it.range.is_some());
            Ok((changed(&old.text, changes, encoding)?, is_in_doubt))
        };
        match apply() {
            Ok((text, is_in_doubt)) => self.update(version, text, is_in_doubt),
            Err(Refusal { reason, .. }) => {
                self.update(version, old.text.clone(), true);
                return Err(Refusal::invalid(format!(
                    "{reason}. The edit is left out, and there are no quick fixes until the \
                     editor sends the whole text, as on opening it again"
                )));
            }
        }
        Ok(())
    }

    /// For when the language has changed.
    pub fn check_again(&mut self) {
        self.update(self.snapshot.version, self.snapshot.text.clone(), self.snapshot.is_in_doubt);
    }

    pub fn ask(&self, id: Id, feature: Feature, params: Value, cancel: Cancel) {
        let snapshot = self.snapshot.clone();
        _ = self.jobs.send(Job::Answer { id, feature, params, snapshot, cancel });
    }

    /// Ends the search for the newest text's errors.
    pub fn cancel(&self) {
        self.snapshot.outdated.cancel();
    }

    /// Waits until the errors and all the answers are sent.
    pub fn finish(self) {
        drop(self.jobs);
        _ = self.thread.join();
    }

    fn update(&mut self, version: i32, text: String, is_in_doubt: bool) {
        self.cancel();
        self.snapshot = Arc::new(Snapshot { version, text, is_in_doubt, outdated: Cancel::new() });
        _ = self.jobs.send(Job::Check(Arc::downgrade(&self.snapshot)));
    }
}
