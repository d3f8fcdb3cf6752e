%token PLUS
%%
Sum -> Result<u8>:
      "one" { let _span = 1; let _1 = 0; twice!(_span + _1 + token($span)) }
    | Sum PLUS "+" { Ok($1? + super::OUTSIDE) }
    ;
%%
#![allow(unused_imports, clippy::just_underscores_and_digits)]
#![allow(clippy::used_underscore_binding)]

use std::collections::HashMap;
use std::convert::TryFrom;

// These hide names that generated code might have counted on.
type Result<T> = std::result::Result<T, ()>;
struct Vec;
struct Option;
struct Clone;
mod rule {}

macro_rules! twice {
    ($value:expr) => {
        Ok(2 * $value)
    };
}

fn token(span: lrmend::Span) -> u8 {
    u8::try_from(span.len()).unwrap_or(0)
}
