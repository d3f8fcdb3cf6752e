//! The engine follows a corrector as far as it is right.

use lrmend::{Cancel, Correction, Corrector, Language, Parser, TokenKind, Tokens};

struct Listed(Vec<Correction>);

impl Corrector for Listed {
    fn name(&self) -> &str {
        "listed"
    }

    fn correct(&self, _: &Tokens, _: &Cancel) -> Vec<Correction> {
        self.0.clone()
    }
}

fn language() -> Language {
    Language::builder(r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#).build().unwrap()
}

/// Who answered each error, and the fixed text without its spaces.
fn outcome(text: &str, corrections: impl Into<Vec<Correction>>) -> (Vec<String>, String) {
    let parse = Parser::of_corrector(&language(), Listed(corrections.into())).parse(text).unwrap();
    let names = parse.errors().iter().map(|error| error.strategy().into()).collect();
    assert!(parse.is_verified());
    (names, parse.fixed_text().replace(' ', ""))
}

#[test]
fn a_correction_may_come_before_the_place_where_the_tables_would_stop() {
    let correction = Correction::new(0..1, []).detected_at(2).with_message("no partner");
    let parse = Parser::of_corrector(&language(), Listed(vec![correction])).parse("( id").unwrap();
    let [error] = parse.errors() else { panic!("{:?}", parse.errors()) };
    assert_eq!((error.message(), error.span().range()), ("no partner", 0..1));
    assert_eq!((error.detected().range(), error.expected()), (4..4, &[][..]));
}

#[test]
fn a_quiet_correction_is_part_of_the_report_before_it() {
    let [open, close] = ["(", ")"].map(|name| language().grammar().token(name).unwrap());
    let corrections = [Correction::new(0..0, [open]), Correction::new(1..2, [close]).quiet()];
    assert_eq!(outcome("id +", corrections), (vec!["listed".into()], "(id)".into()));
}

#[test]
fn the_fallback_answers_from_the_first_correction_that_cannot_be_followed() {
    let plus = language().grammar().token("+").unwrap();
    for wrong in [
        Correction::new(0..1, []),
        Correction::new(2..usize::MAX, []),
        Correction::new(9..9, [plus]),
        Correction::new(2..2, [plus, plus]),
        Correction::new(2..2, [TokenKind::ERROR]),
        Correction::new(2..2, [TokenKind::from_index(999)]),
        Correction::new(2..2, []),
    ] {
        let (names, _) = outcome("id id id", [Correction::new(1..1, [plus]), wrong.clone()]);
        assert_eq!(names, ["listed", "fallback"], "{wrong:?}");
    }
}
