//! What an editor needs to know of a language: the table `[editor]` of its settings.

use crate::ids::{Rule, Symbol, TokenKind};
use crate::store::stored_struct;

/// How an editor colours, completes, folds and outlines a language.
///
/// ```
/// # fn main() -> Result<(), lrmend::LoadError> {
/// let lexer = "%%\n[0-9]+ 'NUMBER'\n[<>]=? 'RELATION'";
/// let language = lrmend::Language::new("%% test: 'NUMBER' 'RELATION' 'NUMBER';", lexer)?;
/// let (editor, token) = (language.settings().editor(), |name| language.grammar().token(name));
/// assert_eq!(editor.highlight(token("NUMBER").unwrap()), Some("number"));
/// assert_eq!(editor.completions(token("RELATION").unwrap()), ["<", "<=", ">", ">="]);
/// # Ok(()) }
/// ```
#[derive(Debug, Default)]
pub struct EditorSettings {
    /// For each token.
    pub(super) highlights: Vec<Option<String>>,
    pub(super) completions: Vec<Vec<String>>,
    /// The highlight of skipped text, by how it starts. The longest start is first.
    pub(super) skipped: Vec<(String, String)>,
    pub(super) folded: Vec<Rule>,
    pub(super) outline: Vec<OutlineRule>,
}
stored_struct!(EditorSettings { highlights, completions, skipped, folded, outline });

/// A rule whose nodes are entries of the outline.
///
/// A *path* leads from a node to one below it. Its first symbol is that of a child. Each further
/// one is that of a child of the node so far, or else of its first descendant that has it.
#[derive(Debug)]
pub struct OutlineRule {
    pub(super) rule: Rule,
    pub(super) kind: String,
    pub(super) name: Option<Vec<Symbol>>,
    pub(super) conditions: Vec<Vec<Symbol>>,
}
stored_struct!(OutlineRule { rule, kind, name, conditions });

impl EditorSettings {
    /// Every highlight. They are the Language Server Protocol's types of semantic tokens.
    pub const HIGHLIGHTS: &[&str] = &[
        "namespace",
        "type",
        "class",
        "enum",
        "interface",
        "struct",
        "typeParameter",
        "parameter",
        "variable",
        "property",
        "enumMember",
        "event",
        "function",
        "method",
        "macro",
        "keyword",
        "modifier",
        "comment",
        "string",
        "number",
        "regexp",
        "operator",
        "decorator",
    ];

    /// What a token is coloured as, if anything. Brackets, `,` and `;` are not, by default.
    #[doc(alias = "semantic token")]
    pub fn highlight(&self, token: TokenKind) -> Option<&str> {
        self.highlights[token.index()].as_deref()
    }

    /// What a [comment](crate::Tree::comments) is coloured as. The lexer may skip other things too,
    /// such as C's directives.
    pub fn highlight_of_skipped(&self, text: &str) -> &str {
        self.skipped.iter().find(|it| text.starts_with(&it.0)).map_or("comment", |it| &it.1)
    }

    /// The texts of a keyword or of punctuation. A name, a value and a known mistake have none.
    pub fn completions(&self, token: TokenKind) -> &[String] {
        &self.completions[token.index()]
    }

    /// The rules that the settings list to be folded.
    pub fn folded(&self) -> &[Rule] {
        &self.folded
    }

    /// The rules of the outline. The first that fits a node counts.
    pub fn outline(&self) -> &[OutlineRule] {
        &self.outline
    }
}

impl OutlineRule {
    /// Every kind of entry. They are the Language Server Protocol's kinds of symbols, in its order.
    pub const KINDS: &[&str] = &[
        "file",
        "module",
        "namespace",
        "package",
        "class",
        "method",
        "property",
        "field",
        "constructor",
        "enum",
        "interface",
        "function",
        "variable",
        "constant",
        "string",
        "number",
        "boolean",
        "array",
        "object",
        "key",
        "null",
        "enumMember",
        "struct",
        "event",
        "operator",
        "typeParameter",
    ];

    /// The rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// One of the [`KINDS`](Self::KINDS).
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// The path to the entry's name. Without one, that is the node's first name or string.
    pub fn name(&self) -> Option<&[Symbol]> {
        self.name.as_deref()
    }

    /// The paths that a node must have to be an entry.
    pub fn conditions(&self) -> impl Iterator<Item = &[Symbol]> {
        self.conditions.iter().map(Vec::as_slice)
    }
}
