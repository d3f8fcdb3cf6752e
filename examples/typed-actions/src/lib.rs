//! `script.y` and `script.l`, compiled twice. Only the `use` lines around them differ.

pub mod ast;

pub mod with_lrmend {
    use lrmend::typed::{DefaultLexeme, DefaultLexerTypes, NonStreamingLexer, Span};

    lrmend::include_language!(pub mod script);
}

pub mod with_lrpar {
    use cfgrammar::Span;
    use lrlex::{DefaultLexeme, DefaultLexerTypes};
    use lrpar::NonStreamingLexer;

    lrlex::lrlex_mod!("script.l");
    lrpar::lrpar_mod!("script.y");

    pub use script_l::{N_NAME, lexerdef};
    pub use script_y::{parse, token_epp};
}
