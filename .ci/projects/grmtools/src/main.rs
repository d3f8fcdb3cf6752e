use lrlex::DefaultLexerTypes;
use lrpar::NonStreamingLexer;

lrlex::lrlex_mod!("words.l");
lrpar::lrpar_mod!("recipe.y");

fn show(lexer: &dyn NonStreamingLexer<DefaultLexerTypes>, it: &recipe_y::Ingredient) {
    let ((line, column), _) = lexer.line_col(it.name);
    let (name, unit) = (lexer.span_str(it.name), lexer.span_str(it.unit));
    println!("{line}:{column} {name}: {} {unit}", it.amount);
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (text, servings) = (std::io::read_to_string(std::io::stdin())?, 4);
    let definition = words_l::lexerdef();
    let lexer = definition.lexer(&text);
    let (value, errors) = recipe_y::parse(&lexer, servings);
    for error in errors {
        eprintln!("{}", error.pp(&lexer, &recipe_y::token_epp));
    }
    let value = value.ok_or("no repair was found")?;
    value?.iter().for_each(|it| show(&lexer, it));
    Ok(())
}
