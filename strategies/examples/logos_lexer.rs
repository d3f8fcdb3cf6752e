//! Tokens from another lexer, its errors included.

use logos::Logos;
use lrmend::{Language, TokenKind, Tokens};

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\n]+")]
enum Lexeme {
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    #[regex("[0-9]+")]
    Number,
}

const GRAMMAR: &str = r#"%%
list: "[" "]" | "[" items "]" ;
items: items "," item | item ;
item: "NUMBER" | list ;
"#;

/// With no lexer file, the settings say how to write a token that a repair inserts.
const SETTINGS: &str = "spellings.NUMBER = '0'";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let language = Language::builder(GRAMMAR).settings(SETTINGS).build()?;
    // In the order of `Lexeme`'s variants.
    let kinds = ["[", "]", ",", "NUMBER"].map(|name| language.grammar().token(name));
    let kind = |lexeme: Result<Lexeme, ()>| {
        lexeme.ok().and_then(|lexeme| kinds[lexeme as usize]).unwrap_or(TokenKind::INVALID)
    };

    let text = "[1, 2, 3 ?, 4, 5, 6,\n 7, 8, 9\n 10, 11]";
    let tokens: Tokens = Lexeme::lexer(text).spanned().map(|(it, span)| (kind(it), span)).collect();
    let parse = lrmend_strategies::parser(&language).parse_tokens(text, tokens)?;

    let messages: Vec<&str> = parse.errors().iter().map(|error| error.message()).collect();
    println!("{}\n{}", messages.join("\n"), parse.fixed_text());
    assert_eq!(messages, ["invalid character `?`", "missing `,`"]);
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn std::error::Error>> {
    main()
}
