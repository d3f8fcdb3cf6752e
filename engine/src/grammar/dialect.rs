//! Tells bison's dialect from grmtools', and has the file read in its own.

use rustc_hash::FxHashSet;

use super::bison::scan::{Kind, Lexeme, Scanner};
use super::bison::{self, unescape};
use super::definition::Definition;
use super::grmtools;
use crate::error::LoadError;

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

enum Dialect {
    Bison,
    Grmtools,
    /// In grmtools' style, though bison could have it too.
    LikeGrmtools,
}

pub(super) fn read(text: &str) -> Result<Definition, LoadError> {
    match tell(text) {
        Dialect::Bison => bison::read(text),
        Dialect::Grmtools => grmtools::read(text),
        Dialect::LikeGrmtools => grmtools::read(text)
            .or_else(|theirs| bison::read(text).map_err(|ours| further(ours, theirs))),
    }
}

/// Of two readers' errors, that of the one which read further, or else the first.
pub(super) fn further(first: LoadError, second: LoadError) -> LoadError {
    let place = |error: &LoadError| (error.line().unwrap_or(usize::MAX), error.column());
    if place(&second) > place(&first) { second } else { first }
}

/// The first thing that only one dialect has decides. Failing that, tokens in double quotes are
/// grmtools' style, and tokens that `%token` names are yacc's.
fn tell(text: &str) -> Dialect {
    let mut scanner = Scanner::new(text);
    let (mut declared, mut strings) = (FxHashSet::default(), Vec::new());
    // The directive whose arguments these are.
    let mut directive = "";
    let mut previous = Kind::Separator;
    loop {
        let Ok(lexeme @ Lexeme { kind, text, .. }) = scanner.lexeme() else {
            return Dialect::LikeGrmtools;
        };
        let is_one_character =
            || unescape(lexeme.contents()).is_some_and(|it| it.chars().count() == 1);
        match (kind, directive) {
            (Kind::End, _) => break,
            (Kind::Directive, _) if GRMTOOLS_DIRECTIVES.contains(&text) => {
                return Dialect::Grmtools;
            }
            (Kind::Directive, _) if !SHARED_DIRECTIVES.contains(&text) => return Dialect::Bison,
            (Kind::Directive | Kind::Separator, _) => directive = text,
            (Kind::Mark, _) if text == "->" => return Dialect::Grmtools,
            (Kind::Name, "%parse-param") => return Dialect::Grmtools,
            (Kind::Character, _) if !is_one_character() => return Dialect::Grmtools,
            (Kind::Prologue | Kind::Tag | Kind::Reference, _)
            | (Kind::Code, "%parse-param")
            | (Kind::Number, "%token") => return Dialect::Bison,
            (Kind::String, "%token") if previous == Kind::Name => return Dialect::Bison,
            (Kind::String, _) if text == "\"error\"" => return Dialect::Grmtools,
            (Kind::String, _) => strings.push(lexeme.contents()),
            (Kind::Name, "%token") => _ = declared.insert(text),
            _ => {}
        }
        previous = kind;
    }
    // Only to grmtools are `NAME` and `"NAME"` one token.
    let is_in_style = |it: &&str| declared.is_empty() || declared.contains(it);
    if strings.iter().any(is_in_style) { Dialect::LikeGrmtools } else { Dialect::Bison }
}
