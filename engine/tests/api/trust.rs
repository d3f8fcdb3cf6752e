//! What a fix says of itself: its confidence, what it loses, and whether it is safe.

use lrmend::{Continuation, ErrorSite, Fix, Language, Parse, Parser, Repair, Step};

use crate::scripted::{language, rewritten, token};
use crate::{parse_with, strategy};

fn lost(fix: &Fix) -> Vec<&str> {
    fix.lost().iter().map(|loss| loss.text()).collect()
}

fn sure(steps: impl IntoIterator<Item = Step>) -> Repair {
    Repair::new(steps).with_confidence(0.99)
}

fn insert(name: &str) -> Step {
    Step::Insert(token(name))
}

/// The parse with a strategy that chooses its repair by the text of the bad token.
fn parse_by<'t>(input: &'t str, repairs: &[(&'static str, Repair)]) -> Parse<'t> {
    let repairs = repairs.to_vec();
    let recover = move |site: &ErrorSite<'_>| {
        let fitting = repairs.iter().filter(|it| it.0 == site.token_text(site.position()));
        fitting.map(|it| it.1.clone()).collect()
    };
    let parse = Parser::new(&language(), strategy("scripted", recover)).parse(input).unwrap();
    assert!(parse.errors().iter().all(|it| !it.is_fallback()), "{:?}", parse.errors());
    parse
}

fn safety(parse: &Parse<'_>) -> Vec<bool> {
    parse.errors().iter().map(|error| error.fix().is_safe()).collect()
}

#[test]
fn confidence_is_clamped_and_rounded() {
    for (given, kept, shown) in [
        (0.87654, Some(0.87654), Some(0.877)),
        (7.0, Some(1.0), Some(1.0)),
        (-1.0, Some(0.0), Some(0.0)),
        (f32::NAN, None, None),
    ] {
        let repair = Repair::new([insert(";")]).with_confidence(given);
        assert_eq!(repair.confidence(), kept);
        assert_eq!(parse_by("let a = 1", &[("", repair)]).errors()[0].fix().confidence(), shown);
    }
}

#[test]
fn a_quiet_error_multiplies_the_confidence_and_adds_its_losses() {
    let first = Repair::new([Step::Delete]).with_confidence(0.5);
    let parse = parse_by("let a b = 1 2;", &[("b", first.clone()), ("2", first.quiet())]);
    let [error] = parse.errors() else { panic!("{:?}", parse.errors()) };
    assert_eq!((error.fix().confidence(), lost(error.fix())), (Some(0.25), vec!["b", "2"]));
}

#[test]
fn alternatives_have_their_own_losses_and_are_never_safe() {
    let (plus, delete) = (sure([insert("and")]), sure([Step::Delete]));
    let repairs = [("b", plus.clone()), ("b", plus.with_confidence(0.1)), ("b", delete)];
    let parse = parse_by("let a = a b;", &repairs);
    let fixes: Vec<_> =
        parse.errors()[0].fixes().iter().map(|it| (lost(it), it.is_safe())).collect();
    assert_eq!(fixes, [(vec![], true), (vec!["b"], false)]);
    assert_eq!(parse.errors()[0].fixes()[1].lost()[0].span().range(), 10..11);
}

#[test]
fn deleted_words_are_lost_but_for_extra_keywords() {
    for (input, bad, count, losses) in [
        ("let a = 1 2 \"\" x;", "2", 3, &["2", "\"\"", "x"][..]),
        ("let a = 1 é;", "é", 1, &["é"]),
        ("let a = 1 let;", "let", 1, &["let"]),
        ("let a = 1; end", "end", 1, &[]),
        ("let a = 1 and and and 2;", "and", 2, &[]),
    ] {
        let parse = parse_by(input, &[(bad, sure(vec![Step::Delete; count]))]);
        assert_eq!(lost(parse.errors()[0].fix()), losses, "{input}");
        assert_eq!(safety(&parse), [losses.is_empty()], "{input}");
    }
    let both = sure([Step::Delete, Step::Delete]).going_back(1);
    assert_eq!(
        lost(parse_by("let a = 1 and and;", &[("and", both)]).errors()[0].fix()),
        ["and", "and"]
    );
}

#[test]
fn dropping_an_operator_or_a_pair_of_brackets_is_not_safe() {
    for (input, bad, count, is_safe) in [
        ("let a = = 1;", "=", 1, false),
        ("let a = 1 $ , ;", "$", 2, false),
        ("let a [] = 1;", "[", 2, false),
        ("let a = 1];", "]", 1, true),
        ("let a = [1,, 2];", ",", 1, true),
        ("let a = 1\u{1};", "\u{1}", 1, true),
    ] {
        let parse = parse_by(input, &[(bad, sure(vec![Step::Delete; count]))]);
        assert_eq!(
            (lost(parse.errors()[0].fix()), safety(&parse)),
            (vec![], vec![is_safe]),
            "{input}"
        );
    }
    let replace = sure([Step::Delete, insert("=")]);
    assert_eq!(safety(&parse_by("let a : 1;", &[(":", replace)])), [true]);
}

#[test]
fn a_moved_keyword_is_neither_lost_nor_made_up() {
    let swap = sure([insert("let"), Step::Keep, Step::Delete]);
    assert_eq!(safety(&parse_by("a let = 1;", &[("a", swap)])), [true]);
    let swap = sure([Step::Delete, Step::Keep, insert("nil")]);
    assert_eq!(safety(&parse_by("let a nil = ;", &[("nil", swap)])), [true]);
}

#[test]
fn a_rewrite_loses_the_words_that_it_changes() {
    for (input, new, losses) in [
        ("«lte» a = 1;", "let", &["lte"][..]),
        ("«leta» = 1;", "let a", &["leta"]),
        ("«Let» a = 1;", "let", &["Let"]),
        ("let «end» = 1;", "end_", &["end"]),
        ("let «net$io» = 1;", "netio", &["net", "io"]),
        ("let a = «1 .5»;", "1.5", &["1", "5"]),
        ("let a = 1; «do it»", "// do it", &["do", "it"]),
        ("let a = «1 /* one */ /* two */ 2»;", "1 /* two */ and 2", &["/* one */"]),
        ("let a = «\"50%\" \"»;", "\"50\"", &["\"50%\""]),
    ] {
        rewritten(input, &[new], &[], |error| assert_eq!(lost(error.fix()), losses, "{input}"));
    }
}

#[test]
fn a_rewrite_of_quotes_and_escapes_is_safe() {
    for (input, new) in [
        ("let a = «'Ann Lee'»;", r#""Ann Lee""#),
        ("let a = «“Ann and 2nd”»;", r#""Ann and 2nd""#),
        (r#"let a = «"C:\new\dir"»;"#, r#""C:\\new\\dir""#),
        ("let a = «\"one\nnone\r\n\ttwo\"»;", r#""one\nnone\n\ttwo""#),
        (r#"let a = «"say "hi" "»;"#, r#""say \"hi\" ""#),
        ("let a = «\"hello;»", "\"hello\";"),
        ("let a = «http://x.org\";»", "\"http://x.org\";"),
        ("let a = [«\"one, \"two\"»];", "\"one\", \"two\""),
        ("let a = «''»;", "\"\""),
        ("let «= a» 1;", "a ="),
    ] {
        rewritten(input, &[new], &[], |it| assert!(it.fix().is_safe(), "{input}: {:?}", it.fix()));
    }
}

#[test]
fn a_rewrite_is_made_of_small_edits() {
    rewritten("let a = «Ann Lee»;", &["\"Ann Lee\""], &[], |error| {
        let edits: Vec<_> =
            error.fix().edits().iter().map(|it| (it.span().range(), it.text())).collect();
        assert_eq!(edits, [(8..8, "\""), (15..15, "\"")]);
    });
}

#[test]
fn what_makes_up_a_name_or_value_is_not_safe() {
    let value = Step::InsertRule(language().grammar().rule("value").unwrap());
    for (steps, is_safe) in [
        (vec![insert("NAME")], false),
        (vec![insert("STRING")], false),
        (vec![insert("nil")], false),
        (vec![value], false),
        (vec![insert("["), insert("]")], true),
    ] {
        assert_eq!(safety(&parse_by("let a = ;", &[(";", sure(steps))])), [is_safe]);
    }
    for (input, new) in
        [("let a = «\"b \\»", "\"b \\n\";"), ("let a = «\"b»;", "\"b c\""), ("let a = «$»;", "nil")]
    {
        rewritten(input, &[new], &[], |error| {
            assert_eq!((error.fix().is_safe(), lost(error.fix())), (false, vec![]), "{input}");
        });
    }
}

#[test]
fn a_safe_fix_is_probable_and_verified() {
    let with = |confidence| Repair::new([insert(";")]).with_confidence(confidence);
    for (repair, is_safe) in [(with(0.99), true), (with(0.5), false), (with(f32::NAN), false)] {
        let parse = parse_by("let a = 1", &[("", repair)]);
        assert_eq!((safety(&parse), parse.is_verified()), (vec![is_safe], true));
    }
    let parser = Parser::new(&language(), strategy("sure", move |_| vec![with(1.0)]));
    let parse = parser.parse_tokens("let a = 1", language().tokens("let a = 1")).unwrap();
    assert_eq!((safety(&parse), parse.is_verified()), (vec![false], false));
    assert_eq!(parse.safely_fixed_text(), "let a = 1");
}

#[test]
fn the_settings_say_how_probable_a_safe_fix_is() {
    for (settings, confidence, is_safe) in [
        ("", 0.85, true),
        ("", 0.84, false),
        ("safe_confidence = 0.8", 0.8, true),
        ("safe_confidence = 0.99", 0.95, false),
    ] {
        let language = Language::builder(r#"%% s: "a" ";";"#).settings(settings).build().unwrap();
        let stop = Step::Insert(language.grammar().token(";").unwrap());
        let repair = Repair::new([stop]).with_confidence(confidence);
        let parser = Parser::new(&language, strategy("scripted", move |_| vec![repair.clone()]));
        assert_eq!(safety(&parser.parse("a").unwrap()), [is_safe], "{settings}: {confidence}");
    }
}

#[test]
fn the_aftermath_of_an_unsafe_fix_is_not_safe() {
    let repairs = [
        ("?", Repair::new([Step::Delete])),
        (",", sure([Step::Delete])),
        ("]", Repair::new([Step::Delete])),
        (";", sure([insert("]")])),
    ];
    for (input, expected, fixed) in [
        ("let a ? = ,1;", [false, false], "let a ? = ,1;"),
        ("let a ? = 1; let b = ,2;", [false, true], "let a ? = 1; let b = 2;"),
        ("let a ? = 1; let b = [2;", [false, true], "let a ? = 1; let b = [2];"),
        ("let a ] = 1; let b = [2;", [false, false], "let a ] = 1; let b = [2;"),
        ("let a ] = 1; let b = ,2;", [false, true], "let a ] = 1; let b = 2;"),
    ] {
        let parse = parse_by(input, &repairs);
        assert_eq!((safety(&parse), &*parse.safely_fixed_text()), (expected.into(), fixed));
    }
}

#[test]
fn a_safe_fix_is_spaced_to_stand_without_its_neighbour() {
    let recover = |site: &ErrorSite<'_>| match site.token_text(site.position()) {
        "," => vec![sure([Step::Delete])],
        _ => vec![Repair::new([insert("=")])],
    };
    let parse = Parser::new(&language(), strategy("scripted", recover)).parse("let a,b;").unwrap();
    assert_eq!((&*parse.fixed_text(), &*parse.safely_fixed_text()), ("let a=b;", "let a b;"));
}

#[test]
fn what_proofreading_deletes_is_lost() {
    let language = crate::language(r#"%% S: "{" "use" "it" "}" | "{" "def" "}";"#);
    let [open, def, used] = ["{", "def", "use"].map(|it| language.grammar().token(it).unwrap());
    // A `use` right after `{` is a `def`.
    let language = language.with_filter(move |_, _, tokens| {
        if tokens.kinds().starts_with(&[open, used]) {
            tokens.set_kind(1, def);
        }
    });
    let parse = parse_with(&language, sure([Step::Insert(open)]), "use it }");
    assert_eq!((lost(parse.errors()[0].fix()), safety(&parse)), (vec!["it"], vec![false]));
}

#[test]
fn a_known_mistake_loses_words_but_not_marks() {
    let grammar = r#"%% S: "NAME" "and" "NAME" | "NAME" "BOTH" "NAME" | "NAME" "also" "NAME";"#;
    let lexer = "%%\nand \"and\"\nalso \"also\"\n[a-z] \"NAME\"\n&+ \"BOTH\"\n\\s ;";
    let settings = "[mistakes]\nBOTH = { message = 'no', fix = 'and' }\nalso = { message = 'no', fix = 'and' }";
    let language = Language::builder(grammar).lexer(lexer).settings(settings).build().unwrap();
    let errors = |input| Parser::new(&language, Continuation::new()).check(input).unwrap();
    assert_eq!(lost(errors("a && b")[0].fix()), [""; 0]);
    assert_eq!(lost(errors("a also b")[0].fix()), ["also"]);
    // The fix cannot stand here, so the message is that of the repair that can.
    let misplaced = &errors("&& a and b")[0];
    assert!(!misplaced.is_known_mistake() && misplaced.message() != "no", "{misplaced:?}");
}
