//! All that a user can see of a parse, as plain data that can be compared, and spoiled by a test.

use lrmend::{
    Actions, Fix, Node, NodeKind, ParseError, Parser, Production, Reduction, Rule, Span, Symbol,
    SyntaxError, TokenKind, Tree, Visit,
};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Outcome {
    /// Children before their parent, so the root is last.
    pub nodes: Vec<NodeRecord>,
    pub trailing_text: String,
    /// The rules that actions were run for, in order.
    pub actions: Vec<(Option<Production>, Span)>,
    pub errors: Vec<SyntaxError>,
    /// For each error, the edits of each fix. Those of the first fix were applied.
    pub fixes: Vec<Vec<Vec<Splice>>>,
    /// What each of those fixes says of itself.
    pub claims: Vec<Vec<Claim>>,
    pub has_note: bool,
    pub fixed_text: String,
    pub safely_fixed_text: String,
    pub steps: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct NodeRecord {
    pub kind: NodeKind,
    pub symbol: Symbol,
    pub production: Option<Production>,
    pub span: Span,
    pub children: Vec<usize>,
    /// Whether [`Node::parent`] gives the node that the walk came from.
    pub knows_parent: bool,
    /// The leading text and the text of an input token.
    pub written: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Splice {
    pub span: Span,
    pub old: String,
    pub new: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Claim {
    pub lost: Vec<(Span, String)>,
    pub is_safe: bool,
}

impl Outcome {
    pub fn of(parser: &Parser, text: &str) -> Result<Self, ParseError> {
        let parse = parser.parse(text)?;
        let (tree, errors) = (parse.tree(), parse.errors());
        let mut log = Log(Vec::new());
        parse.build(&mut log);
        Ok(Self {
            nodes: records(&tree),
            trailing_text: tree.trailing_text().into(),
            actions: log.0,
            errors: errors.to_vec(),
            fixes: errors.iter().map(|it| it.fixes().iter().map(splices).collect()).collect(),
            claims: errors.iter().map(|it| it.fixes().iter().map(claim).collect()).collect(),
            has_note: errors.iter().any(|it| it.note().is_some_and(|it| it.contains("`error`"))),
            fixed_text: parse.fixed_text().into(),
            safely_fixed_text: parse.safely_fixed_text().into(),
            steps: parse.steps(),
        })
    }
}

impl NodeRecord {
    /// Its kind, if it is a token of the input.
    pub fn input_token(&self) -> Option<TokenKind> {
        match self.kind {
            NodeKind::Token(token) | NodeKind::Skipped(token) => Some(token),
            _ => None,
        }
    }

    pub fn is_skipped(&self) -> bool {
        matches!(self.kind, NodeKind::Skipped(_))
    }
}

fn records(tree: &Tree) -> Vec<NodeRecord> {
    let mut records = Vec::new();
    let mut open: Vec<(Node<'_>, Vec<usize>)> = Vec::new();
    for visit in tree.root().walk() {
        let Visit::Leave(node) = visit else {
            open.extend(visit.entered().map(|node| (node, Vec::new())));
            continue;
        };
        let children = open.pop().map(|(_, children)| children).unwrap_or_default();
        if let Some((_, siblings)) = open.last_mut() {
            siblings.push(records.len());
        }
        let written = node.is_input_token().then(|| [node.leading_text(), node.text()].concat());
        records.push(NodeRecord {
            kind: node.kind(),
            symbol: node.symbol(),
            production: node.production(),
            span: node.span(),
            children,
            knows_parent: node.parent() == open.last().map(|&(parent, _)| parent),
            written: written.unwrap_or_default(),
        });
    }
    records
}

fn splices(fix: &Fix) -> Vec<Splice> {
    let splice = |edit: &lrmend::Edit| {
        let old = if edit.operation() == lrmend::Operation::Delete { edit.text() } else { "" };
        Splice { span: edit.span(), old: old.into(), new: edit.replacement().into() }
    };
    fix.edits().iter().map(splice).collect()
}

fn claim(fix: &Fix) -> Claim {
    let lost = fix.lost().iter().map(|loss| (loss.span(), loss.text().to_owned()));
    Claim { lost: lost.collect(), is_safe: fix.is_safe() }
}

struct Log(Vec<(Option<Production>, Span)>);

impl<'t> Actions<'t> for Log {
    type Value = ();

    fn reduce(&mut self, parts: &mut Reduction<'_, 't, ()>) {
        self.0.push((Some(parts.production()), parts.span()));
    }

    fn missing(&mut self, _: Rule, span: Span) {
        self.0.push((None, span));
    }
}
