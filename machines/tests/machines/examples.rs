//! The worked examples of each machine, and a case for each other clause of its definition.

use lrmend::{Limits, ParseError};
use lrmend_machines::{Kind, Machine};

use crate::{EXPRESSIONS, TOP_DOWN, language, machine, mended};

const LISTS: &str = r#"%%
    prog: block | prog ";" block; block: "BEGIN" items "END"; items: "A" | items ";" "A";"#;
const COMMANDS: &str = r#"%%
    program: "program" "id" ";" "begin" commands "end" ".";
    commands: | command ";" commands;
    command: "read" "(" "id" ")" | "while" "(" "id" ")" "do" command;"#;

/// Each case is an input, its number of reports, and its fixed text.
#[track_caller]
fn assert_mends(machine: &Machine, cases: &[(&str, usize, &str)]) {
    for &(input, reports, fixed) in cases {
        let (messages, text) = mended(machine, input);
        assert_eq!((messages.len(), &*text), (reports, fixed), "{input}: {messages:?}");
    }
}

/// The table's rows, each with `|` between its cells.
fn rows(machine: &Machine, table: usize) -> Vec<String> {
    machine.tables()[table].rows().iter().map(|row| row.join("|").replace('"', "")).collect()
}

#[test]
fn finite_mends_simple_errors_and_panics_by_groups() {
    let cases = [
        ("BEGIN A A END", 1, "BEGIN A ; A END"),
        ("BEGIN A ; BEGIN A END", 1, "BEGIN A ; A END"),
        ("BEGIN ? END", 1, "BEGIN A END"),
        ("BEGIN ? ? ? ; A END", 1, "BEGIN A ; A END"),
        ("BEGIN ? ? ? ; BEGIN A END", 1, "BEGIN A END ; BEGIN A END"),
        // The end of the input is a token: a second successor, and one that ends a group.
        ("BEGIN A", 1, "BEGIN A END"),
        ("", 1, "BEGIN A END"),
    ];
    assert_mends(&machine(Kind::Finite, LISTS), &cases);
    // With a sub-machine for each rule, the callers have what the outer groups had.
    assert_mends(&machine(Kind::Pushdown, LISTS), &cases);
}

#[test]
fn finite_takes_rules_that_use_each_other_at_one_end() {
    for grammar in [
        r#"%% odd: "a" | "a" even; even: "b" odd;"#,
        r#"%% odd: "a" | even "a"; even: odd "b";"#,
        r#"%% odd: "a" | "a" "b" odd nothing; nothing: ;"#,
    ] {
        let cases = [("a b a b a", 0, "a b a b a"), ("a a b", 2, "a b a b a")];
        assert_mends(&machine(Kind::Finite, grammar), &cases);
    }
}

#[test]
fn the_groups_of_the_list_grammar_are_its_two_loops_and_the_whole() {
    let groups = ["0 1 2 3 4|BEGIN||$end", "0 1 2 3|BEGIN|;|$end", "1 2|A|;|END"];
    assert_eq!(rows(&machine(Kind::Finite, LISTS), 1), groups);
}

#[test]
fn pushdown_has_successors_in_called_machines_and_in_callers() {
    let cases = [
        ("( id * )", 1, "( id * id )"),
        ("( id", 1, "( id )"),
        ("id ) + id", 1, "id + id"),
        ("( id ? id )", 1, "( id + id )"),
        ("( ( id", 1, "( ( id ) )"),
    ];
    assert_mends(&machine(Kind::Pushdown, EXPRESSIONS), &cases);
}

#[test]
fn in_panic_a_token_that_only_a_caller_reads_forces_the_returns() {
    let case = (
        "program id ; begin while ( id ) do read ? ? ? ; end .",
        1,
        "program id ; begin while ( id ) do read ( id ) ; end .",
    );
    assert_mends(&machine(Kind::Pushdown, COMMANDS), &[case]);
}

#[test]
fn the_ll1_table_has_five_rows_with_synch_under_follow() {
    let ll1 = machine(Kind::Ll1, EXPRESSIONS);
    assert_eq!(ll1.tables()[0].columns().join(" ").replace('"', ""), " + * ( ) id $end");
    let table = [
        "E|||T E'|synch|T E'|synch",
        "E'|+ T E'|||ε||ε",
        "T|synch||F T'|synch|F T'|synch",
        "T'|ε|* F T'||ε||ε",
        "F|synch|synch|( E )|synch|id|synch",
    ];
    assert_eq!(rows(&ll1, 0), table);
}

#[test]
fn ll1_discards_at_a_blank_and_pops_at_synch() {
    let ll1 = machine(Kind::Ll1, EXPRESSIONS);
    let cases = [
        ("+ id * + id", 2, "id * id + id"),
        // To pop E would empty the stack.
        (") id", 1, "id"),
        // Its weaknesses: an operand is discarded, and so is all after a stray `)`.
        ("id id", 1, "id"),
        ("id ) + id", 1, "id"),
        // A discard and a pop with no match between them.
        ("id * ? + id", 1, "id * id + id"),
    ];
    assert_mends(&ll1, &cases);
    assert_eq!(mended(&ll1, "( id"), (vec!["unclosed `(`: missing `)`".into()], "( id )".into()));
}

#[test]
fn descent_goes_on_at_a_local_token_and_returns_at_an_inherited_one() {
    let descent = machine(Kind::Descent, COMMANDS);
    let cases = [
        ("program ; begin end .", 1, "program id ; begin end ."),
        (
            "program id ; begin while ( id do read ( id ) ; end .",
            1,
            "program id ; begin while ( id ) do read ( id ) ; end .",
        ),
        (
            "program id ; begin read ( ; read ( id ) ; end .",
            1,
            "program id ; begin read ( id ) ; read ( id ) ; end .",
        ),
    ];
    assert_mends(&descent, &cases);
    for (input, ..) in cases {
        assert_eq!(descent.parser().check(input).unwrap()[0].fix().discarded_tokens(), 0);
    }
    assert_mends(&descent, &[("program id ; begin do do end .", 1, "program id ; begin end .")]);
}

