%%
Line -> String: Words "." { $1.join(" ") } ;
Words -> Vec<&'input str>: { Vec::new() } | Words Word { $1.push($2); $1 } ;
Word -> &'input str: "error" { text($lexer, $1) } | "warning" { text($lexer, $1) } ;
%%
use lrmend::typed as lrlex;

type Token = lrlex::DefaultLexeme<u8>;

fn text<'t>(
    lexer: &dyn lrlex::NonStreamingLexer<'t, lrlex::DefaultLexerTypes<u8>>,
    token: Result<Token, Token>,
) -> &'t str {
    token.map_or("?", |it| lexer.span_str(it.span()))
}
