//! One version of a document, and all that is known of it.

use std::cell::OnceCell;
use std::sync::Arc;

use gen_lsp_types::Uri;
use lrmend::{Cancel, EditorSettings, Language, OwnedParse, Parser, Span, Tree};

use crate::capabilities::Client;
use crate::positions::Positions;

/// A document as it was after one message.
#[derive(Default)]
pub struct Snapshot {
    pub version: i32,
    pub text: String,
    /// Whether an edit was refused, so that the editor may have another text.
    pub is_in_doubt: bool,
    /// Switched on when there is a newer snapshot, or the document is closed.
    pub outdated: Cancel,
}

pub struct Analysis {
    pub snapshot: Arc<Snapshot>,
    pub parser: Parser,
    pub parse: OwnedParse,
    tree: OnceCell<Tree>,
    visible: OnceCell<Vec<Span>>,
}

impl Analysis {
    pub fn new(snapshot: Arc<Snapshot>, parser: Parser, parse: OwnedParse) -> Self {
        Self { snapshot, parser, parse, tree: OnceCell::new(), visible: OnceCell::new() }
    }
}

/// What a feature works from.
pub struct Context<'a> {
    pub analysis: &'a Analysis,
    pub uri: &'a Uri,
    pub client: Client,
    pub text: &'a str,
    pub positions: Positions<'a>,
    pub cancel: &'a Cancel,
}

impl<'a> Context<'a> {
    pub fn new(analysis: &'a Analysis, uri: &'a Uri, client: Client, cancel: &'a Cancel) -> Self {
        let text = analysis.parse.text();
        Self {
            analysis,
            uri,
            client,
            text,
            positions: Positions::new(text, client.encoding),
            cancel,
        }
    }

    pub fn language(&self) -> &'a Language {
        self.analysis.parser.language()
    }

    pub fn editor(&self) -> &'a EditorSettings {
        self.language().settings().editor()
    }

    pub fn tree(&self) -> &'a Tree {
        self.analysis.tree.get_or_init(|| self.analysis.parse.as_parse().tree())
    }

    /// The spans of the tokens that a reader sees, which a line end or an indent is not.
    pub fn visible_tokens(&self) -> &'a [Span] {
        self.analysis.visible.get_or_init(|| {
            let parse = self.analysis.parse.as_parse();
            let spans = parse.tokens().iter().map(|(_, span)| span);
            spans.filter(|span| !self.text[span.range()].trim().is_empty()).collect()
        })
    }

    /// The visible tokens within a span.
    pub fn tokens_in(&self, span: Span) -> &'a [Span] {
        let tokens = self.visible_tokens();
        let tokens = &tokens[tokens.partition_point(|it| it.start() < span.start())..];
        &tokens[..tokens.partition_point(|it| it.end() <= span.end())]
    }

    /// A span from its first visible token to its last.
    pub fn trimmed(&self, span: Span) -> Option<Span> {
        let tokens = self.tokens_in(span);
        Some(Span::new(tokens.first()?.start(), tokens.last()?.end()))
    }

    /// The last visible token that ends at an offset or before it.
    pub fn token_before(&self, offset: usize) -> Option<Span> {
        self.tokens_in(Span::new(0, offset)).last().copied()
    }

    /// Whether only white space stands before an offset in its line.
    pub fn starts_line(&self, offset: usize) -> bool {
        let before = self.text[..offset].trim_end_matches([' ', '\t', '\u{feff}']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    }
}
