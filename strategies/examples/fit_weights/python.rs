//! What the Python snippets need before they can be learned from.

use std::error::Error;
use std::path::Path;

use lrmend::Language;
use lrmend_grammars::PYTHON;
use lrmend_strategies::fitting::Pair;

/// Python with its layout and filter, but no other settings. `print x` is then a call without its
/// brackets, which is a mistake to learn from.
pub fn bare() -> Result<Language, Box<dyn Error>> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../grammars/python/python.l");
    let lexer = std::fs::read_to_string(path)?.replace("print \"print\"\n", "");
    let settings = "soft_keywords.NAME = ['match', 'case', 'type', 'exec']";
    Ok(PYTHON.build(&PYTHON.builder().lexer(lexer).settings(settings))?.with_model(""))
}

/// The pair without the changed lines that mended nothing. Whoever edits a post improves more than
/// its syntax, and a right fix would count as wrong. There is none if lines were added or removed.
pub fn without_other_changes(pair: Pair) -> Option<Pair> {
    let is_code = |line: &&str| !line.trim().is_empty();
    let broken: Vec<&str> = pair.broken.lines().filter(is_code).collect();
    let mut fixed: Vec<&str> = pair.fixed.lines().filter(is_code).collect();
    (broken.len() == fixed.len()).then_some(())?;
    for (number, &old) in broken.iter().enumerate() {
        let new = std::mem::replace(&mut fixed[number], old);
        if new != old && !PYTHON.language().accepts(&fixed.join("\n")) {
            fixed[number] = new;
        }
    }
    Some(Pair { fixed: fixed.join("\n"), broken: pair.broken.clone(), fold: pair.fold })
}
