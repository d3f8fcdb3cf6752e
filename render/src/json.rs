//! Errors and trees as JSON. Keys may be added, and none is ever taken away.

use std::io::Write;

use lrmend::{Edit, Fix, Loss, Node, NodeKind, Operation, SyntaxError, Tree, Visit, is_hidden};
use serde::Serialize;

use crate::Report;

#[derive(Serialize)]
struct ErrorJson<'a> {
    message: &'a str,
    kind: &'static str,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
    detected: usize,
    expected: Vec<&'a str>,
    strategy: &'a str,
    repairs: Vec<RepairJson<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    labels: Vec<LabelJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<&'a str>,
}

#[derive(Serialize)]
struct LabelJson<'a> {
    message: &'a str,
    start: usize,
    end: usize,
}

#[derive(Serialize)]
struct RepairJson<'a> {
    cost: u64,
    confidence: Option<f64>,
    lost: Vec<&'a str>,
    safe: bool,
    edits: Vec<EditJson<'a>>,
}

#[derive(Serialize)]
struct EditJson<'a> {
    op: &'static str,
    /// Empty for white space and comments.
    token: &'a str,
    text: &'a str,
    start: usize,
    end: usize,
}

/// JSON may hold DEL and the C1 controls raw, and a terminal would obey them.
struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        output: &mut W,
        text: &str,
    ) -> std::io::Result<()> {
        if text.bytes().all(|byte| byte < 0x7f) {
            return output.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|character| match is_hidden(character) {
            true => write!(output, "\\u{:04x}", u32::from(character)),
            false => write!(output, "{character}"),
        })
    }
}

/// Writes some punctuation or a key, and then a value.
fn write(output: &mut impl Write, before: &str, value: impl Serialize) -> std::io::Result<()> {
    output.write_all(before.as_bytes())?;
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(output, TerminalSafe))?)
}

impl<'a> Report<'a> {
    /// One line of JSON, with the `file` and its `errors`.
    pub fn json(&self) -> String {
        let mut output = Vec::new();
        self.write_opening(&mut output).expect("writing to memory cannot fail");
        output.extend(b"}\n");
        String::from_utf8(output).expect("JSON is UTF-8")
    }

    /// Writes the same with a `tree`, which holds every byte of the input. Any depth will do.
    pub fn write_json_with_tree(
        &self,
        tree: &Tree,
        output: &mut impl Write,
    ) -> std::io::Result<()> {
        let has_children =
            |node: Node<'_>| matches!(node.kind(), NodeKind::Rule(_) | NodeKind::Error);
        self.write_opening(output)?;
        let mut before = ",\"tree\":";
        for visit in tree.root().walk().compact() {
            match visit {
                Visit::Enter(node) => {
                    output.write_all(before.as_bytes())?;
                    write_node(output, node)?;
                    before = if has_children(node) { ",\"children\":[" } else { "" };
                }
                Visit::Leave(node) => {
                    let unwritten = if before == "," { "" } else { before };
                    write!(output, "{unwritten}{}", if has_children(node) { "]}" } else { "}" })?;
                    before = ",";
                }
            }
        }
        write(output, ",\"trailing\":", tree.trailing_text())?;
        output.write_all(b"}\n")
    }

    fn write_opening(&self, output: &mut impl Write) -> std::io::Result<()> {
        write(output, "{\"file\":", &self.name)?;
        output.write_all(b",\"errors\":[")?;
        for (index, error) in self.errors.iter().enumerate() {
            write(output, if index == 0 { "" } else { "," }, self.error_json(error))?;
        }
        output.write_all(b"]")?;
        self.foreign_note().map_or(Ok(()), |_| write(output, ",\"foreign\":", true))
    }

    fn error_json(&self, error: &'a SyntaxError) -> ErrorJson<'a> {
        let grammar = self.language.grammar();
        let edit = |edit: &'a Edit| EditJson {
            op: if edit.operation() == Operation::Insert { "insert" } else { "delete" },
            token: edit.token().map_or("", |token| grammar.name(token)),
            text: edit.text(),
            start: edit.span().start(),
            end: edit.span().end(),
        };
        let repair = |fix: &'a Fix| RepairJson {
            cost: fix.cost(),
            confidence: fix.confidence(),
            lost: fix.lost().iter().map(Loss::text).collect(),
            safe: fix.is_safe(),
            edits: fix.edits().iter().map(edit).collect(),
        };
        let labels = error.labels().iter().map(|label| LabelJson {
            message: label.message(),
            start: label.span().start(),
            end: label.span().end(),
        });
        let place = self.lines.locate(error.span().start());
        ErrorJson {
            message: error.message(),
            kind: error.kind().name(),
            line: place.line(),
            column: place.column(),
            start: error.span().start(),
            end: error.span().end(),
            detected: error.detected().start(),
            expected: error.expected().iter().map(|&token| grammar.name(token)).collect(),
            strategy: error.strategy(),
            repairs: error.fixes().iter().map(repair).collect(),
            labels: labels.collect(),
            note: error.note(),
        }
    }
}

fn write_node(output: &mut impl Write, node: Node<'_>) -> std::io::Result<()> {
    write(
        output,
        if node.symbol().rule().is_some() { "{\"rule\":" } else { "{\"token\":" },
        node.name(),
    )?;
    write!(output, ",\"start\":{},\"end\":{}", node.span().start(), node.span().end())?;
    if node.is_input_token() {
        write(output, ",\"leading\":", node.leading_text())?;
        write(output, ",\"text\":", node.text())?;
    }
    if node.is_missing() || node.is_skipped() {
        write(output, if node.is_missing() { ",\"missing\":" } else { ",\"skipped\":" }, true)?;
    }
    Ok(())
}
