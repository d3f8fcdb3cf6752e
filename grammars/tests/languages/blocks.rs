//! The filters give the same tokens wherever the blocks end.

use lrmend::{Continuation, Parser};
use lrmend_grammars::{Bundled, C, LUA};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

/// On random texts of some pieces, which are separated by `|`.
fn agree(bundled: &Bundled, pieces: &str) {
    let (language, pieces) = (bundled.language(), Vec::from_iter(pieces.split('|')));
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let cases = 1500 * std::env::var("LRMEND_TEST_SCALE").map_or(1, |it| it.parse().unwrap());
    for case in 0..cases {
        let text: String = (0..case % 30).map(|_| *pieces.choose(&mut random).unwrap()).collect();
        let parser = Parser::new(&language, Continuation::new()).with_block_size(1 + case % 23);
        assert_eq!(parser.parse(&text).unwrap().tokens(), &language.tokens(&text), "{text:?}");
    }
}

#[test]
fn in_c() {
    agree(
        &C,
        "int f(int a) {|int g(T T) {|{|}|}|}|;|;|(|)|,|= | a | T |T *a;|typedef int T;|typdef int a;|struct {|enum {|if (a) \
         | else |(int)|\n|\r\n|\ndefine N 1|\ninclude <a.h> // b|\n#include <iso646.h>\n| and |<iso646.h> and|<<iso646.h>|<%|/* c */| size_t ",
    );
}

#[test]
fn in_lua() {
    agree(&LUA, "#|\u{feff}|\n|\r\n|\r|x = 1 |[[|]]|[=[|]=]|--|--[==[|]==]|'|\"|\\| ");
}

#[test]
fn a_function_after_one_that_lacks_its_brace_has_the_files_types() {
    let text = "typedef int T;\nint f(void) {\n    int T;\n\nint g(void) {\n    T x;\n}\n";
    let (messages, fixed) = crate::mended(&C, "likely", text);
    assert_eq!((messages.len(), fixed), (1, text.replace("int T;\n\n", "int T;\n}\n\n")));
}
