//! All of a flex file's code, expanded and parsed in the order in which the compiler meets it.

use regex_syntax::hir::HirKind;
use rustc_hash::FxHashMap;

use super::Match;
use crate::error::{LoadError, Part};
use crate::lexer::flex::FlexKeys;
use crate::lexer::flex::c::{Outline, Preprocessor, Statement, parse};
use crate::lexer::flex::file::{File, Rule};

pub(super) struct ActionCode {
    pub body: Statement,
    pub matched: Match,
    pub names_text: bool,
}

pub(super) struct Code {
    pub outline: Outline,
    pub user_init: Statement,
    pub prologue: Statement,
    /// For each rule, and last for flex's default rule.
    pub actions: Vec<ActionCode>,
}

impl Code {
    pub fn read(
        file: &File,
        keys: &FlexKeys,
        tokens: &FxHashMap<String, i32>,
    ) -> Result<Self, LoadError> {
        let mut macros = Preprocessor::default();
        // A file may number the tokens itself, or give flex's names a prefix.
        let own = ["yytext", "yyleng", "yylex", "BEGIN"].into_iter();
        own.chain(tokens.keys().map(|it| &**it)).for_each(|name| macros.reserve(name));
        if let Some(prefix) = file.options.prefix.as_ref().filter(|it| *it != "yy") {
            for name in ["text", "leng", "lex", "get_text", "get_leng"] {
                macros.fix(&format!("{prefix}{name}"), &format!("yy{name}"));
            }
        }
        macros.fix("FLEX_SCANNER", "");
        keys.macros.iter().for_each(|(head, body)| macros.fix(head, body));
        let mut outline = Outline::default();
        outline.add(&macros.run(&file.declarations));
        let hook = |macros: &mut Preprocessor, name: &str| {
            if macros.is_defined(name) { macros.run(&format!("{name};")) } else { Vec::new() }
        };
        let user_init = parse(&hook(&mut macros, "YY_USER_INIT"));
        let prologue = parse(&macros.run(&file.prologue));
        let default = if file.options.has_no_default { "return YYUNDEF;" } else { "" };
        let mut actions = Vec::new();
        // The rules that wait for the action of a later one.
        let mut waiting = Vec::new();
        for rule in file.rules.iter().map(Some).chain([None]) {
            macros.run(rule.map_or("", |rule| &rule.code_before));
            waiting.push(rule.map_or(Match::Byte(None), matched));
            let Some(action) = rule.map_or(Some(default), |rule| rule.action.as_deref()) else {
                continue;
            };
            let (before, own) = (hook(&mut macros, "YY_USER_ACTION"), macros.run(action));
            let names_text =
                own.iter().any(|it| matches!(it.word(), "yytext" | "YYText" | "yymore"));
            actions.extend(waiting.drain(..).map(|matched| {
                let before = if matched == Match::End { &[][..] } else { &before };
                let body = Statement::Block(vec![parse(before), parse(&own)]);
                ActionCode { body, matched, names_text }
            }));
        }
        outline.add(&macros.run(&file.epilogue));
        match macros.broken_limit() {
            Some(limit) => Err(LoadError::limit(Part::Lexer, limit, "lexemes from macros")),
            None => Ok(Self { outline, user_init, prologue, actions }),
        }
    }
}

fn matched(rule: &Rule) -> Match {
    let Some(pattern) = &rule.pattern else { return Match::End };
    match (pattern.head.properties().maximum_len(), pattern.head.kind()) {
        (Some(1), HirKind::Literal(literal)) => Match::Byte(Some(literal.0[0])),
        (Some(1), _) => Match::Byte(None),
        _ => Match::Text,
    }
}
