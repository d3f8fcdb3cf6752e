//! Settings: their defaults, and faults in their file.

use lrmend::{Language, LoadErrorKind, Part};

use crate::{EXPRESSIONS, language};

const STATEMENTS: &str = r#"%%
    list: list statement | ;
    statement: "id" "=" E ";" | "begin" list "end" | "while" E "do" statement;
    E: E "+" T | T; T: T "*" F | F;
    F: "(" E ")" | "id" | "id" "[" arguments "]";
    arguments: arguments "," E | E;"#;

fn stop_tokens(language: &Language) -> String {
    let tokens = language.settings().stop_tokens().iter().skip(1);
    tokens.map(|token| language.grammar().name(token)).collect::<Vec<_>>().join(" ")
}

fn brackets(language: &Language) -> Vec<String> {
    let name = |token: lrmend::TokenKind| language.grammar().name(token);
    language.settings().brackets().iter().map(|it| [name(it.0), name(it.1)].join(" ")).collect()
}

#[test]
fn default_stop_tokens_end_or_separate_items_or_close_brackets() {
    // `while E do` can be repeated, so it counts as an item too.
    assert_eq!(stop_tokens(&language(STATEMENTS)), "; end do ) ] ,");
    assert_eq!(stop_tokens(&language(EXPRESSIONS)), ")");
}

#[test]
fn default_brackets_are_the_pairs_that_nest() {
    assert_eq!(brackets(&language(STATEMENTS)), ["begin end", "( )", "[ ]"]);
}

#[test]
fn default_brackets_suit_many_shapes_of_grammar() {
    let words = ["load", "def", "if", "then", "else", "end", "print", "let"];
    let marks = ["(", ")", "[", "]", "{", "}", ";", ":", "=", "<%", "%>"];
    let rules = words.map(|it| format!("{it} '{it}'\n")).concat()
        + &marks.map(|it| format!("\\{it} '{it}'\n").replace("\\%", "%")).concat();
    let lexer = format!("%%\n{rules}[a-z]+ 'ID'\n\"[^\"]*\" 'STRING'\n");
    let shapes: [(&str, &[&str]); 9] = [
        // A list around a pair is no nesting.
        ("f: | f 'load' 'ID' ';';", &[]),
        ("f: | 'load' 'ID' 'end' f;", &[]),
        // A name or a string opens nothing.
        ("f: | f 'def' 'ID' f 'end';", &["def end"]),
        ("f: | f 'def' 'STRING' ':' f 'end';", &["def end"]),
        // A terminator closes nothing, even where statements nest.
        ("f: | f 'print' e ';' | f 'let' 'ID' '=' e ';'; e: 'ID' | '{' f '}';", &["{ }"]),
        // One `end` has one opener.
        ("f: | f 'if' 'ID' 'then' f 'end' | f 'if' 'ID' 'then' f 'else' f 'end';", &["then end"]),
        ("f: | f 'def' '(' 'ID' ')' f 'end';", &["( )", "def end"]),
        ("v: 'ID' | '{' 'ID' ':' v '}' | v '[' ']';", &["{ }", "[ ]"]),
        ("f: | f 'ID' | f '<%' f '%>';", &["<% %>"]),
    ];
    for (rules, expected) in shapes {
        let language = Language::new(&format!("%%\n{}", rules.replace('\'', "\"")), &lexer);
        assert_eq!(brackets(&language.unwrap()), expected, "{rules}");
    }
}

