//! Training, and the model file.

use lrmend::{Language, Parser};
use lrmend_strategies::{Lesson, Likely, Model, ModelError, Trainer};

fn language() -> Language {
    Language::builder(r#"%% e: e "+" "n" | e "*" "n" | e "-" "n" | "n" ;"#).build().unwrap()
}

fn model_of(operator: &str) -> Model {
    let mut trainer = Trainer::new(&language());
    for _ in 0..20 {
        assert_eq!(trainer.learn_pair("n n", &format!("n {operator} n")), Lesson::Learned);
    }
    trainer.finish()
}

#[test]
fn the_fix_follows_what_was_learned() {
    for operator in ["+", "*", "-"] {
        let given = Parser::new(&language(), Likely::with_model(model_of(operator)));
        let attached =
            lrmend_strategies::parser(&language().with_model(model_of(operator).to_string()));
        for parser in [given, attached] {
            assert_eq!(parser.parse("n n").unwrap().fixed_text(), format!("n {operator} n"));
        }
    }
}

#[test]
fn a_broken_text_teaches_nothing() {
    let mut trainer = Trainer::new(&language());
    assert_eq!(trainer.learn("n +"), Lesson::NotValid);
    assert_eq!(trainer.finish().to_string(), Trainer::new(&language()).finish().to_string());
}

/// A file of format version 1, which every later release must read.
const VERSION_1: &str = include_str!("version-1.model");

#[test]
fn a_stored_model_opens_whole() {
    for text in
        [VERSION_1.to_owned(), VERSION_1.replace('\n', "\r\n"), format!("\u{feff}{VERSION_1}")]
    {
        assert_eq!(Model::read(&language(), &text).unwrap().to_string(), model_of("*").to_string());
    }
}

#[test]
fn a_model_for_an_earlier_grammar_is_renumbered() {
    let grammar = r#"%% e: e "/" "n" | e "-" "n" | e "+" "n" | e "times" "n" | "n" ;"#;
    let fingerprint = language().grammar().fingerprint();
    let settings = format!(
        "[[earlier]]\nfingerprint = '{fingerprint:016x}'\ntokens = ['+', 'n', 'times', '-']"
    );
    let later = Language::builder(grammar).settings(settings).build().unwrap();
    let model = Model::read(&later, VERSION_1).unwrap();
    assert!(model.fits(&later));
    let parser = Parser::new(&later, Likely::with_model(model));
    assert_eq!(parser.parse("n n").unwrap().fixed_text(), "n times n");
}

#[test]
fn a_bad_model_is_refused_with_the_reason() {
    let read = |text: &str| Model::read(&language(), text).unwrap_err();
    assert_eq!(read(""), ModelError::NotAModel);
    assert_eq!(read(&VERSION_1.replace("model 1", "model 7")), ModelError::Version(7));
    assert_eq!(read(&VERSION_1[..60]).to_string(), "the model is damaged: it is cut short");
    assert_eq!(
        read(&VERSION_1.replace(" 20", " 21")).to_string(),
        "the model is damaged: its checksum is wrong"
    );
    let other = Language::builder(r#"%% e: "n" ;"#).build().unwrap();
    assert_eq!(Model::read(&other, VERSION_1).unwrap_err(), ModelError::OtherGrammar);
    assert!(!model_of("*").fits(&other));
}

#[test]
fn the_bundled_models_fit_their_grammars() {
    use lrmend_grammars::{C, JSON, LUA, PASCAL};
    for language in [&C, &JSON, &LUA, &PASCAL].map(|bundled| bundled.language()) {
        assert!(Model::read(&language, language.model().unwrap()).unwrap().fits(&language));
    }
}
