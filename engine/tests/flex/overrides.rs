//! Actions that are not understood, and the settings that say what they do.

use lrmend::{Language, LoadErrorKind, Part};

use crate::{builder, show};

const LEXER: &str = r#"%x S
%%
[a-z]+ return is_type(yytext) ? A : B;
"/*" { while (input() != '/') ; }
[0-9] |
\+ TOKEN(C);
<S>{
  "'" return lookup(yytext);
}
"#;

#[test]
fn all_that_is_not_understood_is_named_in_one_message() {
    let error = builder(LEXER).build().unwrap_err();
    assert_eq!((error.kind(), error.line()), (LoadErrorKind::Unsupported, Some(3)));
    let expected = r#"the actions of 4 rules are not understood:
  line 3: `[a-z]+` depends on `is_type`, which is not known
  line 4: `"/*"` reads or changes the input with `input`
  line 6: `\+` uses `TOKEN`, which the file does not define
  line 8: `<S>"'"` returns the value of `lookup`, which the file does not define
Say what each does in the settings file, which is NAME.toml beside NAME.y:
  [flex.actions]
  '[a-z]+' = '…'  # C code that returns a token, or ";" to skip
  [flex.macros]
  'TOKEN(x1)' = '…'  # C code that it stands for
  'lookup(x1)' = '…'  # C code that it stands for
  [flex.rules]
  '"/*"' = '…'  # flex rules that match all of the text"#;
    assert_eq!(error.message(), expected);
}

#[test]
fn the_settings_say_what_they_do() {
    let settings = r#"[flex]
options = "caseless"
actions = { '[a-z]+' = "return B;", "<S>\"'\"" = ";" }
macros = { 'TOKEN(x1)' = "return x1" }
rules = { '"/*"' = '''
%x COMMENT
"/*" BEGIN(COMMENT);
<COMMENT>"/" BEGIN(INITIAL);
''' }"#;
    let language = builder(LEXER).settings(settings).build().unwrap();
    assert_eq!(show(&language, "Ab /* c */ 1+"), "B:Ab C:1 C:+");
}

#[test]
fn an_entry_that_fits_no_rule_is_an_error() {
    for (settings, expected) in [
        ("[flex.actions]\n'[a-y]+' = ';'", "settings:2:1: the lexer has no rule `[a-y]+`"),
        (
            "[flex.rules]\n'\\+' = '(a ;'",
            "settings:2:1: in the rules for `\\+`: the pattern has a `(`",
        ),
    ] {
        let error = builder(LEXER).settings(settings).build().unwrap_err();
        assert!(
            error.to_string().starts_with(expected) && error.part() == Part::Settings,
            "{error}"
        );
    }
}

#[test]
fn nothing_is_guessed() {
    for (code, action, reason) in [
        ("", "REJECT;", "uses `REJECT`"),
        ("", "unput('x');", "with `unput`"),
        ("", "yy_switch_to_buffer(b);", "changes the input"),
        ("", "return NOPE;", "`NOPE`, which is no token"),
        ("", "return 999;", "returns 999"),
        ("", "return A + yyleng;", "not known"),
        ("", "emit(A);", "uses `emit`"),
        ("", "driver.enter(INITIAL); return A;", "uses `enter`"),
        ("", "BEGIN(state);", "a start state that is not known"),
        ("", "yyless(n); return A;", "a length that is not known"),
        ("", "*yytext = tolower(*yytext); return *yytext;", "changes `yytext`"),
        ("", "strlwr(yytext); return *yytext == 'a' ? A : B;", "changes `yytext`"),
        ("", "driver.mode = 0; return driver.mode ? A : B;", "`mode`"),
        ("", "goto done;", "`goto` in code that could not be read"),
        ("", "while (more()) return A;", "has a loop"),
        ("int strict = 1;", "return strict ? A : B;", "`strict`"),
        ("int n; void set(int m) { n = m; }", "return n++ ? A : B;", "`n`"),
        ("int n;", "if (lucky()) n = 1; return n ? A : B;", "`n`"),
        ("int n;", "n = 1; scan(&n); return n ? A : B;", "`n`"),
    ] {
        let error = builder(&format!("%{{\n{code}\n%}}\n%%\na {action}")).build().unwrap_err();
        assert!(error.message().contains(reason), "{action}: {error}");
    }
}

#[test]
fn nor_is_a_variable_that_the_parser_sets() {
    let lexer = " int mode;\n%%\na return mode++ ? A : B;";
    assert!(
        Language::new("%token A B\n%% s: B A { use(mode == 1); };", lexer).unwrap().accepts("aa")
    );
    assert!(Language::new("%token A B\n%% s: B { mode = 0; } A;", lexer).is_err());
    assert!(Language::new("%initial-action { mode = 1; }\n%token A B\n%% s: A;", lexer).is_err());
}

#[test]
fn the_code_before_the_rules_can_be_replaced_too() {
    let lexer = builder("%%\n  if (first) return first;\na return A;");
    assert!(lexer.build().unwrap_err().message().contains("'%%' = '…'"));
    assert_eq!(show(&lexer.settings("flex.actions.'%%' = ''").build().unwrap(), "a"), "A:a");
}

#[test]
fn overrides_without_a_flex_file_are_an_error() {
    let error = builder("%%\na \"A\"").settings("flex.options = 'caseless'").build().unwrap_err();
    assert!(error.to_string().starts_with("settings: `[flex]` is for a flex file"), "{error}");
}

#[test]
fn code_around_the_rules_that_may_change_the_tokens_gets_a_warning() {
    for (head, tail, name) in [
        ("YY_DECL int raw(void)", "int yylex(void) { raw(); return raw(); }", "YY_DECL"),
        ("YY_INPUT(b, r, n) r = 1, *b = tolower(getchar())", "", "YY_INPUT"),
    ] {
        let lexer = builder(&format!("%{{\n#define {head}\n%}}\n%%\na return A;\n%%\n{tail}"));
        let entry = format!("flex.macros.{name} = ''");
        let warns = |language: Language| language.warnings().iter().any(|it| it.contains(&entry));
        assert!(warns(lexer.build().unwrap()), "{name}");
        assert!(!warns(lexer.settings(&entry).build().unwrap()), "{name}");
    }
}
