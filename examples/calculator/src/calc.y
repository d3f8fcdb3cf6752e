%start Expr
%avoid_insert "NUMBER"
%left "+" "-"
%left "*" "/"
%%
Expr -> Expr<'input>:
      Expr "+" Expr { binary($1, Operator::Add, $3) }
    | Expr "-" Expr { binary($1, Operator::Subtract, $3) }
    | Expr "*" Expr { binary($1, Operator::Multiply, $3) }
    | Expr "/" Expr { binary($1, Operator::Divide, $3) }
    | "(" Expr ")" { $2 }
    | "NUMBER" {
          match $1 {
              Ok(number) => Expr::Number($lexer.span_str(number.span())),
              Err(_) => Expr::Unknown,
          }
      }
    ;
%%
use crate::{Expr, Operator};

fn binary<'a>(left: Expr<'a>, operator: Operator, right: Expr<'a>) -> Expr<'a> {
    Expr::Binary(Box::new(left), operator, Box::new(right))
}
