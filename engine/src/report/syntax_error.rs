//! The report of one mistake.

use std::sync::Arc;

use smallvec::SmallVec;

use super::{ErrorKind, Fix};
use crate::ids::TokenKind;
use crate::recovery::Circumstances;
use crate::text::{NarrowSpan, Span};

/// What stands for the strategy where the settings gave the fix.
pub(crate) const KNOWN_MISTAKE: &str = "known-mistake";

/// A remark on another place that has to do with an error, such as an opening bracket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub(super) span: Span,
    pub(super) message: &'static str,
}

impl Label {
    /// The place.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The remark.
    pub fn message(&self) -> &str {
        self.message
    }
}

/// One mistake in the input: what is wrong, where, and how to mend it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
#[doc(alias = "diagnostic")]
pub struct SyntaxError {
    pub(super) shared: Arc<Shared>,
    pub(super) span: NarrowSpan,
    pub(super) detected: NarrowSpan,
    pub(crate) fixes: SmallVec<[Fix; 1]>,
    /// Few errors have any.
    pub(super) remarks: Option<Box<Remarks>>,
}

/// What many errors of one input have in common, and so is kept once.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Shared {
    pub kind: ErrorKind,
    pub message: String,
    pub circumstances: Arc<Circumstances>,
    pub summary: Arc<str>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Remarks {
    pub label: Option<Label>,
    pub note: Option<String>,
}

impl SyntaxError {
    /// What is wrong, on one line and without control characters from the input.
    pub fn message(&self) -> &str {
        &self.shared.message
    }

    /// What sort of mistake it is, for programs that sort errors.
    pub fn kind(&self) -> ErrorKind {
        self.shared.kind
    }

    /// Where the mistake is. It is empty where something is missing.
    pub fn span(&self) -> Span {
        self.span.get()
    }

    /// The token that stopped the parser, which may come well after the mistake.
    pub fn detected(&self) -> Span {
        self.detected.get()
    }

    /// Exactly the tokens that the parser would have taken in place of that one. There are none
    /// where a corrector [found the error late](crate::Correction::detected_at).
    pub fn expected(&self) -> &[TokenKind] {
        &self.shared.circumstances.expected
    }

    /// The same in a few words, by display names: "operator or `)`".
    pub fn expected_summary(&self) -> &str {
        &self.shared.summary
    }

    /// The strategy that answered, `fallback`, or `known-mistake` for a fix from the settings.
    pub fn strategy(&self) -> &str {
        self.shared.circumstances.strategy.as_deref().unwrap_or("fallback")
    }

    /// Whether the strategy had no valid answer, so that the fallback gave one.
    pub fn is_fallback(&self) -> bool {
        self.shared.circumstances.strategy.is_none()
    }

    /// Whether the settings gave the fix of a known mistake, so that no strategy was asked.
    pub fn is_known_mistake(&self) -> bool {
        self.shared.circumstances.strategy.as_deref() == Some(KNOWN_MISTAKE)
    }

    /// Whether the strategy declared its repair to be [optimal](crate::Repair::optimal).
    pub fn is_optimal(&self) -> bool {
        self.shared.circumstances.is_optimal
    }

    /// The fix that was applied.
    pub fn fix(&self) -> &Fix {
        &self.fixes[0]
    }

    /// The fix that was applied, and the next best. There are at most three.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// Other places that have to do with it.
    pub fn labels(&self) -> &[Label] {
        self.remarks.as_ref().map_or(&[], |remarks| remarks.label.as_slice())
    }

    /// A warning about the fix: that it leaves text under `error`, or throws much away.
    pub fn note(&self) -> Option<&str> {
        self.remarks.as_ref()?.note.as_deref()
    }

    pub(crate) fn set_note(&mut self, note: Option<String>) {
        let label = self.remarks.take().and_then(|remarks| remarks.label);
        self.remarks =
            (label.is_some() || note.is_some()).then(|| Box::new(Remarks { label, note }));
    }
}
