//! The yardstick as a recogniser made with bison, `flex -CF` and `gcc -O2`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use lrmend::{Grammar, Production, Symbol};

use crate::{Result, measure, yardstick};

/// One translation unit, so that gcc may inline the lexer.
const MAIN: &str = r#"
#include "lex.yy.c"
int main(int count, char **arguments) {
    yyin = count == 2 ? fopen(arguments[1], "rb") : NULL;
    return yyin ? yyparse() : 2;
}
"#;

/// Gives the program, which takes a file and ends with 0 if it is valid, and 1 if not.
pub fn build(folder: &Path) -> Result<PathBuf> {
    let grammar = Grammar::new(yardstick::GRAMMAR)?;
    std::fs::write(folder.join("peer.y"), bison_text(&grammar)?)?;
    std::fs::write(folder.join("peer.l"), flex_text(&grammar)?)?;
    for (tool, arguments) in [
        ("flex", &["-CF", "-8", "peer.l"][..]),
        ("bison", &["-o", "peer.c", "peer.y"]),
        ("gcc", &["-O2", "-o", "peer", "peer.c"]),
    ] {
        measure::process(Command::new(tool).args(arguments).current_dir(folder), 0)?;
    }
    Ok(folder.join("peer"))
}

fn name(symbol: impl Into<Symbol>) -> String {
    match symbol.into() {
        Symbol::Token(token) => format!("T{}", token.index()),
        Symbol::Rule(rule) => format!("r{}", rule.index()),
    }
}

fn bison_text(grammar: &Grammar) -> Result<String> {
    let mut text =
        String::from("%{\nint yylex(void);\nstatic void yyerror(const char *it) {}\n%}\n");
    writeln!(text, "%expect 1\n%start {}", name(grammar.start()))?;
    for token in grammar.tokens().filter(|token| !token.is_reserved()) {
        writeln!(text, "%token {}", name(token))?;
    }
    text.push_str("%%\n");
    for production in grammar.productions().filter(|&it| it != Production::ACCEPT) {
        let symbols: Vec<_> = grammar.symbols(production).iter().map(|&it| name(it)).collect();
        writeln!(text, "{}: {} ;", name(grammar.rule_of(production)), symbols.join(" "))?;
    }
    Ok(text + "%%" + MAIN)
}

fn flex_text(grammar: &Grammar) -> Result<String> {
    let mut text = String::from("%option noyywrap nounput noinput never-interactive\n%%\n");
    for line in yardstick::LEXER.lines().skip(1) {
        let (pattern, target) = line.rsplit_once(' ').ok_or("a lexer rule has no target")?;
        let token = target.strip_prefix('"').and_then(|it| grammar.token(it.strip_suffix('"')?));
        let action = token.map_or(String::new(), |token| format!("return {}", name(token)));
        writeln!(text, "{} {action};", flex_pattern(pattern))?;
    }
    Ok(text + ". return YYUNDEF;\n")
}

/// Flex has no lazy repetition, its `.` stops at a line end, and `"`, `/` and `%` are special.
fn flex_pattern(pattern: &str) -> String {
    let pattern = pattern.replace(r".*?\*/", r"([^*]|\*+[^*/])*\*+/");
    let (mut translated, mut is_in_class) = (String::new(), false);
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => translated.extend([character].into_iter().chain(characters.next())),
            '.' if !is_in_class => translated.push_str(r"(.|\n)"),
            '"' | '/' | '%' if !is_in_class => translated.extend(['\\', character]),
            _ => {
                is_in_class = character == '[' || is_in_class && character != ']';
                translated.push(character);
            }
        }
    }
    translated
}