#[test]
fn descent_takes_synchronising_tokens_from_the_settings() {
    const GRAMMAR: &str = r#"%% all: pair "end" | "stop"; pair: "(" "a" "b" ")";"#;
    let descent = |settings| Machine::new(Kind::Descent, &language(GRAMMAR, settings)).unwrap();
    let discarded = |settings| {
        let errors = descent(settings).parser().check("( a stop b ) end").unwrap();
        errors[0].fix().discarded_tokens()
    };
    assert_eq!((discarded(""), discarded("panic.sync.pair = ['stop']")), (1, 3));
}

#[test]
fn precedence_has_the_textbooks_messages() {
    let precedence = machine(Kind::Precedence, EXPRESSIONS);
    for (input, message, fixed) in [
        ("", "missing operand", "id"),
        (") id", "unmatched `)`", "id"),
        ("id id", "missing operator", "id + id"),
        ("( id", "missing `)`", "id"),
        ("id +", "missing operand", "id + id"),
        ("( )", "missing operand", "( id )"),
        // Without the `(`, the sum could not stay one phrase.
        ("id * ( id + id", "unclosed `(`: missing `)`", "id * ( id + id )"),
    ] {
        assert_eq!(mended(&precedence, input), (vec![message.into()], fixed.into()));
    }
}

#[test]
fn precedence_accepts_only_the_phrases_that_a_rule_can_be() {
    // By relations alone, each handle of the second input is a right side.
    let pairs =
        machine(Kind::Precedence, r#"%% S: "(" A ")" | "[" B "]"; A: A "," "a" | "a"; B: "a";"#);
    assert_mends(&pairs, &[("( a , a )", 0, "( a , a )"), ("[ a ]", 0, "[ a ]")]);
    let sides = machine(Kind::Precedence, r#"%% S: A "," B | B "," A; A: "a"; B: "b";"#);
    assert_mends(&sides, &[("b , a", 0, "b , a"), ("a , a", 1, "a , b")]);
}

#[test]
fn declarations_settle_the_relations_that_clash() {
    const GRAMMAR: &str = r#"%nonassoc "<"
        %left "+"
        %right "^"
        %% E: E "<" E | E "+" E | E "^" E | "(" E ")" | "id";"#;
    let precedence = machine(Kind::Precedence, GRAMMAR);
    assert_eq!(rows(&precedence, 0)[..3], ["<||<|<|<|>|<|>", "+|>|>|<|<|>|<|>", "^|>|>|<|<|>|<|>"]);
    let (messages, fixed) = mended(&precedence, "id < id < id");
    assert!(messages.iter().any(|it| it.starts_with("unexpected `<`")), "{messages:?}");
    assert_eq!(fixed, "id < id");
    assert_mends(&precedence, &[("id < ( id < id", 1, "id < ( id < id )")]);
}

#[test]
fn costs_choose_among_the_tokens_that_could_be_inserted() {
    let language = language(EXPRESSIONS, "insert_costs.'+' = 5");
    for kind in [Kind::Pushdown, Kind::Precedence] {
        assert_mends(&Machine::new(kind, &language).unwrap(), &[("id id", 1, "id * id")]);
    }
}

#[test]
fn error_rules_and_known_mistakes_are_left_out() {
    let json = lrmend_grammars::JSON.language();
    for kind in TOP_DOWN.into_iter().chain([Kind::Precedence]) {
        let machine = Machine::new(kind, &json).unwrap();
        assert_mends(&machine, &[("[ 1 , ]", 1, "[ 1 , null]"), ("[ /* a */ 1 ]", 1, "[ 1 ]")]);
    }
}

#[test]
fn messages_name_only_what_is_wrong() {
    let json = lrmend_grammars::JSON.language();
    for (kind, text, expected) in [
        (Kind::Precedence, "[1 2]", "missing `,`"),
        (Kind::Precedence, "[1, 2,", "unexpected `,`"),
        (Kind::Ll1, r#"{"a": [1, 2}"#, "unclosed `[`: missing `]`"),
    ] {
        let (messages, _) = mended(&Machine::new(kind, &json).unwrap(), text);
        assert!(messages[0].starts_with(expected), "{text}: {messages:?}");
    }
}

#[test]
fn recovery_states_have_a_row_for_the_callers_successors() {
    let rows = rows(&machine(Kind::Pushdown, EXPRESSIONS), 0);
    let has_row = |state| rows.contains(&format!("{state}|a caller's|return|a token was left out"));
    assert_eq!(["T.0'", "F.1'"].map(has_row), [true, false]);
}

#[test]
fn the_limits_and_the_switch_hold() {
    let parser = machine(Kind::Pushdown, EXPRESSIONS).parser();
    let few = parser.clone().with_limits(Limits::default().errors(1));
    assert!(matches!(few.check("id id id"), Err(ParseError::TooManyErrors { .. })));
    let shallow = parser.with_limits(Limits::default().depth(2));
    assert!(matches!(shallow.check("( ( ( id"), Err(ParseError::TooDeep { .. })));

    let (cancel, tokens) = (lrmend::Cancel::new(), few.language().tokens("id id id"));
    cancel.cancel();
    for kind in TOP_DOWN.into_iter().chain([Kind::Precedence]) {
        assert_eq!(lrmend::Corrector::correct(&machine(kind, EXPRESSIONS), &tokens, &cancel), []);
    }
}
