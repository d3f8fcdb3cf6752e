//! Drives the server as an editor does.

mod client;
mod completion;
mod editing;
mod fixes;
mod protocol;
mod structure;

use std::thread::JoinHandle;

use client::Client;
use lrmend::Language;
use lrmend_lsp::Languages;
use serde_json::{Value, json};

/// A language that the server has never heard of, with no settings.
fn bare() -> Language {
    let grammar = r#"%%
        list: list item | ;
        item: "SET" "ID" ":=" value ";" | "@unit" "ID" "begin" list "end" | "when" value "begin" list "end";
        value: operand | operand "RELATION" operand;
        operand: "ID" | "INT" | "TEXT" | "BOOL" | "(" value ")";"#;
    let lexer = r#"%%
(?i:set) "SET"
@unit "@unit"
begin "begin"
end "end"
when "when"
yes|no "BOOL"
[<>]=? "RELATION"
:= ":="
; ";"
\( "("
\) ")"
[a-z_]+ "ID"
[0-9]+ "INT"
\|[^|]*\| "TEXT"
![^\n]* ;
[ \t\n]+ ;
"#;
    Language::new(grammar, lexer).unwrap()
}

/// A client, and the thread that tells how its server ends.
fn connect(languages: impl Languages + 'static) -> (Client, JoinHandle<bool>) {
    let (requests, input) = std::io::pipe().unwrap();
    let (output, answers) = std::io::pipe().unwrap();
    let server = std::thread::spawn(|| lrmend_lsp::serve(languages, requests, answers).unwrap());
    (Client::new(input, output), server)
}

fn serving_with(language: &Language, capabilities: Value) -> Client {
    let mut client = connect(lrmend_strategies::parser(language)).0;
    client.initialize(capabilities);
    client
}

fn serving(language: &Language) -> Client {
    serving_with(language, json!({}))
}

fn bundled(name: &str) -> Language {
    lrmend_grammars::by_name(name).unwrap().language()
}

/// Opens a text without its `‸`, and gives that text and the cursor's position.
fn open_at_cursor(client: &mut Client, marked: &str) -> (String, Value) {
    let (text, cursor) = (marked.replace('‸', ""), marked.find('‸').unwrap());
    client.open("a", &text);
    let position = client::position(&text, cursor, false);
    (text, position)
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}
