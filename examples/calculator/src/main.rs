use lrmend_render::Report;

lrmend::include_language!(mod calc);

enum Expr<'a> {
    Number(&'a str),
    Binary(Box<Expr<'a>>, Operator, Box<Expr<'a>>),
    /// Stands for what the author did not write.
    Unknown,
}

enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

fn evaluate(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Number(digits) => digits.parse().ok(),
        Expr::Unknown => None,
        Expr::Binary(left, operator, right) => {
            let (left, right) = (evaluate(left)?, evaluate(right)?);
            match operator {
                Operator::Add => left.checked_add(right),
                Operator::Subtract => left.checked_sub(right),
                Operator::Multiply => left.checked_mul(right),
                Operator::Divide => left.checked_div(right),
            }
        }
    }
}

fn main() -> Result<(), lrmend::ParseError> {
    let input = std::env::args().nth(1).unwrap_or_else(|| "2 * (3 + 4".into());
    let parse = lrmend_strategies::parser(&calc::language()).parse(&input)?;
    print!("{}", Report::new("input", &parse).human());
    match evaluate(&calc::run_actions(&parse)) {
        Some(value) => println!("{} = {value}", parse.fixed_text()),
        None => println!("{} has no value", parse.fixed_text()),
    }
    Ok(())
}
