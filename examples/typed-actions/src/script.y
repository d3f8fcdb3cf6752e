%grmtools{yacckind: Grmtools}
%start Statements
%avoid_insert "NAME" "NUMBER" "STRING"
%epp NAME "a name"
%expect-unused Other "OTHER"
%parse-param calls: &Cell<usize>
%left "<"
%left "+" "-"
%left "*"
%%
Statements -> Vec<Statement<'input>>:
      %empty { Vec::new() }
    | Statements Statement { $1.push($2); $1 }
    ;

Statement -> Statement<'input>:
      "let" "NAME" "=" Expr ";" { Statement::Let(text($lexer, $2), $4, token($5)) }
    | Expr ";" { Statement::Expr($1) }
    | "if" Expr Block Otherwise { Statement::If($2, $3, $4) }
    | "while" Expr Block { Statement::While($2, $3) }
    | "where" ";" { Statement::Where($lexer.line_col($span)) }
    ;

Block -> Block<'input>: "{" Body "}" { $2 } ;

Body -> Block<'input>: Statements { Block { statements: $1, bytes: bytes($span) } } ;

Otherwise -> Block<'input>:
      { Block { statements: Vec::new(), bytes: bytes($span) } }
    | "else" Block { $2 }
    ;

Expr -> Expr<'input>:
      Expr "<" Expr { binary($1, $2, $3) }
    | Expr "+" Expr { binary($1, $2, $3) }
    | Expr "-" Expr { binary($1, $2, $3) }
    | Expr "*" Expr { binary($1, $2, $3) }
    | Atom { $1 }
    ;

Atom -> Expr<'input>:
      "NUMBER" { Expr::Number(text($lexer, $1).and_then(|digits| digits.parse().ok())) }
    | "STRING" { Expr::String(text($lexer, $1)) }
    | "NAME" { Expr::Name(text($lexer, $1)) }
    | "(" Expr ")" { $2 }
    | "NAME" "(" Arguments ")" {
          calls.set(calls.get() + 1);
          Expr::Call(text($lexer, $1), $3, bytes($span))
      }
    ;

Arguments -> Vec<Expr<'input>>: { Vec::new() } | List { $1 } ;

List -> Vec<Expr<'input>>: Expr { vec![$1] } | List "," Expr { $1.push($3); $1 } ;

Other -> (): "OTHER" { } ;
%%
use std::cell::Cell;

use super::{DefaultLexeme, DefaultLexerTypes, NonStreamingLexer, Span};
use crate::ast::{Block, Expr, Statement, Token};

type Lexed = Result<DefaultLexeme<u32>, DefaultLexeme<u32>>;

fn text<'t>(lexer: &dyn NonStreamingLexer<'t, DefaultLexerTypes<u32>>, it: Lexed) -> Option<&'t str> {
    Some(lexer.span_str(it.ok()?.span()))
}

fn bytes(span: Span) -> std::ops::Range<usize> {
    span.start()..span.end()
}

fn token(lexed: Lexed) -> Token {
    let (Ok(it) | Err(it)) = lexed;
    assert_eq!(it.faulty(), lexed.is_err());
    Token { id: it.tok_id(), bytes: bytes(it.span()), is_made_up: it.faulty() }
}

fn binary<'t>(left: Expr<'t>, operator: Lexed, right: Expr<'t>) -> Expr<'t> {
    Expr::Binary(token(operator), Box::new([left, right]))
}
