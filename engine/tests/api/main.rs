//! The engine through its public API.

mod actions;
mod blocks;
mod correctors;
mod editing;
mod fixes;
mod layers;
mod layout;
mod lexer;
mod limits;
mod messages;
mod mistakes;
mod recovery;
mod scripted;
mod settings;
mod tree;
mod trust;

use lrmend::{Continuation, ErrorSite, Language, Parse, Parser, Repair, Strategy};

const EXPRESSIONS: &str = r#"%% E: E "+" T | T; T: T "*" F | F; F: "(" E ")" | "id";"#;

fn language(grammar: &str) -> Language {
    Language::builder(grammar).build().unwrap()
}

fn parse<'t>(language: &Language, input: &'t str) -> Parse<'t> {
    Parser::new(language, Continuation::new()).parse(input).unwrap()
}

/// A strategy with this name that answers by a function.
fn strategy(
    name: &'static str,
    recover: impl Fn(&ErrorSite<'_>) -> Vec<Repair> + Send + Sync + 'static,
) -> impl Strategy + 'static {
    struct Function<F>(&'static str, F);

    impl<F: Fn(&ErrorSite<'_>) -> Vec<Repair> + Send + Sync> Strategy for Function<F> {
        fn name(&self) -> &str {
            self.0
        }

        fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
            self.1(site)
        }
    }

    Function(name, recover)
}

/// The parse with a strategy that offers one repair for every error.
fn parse_with<'t>(language: &Language, repair: Repair, input: &'t str) -> Parse<'t> {
    Parser::new(language, strategy("fixed", move |_| vec![repair.clone()])).parse(input).unwrap()
}
