//! One module for each thing that an editor can ask of a document.

mod completion;
mod fixes;
mod folding;
mod highlight;
mod outline;
mod selection;
mod titles;

use gen_lsp_types::{
    Code, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, Message, Range,
};
pub use highlight::MODIFIERS;
use lrmend::SyntaxError;
use serde_json::Value;

use crate::analysis::Context;
use crate::incoming::parameters;
use crate::outgoing::{Answer, json};

pub type Feature = fn(&Context<'_>, Value) -> Answer;

pub fn by_method(method: &str) -> Option<Feature> {
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => |it, params| Ok(json(&fixes::actions(it, &parameters(params)?)?)),
        "completion" => |it, params| Ok(json(&completion::items(it, &parameters(params)?)?)),
        "semanticTokens/full" => |it, _| Ok(json(&highlight::all(it))),
        "semanticTokens/range" => |it, params| Ok(json(&highlight::some(it, &parameters(params)?))),
        "foldingRange" => |it, _| Ok(json(&folding::ranges(it))),
        "selectionRange" => |it, params| Ok(json(&selection::ranges(it, &parameters(params)?)?)),
        "documentSymbol" => |it, _| Ok(json(&outline::symbols(it))),
        _ => return None,
    })
}

pub fn diagnostic(range: Range, message: &str) -> Diagnostic {
    Diagnostic {
        range,
        severity: Some(DiagnosticSeverity::Error),
        source: Some("lrmend".into()),
        message: Message::String(message.into()),
        ..Diagnostic::default()
    }
}

pub fn diagnostics(context: &Context<'_>) -> Vec<Diagnostic> {
    context.analysis.parse.errors().iter().map(|error| diagnostic_of(context, error)).collect()
}

fn diagnostic_of(context: &Context<'_>, error: &SyntaxError) -> Diagnostic {
    let related = error.labels().iter().map(|label| DiagnosticRelatedInformation {
        location: Location {
            uri: context.uri.clone(),
            range: context.positions.range(label.span()),
        },
        message: label.message().into(),
    });
    Diagnostic {
        code: Some(Code::String(error.kind().name().into())),
        related_information: Some(Vec::from_iter(related)).filter(|it| !it.is_empty()),
        ..diagnostic(context.positions.range(error.span()), error.message())
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
