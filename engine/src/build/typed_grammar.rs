//! The Rust in a grammar file: its types, its actions and its epilogue.

use std::path::Path;

use cfgrammar::yacc::ast::{self, ASTWithValidityInfo};
use cfgrammar::yacc::{YaccKind, YaccOriginalActionKind};
use rustc_hash::FxHashMap;

use super::rust;
use crate::error::{LoadError, Part};
use crate::grammar::{parse_grmtools, without_header};
use crate::text::LineFeeds;

pub(super) struct TypedGrammar {
    /// What to call the file.
    pub path: String,
    pub text: String,
    /// In the file's order.
    pub actions: Vec<Action>,
    /// By their names.
    pub rules: FxHashMap<String, TypedRule>,
    /// The pattern and the type of `%parse-param`.
    pub parameter: Option<(String, String)>,
    generics: String,
    /// Where the code after the last `%%` starts.
    pub epilogue: usize,
}

pub(super) struct TypedRule {
    pub value_type: String,
    /// For each alternative, its place in `actions`.
    pub actions: Vec<usize>,
}

pub(super) struct Action {
    /// The type of each symbol that is a rule.
    pub part_types: Vec<Option<String>>,
    pub value_type: String,
    /// The text between its braces.
    pub body: std::ops::Range<usize>,
}

impl TypedGrammar {
    /// Reads a grammar that has been found to be sound but for its Rust.
    pub fn read(text: &str, path: Option<&Path>) -> Result<Self, LoadError> {
        let text = without_header(&LineFeeds::plain(text))?.into_owned();
        let ast = syntax(&text)?;
        let ast = ast.ast();
        let rules = ast.rules.iter().map(|(name, rule)| {
            let value_type = rust::on_one_line(rule.actiont.as_deref().unwrap_or_default());
            if value_type.is_empty() {
                let message = format!(
                    "the rule `{name}` has no type: write `{name} -> Type:`, or give all rules one \
                     with `%actiontype`"
                );
                return Err(fault(&text, rule.name.1.start(), message));
            }
            Ok((name.clone(), TypedRule { value_type, actions: rule.pidxs.clone() }))
        });
        let rules = rules.collect::<Result<FxHashMap<_, _>, _>>()?;
        let mut owners = vec![""; ast.prods.len()];
        for (name, rule) in &ast.rules {
            rule.pidxs.iter().for_each(|&production| owners[production] = name);
        }
        let type_of = |symbol: &ast::Symbol| match symbol {
            // `cfgrammar` reads `error` as a rule, which has no definition and so no type.
            ast::Symbol::Rule(name, _) => rules.get(name).map(|it| it.value_type.clone()),
            ast::Symbol::Token(..) => None,
        };
        let actions = ast.prods.iter().zip(owners).map(|(production, rule)| {
            let Some((trimmed, span)) = &production.action else {
                let message = format!("this alternative of `{rule}` has no action: add `{{ … }}`");
                return Err(fault(&text, production.prod_span.start(), message));
            };
            // Of the span, only the start is right.
            let after = text[span.start()..].trim_start()[trimmed.len()..].trim_start();
            Ok(Action {
                part_types: production.symbols.iter().map(type_of).collect(),
                value_type: rules[rule].value_type.clone(),
                body: span.start()..text.len() - after.len(),
            })
        });
        let parameter = ast.parse_param.as_ref();
        Ok(Self {
            path: path.map_or("grammar.y".into(), |it| it.display().to_string()),
            actions: actions.collect::<Result<_, _>>()?,
            parameter: parameter.map(|it| (rust::on_one_line(&it.0), rust::on_one_line(&it.1))),
            generics: rust::on_one_line(ast.parse_generics.as_deref().unwrap_or_default()),
            epilogue: text.len() - ast.programs.as_ref().map_or(0, String::len),
            rules,
            text,
        })
    }

    /// The generic parameters of each action.
    pub fn generics(&self) -> String {
        format!("<'lexer, 'input: 'lexer, {}>", self.generics).replace(", >", ">")
    }

    /// The names of those that are no lifetimes, which cannot always be inferred.
    pub fn generic_arguments(&self) -> String {
        let commas = rust::outermost(&self.generics, ",", true);
        let starts = std::iter::once(0).chain(commas.into_iter().map(|comma| comma + 1));
        let names = starts.filter_map(|start| {
            let parameter = self.generics[start..].trim_start();
            let parameter = parameter.strip_prefix("const ").unwrap_or(parameter);
            parameter.split(|it| !rust::is_in_words(it)).next().filter(|name| !name.is_empty())
        });
        names.collect::<Vec<_>>().join(", ")
    }
}

pub(super) fn fault(text: &str, offset: usize, message: String) -> LoadError {
    LoadError::invalid(Part::Grammar, message).at(text, offset)
}

/// The file as `cfgrammar` reads it to the end: with `Rule -> Type:`, or else without.
fn syntax(text: &str) -> Result<ASTWithValidityInfo, LoadError> {
    let kinds = [YaccKind::Grmtools, YaccKind::Original(YaccOriginalActionKind::UserAction)];
    kinds.into_iter().find_map(|kind| parse_grmtools(text, kind).ok()).ok_or_else(|| {
        let message = "only the actions of grmtools' dialect can be compiled, as in \
                       `Rule -> Type: … { code }`";
        LoadError::invalid(Part::Grammar, message)
    })
}
