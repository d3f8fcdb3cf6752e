%grmtools{yacckind: Grmtools}
%avoid_insert "AMOUNT" "WORD"
%epp AMOUNT "amount"
%epp WORD "word"
%expect-unused Unmatched "UNMATCHED"
%parse-param servings: u64
%%
Recipe -> Result<Vec<Ingredient>, Box<dyn Error>>:
      Ingredient { Ok(vec![$1?]) }
    | Recipe "," Ingredient { let mut all = $1?; all.push($3?); Ok(all) }
    ;

Ingredient -> Result<Ingredient, Box<dyn Error>>:
      "AMOUNT" "WORD" "OF" "WORD" {
          let amount = servings * $lexer.span_str(span($1)?).parse::<u64>()?;
          Ok(Ingredient { amount, unit: span($2)?, name: span($4)? })
      }
    ;

Unmatched -> (): "UNMATCHED" { } ;
%%
use cfgrammar::Span;
use lrlex::DefaultLexeme;
use std::error::Error;

pub struct Ingredient {
    pub amount: u64,
    pub unit: Span,
    pub name: Span,
}

fn span(token: Result<DefaultLexeme, DefaultLexeme>) -> Result<Span, &'static str> {
    token.map(|it| it.span()).map_err(|_| "a part is missing")
}
