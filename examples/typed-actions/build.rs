use lrmend::LanguageBuilder;
use lrmend::build::{compile, compile_typed, compile_typed_as};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lrlex::CTLexerBuilder::new()
        .lrpar_config(|parser| parser.grammar_in_src_dir("script.y").expect("it is there"))
        .lexer_in_src_dir("script.l")?
        .build()?;
    compile_typed("src/script.y")?;

    for name in ["errors", "generics", "keyword", "lent", "names", "type"] {
        let builder = LanguageBuilder::from_path(format!("grammars/{name}.y"));
        compile_typed_as::<u8>(name, &builder)?;
    }
    let words = LanguageBuilder::from_path("grammars/keyword.y").start("Words");
    compile_typed_as::<u8>("words", &words)?;
    Ok(compile("grammars/skipped.y")?)
}
