//! Takes back the fixes that would edit text whose encoding is a guess.

use rustc_hash::FxHashSet;

use super::{Edit, Fix, SyntaxError};
use crate::text::{Source, Span};

const REASON: &str = "the file is not UTF-8 and the encoding of this text is a guess, so it is not \
                      fixed: save the file as UTF-8";

/// Empties each such applied fix, with a note, and drops each such alternative. Gives the spans of
/// the edits that are no longer applied.
pub(crate) fn withhold_fixes(source: &Source, errors: &mut [SyntaxError]) -> FxHashSet<Span> {
    let touches = |fix: &Fix| fix.edits.iter().map(Edit::span).any(|it| source.touches_guess(it));
    let mut withheld = FxHashSet::default();
    for error in errors {
        if !touches(error.fix()) {
            error.fixes.retain(|fix| !touches(fix));
            continue;
        }
        error.fixes.truncate(1);
        let fix = &mut error.fixes[0];
        withheld.extend(fix.edits.drain(..).map(|edit| edit.span()));
        fix.lost = None;
        (fix.cost, fix.discarded, fix.confidence, fix.is_safe) = (0, 0, None, false);
        error.set_note(Some(REASON.into()));
    }
    withheld
}
