//! A grammar with the size and the build of an SQL dialect's.
//!
//! What makes such a grammar costly is that hundreds of keywords may also be names, so that
//! every state before a name or an expression has a shift for each of them.

use std::fmt::Write;

use rand::seq::index::sample;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Result;

/// Keywords that may be names.
const SOFT: usize = 400;
const RESERVED: usize = 100;
const OPERATORS: usize = 24;
const STATEMENTS: usize = 120;
/// The statements, and the clauses that they are made of.
const PHRASES: usize = 724;

/// The text, which is valid for both bison and grmtools, and has no conflicts.
pub fn text() -> Result<String> {
    let numbered = |prefix: &str, count: usize, separator: &str| {
        (0..count).map(|it| format!("{prefix}{it}")).collect::<Vec<_>>().join(separator)
    };
    let mut text = String::from("%start script\n%token NAME NUMBER OPEN CLOSE COMMA SEMICOLON\n");
    writeln!(text, "%token {} {}", numbered("S", SOFT, " "), numbered("R", RESERVED, " "))?;
    writeln!(text, "%token {}", numbered("O", OPERATORS, " "))?;
    (0..OPERATORS).try_for_each(|it| writeln!(text, "%left O{it}"))?;
    text.push_str("%%\nscript: script statement SEMICOLON | ;\n");
    writeln!(text, "statement: {} ;", numbered("phrase", STATEMENTS, " | "))?;
    writeln!(text, "name: NAME | keyword ;\nkeyword: {} ;", numbered("S", SOFT, " | "))?;
    text.push_str("list: list COMMA value | value ;\n");
    text.push_str("value: name | NUMBER | name OPEN list CLOSE | OPEN value CLOSE");
    (0..OPERATORS).try_for_each(|it| write!(text, " | value O{it} value | O{it} value"))?;
    text.push_str(" ;\n");
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for phrase in 0..PHRASES {
        writeln!(text, "phrase{phrase}: {} ;", alternatives(phrase, &mut random).join(" | "))?;
    }
    Ok(text)
}

/// Each starts with a keyword of its own, and reserved words keep its operands apart.
fn alternatives(phrase: usize, random: &mut impl Rng) -> Vec<String> {
    let is_statement = phrase < STATEMENTS;
    let heads = match is_statement {
        true => (0..3).map(|it| phrase * 3 + it).collect(),
        false => sample(random, SOFT, 3).into_vec(),
    };
    let mut alternatives = Vec::new();
    for (place, head) in heads.into_iter().enumerate() {
        let mut symbols = vec![format!("S{head}")];
        // This makes every clause part of some statement.
        if place == 0 && phrase + STATEMENTS < PHRASES {
            symbols.push(format!("phrase{}", phrase + STATEMENTS));
        }
        for _ in 0..random.random_range(0..=if is_statement { 5 } else { 1 }) {
            if symbols.len() > 1 {
                symbols.push(format!("R{}", random.random_range(0..RESERVED)));
            }
            symbols.push(match random.random_range(0..10) {
                0..4 => "name".into(),
                4 => "value".into(),
                5 => "OPEN list CLOSE".into(),
                _ => format!("phrase{}", random.random_range(STATEMENTS..PHRASES)),
            });
        }
        alternatives.push(symbols.join(" "));
    }
    alternatives.extend((!is_statement && random.random_bool(0.3)).then(String::new));
    alternatives
}
