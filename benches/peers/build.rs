//! Writes the yardstick grammar for LALRPOP, and its tokens for logos.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;

use lrmend::{Grammar, Language, Production, Symbol};

const YARDSTICK: &str = "../yardstick/c.y";

/// The yardstick's patterns that are no literals, in logos' notation.
const PATTERNS: [(&str, &str); 5] = [
    ("TYPE_NAME", "bool|_Bool|size_t|FILE"),
    ("NAME", "[A-Za-z_][A-Za-z_0-9]*"),
    (
        "NUMBER",
        r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?|(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*",
    ),
    ("CHARACTER", r"'([^'\\\n]|\\[^\n])+'"),
    ("STRING", r#""([^"\\\n]|\\(.|\n))*""#),
];
const SKIPPED: [&str; 3] = [r"/\*([^*]|\*+[^*/])*\*+/", r"(//|#)[^\n]*", r"[ \t\r\n\f\v]+"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../yardstick");
    let language = Language::open(YARDSTICK)?;
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    std::fs::write(folder.join("lexeme.rs"), lexeme(&language)?)?;
    let path = folder.join("yardstick.lalrpop");
    std::fs::write(&path, grammar(language.grammar())?)?;
    lalrpop::Configuration::new().set_in_dir(&folder).set_out_dir(&folder).process_file(path)
}

fn lexeme(language: &Language) -> Result<String, Box<dyn Error>> {
    let grammar = language.grammar();
    let mut text = String::from("#[derive(logos::Logos, Clone, Copy, Debug)]\n");
    writeln!(text, "#[logos(skip({:?}, allow_greedy = true))]", SKIPPED.join("|"))?;
    text += "pub enum Lexeme {\n";
    for token in grammar.tokens().filter(|token| !token.is_reserved()) {
        let (name, number) = (grammar.name(token), token.index());
        match PATTERNS.iter().find(|it| it.0 == name) {
            Some((_, pattern)) => writeln!(text, "#[regex({pattern:?})] T{number},")?,
            None => writeln!(text, "#[token({name:?})] T{number},")?,
        }
    }
    Ok(text + "}\n")
}

fn grammar(grammar: &Grammar) -> Result<String, Box<dyn Error>> {
    let mut text = String::from(
        "use super::{Lexeme, Value};\ngrammar<V> where V: Value;\n\
         extern { type Location = usize; type Error = (); enum Lexeme {\n",
    );
    for token in grammar.tokens().filter(|token| !token.is_reserved()) {
        writeln!(text, "{:?} => Lexeme::T{},", grammar.name(token), token.index())?;
    }
    writeln!(text, "}} }}\npub Unit: V = R{};", grammar.start().index())?;
    for rule in grammar.rules().skip(1) {
        let alternatives = grammar.alternatives(rule);
        write_rule(&mut text, grammar, &format!("R{}", rule.index()), alternatives, false)?;
        if grammar.name(rule) == "statement" {
            // LALRPOP settles no conflicts, so what stands before an `else` is a rule of its own.
            let is_closed = |it: &Production| {
                !grammar.describe(*it).ends_with(r#""if" "(" expression ")" statement"#)
            };
            let closed: Vec<_> = alternatives.iter().copied().filter(is_closed).collect();
            write_rule(&mut text, grammar, "Closed", &closed, true)?;
        }
    }
    Ok(text)
}

fn write_rule(
    text: &mut String,
    grammar: &Grammar,
    name: &str,
    productions: &[Production],
    is_closed: bool,
) -> std::fmt::Result {
    writeln!(text, "{name}: V = {{")?;
    for &production in productions {
        let (symbols, mut parts) = (grammar.symbols(production), Vec::new());
        for (place, &symbol) in symbols.iter().enumerate() {
            let precedes_else =
                symbols.get(place + 1).map_or(is_closed, |&it| grammar.name(it) == "else");
            match symbol {
                Symbol::Token(token) => write!(text, "<p{place}:@L> {:?} ", grammar.name(token))?,
                _ if grammar.name(symbol) == "statement" && precedes_else => {
                    write!(text, "<p{place}:Closed> ")?
                }
                Symbol::Rule(rule) => write!(text, "<p{place}:R{}> ", rule.index())?,
            }
            parts.push(if symbol.token().is_some() {
                format!("V::leaf(p{place})")
            } else {
                format!("p{place}")
            });
        }
        writeln!(text, "=> V::node({}, [{}]),", production.index(), parts.join(", "))?;
    }
    writeln!(text, "}};")
}
