//! What each bundled language accepts and refuses.

mod blocks;
mod c;
mod dialects;
mod earlier;
mod idioms;
mod json;
mod jsonc;
mod jsonl;
mod lua;
mod pascal;
mod peers;
mod python;
mod python_peer;
mod samples;
mod turbo_pascal;

use lrmend::Parser;
use lrmend_grammars::Bundled;

/// Checks the verdict on each text, and names all that get the wrong one.
#[track_caller]
fn verdicts<T: AsRef<str>>(bundled: &Bundled, is_valid: bool, texts: impl IntoIterator<Item = T>) {
    let language = bundled.language();
    let wrong = texts.into_iter().filter(|text| language.accepts(text.as_ref()) != is_valid);
    let wrong: Vec<String> = wrong.map(|text| text.as_ref().to_owned()).collect();
    assert!(wrong.is_empty(), "valid should be {is_valid} for {wrong:#?}");
}

/// The messages for a text, and its fixed text.
fn mended(bundled: &Bundled, strategy: &str, text: &str) -> (Vec<String>, String) {
    let strategy =
        std::sync::Arc::<dyn lrmend::Strategy>::from(lrmend_strategies::by_name(strategy).unwrap());
    let parse = Parser::new(&bundled.language(), strategy).parse(text).unwrap();
    let messages = parse.errors().iter().map(|error| error.message().to_owned());
    (messages.collect(), parse.fixed_text().into_owned())
}

/// The text of a language's `valid` or `broken` sample.
fn sample(bundled: &Bundled, which: &str) -> String {
    let (name, extension) = (bundled.name(), bundled.extensions()[0]);
    let path = format!("{}/{name}/samples/{which}.{extension}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}
