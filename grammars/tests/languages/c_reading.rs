//! Directives and guesses give the same tokens wherever the blocks end, and any text is mended.

use lrmend::{Continuation, Parser};
use lrmend_grammars::C;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

const PIECES: &str = "\n#if A\n|\n#if 0\n|\n#ifndef A\n|\n#else\n|\n#endif\n|\r\n#endif\r\n|\n#error\n\
    |\n#include \"a.h\"\n|\n#define M int\n|\n#define M(a) for (;;)\n|\n#define M\n|\n#define M a;\n\
    |\n#define M \"é\" \\\n\n|\n#undef M\n|\ninclude <a.h>\n|int f(void) {|int g(a, b) |struct s {\
    |enum {|enum e : |{|}|}|;|;|(|)|)|,|= |*|:|[[|]]|&&| a | b_c | M | M(a) | BIG | BIG(| list x\
    | int | const |typedef |if (a) | else |\"s\"|'|\n|\n  |\n    |/* \n */| __attribute__((a)) | asm ";

/// Random texts of those pieces. Every other one starts with an unknown header.
fn texts(count: usize) -> impl Iterator<Item = String> {
    let (pieces, mut random) = (Vec::from_iter(PIECES.split('|')), ChaCha8Rng::seed_from_u64(1));
    let scale = std::env::var("LRMEND_TEST_SCALE").map_or(1, |it| it.parse().unwrap());
    (0..count * scale).map(move |case| {
        let rest: String = (0..case % 37).map(|_| *pieces.choose(&mut random).unwrap()).collect();
        ["", "#include <a.h>\n"][case % 2].to_owned() + &rest
    })
}

#[test]
fn blocks_make_no_difference() {
    let language = C.language();
    for (case, text) in texts(3000).enumerate() {
        let parser = Parser::new(&language, Continuation::new()).with_block_size(1 + case % 23);
        assert_eq!(parser.parse(&text).unwrap().tokens(), &language.tokens(&text), "{text:?}");
    }
}

#[test]
fn the_width_of_a_type_is_no_cast() {
    assert!(C.language().accepts("#include <a.h>\n_BitInt(WIDTH) a;"));
    let (_, fixed) = crate::mended(&C, "continuation", "#include <a.h>\n_BitInt a");
    assert!(C.language().accepts(&fixed), "{fixed}");
}

#[test]
fn the_fixed_text_is_valid() {
    let language = C.language();
    let parser = lrmend_strategies::parser(&language);
    for text in texts(300) {
        let parse = parser.parse(&text).unwrap();
        assert!(language.accepts(&parse.fixed_text()), "{text:?} {:?}", parse.fixed_text());
    }
}
