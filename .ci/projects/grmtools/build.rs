fn main() -> Result<(), Box<dyn std::error::Error>> {
    lrlex::CTLexerBuilder::new()
        .lrpar_config(|parser| parser.grammar_in_src_dir("recipe.y").unwrap())
        .lexer_in_src_dir("words.l")?
        .build()?;
    Ok(())
}
