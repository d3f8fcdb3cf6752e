//! Tells a file's dialect from its text, and where the other dialect would read it differently.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Dialect;
use super::bison::scan::{Kind, Lexeme, Scanner};
use super::bison::unescape;
use super::definition::{Definition, Precedence};
use super::reading::LexerSign;
use crate::ids::{Symbol, TokenKind};
use crate::text::quoted;

const GRMTOOLS_DIRECTIVES: [&str; 6] =
    ["%grmtools", "%epp", "%avoid_insert", "%expect-unused", "%actiontype", "%parse-generics"];
const SHARED_DIRECTIVES: [&str; 10] = [
    "%token",
    "%left",
    "%right",
    "%nonassoc",
    "%start",
    "%expect",
    "%expect-rr",
    "%prec",
    "%empty",
    "%parse-param",
];

pub(super) enum Guess {
    /// The file has something that only this dialect has.
    Sure(Dialect),
    /// It is in this dialect's style.
    Likely(Dialect),
}

/// The first thing that only one dialect has decides. Failing that, tokens in double quotes are
/// grmtools' style, and tokens that `%token` names are yacc's.
pub(super) fn guess(text: &str, lexer: LexerSign) -> Guess {
    let mut scanner = Scanner::new(text);
    let (mut declared, mut strings) = (FxHashSet::default(), Vec::new());
    let (mut has_alias, mut has_character) = (false, false);
    // The directive whose arguments these are.
    let mut directive = "";
    let mut previous = Kind::Separator;
    let is_scanned = loop {
        let Ok(lexeme @ Lexeme { kind, text, .. }) = scanner.lexeme() else { break false };
        let is_one_character =
            || unescape(lexeme.contents()).is_some_and(|it| it.chars().count() == 1);
        match (kind, directive) {
            (Kind::End, _) => break true,
            (Kind::Directive, _) if GRMTOOLS_DIRECTIVES.contains(&text) => {
                return Guess::Sure(Dialect::Grmtools);
            }
            (Kind::Directive, _) if !SHARED_DIRECTIVES.contains(&text) => {
                return Guess::Sure(Dialect::Bison);
            }
            (Kind::Directive | Kind::Separator, _) => directive = text,
            (Kind::Mark, _) if text == "->" => return Guess::Sure(Dialect::Grmtools),
            (Kind::Name, "%parse-param") => return Guess::Sure(Dialect::Grmtools),
            (Kind::Character, _) if !is_one_character() => return Guess::Sure(Dialect::Grmtools),
            (Kind::Character, _) => has_character = true,
            (Kind::Prologue | Kind::Tag | Kind::Reference, _)
            | (Kind::Code, "%parse-param")
            | (Kind::Number, "%token") => return Guess::Sure(Dialect::Bison),
            (Kind::String, "%token") if previous == Kind::Name => has_alias = true,
            (Kind::String, _) => strings.push(lexeme.contents()),
            (Kind::Name, "%token") => _ = declared.insert(text),
            _ => {}
        }
        previous = kind;
    };
    // Only to grmtools are `NAME` and `"NAME"` one token.
    let is_in_style = strings.iter().any(|it| declared.is_empty() || declared.contains(it));
    // To bison `"error"` is a keyword. It is meant as one where the lexer has a rule for it, or
    // where it stands among other keywords and bison's characters.
    let has_yaccs_error = strings.contains(&"error")
        && match lexer {
            LexerSign::None => !has_character || strings.iter().all(|&it| it == "error"),
            LexerSign::Lrlex { makes_error } => !makes_error,
            LexerSign::Flex => false,
        };
    let is_grmtools = !has_alias && (!is_scanned || is_in_style || has_yaccs_error);
    Guess::Likely(if is_grmtools { Dialect::Grmtools } else { Dialect::Bison })
}

/// The first way in which the two dialects' readings of one file differ, in words.
pub(super) fn difference(
    bison: &Definition,
    grmtools: &Definition,
    chosen: Dialect,
) -> Option<String> {
    let rank = |it: Option<Precedence>| it.map(|it| (it.level, it.associativity));
    let rules: FxHashMap<&str, _> = grmtools.rules.iter().map(|it| (&*it.name, it)).collect();
    let (mut twins, mut back) = (FxHashMap::default(), FxHashMap::default());
    let mut compare = |one: TokenKind, other: TokenKind| {
        let (ours, theirs) = (&bison.tokens[one.index()], &grmtools.tokens[other.index()]);
        let is_twin = *twins.entry(one).or_insert(other) == other
            && *back.entry(other).or_insert(one) == one
            && one.is_reserved() == other.is_reserved()
            && rank(ours.precedence) == rank(theirs.precedence);
        // Nobody who writes `'\n'` in yacc's style means a backslash and a letter.
        let has_escape = chosen == Dialect::Grmtools
            && unescape(&theirs.name).is_some_and(|it| it != theirs.name);
        (!is_twin || has_escape).then(|| format!("the token {}", quoted(&theirs.name)))
    };
    for rule in &bison.rules[1..] {
        let differs = || Some(format!("the rule `{}`", rule.name));
        let Some(other) = rules.get(&*rule.name) else { return differs() };
        for (one, other) in rule.productions.iter().zip(&other.productions) {
            let (one, other) =
                (&bison.productions[one.index()], &grmtools.productions[other.index()]);
            for pair in one.symbols.iter().zip(&other.symbols) {
                let found = match pair {
                    (&Symbol::Token(one), &Symbol::Token(other)) => compare(one, other),
                    (Symbol::Rule(_), Symbol::Rule(_)) => None,
                    _ => differs(),
                };
                if found.is_some() {
                    return found;
                }
            }
            if one.symbols.len() != other.symbols.len()
                || rank(one.precedence) != rank(other.precedence)
            {
                return differs();
            }
        }
    }
    None
}
