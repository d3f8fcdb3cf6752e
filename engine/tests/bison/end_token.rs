//! Rules that name the end of the input.

use lrmend::{Continuation, Language, Parser, TableKind};

use crate::random::{EXOTIC, Random, grammars};

#[test]
fn the_end_of_the_input_can_close_a_line() {
    let grammar = "%token EOF 0 %% lines: line | lines line; line: 'a' 'b' end; end: ';' | EOF";
    for &kind in TableKind::ALL {
        let language = Language::builder(grammar).table_kind(kind).build().unwrap();
        assert!(language.tables().conflicts().is_empty());
        for (text, is_valid) in
            [("a b", true), ("a b ;", true), ("a b ; a b", true), ("a b a b", false)]
        {
            assert_eq!(language.accepts(text), is_valid, "{text}");
        }
        let parser = Parser::new(&language, Continuation::new());
        assert_eq!(parser.parse("a b ; a").unwrap().fixed_text(), "a b ; a b");
    }
}

#[test]
fn any_input_is_repaired_in_a_grammar_that_names_the_end() {
    let (mut random, mut languages) = (Random(5), 0);
    for text in grammars(6, EXOTIC, true).filter(|text| text.contains("YYEOF")).take(400) {
        let kind = random.pick(TableKind::ALL);
        let Ok(language) = Language::builder(&text).table_kind(kind).build() else { continue };
        let parser = Parser::new(&language, Continuation::new());
        languages += 1;
        for length in 0..12 {
            let input: String =
                (0..length).map(|_| random.pick(&["A ", "B ", "+ ", "* "])).collect();
            let parse = parser.parse(&input).unwrap();
            assert!(language.accepts(&parse.fixed_text()), "{input}\n{text}");
        }
    }
    assert!(languages > 200, "{languages}");
}
