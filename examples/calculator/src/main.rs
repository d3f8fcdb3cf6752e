use lrmend::{Actions, Reduction, Rule, Span, TokenKind};

lrmend::include_language!(mod calc);
use calc::{production, token};

enum Expr {
    Number(i64),
    Binary(Box<Expr>, TokenKind, Box<Expr>),
    /// Stands for what the author did not write.
    Unknown,
}

struct Builder;

impl<'t> Actions<'t> for Builder {
    type Value = Expr;

    fn reduce(&mut self, parts: &mut Reduction<'_, 't, Expr>) -> Expr {
        match parts.production() {
            production::EXPR__NUMBER if parts.token(0).is_made_up() => Expr::Unknown,
            production::EXPR__NUMBER => match parts.token(0).text().parse() {
                Ok(number) => Expr::Number(number),
                Err(_) => {
                    parts.complain(parts.span(), "this number is too large");
                    Expr::Unknown
                }
            },
            production::EXPR__LPAREN_EXPR_RPAREN => parts.take(1),
            _ => Expr::Binary(parts.take(0).into(), parts.token(1).kind(), parts.take(2).into()),
        }
    }

    fn missing(&mut self, _: Rule, _: Span) -> Expr {
        Expr::Unknown
    }
}

fn evaluate(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Number(number) => Some(*number),
        Expr::Unknown => None,
        Expr::Binary(left, operator, right) => {
            let (left, right) = (evaluate(left)?, evaluate(right)?);
            match *operator {
                token::PLUS => left.checked_add(right),
                token::MINUS => left.checked_sub(right),
                token::STAR => left.checked_mul(right),
                _ => left.checked_div(right),
            }
        }
    }
}

fn main() -> Result<(), lrmend::ParseError> {
    let input = std::env::args().nth(1).unwrap_or_else(|| "2 * (3 + 4".into());
    let parse = lrmend_strategies::parser(&calc::language()).parse(&input)?;
    for error in parse.errors() {
        println!("{:?}: {error}", error.span());
    }
    let built = parse.build(&mut Builder);
    for complaint in &built.complaints {
        println!("{:?}: {}", complaint.span(), complaint.message());
    }
    match evaluate(&built.value) {
        Some(value) => println!("{} = {value}", parse.fixed_text()),
        None => println!("{} has no value", parse.fixed_text()),
    }
    Ok(())
}
