//! What each bundled language accepts and refuses.

mod c;

use lrmend_grammars::Bundled;

/// Checks the verdict on each text, and names all that get the wrong one.
#[track_caller]
fn verdicts<T: AsRef<str>>(bundled: &Bundled, is_valid: bool, texts: impl IntoIterator<Item = T>) {
    let language = bundled.language();
    let wrong = texts.into_iter().filter(|text| language.accepts(text.as_ref()) != is_valid);
    let wrong: Vec<String> = wrong.map(|text| text.as_ref().to_owned()).collect();
    assert!(wrong.is_empty(), "valid should be {is_valid} for {wrong:#?}");
}
