//! The module of a grammar with typed actions, and the code that calls them.
//!
//! Each type has a stack of its own, so no value is wrapped or checked. The production
//! `Sum: Sum "+" Number` becomes: pop a number, pop a sum, call the action, and push its value.

use std::fmt::Write;

use super::constants::{self, Names};
use super::output::File;
use super::typed_grammar::{TypedGrammar, TypedRule};
use crate::error::{LoadError, Part};
use crate::grammar::Grammar;
use crate::ids::{Rule, Symbol, TokenKind};
use crate::language::Language;
use crate::typed::{TokenId, id_of};

/// The lints of code that the user did not write, and cannot change.
const ALLOW: &str = "#[allow(private_interfaces, single_use_lifetimes, unreachable_pub, \
    unused_lifetimes, unused_qualifications, unused_results, clippy::all, clippy::nursery, \
    clippy::pedantic, clippy::restriction)]";

/// The user's code is at the module's top level, so `super` is its parent. Generated items are
/// glob-imported from an inner module, so the user's own names shadow them.
pub(super) fn source<Id: TokenId>(
    module: &str,
    language: &Language,
    typed: &TypedGrammar,
    files: &[File],
) -> Result<String, LoadError> {
    let (grammar, id) = (language.grammar(), Id::NAME);
    if id_of(TokenKind::ERROR, grammar.tokens().len()) > Id::LARGEST {
        return Err(LoadError::limit(
            Part::Grammar,
            Id::LARGEST,
            &format!("tokens with `{id}` ids"),
        ));
    }
    let includes: String = files.iter().map(|(path, _)| format!("include!({path:?});\n")).collect();
    let (constants, token_ids) = (constants::source(module, language), token_ids(grammar, id));
    let runners = runners(grammar, typed)?;
    Ok(format!(
        "{includes}\
#[allow(unused_imports, unreachable_pub, clippy::wildcard_imports)]
pub use self::__generated::*;
#[allow(unused_imports, clippy::wildcard_imports)]
use ::lrmend::typed::{{runtime::prelude::*, Lexeme as _}};
struct __Actions;
type __Span = ::lrmend::Span;
type __Token = ::std::result::Result<__Lexeme, __Lexeme>;
type __Lexeme = ::lrmend::typed::DefaultLexeme<{id}>;
type __Types = ::lrmend::typed::DefaultLexerTypes<{id}>;
type __Lexer<'lexer, 'input> = &'lexer dyn ::lrmend::typed::NonStreamingLexer<'input, __Types>;
{runners}
{ALLOW}
mod __generated {{
{constants}{token_ids}\
/// The tokens of a text, and the text and place of any span in it.
pub fn lexer(text: &str) -> ::lrmend::typed::LRNonStreamingLexer<'_, '_, super::__Types> {{
    ::lrmend::typed::runtime::lexer(language(), text)
}}
}}
"
    ))
}

fn token_ids(grammar: &Grammar, id_type: &str) -> String {
    let (mut constants, mut shown, mut names) = (String::new(), Vec::new(), Names::default());
    let written = |token| grammar.alias(token).unwrap_or(grammar.name(token));
    let is_word = |token| written(token).chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    let tokens = grammar.tokens().filter(|token| !token.is_reserved());
    // Words come first, so that `"+"` does not take the name of a token `PLUS`.
    let (words, others): (Vec<_>, Vec<_>) = tokens.clone().partition(|&token| is_word(token));
    for token in words.into_iter().chain(others) {
        let name = names.take(match is_word(token) {
            true => written(token).to_ascii_uppercase(),
            false => constants::constant(grammar, token.into()),
        });
        let (doc, id) = (constants::doc(written(token)), id_of(token, grammar.tokens().len()));
        for prefix in ["T", "N"] {
            _ = writeln!(constants, "    {doc} pub const {prefix}_{name}: {id_type} = {id};");
        }
    }
    shown.extend(tokens.map(|it| grammar.declared_display_name(it).unwrap_or(written(it))));
    format!(
        "/// The id of each token.
pub mod token_map {{
{constants}}}
/// What `%epp` calls the token with an id, or else its name.
pub fn token_epp(id: {id_type}) -> Option<&'static str> {{
    const NAMES: &[&str] = &{shown:?};
    let id: usize = ::std::convert::TryInto::try_into(id).ok()?;
    NAMES.get(id).copied()
}}
"
    )
}

