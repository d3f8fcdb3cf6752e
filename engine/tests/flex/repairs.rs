//! What recovery needs of a flex file: spellings, endings and comments.

use lrmend::{Continuation, Language, Parser};

const GRAMMAR: &str = "%token STRING NAME END\n%%\ns: NAME '=' STRING ';' END;";
const LEXER: &str = r#"%x S C
 int depth;
%%
[a-z]+ return NAME;
\" BEGIN(S);
<S>\" BEGIN(INITIAL); return STRING;
<S>[^"] add(yytext);
'[a-z]*' return STRING;
'[a-z]* yyerror("open");
<INITIAL,C>"(*" depth++; BEGIN(C);
<C>"*)" if (!--depth) BEGIN(INITIAL);
#.* ;
[=;] return yytext[0];
<<EOF>> return END;
"#;

fn language(lexer: &str) -> Language {
    let language = Language::new(GRAMMAR, lexer).unwrap();
    assert_eq!(language.warnings(), [""; 0]);
    language
}

#[test]
fn every_token_has_a_spelling() {
    let language = language(&LEXER.replace("'[a-z]*' return STRING;\n", ""));
    let spelling = |name| language.settings().spelling(language.grammar().token(name).unwrap());
    assert_eq!(["STRING", "=", "END"].map(spelling), [Some("\"\""), Some("="), Some("")]);
    let settings = "spellings.STRING = '\"text\"'";
    assert!(Language::builder(GRAMMAR).lexer(LEXER).settings(settings).build().is_ok());
}

#[test]
fn what_is_unfinished_has_an_ending() {
    let language = language(LEXER);
    let endings =
        ["\"ab", "'ab", "(* a (* b", "\"ab\"", "ab"].map(|it| language.lexer().ending(it));
    assert_eq!(
        endings.each_ref().map(Option::as_deref),
        [Some("\""), Some("'"), Some("*)*)"), None, None]
    );
}

#[test]
fn fixes_are_valid_and_keep_the_comments() {
    let language = language(LEXER);
    for text in ["a (* c *)", "a = # c", "a = \"b\" # c", "# c"] {
        let parse = Parser::new(&language, Continuation::new()).parse(text).unwrap();
        let fixed = parse.fixed_text();
        assert!(language.accepts(&fixed) && fixed.contains(" c"), "{text}: {fixed}");
    }
}

#[test]
fn messages_name_tokens_as_their_authors_would() {
    let grammar = "%token T_Graph T_Name tok_number\n%%\ns: T_Graph T_Name tok_number;";
    let lexer = " int seen;\n%%\ngraph seen = 1; return T_Graph;\n\
        [a-z]+ if (seen) return T_Name;\n[0-9]+ return tok_number;";
    let language = Language::new(grammar, lexer).unwrap();
    let describe = |name| language.describe(language.grammar().token(name).unwrap());
    assert_eq!(["T_Graph", "T_Name", "tok_number"].map(describe), ["`graph`", "name", "number"]);
}

#[test]
fn a_token_that_is_returned_through_a_variable_has_a_spelling() {
    let lexer = " int last;\n%%\n[][] return last = *yytext;\n[a-z]+ return last = ID;\n\
        \\n if (!last) return ID;";
    let language = Language::new("%token ID\n%%\ns: ID | '[' s ']';", lexer).unwrap();
    let parse = Parser::new(&language, Continuation::new()).parse("[a").unwrap();
    assert_eq!((language.warnings(), &*parse.fixed_text()), (Vec::new(), "[a]"));
}

#[test]
fn a_text_that_is_two_tokens_is_told_by_their_names() {
    let lexer = "%s S\n%%\n<S>and return AND;\nand return OTHER;\nx return X;\ns BEGIN S;";
    let language = Language::new("%token X AND OTHER\n%%\ns: X AND X | OTHER;", lexer).unwrap();
    let errors = Parser::new(&language, Continuation::new()).check("x and x").unwrap();
    assert_eq!(errors[0].message(), "`and` is read as OTHER here, and not as AND");
}

#[test]
fn nothing_is_inserted_into_a_comment_that_is_still_open() {
    let grammar = "%token N\n%%\ns: e | e '\\n';\ne: N | e '*' N | '(' e ')';";
    let start = "%x LINE BLOCK\n%%\n0 return N;\n[*()] return *yytext;\n@ yyterminate();\n\
        # BEGIN LINE;\n<LINE>\\n BEGIN 0; return '\\n';\n\\{ BEGIN BLOCK;\n<BLOCK>\\} BEGIN 0;";
    let language = Language::new(grammar, start).unwrap();
    for (text, expected) in
        [("0*#c\n", "0*0#c\n"), ("(0{c\n", "(0){c\n"), ("(0@\nc\n", "(0)@\nc\n")]
    {
        let parse = Parser::new(&language, Continuation::new()).parse(text).unwrap();
        assert_eq!(parse.fixed_text(), expected);
    }
}