#[test]
fn a_shadowed_lexer_rule_is_named_with_the_rule_that_takes_its_text() {
    let lexer = "%%\n[a-zA-Z_]+ 'NAME'\nsealed 'sealed'\n[ \\n]+ ;";
    let error = Language::new(r#"%% decl: "sealed" "NAME";"#, lexer).unwrap_err();
    let reason = "the lexer never makes `sealed`: the rule for `NAME` on line 2 takes the text of \
                  its rule on line 3, so move line 3 above line 2";
    assert_eq!(error.message(), format!("no text is a valid `decl`: {reason}"));
    let optional = Language::new(r#"%% decl: "sealed" "NAME" | "NAME" | "+";"#, lexer).unwrap();
    assert_eq!(optional.warnings(), [reason, "no rule of the lexer makes the token `+`"]);
}

#[test]
fn the_file_overrides_the_defaults() {
    let settings = "stop = ['do']\nbrackets = [['while', 'do']]\nhold = 5";
    let language = Language::builder(STATEMENTS).settings(settings).build().unwrap();
    assert_eq!((&*stop_tokens(&language), language.settings().hold()), ("do", 5));
    assert_eq!(brackets(&language), ["while do"]);
}

#[test]
fn a_rule_costs_as_much_as_its_cheapest_text() {
    let settings = "[insert_costs]\nid = 7\nT = 2";
    let language = Language::builder(EXPRESSIONS).settings(settings).build().unwrap();
    let cost = |rule| language.settings().insert_cost(language.grammar().rule(rule).unwrap());
    assert_eq!((cost("F"), cost("T")), (7, 2));
}

#[test]
fn a_fault_in_the_file_is_named_with_its_place() {
    for (settings, message) in [
        ("stop = [';']", "settings:1:9: the grammar has no token `;`"),
        ("[names]\nG = 'g'", "settings:2:1: the grammar has no token or rule `G`"),
        ("[panic.sync]\nid = []", "settings:2:1: the grammar has no rule `id`"),
        ("hold = 0", "settings:1:8: `hold` must be from 1 to 100"),
        ("safe_confidence = 0.5", "settings:1:19: `safe_confidence` must be from 0.75 to 1"),
        ("[delete_costs]\nid = 0", "settings:2:6: a cost must be from 1 to 10000"),
        ("[mistakes]\nF = { message = '', fix = '?' }", "settings:2:1: the lexer cannot read"),
        (
            "version = 2\n[mistakes]\nT = { message = '', fix = '$1 + $9' }",
            "settings:3:1: the fix of `T` names `$9`, but `T: F` has only `$1`",
        ),
        (
            "[mistakes]\nid = { message = '', fix = '$0' }",
            "settings:2:1: the fix of `id` names `$0`",
        ),
        (
            "[mistakes.id]\nmessage = ''\nconfidence = 95",
            "settings:3:14: `confidence` must be from",
        ),
        ("[[earlier]]\nfingerprint = 'old'\ntokens = []", "settings:2:15: a fingerprint is 16"),
        (
            "[[earlier]]\nfingerprint = '1'\ntokens = ['-']",
            "settings:3:11: the grammar has no token",
        ),
        ("[editor.highlight]\nid = 'red'", "settings:2:6: `red` is none of namespace, type"),
        ("[[editor.outline]]\nrule = 'E'\nkind = 'sum'", "settings:3:8: `sum` is none of file"),
        (
            "[[editor.outline]]\nrule = 'E'\nkind = 'key'\nname = 'T G'",
            "settings:4:8: the grammar has no token or rule `G`",
        ),
        (
            "[[editor.outline]]\nrule = 'E'\nkind = 'key'\nwith = ['id']",
            "settings:4:9: no alternative of `E` has `id`",
        ),
        ("\nstops = []", "settings:2:1: unknown field `stops`"),
        ("hold = 'three'", "settings:1:8: invalid type"),
    ] {
        let error = Language::builder(EXPRESSIONS).settings(settings).build().unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
        assert_eq!((error.part(), error.kind()), (Part::Settings, LoadErrorKind::Invalid));
    }
}

#[test]
fn a_later_format_is_refused_before_its_keys_are_read() {
    let builder = Language::builder(EXPRESSIONS).settings("new_key = 1\nversion = 3");
    assert_eq!(builder.build().unwrap_err().kind(), LoadErrorKind::Unsupported);
}

#[test]
fn a_spelling_must_be_read_as_its_token() {
    let builder = Language::builder(r#"%% S: "id";"#).lexer("%%\n[a-z]+ \"id\"");
    let error = builder.settings("[spellings]\nid = '42'").build().unwrap_err();
    assert_eq!(error.to_string(), "settings:2:1: the lexer does not read `42` as `id`");
}

#[test]
fn a_strategy_has_a_section_of_its_own() {
    use lrmend::Setting;
    let with =
        |settings: &str| lrmend::Language::builder(crate::EXPRESSIONS).settings(settings).build();
    let language =
        with("[strategy.mine]\nodds = 0.5\nstop = ['id', true]\nlimits.most = -3").unwrap();
    let section = language.settings().strategy("mine").unwrap();
    let stop = Setting::List(vec![Setting::String("id".into()), Setting::Boolean(true)]);
    assert_eq!(
        (section.get("odds"), section.get("stop")),
        (Some(&Setting::Float(0.5)), Some(&stop))
    );
    assert_eq!(section.get("limits").unwrap().get("most"), Some(&Setting::Integer(-3)));
    assert_eq!(language.settings().strategy("other"), None);
    assert_eq!(with("\nstrategy.mine = 3").unwrap_err().line(), Some(2));
}

#[test]
fn the_lexer_tells_what_an_editor_makes_of_each_token() {
    let cases: [(&str, Option<&str>, &[&str]); 21] = [
        ("while", Some("keyword"), &["while"]),
        ("(?iu:select)", Some("keyword"), &["select"]),
        ("(?i:true|false)", Some("keyword"), &["false", "true"]),
        ("and|&&", Some("keyword"), &["&&", "and"]),
        ("yes|no", Some("keyword"), &["no", "yes"]),
        ("end[ ]+if", Some("keyword"), &["end if"]),
        ("[-+]", Some("operator"), &["+", "-"]),
        ("[-+*]+", Some("operator"), &[]),
        (";", None, &[";"]),
        (r"\n", None, &[]),
        ("[a-z]", Some("variable"), &[]),
        ("[A-Z][0-9]", Some("variable"), &[]),
        (r"\$\w+", Some("variable"), &[]),
        ("[0-9]", Some("number"), &[]),
        (r"-?[0-9]*\.[0-9]+", Some("number"), &[]),
        ("#[0-9]+", Some("number"), &[]),
        ("'[^']'", Some("string"), &[]),
        (r"\[\[.*?\]\]", Some("string"), &[]),
        ("/[^/]*/", Some("string"), &[]),
        (r"--[^\n]*", Some("comment"), &[]),
        (r"/\*.*?\*/", Some("comment"), &[]),
    ];
    for (pattern, highlight, completions) in cases {
        let language = Language::new(r#"%% s: "T";"#, &format!("%%\n{pattern} \"T\"")).unwrap();
        let (editor, token) =
            (language.settings().editor(), language.grammar().token("T").unwrap());
        assert_eq!(editor.highlight(token), highlight, "{pattern}");
        assert_eq!(editor.completions(token), completions, "{pattern}");
    }
}

#[test]
fn other_settings_keep_the_original_editor_table_unless_they_have_one() {
    let original = "[editor]\nfold = ['T']\nskipped = { '#' = 'macro', '#!' = 'keyword' }";
    let builder = Language::builder(EXPRESSIONS).original_settings(original);
    let kept = builder.clone().settings("version = 1\nhold = 2").build().unwrap();
    let editor = kept.settings().editor();
    assert_eq!(editor.folded(), [kept.grammar().rule("T").unwrap()]);
    let skipped = ["#if", "#!sh", "// a"].map(|text| editor.highlight_of_skipped(text));
    assert_eq!(skipped, ["macro", "keyword", "comment"]);
    assert_eq!(builder.settings("[editor]").build().unwrap().settings().editor().folded(), []);
}

#[test]
fn a_token_that_stands_for_several_words_is_no_keyword() {
    let grammar = "%token TYPE INLINE OR\n%%\ns: TYPE INLINE OR;";
    let lrlex = "%%\nint|float \"TYPE\"\ninline|__inline__ \"INLINE\"\nor|\\|\\| \"OR\"";
    let flex = " int n;\n%%\nint|float n++; return TYPE;\n\
        inline|__inline__ if (n) return INLINE;\nor|\"||\" return OR;";
    for lexer in [lrlex, flex] {
        let language = Language::new(grammar, lexer).unwrap();
        let literal = |name| language.settings().literal(language.grammar().token(name).unwrap());
        assert_eq!(["TYPE", "INLINE", "OR"].map(literal), [None, Some("inline"), Some("or")]);
    }
}
