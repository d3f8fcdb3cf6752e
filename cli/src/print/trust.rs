//! Words for how far a fix can be trusted.

use std::path::Path;

use lrmend::{Fix, Lines, Parse, SyntaxError};

use super::MOST_ERRORS;

/// From this confidence on, a fix that is not safe is called probable rather than a guess.
const PROBABLE: f64 = 0.7;
/// Beside a probable fix, an alternative with less confidence is only noise.
const WORTH_SHOWING: f64 = 0.01;
/// How many losses the heading of a fix names, and how many characters of each.
const LOSSES_SHOWN: usize = 6;
const CHARACTERS_SHOWN: usize = 32;

/// A level and a message, for standard error.
type Remark = (&'static str, String);

/// The applied fix of an error, and those alternatives that a reader should weigh.
pub(super) fn fixes_to_show(error: &SyntaxError) -> &[Fix] {
    let is_noise = |other: &Fix| {
        error.fix().is_safe()
            || is_probable(error.fix()) && other.confidence().is_some_and(|it| it < WORTH_SHOWING)
    };
    let alternatives = error.fixes()[1..].iter().take_while(|it| !is_noise(it)).count();
    &error.fixes()[..=alternatives]
}

/// The heading of the applied fix in the human format, or of an alternative.
pub(super) fn heading(fix: &Fix, is_applied: bool) -> String {
    let lead = match (is_applied, is_probable(fix)) {
        _ if fix.is_safe() => return "suggested fix".into(),
        (true, true) => "probable fix",
        (true, false) => "a guess",
        (false, _) => "or",
    };
    let shortened = fix.lost().iter().take(LOSSES_SHOWN).map(|loss| {
        let cut = loss.text().char_indices().nth(CHARACTERS_SHOWN);
        cut.map_or_else(
            || format!("`{}`", loss.text()),
            |(at, _)| format!("`{}…`", &loss.text()[..at]),
        )
    });
    let names = shortened.collect::<Vec<_>>().join(", ");
    let losses = match fix.lost().len() {
        0 => String::new(),
        1..=LOSSES_SHOWN => format!(", which loses {names}"),
        count => format!(", which loses {names} and {} more", count - LOSSES_SHOWN),
    };
    format!("{lead}{}{losses}", chance(fix))
}

/// What the text with all fixes does not show by itself: what is lost, guessed or left unfixed.
pub fn fix_notes(path: &Path, parse: &Parse<'_>) -> Vec<Remark> {
    let (mut remarks, mut unlisted) = (Vec::new(), 0);
    for (index, (error, place)) in unsafe_errors(path, parse).enumerate() {
        // However many there are, no loss goes unnamed.
        if index >= MOST_ERRORS && error.fix().lost().is_empty() {
            unlisted += 1;
        } else {
            let parts: Vec<String> =
                verdict(error.fix()).into_iter().chain(error.note().map(String::from)).collect();
            let joint = if error.message().ends_with('?') { "" } else { ":" };
            remarks.push(("note", format!("{place}: {error}{joint} {}", parts.join("; "))));
        }
    }
    if unlisted > 0 {
        remarks.push(("note", format!("{}: {unlisted} more fixes are not safe", path.display())));
    }
    let is_left_unfixed = |error: &SyntaxError| error.fix().edits().is_empty();
    if !parse.is_verified()
        && !parse.has_error_token()
        && !parse.errors().iter().any(is_left_unfixed)
    {
        let reason = "the lexer reads the fixed text differently, so it still has errors";
        remarks.push(("warning", format!("{}: {reason}", path.display())));
    }
    remarks
}

/// The errors that the safe fixes leave.
pub fn errors_left(path: &Path, parse: &Parse<'_>) -> Vec<Remark> {
    // The note of an empty fix says why there is none.
    let left = |(error, place): (&SyntaxError, String)| match error.note() {
        Some(note) if error.fix().edits().is_empty() => format!("{place}: {error}: {note}"),
        _ => format!("{place}: {error}"),
    };
    unsafe_errors(path, parse).map(|it| ("error", left(it))).collect()
}

/// The errors whose fixes are not safe, each with its file, line and column.
fn unsafe_errors<'p>(
    path: &Path,
    parse: &'p Parse<'_>,
) -> impl Iterator<Item = (&'p SyntaxError, String)> {
    let lines = Lines::new(if parse.errors().is_empty() { "" } else { parse.text() });
    let errors = parse.errors().iter().filter(|error| !error.fix().is_safe());
    errors.map(move |it| (it, format!("{}:{}", path.display(), lines.locate(it.span().start()))))
}

/// How sure a fix is that is not safe, and all that it loses. An empty fix has no verdict.
fn verdict(fix: &Fix) -> Option<String> {
    let sureness = if is_probable(fix) { "probable" } else { "a guess" };
    let names: Vec<String> = fix.lost().iter().map(|loss| format!("`{}`", loss.text())).collect();
    let losses =
        if names.is_empty() { String::new() } else { format!(", and loses {}", names.join(", ")) };
    (!fix.edits().is_empty()).then(|| format!("the fix is {sureness}{}{losses}", chance(fix)))
}

fn is_probable(fix: &Fix) -> bool {
    fix.confidence().is_some_and(|confidence| confidence >= PROBABLE)
}

/// It is rounded down, so that only certainty reads as 100%.
fn chance(fix: &Fix) -> String {
    match fix.confidence().map(|confidence| (confidence * 1000.0).round() as u32 / 10) {
        None => String::new(),
        Some(0) => " (under 1% sure)".into(),
        Some(percent) => format!(" ({percent}% sure)"),
    }
}
