%parse-generics 'a, T: Default + From<u8>, F: Fn(T, T) -> T, const STEP: u8
%parse-param (add, other): (&'a F, u8)
%%
Count -> (T, &'lexer dyn NonStreamingLexer<'input, DefaultLexerTypes<u8>>):
      { (T::default(), $lexer) }
    | Count Step { (add($1.0, T::from($2)), $1.1) }
    ;
Step -> u8: "one" { STEP } | "other" { other } ;
%%
use lrmend::typed::{DefaultLexerTypes, NonStreamingLexer};
