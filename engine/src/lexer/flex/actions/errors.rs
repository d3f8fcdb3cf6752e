//! Tells by its words whether code reports an error. C has no other sign of that.

use crate::lexer::flex::c::Expression;

/// The starts of words that speak of bad input.
const BAD_INPUT: [&str; 16] = [
    "error",
    "illegal",
    "invalid",
    "unexpected",
    "unknown",
    "unrecog",
    "unterm",
    "unclosed",
    "unfinished",
    "unmatched",
    "undefined",
    "bad",
    "wrong",
    "stray",
    "mystery",
    "malformed",
];
const FAILING: [&str; 7] = ["fatal", "panic", "die", "abort", "errx", "errmsg", "complain"];
/// A name with one of these looks after errors, and reports none.
const KEEPING: [&str; 15] = [
    "clear", "reset", "init", "get", "is", "strerror", "ferror", "clearerr", "line", "lineno",
    "col", "column", "pos", "position", "offset",
];

/// The words of a name or a message, in lower case.
fn words(text: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for letter in text.chars() {
        let is_joined =
            previous.is_alphabetic() && !(previous.is_lowercase() && letter.is_uppercase());
        match words.last_mut().filter(|_| is_joined) {
            _ if !letter.is_alphabetic() => {}
            Some(word) => word.extend(letter.to_lowercase()),
            None => words.push(letter.to_lowercase().collect()),
        }
        previous = letter;
    }
    words
}

fn is_error(word: &str) -> bool {
    ["error", "errors", "err", "errs"].iter().any(|it| word.ends_with(it))
        || FAILING.contains(&word)
}

fn has_any(words: &[String], wanted: &[&str]) -> bool {
    words.iter().any(|word| wanted.contains(&&**word))
}

pub(super) fn speaks_of_bad_input(text: &str) -> bool {
    words(text).iter().any(|word| BAD_INPUT.iter().any(|start| word.starts_with(start)))
}

fn is_warning(parts: &[&Expression]) -> bool {
    parts.iter().any(|part| match part {
        Expression::Name(text) | Expression::Member(_, text) | Expression::Text(text) => {
            text.to_ascii_lowercase().contains("warn")
        }
        _ => false,
    })
}

fn has_text(parts: &[&Expression]) -> bool {
    parts.iter().any(|part| matches!(part.last_name(), Some("yytext" | "YYText")))
}

/// Whether this is the call of a function like `yyerror`, whatever the action goes on to do.
pub(super) fn is_report(call: &Expression, name: &str) -> bool {
    let (words, parts) = (words(name), call.parts());
    let has_message = has_text(&parts) || parts.iter().any(|it| matches!(it, Expression::Text(_)));
    let is_named = words.last().is_some_and(|last| is_error(last) && !has_any(&words, &["has"]))
        || has_message && words.iter().any(|word| is_error(word));
    is_named
        && (has_message || !has_any(&words, &KEEPING))
        && !name.ends_with("strerror")
        && !is_warning(&parts)
}

/// Whether a statement is about an error, if its action returns no token: it prints a message
/// about bad input, or counts an error.
pub(super) fn is_remark(statement: &Expression) -> bool {
    let is_counter = |target: &Expression| {
        let words = words(target.last_name().unwrap_or_default());
        words.iter().any(|word| is_error(word)) && !has_any(&words, &KEEPING)
    };
    let parts = statement.parts();
    let is_on_stderr = parts.iter().any(|part| matches!(part.last_name(), Some("stderr" | "cerr")));
    let is_about_error = |part: &&Expression| match part {
        Expression::Text(text) => speaks_of_bad_input(text),
        Expression::Call(callee, _) => {
            let name = callee.last_name().unwrap_or_default();
            let reports =
                matches!(&**callee, Expression::Name(it) if has_any(&words(it), &["report"]));
            reports
                && !has_any(&words(name), &KEEPING)
                && matches!(&**callee, Expression::Name(it) if speaks_of_bad_input(it))
                || speaks_of_bad_input(name) && !words(name).iter().any(|word| is_error(word))
        }
        Expression::Prefix("++", target) | Expression::Postfix("++", target) => is_counter(target),
        Expression::Binary("=" | "+=", sides) => {
            is_counter(&sides[0]) && matches!(sides[1], Expression::Text(_) | Expression::Number(1))
        }
        _ => false,
    };
    (is_on_stderr && has_text(&parts) || parts.iter().any(is_about_error)) && !is_warning(&parts)
}
