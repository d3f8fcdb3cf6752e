//! All of a flex file's code, expanded and parsed in the order in which the compiler meets it.

use regex_syntax::hir::HirKind;
use rustc_hash::FxHashMap;

use super::Match;
use crate::error::{LoadError, Part};
use crate::lexer::flex::FlexKeys;
use crate::lexer::flex::c::{Lexeme, Outline, Preprocessor, Statement, parse};
use crate::lexer::flex::file::{File, Rule};

/// What flex and any C compiler define.
const PREDEFINED: [(&str, &str); 6] = [
    ("FLEX_SCANNER", ""),
    ("YY_FLEX_MAJOR_VERSION", "2"),
    ("YY_FLEX_MINOR_VERSION", "6"),
    ("YY_FLEX_SUBMINOR_VERSION", "4"),
    ("__STDC__", "1"),
    ("EXIT_SUCCESS", "0"),
];
/// A string with so many letters is a message, and no mere format.
const MESSAGE_LETTERS: usize = 8;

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
    pub warnings: Vec<String>,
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
                macros.define_override(&format!("{prefix}{name}"), &format!("yy{name}"));
            }
        }
        PREDEFINED.iter().for_each(|(name, body)| macros.define_override(name, body));
        keys.macros.iter().for_each(|(head, body)| macros.define_override(head, body));
        let (mut outline, declarations) = (Outline::default(), macros.run(&file.declarations));
        outline.add(&declarations);
        let hook = |macros: &mut Preprocessor, name: &str| {
            if macros.is_defined(name) { macros.run(&format!("{name};")) } else { Vec::new() }
        };
        let user_init = parse(&hook(&mut macros, "YY_USER_INIT"));
        let prologue = parse(&macros.run(&file.prologue));
        let default = if file.options.has_no_default { "return YYUNDEF;" } else { "ECHO;" };
        let mut actions = Vec::new();
        // The rules that wait for the action of a later one.
        let mut waiting = Vec::new();
        for rule in file.rules.iter().map(Some).chain([None]) {
            macros.run(rule.map_or("", |rule| &rule.code_before));
            waiting.push(rule.map_or(Match::Byte(None), matched));
            let Some(action) = rule.map_or(Some(default), |rule| rule.action.as_deref()) else {
                continue;
            };
            let (before, mut own) = (hook(&mut macros, "YY_USER_ACTION"), macros.run(action));
            if rule.is_some_and(takes_any_character) && only_speaks(&own) {
                own = macros.run("return YYUNDEF;");
            }
            let after = hook(&mut macros, "YY_BREAK");
            let names_text =
                own.iter().any(|it| matches!(it.word(), "yytext" | "YYText" | "yymore"));
            actions.extend(waiting.drain(..).map(|matched| {
                let before = if matched == Match::End { &[][..] } else { &before };
                let body = Statement::Block(vec![parse(before), parse(&own), parse(&after)]);
                ActionCode { body, matched, names_text }
            }));
        }
        let epilogue = macros.run(&file.epilogue);
        outline.add(&epilogue);
        outline.add_counters(actions.iter().map(|it| &it.body));
        let warnings = warnings(&mut macros, &outline, &[declarations, epilogue].concat());
        match macros.broken_limit() {
            Some(limit) => Err(LoadError::limit(Part::Lexer, limit, "lexemes from macros")),
            None => Ok(Self { outline, user_init, prologue, actions, warnings }),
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

/// Whether it is the rule for stray characters, `.`, outside of strings and comments.
fn takes_any_character(rule: &Rule) -> bool {
    matches!(&*rule.name, "." | "<INITIAL>.")
}

/// Whether code has a message and returns nothing. For a stray character that is an error, in
/// whatever human language.
fn only_speaks(code: &[Lexeme]) -> bool {
    let messages = code.iter().filter_map(|lexeme| match lexeme {
        Lexeme::Text(text) => Some(text.to_lowercase()),
        _ => None,
    });
    let has_effect = |it: &Lexeme| {
        matches!(it.word(), "return" | "BEGIN" | "yyless" | "yymore" | "unput" | "REJECT" | "if")
            || it.word().starts_with("yy_")
            || it.word().to_lowercase().contains("warn")
    };
    let letters = |text: &String| text.chars().filter(|it| it.is_alphabetic()).count();
    messages.clone().any(|it| letters(&it) >= MESSAGE_LETTERS)
        && !messages.clone().any(|it| it.contains("warn"))
        && !code.iter().any(has_effect)
}

/// For the code around the rules that may change the text or the tokens, and is not followed.
fn warnings(macros: &mut Preprocessor, outline: &Outline, code: &[Lexeme]) -> Vec<String> {
    let called = |lexemes: &[Lexeme]| -> Vec<String> {
        let calls = lexemes.windows(2).filter(|pair| pair[1].word() == "(");
        calls.map(|pair| pair[0].word().into()).collect()
    };
    let mut warnings = Vec::new();
    let scanner = called(&macros.run("YY_DECL")).into_iter().next().filter(|it| it != "yylex");
    if let Some(scanner) = scanner.filter(|it| called(code).contains(it))
        && outline.functions.contains_key("yylex")
    {
        warnings.push(format!(
            "the lexer's own `yylex` is not followed, so the parser gets the tokens of `{scanner}`. \
             If that is right, set `flex.macros.YY_DECL = ''` in the settings"
        ));
    }
    let input = called(&macros.run("YY_INPUT(buffer, result, size)"));
    if input.iter().any(|it| matches!(&**it, "tolower" | "toupper")) {
        warnings.push(
            "the lexer's `YY_INPUT` changes letters' case, and is not followed. In the settings, \
             set `flex.options = 'caseless'` and `flex.macros.YY_INPUT = ''`"
                .into(),
        );
    }
    warnings
}
