//! `likely` and its model.

mod c;
mod cut_off;
mod locality;
mod model;
mod other_languages;
mod repairs;
mod safety;

use lrmend::Language;

/// The messages and the fixed text, under the default strategy.
fn repair(language: &Language, broken: &str) -> (Vec<String>, String) {
    let parse = lrmend_strategies::parser(language).parse(broken).unwrap();
    let messages = parse.errors().iter().map(|error| error.message().to_owned()).collect();
    (messages, parse.fixed_text().into_owned())
}
