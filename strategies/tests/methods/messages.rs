//! What users read: messages, and known mistakes.

use lrmend::{Language, Parser, Span, SyntaxError};
use lrmend_strategies::{MinCost, NAMES, by_name};

use crate::{EXPRESSIONS, language};

const NAMED: &str = "[names]\nF = 'operand'\n'+' = 'operator'\n'*' = 'operator'";

fn only_error(input: &str) -> SyntaxError {
    let mut errors =
        Parser::new(&language(EXPRESSIONS, NAMED), MinCost::new()).check(input).unwrap();
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors.remove(0)
}

#[test]
fn messages_name_the_thing_that_is_missing() {
    for (input, message) in [
        ("", "missing operand"),
        ("id +", "missing operand"),
        ("id id", "missing operator"),
        (") id", "unmatched `)`"),
        ("( id", "unclosed `(`: missing `)`"),
    ] {
        assert_eq!(only_error(input).message(), message);
    }
}

#[test]
fn an_unclosed_bracket_is_labelled() {
    let error = only_error("id * ( ( id ) + id");
    let labels: Vec<_> = error.labels().iter().map(|it| (it.span(), it.message())).collect();
    assert_eq!(labels, [(Span::new(5, 6), "opened here")]);
    assert_eq!((error.span(), error.expected_summary()), (Span::at(18), "operator or `)`"));
}

fn loads() -> Parser {
    let lexer = "%%\nload 'load'\n[a-z_]+ 'ID'\n; ';'\n[ \\n]+ ;";
    lrmend_strategies::parser(&Language::new(r#"%% f: | f "load" "ID" ";" ;"#, lexer).unwrap())
}

#[test]
fn a_stray_character_in_a_name_leaves_both_halves() {
    let parse = loads().parse("load net$io;").unwrap();
    let messages: Vec<_> = parse.errors().iter().map(SyntaxError::message).collect();
    assert_eq!(messages, ["`$` cannot be in a name"]);
    assert_eq!(parse.fixed_text(), "load netio;");
}

#[test]
fn two_unfinished_lines_get_a_message_each() {
    let text = "function f(box)\n  local a = box.\n  local b = box.open(\nend\n";
    let errors = lrmend_strategies::parser(&lrmend_grammars::LUA.language()).check(text).unwrap();
    let line = |error: &SyntaxError| text[..error.span().start()].lines().count();
    assert_eq!(errors.iter().map(line).collect::<Vec<_>>(), [2, 3], "{errors:?}");
}

#[test]
fn a_selector_with_nothing_after_it_lacks_a_member() {
    let parser = lrmend_strategies::parser(&lrmend_grammars::C.language());
    let parse = parser.parse("void f(struct s *p) {\n    p->\n}\n").unwrap();
    assert_eq!(parse.errors().len(), 1);
    assert_eq!(parse.fixed_text(), "void f(struct s *p) {\n    p->x;\n}\n");
}

#[test]
fn a_name_and_its_terminator_are_no_brackets() {
    let errors = loads().check("load net\nload disk;\n").unwrap();
    let errors: Vec<_> = errors.iter().map(|error| (error.message(), error.span())).collect();
    assert_eq!(errors, [("missing `;`", Span::at("load net".len()))]);
}

fn lists() -> Language {
    let grammar = r#"%%
        list: "[" items "]" | "[" items trailing "]";
        items: items "," item | item;
        item: "nil" | "true" | "false" "!" | old_true;
        trailing: ",";
        old_true: "yes";"#;
    let settings = r#"
        [mistakes]
        trailing = { message = "a list cannot end with a comma" }
        old_true = { message = "write `true`", fix = "true" }
        nil = { message = "there is no `nil`", fix = "false !" }"#;
    language(grammar, settings)
}

#[test]
fn a_known_mistake_has_its_own_message_and_fix_under_every_strategy() {
    for name in NAMES {
        let parser = Parser::new(&lists(), by_name(name).unwrap());
        for (input, message, written, fixed) in [
            ("[ true ,]", "a list cannot end with a comma", ",", "[ true ]"),
            ("[ yes , true ]", "write `true`", "yes", "[ true , true ]"),
            ("[ nil ]", "there is no `nil`", "nil", "[ false ! ]"),
        ] {
            let parse = parser.parse(input).unwrap();
            let [error] = parse.errors() else { panic!("{:?}", parse.errors()) };
            assert_eq!((error.message(), &input[error.span().range()]), (message, written));
            assert_eq!((error.strategy(), &*parse.fixed_text()), ("known-mistake", fixed));
        }
    }
}

#[test]
fn no_repair_leads_into_a_known_mistake() {
    let language = lists();
    let parser = Parser::new(&language, MinCost::new());
    // Inserting `]` alone would be cheaper, and `nil` or `yes` as cheap.
    assert_eq!(parser.parse("[ true ,").unwrap().fixed_text(), "[ true , true ]");
    let error = &parser.check("[ ]").unwrap()[0];
    let fixes: Vec<_> = error.fixes().iter().map(|fix| fix.apply("[ ]")).collect();
    assert_eq!(fixes, ["[ true ]"]);
    let expected = error.expected().iter().map(|&token| language.grammar().name(token));
    assert_eq!(expected.collect::<Vec<_>>(), ["true", "false"]);
}
