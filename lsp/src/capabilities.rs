//! What the client can do, and what the server tells it that it can.

use lrmend::EditorSettings;
use serde_json::{Value, json};

use crate::features::MODIFIERS;
use crate::positions::Encoding;

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub encoding: Encoding,
    /// Whether an edit can name the version that it is for.
    pub has_versioned_edits: bool,
    pub has_nested_symbols: bool,
    pub most_folds: Option<usize>,
    pub refreshes_highlights: bool,
    pub refreshes_folds: bool,
}

impl Client {
    /// Only these few keys are read, so that no oddity in the others keeps the server from starting.
    pub fn of(initialize: &Value) -> Self {
        let get = |path: &str| initialize["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let has = |path: &str| get(path) == true;
        let offers_utf8 = get("/general/positionEncodings")
            .as_array()
            .is_some_and(|all| all.iter().any(|it| it == Encoding::Utf8.name()));
        Self {
            encoding: if offers_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            has_versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            has_nested_symbols: has(
                "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport",
            ),
            most_folds: get("/textDocument/foldingRange/rangeLimit").as_u64().map(|it| it as usize),
            refreshes_highlights: has("/workspace/semanticTokens/refreshSupport"),
            refreshes_folds: has("/workspace/foldingRange/refreshSupport"),
        }
    }

    /// The answer to `initialize`.
    pub fn welcome(self) -> Value {
        const INCREMENTAL: u32 = 2;
        let legend =
            json!({ "tokenTypes": EditorSettings::HIGHLIGHTS, "tokenModifiers": MODIFIERS });
        json!({
            "serverInfo": { "name": "lrmend", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.encoding.name(),
                "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
                "codeActionProvider": { "codeActionKinds": ["quickfix", "source.fixAll"] },
                "completionProvider": { "resolveProvider": false },
                "semanticTokensProvider": { "legend": legend, "full": true, "range": true },
                "foldingRangeProvider": true,
                "selectionRangeProvider": true,
                "documentSymbolProvider": true,
            },
        })
    }
}
