//! What a strategy or a peer made of one text, in one form for both.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lrmend::{Continuation, Fix, Language, Parser, Span, SyntaxError, Tree};

use crate::judge::{price, tokens_in};
use crate::{Peer, PeerReport};

pub(crate) enum Contestant {
    Strategy(Parser),
    Peer(Box<dyn Peer>),
}

/// Some bytes of a text, and what takes their place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Splice {
    pub span: Span,
    pub text: String,
}

#[derive(Debug)]
pub(crate) struct Report {
    pub span: Span,
    pub message: String,
    /// Who gave the fixes: a strategy, the fallback, or no one.
    pub answered_by: String,
    pub is_declined: bool,
    /// Whether the settings gave the fix, so that the strategy was not asked.
    pub is_known_mistake: bool,
    /// Best first.
    pub fixes: Vec<Vec<Splice>>,
}

#[derive(Debug, Default)]
pub(crate) struct Attempt {
    pub reports: Vec<Report>,
    pub seconds: f64,
    /// There is none where some text is left unfixed, as under an `error` token.
    pub cost: Option<u64>,
    /// Whether the strategy declared each of its repairs to be optimal.
    pub is_optimal: bool,
    pub discarded_tokens: usize,
    /// Whether every applied fix is safe. A peer does not say.
    pub is_safe: Option<bool>,
    /// The product of the applied fixes' confidences, if each has one.
    pub confidence: Option<f64>,
    pub panic: Option<String>,
}

impl Contestant {
    /// The attempt, and if it is wanted the tree.
    pub fn attempt(
        &self,
        language: &Language,
        text: &str,
        wants_tree: bool,
    ) -> (Attempt, Option<Tree>) {
        let outcome = catch_unwind(AssertUnwindSafe(|| match self {
            Self::Strategy(parser) => by_strategy(parser, text, wants_tree),
            Self::Peer(peer) => by_peer(&**peer, language, text),
        }));
        outcome.unwrap_or_else(|payload| {
            let message = payload.downcast_ref::<String>().map(String::as_str);
            let message = message.or(payload.downcast_ref::<&str>().copied());
            let is_safe = matches!(self, Self::Strategy(_)).then_some(false);
            (Attempt { is_safe, ..Attempt::failed(message.unwrap_or("no message")) }, None)
        })
    }
}

impl Attempt {
    fn failed(reason: impl ToString) -> Self {
        Self { panic: Some(reason.to_string()), ..Self::default() }
    }

    /// Its cost, if that is the least there is.
    pub fn optimal_cost(&self) -> Option<u64> {
        self.cost.filter(|_| self.is_optimal && !self.reports.is_empty())
    }
}

/// The edits of the first fix of each report.
pub(crate) fn applied(reports: &[Report]) -> impl Iterator<Item = &Splice> {
    reports.iter().filter_map(|report| report.fixes.first()).flatten()
}

/// The edits in the order of the text, without any part that an earlier one has taken out.
pub(crate) fn in_order<'a>(splices: impl IntoIterator<Item = &'a Splice>) -> Vec<(Span, &'a str)> {
    let mut splices: Vec<_> = splices.into_iter().map(|it| (it.span, &*it.text)).collect();
    splices.sort_by_key(|&(span, _)| span);
    let mut end = 0;
    for (span, _) in &mut splices {
        *span = Span::new(span.start().max(end), span.end());
        end = span.end();
    }
    splices
}

pub(crate) fn spliced<'a>(text: &str, splices: impl IntoIterator<Item = &'a Splice>) -> String {
    let (mut output, mut copied) = (String::with_capacity(text.len()), 0);
    for (span, replacement) in in_order(splices) {
        output.extend([&text[copied..span.start()], replacement]);
        copied = span.end();
    }
    output + &text[copied..]
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    // Elsewhere a thread's clock ticks too seldom to time one parse.
    #[cfg(unix)]
    let start = cpu_time::ThreadTime::now();
    #[cfg(not(unix))]
    let start = std::time::Instant::now();
    let result = work();
    (result, start.elapsed().as_secs_f64())
}

fn by_strategy(parser: &Parser, text: &str, wants_tree: bool) -> (Attempt, Option<Tree>) {
    let (parse, seconds) = match timed(|| parser.parse(text)) {
        (Ok(parse), seconds) => (parse, seconds),
        (Err(error), _) => {
            return (Attempt { is_safe: Some(false), ..Attempt::failed(error) }, None);
        }
    };
    let splices = |fix: &Fix| {
        let edits = fix.edits().iter();
        edits.map(|edit| Splice { span: edit.span(), text: edit.replacement().into() }).collect()
    };
    let report = |error: &SyntaxError| Report {
        span: error.span(),
        message: error.message().into(),
        answered_by: error.strategy().into(),
        is_declined: error.is_fallback(),
        is_known_mistake: error.is_known_mistake(),
        fixes: error.fixes().iter().map(splices).collect(),
    };
    let fixes = || parse.errors().iter().map(SyntaxError::fix);
    let attempt = Attempt {
        reports: parse.errors().iter().map(report).collect(),
        seconds,
        cost: (!parse.has_error_token()).then(|| fixes().map(Fix::cost).sum()),
        is_optimal: parse.errors().iter().all(SyntaxError::is_optimal),
        discarded_tokens: fixes().map(Fix::discarded_tokens).sum(),
        is_safe: Some(fixes().all(Fix::is_safe)),
        confidence: fixes().map(Fix::confidence).product(),
        panic: None,
    };
    (attempt, wants_tree.then(|| parse.tree()))
}

fn by_peer(peer: &dyn Peer, language: &Language, text: &str) -> (Attempt, Option<Tree>) {
    let (reports, seconds) = timed(|| peer.check(text));
    let mut edits = reports.iter().flat_map(|report| &report.fixes).flatten();
    if let Some(edit) = edits.find(|edit| text.get(edit.span.range()).is_none()) {
        return (Attempt::failed(format!("{:?} is no piece of the text", edit.span)), None);
    }
    let report = |PeerReport { span, message, fixes }| Report {
        span,
        message,
        answered_by: if fixes.is_empty() { String::new() } else { peer.name().into() },
        is_declined: fixes.is_empty(),
        is_known_mistake: false,
        fixes,
    };
    let reports: Vec<Report> = reports.into_iter().map(report).collect();
    let (tokens, fixed) = (language.tokens(text), spliced(text, applied(&reports)));
    let deletions = applied(&reports).filter(|edit| !edit.span.is_empty());
    let deleted: HashSet<_> = deletions.flat_map(|edit| tokens_in(&tokens, edit.span)).collect();
    // Its tree is that of its fixed text, if that has one.
    let tree = valid_tree(language, &fixed);
    let cost = tree.is_some().then(|| price(language, &tokens, &language.tokens(&fixed)));
    let discarded_tokens = deleted.len();
    (Attempt { reports, seconds, cost, discarded_tokens, ..Attempt::default() }, tree)
}

pub(crate) fn valid_tree(language: &Language, text: &str) -> Option<Tree> {
    language.accepts(text).then_some(())?;
    Some(Parser::new(language, Continuation::new()).parse(text).ok()?.tree())
}
