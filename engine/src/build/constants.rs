//! The code of every generated module: its language, and constants for the grammar's parts.

use std::collections::HashSet;
use std::fmt::Write;

use crate::grammar::Grammar;
use crate::ids::Symbol;
use crate::language::Language;

pub(super) fn source(module: &str, language: &Language) -> String {
    let grammar = language.grammar();
    let mut source = format!(
        "/// The language, which was made at compile time.\n\
         pub fn language() -> ::lrmend::Language {{\n    \
             #[repr(C, align(4))]\n    \
             struct Aligned<T: ?Sized>(T);\n    \
             static IMAGE: &Aligned<[u8]> = &Aligned(*include_bytes!(\"{module}.lrmend\"));\n    \
             static LANGUAGE: ::std::sync::OnceLock<::lrmend::Language> = ::std::sync::OnceLock::new();\n    \
             LANGUAGE.get_or_init(|| ::lrmend::Language::from_image(&IMAGE.0)).clone()\n\
         }}\n"
    );
    let named =
        |symbol: Symbol, index| (constant(grammar, symbol), grammar.name(symbol).to_owned(), index);
    let tokens =
        grammar.tokens().filter(|it| !it.is_reserved()).map(|it| named(it.into(), it.index()));
    write_constants(&mut source, "token", "TokenKind", tokens);
    let rules = grammar.rules().skip(1).map(|rule| named(rule.into(), rule.index()));
    write_constants(&mut source, "rule", "Rule", rules);
    let productions = grammar.productions().skip(1).map(|production| {
        let parts: Vec<_> =
            grammar.symbols(production).iter().map(|&it| constant(grammar, it)).collect();
        let parts = if parts.is_empty() { "EMPTY".into() } else { parts.join("_") };
        let name = format!("{}__{parts}", constant(grammar, grammar.rule_of(production).into()));
        (name, grammar.describe(production), production.index())
    });
    write_constants(&mut source, "production", "Production", productions);
    source
}

/// Each item is a name, what it stands for, and an index.
fn write_constants(
    source: &mut String,
    module: &str,
    kind: &str,
    items: impl Iterator<Item = (String, String, usize)>,
) {
    _ = writeln!(source, "/// A constant for each {module} of the grammar.\npub mod {module} {{");
    let mut names = Names::default();
    for (wanted, meaning, index) in items {
        let name = names.take(wanted);
        _ = writeln!(source, "    {}", doc(&meaning));
        _ = writeln!(
            source,
            "    pub const {name}: ::lrmend::{kind} = ::lrmend::{kind}::from_index({index});"
        );
    }
    source.push_str("}\n");
}

/// An attribute that shows a piece of the grammar.
pub(super) fn doc(meaning: &str) -> String {
    format!("#[doc = {:?}]", format!("`` {} ``", meaning.replace(char::is_control, " ")))
}

/// The names of one module.
#[derive(Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// The wanted name, with a number after it if it is taken.
    pub fn take(&mut self, wanted: String) -> String {
        let mut name = wanted.clone();
        let mut count = 1;
        while !self.0.insert(name.clone()) {
            count += 1;
            name = format!("{wanted}_{count}");
        }
        name
    }
}

pub(super) fn constant(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.name(symbol);
    let is_word = name.starts_with(|initial: char| initial.is_ascii_alphabetic() || initial == '_');
    let mut words = vec![String::new()];
    let mut follows_lower_case = false;
    for character in name.chars() {
        if character.is_ascii_uppercase() && follows_lower_case {
            words.push(String::new());
        }
        follows_lower_case = character.is_ascii_lowercase();
        match (character, words.last_mut()) {
            (_, Some(word)) if character.is_ascii_alphanumeric() => {
                word.push(character.to_ascii_uppercase())
            }
            ('_' | '-' | '.' | ' ', _) if is_word && name.len() > 1 => words.push(String::new()),
            _ => words.extend([spelled_out(character), String::new()]),
        }
    }
    words.retain(|word| !word.is_empty());
    let joined = words.join("_");
    if joined.starts_with(char::is_alphabetic) { joined } else { format!("T_{joined}") }
}

fn spelled_out(character: char) -> String {
    const CHARACTERS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \n\t";
    const NAMES: &str = "BANG QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE LPAREN RPAREN STAR \
        PLUS COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUALS GREATER QUESTION AT LBRACKET \
        BACKSLASH RBRACKET CARET UNDERSCORE BACKQUOTE LBRACE BAR RBRACE TILDE SPACE NEWLINE TAB";
    let name = CHARACTERS.find(character).and_then(|place| NAMES.split(' ').nth(place));
    name.map_or_else(|| format!("U{:04X}", u32::from(character)), str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_spell_out_punctuation_and_never_clash() {
        let grammar = "%%\nsumList: sumList '+=' 'a' | 'A' '1' | '\t' | ;";
        let source = source("sums", &Language::builder(grammar).build().unwrap());
        let names = source
            .lines()
            .filter_map(|line| line.strip_prefix("    pub const ")?.split(':').next());
        assert_eq!(
            names.collect::<Vec<_>>().join(" "),
            "PLUS_EQUALS A A_2 T_1 TAB SUM_LIST SUM_LIST__SUM_LIST_PLUS_EQUALS_A SUM_LIST__A_T_1 \
             SUM_LIST__TAB SUM_LIST__EMPTY"
        );
    }
}
