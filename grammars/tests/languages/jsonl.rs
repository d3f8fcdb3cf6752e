use lrmend_grammars::JSONL;

use crate::{mended, verdicts};

#[test]
fn each_line_holds_one_value() {
    verdicts(&JSONL, true, ["", "1", "{\"a\": [1]}\n[]\n", "  1\r\n\r\n\"b\"\r\n"]);
    verdicts(&JSONL, false, ["1 2", "{}{}", "[1,\n2]", "1,\n2", "// a\n1"]);
}

#[test]
fn a_mistake_stays_on_its_line() {
    for (text, fixed) in [
        ("{\"a\": [1, 2]\n{\"a\": [3]}\n", "{\"a\": [1, 2]}\n{\"a\": [3]}\n"),
        ("{\"a\": 1},\n{\"a\": 2}\n", "{\"a\": 1}\n{\"a\": 2}\n"),
        ("{\"a\": 1}{\"a\": 2}\n", "{\"a\": 1}\n{\"a\": 2}\n"),
        ("{\n \"a\": 1,\n \"b\": 2\n}\n", "{ \"a\": 1, \"b\": 2}\n"),
        ("{\"a\": 1,\n \"b\": 2}\n", "{\"a\": 1, \"b\": 2}\n"),
        ("{\"a\": 1}\n{\"a\": \"cut of", "{\"a\": 1}\n{\"a\": \"cut of\"}"),
    ] {
        let (messages, ours) = mended(&JSONL, "likely", text);
        assert_eq!((messages.len(), &*ours), (1, fixed), "{messages:?}");
    }
}