fn runners(grammar: &Grammar, typed: &TypedGrammar) -> Result<String, LoadError> {
    let mut stacks = Stacks::default();
    let (generics, arguments) = (typed.generics(), typed.generic_arguments());
    let (declared, passed, shared) = match &typed.parameter {
        None => (String::new(), "", ""),
        Some((_, parameter_type)) => {
            // A `&mut` parameter cannot be cloned, so each action reborrows it.
            let is_lent = parameter_type.starts_with("&mut ");
            let shared = match is_lent {
                true => ", &mut *__parameter",
                false => ", ::std::clone::Clone::clone(&__parameter)",
            };
            (format!(", __parameter: {parameter_type}"), ", __parameter", shared)
        }
    };
    let mut arms = String::new();
    for rule in grammar.rules().skip(1) {
        let own = typed_rule(grammar, typed, rule)?;
        for (&production, number) in grammar.alternatives(rule).iter().zip(&own.actions) {
            let (mut pops, mut parts) = (String::new(), String::new());
            for (place, &symbol) in grammar.symbols(production).iter().enumerate() {
                let Symbol::Rule(part) = symbol else {
                    _ = write!(parts, ", __parts[{place}].token()");
                    continue;
                };
                let stack = stacks.of(typed_rule(grammar, typed, part)?);
                pops.insert_str(0, &format!("let __{place} = __runtime::pop(&mut {stack}); "));
                _ = write!(parts, ", __{place}");
            }
            // In debug builds, a closure keeps this arm's locals out of the shared stack frame.
            _ = writeln!(
                arms,
                "        {} => (|| {{ {pops}{}.push(__Actions::action_{number}::<{arguments}>(\
                 __parse, __span{shared}{parts})) }})(), // {}:{}",
                production.index(),
                stacks.of(own),
                typed.path.replace(char::is_control, " "),
                grammar.line(production),
            );
        }
    }
    let start = typed_rule(grammar, typed, grammar.start())?;
    let (value_type, last, fingerprint) =
        (&start.value_type, stacks.of(start), grammar.fingerprint());
    let stacks: String = (0..stacks.0.len())
        .map(|number| format!("    let mut __stack_{number} = ::std::vec::Vec::new();\n"))
        .collect();
    let parse = "__parse: &'lexer ::lrmend::Parse<'input>";
    let result = format!("::std::result::Result<{value_type}, ::lrmend::ParseError>");
    Ok(format!(
        "/// Runs the grammar's actions over the repaired input, and gives the start rule's value.
///
/// # Panics
/// If the parse is of another grammar.
{ALLOW}
pub fn run_actions{generics}({parse}{declared}) -> {value_type} {{
    __run::<{arguments}>(false, __parse{passed}).expect(\"it cannot be cancelled\")
}}
/// The same as `run_actions`, unless the parser's switch ends it.
{ALLOW}
pub fn try_run_actions{generics}({parse}{declared}) -> {result} {{
    __run::<{arguments}>(true, __parse{passed})
}}
{ALLOW}
#[allow(unreachable_code)]
fn __run{generics}(__can_cancel: bool, {parse}{declared}) -> {result} {{
    use ::lrmend::typed::runtime as __runtime;
{stacks}    \
    __runtime::replay(__parse, {fingerprint}, __can_cancel, |__index, __span, __parts| match __index {{
{arms}        _ => ::std::unreachable!(),
    }})?;
    ::std::result::Result::Ok(__runtime::pop(&mut {last}))
}}"
    ))
}

/// The file's rule that one of the grammar's was made from.
fn typed_rule<'a>(
    grammar: &Grammar,
    typed: &'a TypedGrammar,
    rule: Rule,
) -> Result<&'a TypedRule, LoadError> {
    let (name, alternatives) = (grammar.name(rule), grammar.alternatives(rule));
    let is_alike = |found: &&TypedRule| found.actions.len() == alternatives.len();
    typed.rules.get(name).filter(is_alike).ok_or_else(|| {
        let message = format!("the rule `{name}` is not as grmtools' dialect would read it");
        LoadError::invalid(Part::Grammar, message).on_line(grammar.rule_line(rule))
    })
}

/// The type that each stack holds.
#[derive(Default)]
struct Stacks<'a>(Vec<&'a str>);

impl<'a> Stacks<'a> {
    /// The variable with a rule's values.
    fn of(&mut self, rule: &'a TypedRule) -> String {
        let number = self.0.iter().position(|&it| it == rule.value_type).unwrap_or_else(|| {
            self.0.push(&rule.value_type);
            self.0.len() - 1
        });
        format!("__stack_{number}")
    }
}
