//! Words for how far a fix can be trusted.

use lrmend::{Fix, SyntaxError};

use crate::report::MOST_ERRORS;
use crate::{Report, visible};

/// From this confidence on, a fix that is not safe is called probable rather than a guess.
const PROBABLE: f64 = 0.7;
/// Beside a probable fix, an alternative with less confidence is only noise.
const WORTH_SHOWING: f64 = 0.01;
/// How many losses the heading of a fix names, and how many characters of each.
const LOSSES_SHOWN: usize = 6;
const CHARACTERS_SHOWN: usize = 32;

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

impl Report<'_> {
    /// What the [fixed text](lrmend::Parse::fixed_text) does not show by itself: a line for each fix
    /// that is not safe, with how sure it is and all that it loses.
    pub fn fix_notes(&self) -> Vec<String> {
        let (mut notes, mut unlisted) = (Vec::new(), 0);
        for (index, error) in self.unsafe_errors().enumerate() {
            // However many there are, no loss goes unnamed.
            if index >= MOST_ERRORS && error.fix().lost().is_empty() {
                unlisted += 1;
            } else {
                let parts: Vec<String> = verdict(error.fix())
                    .into_iter()
                    .chain(error.note().map(String::from))
                    .collect();
                let joint = if error.message().ends_with('?') { "" } else { ":" };
                notes.push(format!("{}{joint} {}", self.headline(error), parts.join("; ")));
            }
        }
        notes.extend(
            (unlisted > 0).then(|| format!("{}: {unlisted} more fixes are not safe", self.name)),
        );
        notes.iter().map(|note| visible(note).into_owned()).collect()
    }

    /// A line for each error that the [safe fixes](lrmend::Parse::safely_fixed_text) leave.
    pub fn errors_left(&self) -> Vec<String> {
        // The note of an empty fix says why there is none.
        let line = |error: &SyntaxError| match error.note() {
            Some(note) if error.fix().edits().is_empty() => {
                format!("{}: {note}", self.headline(error))
            }
            _ => self.headline(error),
        };
        self.unsafe_errors().map(|error| visible(&line(error)).into_owned()).collect()
    }

    fn unsafe_errors(&self) -> impl Iterator<Item = &SyntaxError> {
        self.errors.iter().filter(|error| !error.fix().is_safe())
    }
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
