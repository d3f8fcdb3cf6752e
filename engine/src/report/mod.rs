//! Turns settled repairs into what users read: edits to the text, and messages.

mod brackets;
mod changes;
mod classes;
mod comparison;
mod diff;
mod edit;
mod expected;
mod kind;
mod loss;
mod message;
mod placement;
mod proofread;
mod rewrite_message;
mod safety;
mod seams;
mod spacing;
mod syntax_error;
mod withhold;

use brackets::Partners;
pub(crate) use changes::Changes;
use changes::Piece;
pub use edit::{Edit, Fix, Operation};
pub(crate) use edit::{apply, splice};
pub use kind::ErrorKind;
use loss::Accountant;
pub use loss::Loss;
use message::Wording;
pub(crate) use proofread::proofread;
pub(crate) use safety::mark_safe;
use spacing::Typesetter;
pub(crate) use syntax_error::KNOWN_MISTAKE;
pub use syntax_error::{Label, SyntaxError};
pub(crate) use withhold::withhold_fixes;

use crate::ErrorSite;
use crate::parse::Finding;

pub(crate) fn report(site: &ErrorSite<'_>, findings: &[Finding]) -> Vec<SyntaxError> {
    let partners = Partners::of(site);
    let (typesetter, accountant) = (Typesetter::new(site, &partners), Accountant::new(site));
    // Applied repairs are set together, because one's spacing may depend on its neighbour's.
    let applied: Vec<Vec<Piece<'_>>> = findings.iter().map(|it| applied_pieces(site, it)).collect();
    let removed = removed_positions(applied.iter().flatten());
    let mut applied = applied.iter().zip(typesetter.set(&applied, true));
    let mut wording = Wording::new(site, &partners);
    let report = |findings: &[Finding]| {
        let finding = &findings[0];
        let (pieces, edits) = applied.next().expect("each finding has been set");
        let mut error = wording.error(finding, pieces, finding.repairs[0].fix(site, pieces, edits));
        for changes in &finding.repairs[1..] {
            let pieces = [changes.pieces(|_| true)];
            let mut other =
                changes.fix(site, &pieces[0], typesetter.set(&pieces, false).swap_remove(0));
            if !error.fixes.iter().any(|fix| fix.is_same_change(&other)) {
                let removed = removed_positions(pieces[0].iter());
                accountant.account(&mut other, &pieces[0], None, |it| {
                    removed.binary_search(&it).is_err()
                });
                error.fixes.push(other);
            }
        }
        let mut pieces = pieces.clone();
        for (quiet, (more, edits)) in findings[1..].iter().zip(&mut applied) {
            error.fixes[0].absorb(quiet.repairs[0].fix(site, more, edits));
            pieces.extend(more);
        }
        let mistake = finding.mistake.as_ref().map(|(_, tokens)| tokens);
        let stays = |position| removed.binary_search(&position).is_err();
        accountant.account(&mut error.fixes[0], &pieces, mistake, stays);
        let leaves_error =
            findings.iter().any(|it| it.repairs[0].leaves_error(|it| is_live(site, it)));
        error.note = message::note(error.fix(), leaves_error);
        error
    };
    reports(findings).map(report).collect()
}

/// The findings of each report: one, and the quiet ones after it.
fn reports(findings: &[Finding]) -> impl Iterator<Item = &[Finding]> {
    findings.chunk_by(|_, next| next.is_quiet)
}

/// Whether no later repair has popped what an earlier one made up.
fn is_live(site: &ErrorSite<'_>, number: usize) -> bool {
    !site.made_up[number].is_withdrawn
}

fn applied_pieces<'a>(site: &ErrorSite<'_>, finding: &'a Finding) -> Vec<Piece<'a>> {
    finding.repairs[0].pieces(|number| is_live(site, number))
}

/// The input tokens that some pieces take out, in order.
fn removed_positions<'a>(pieces: impl Iterator<Item = &'a Piece<'a>>) -> Vec<usize> {
    let mut positions: Vec<usize> = pieces.flat_map(|piece| piece.positions()).collect();
    positions.sort_unstable();
    positions
}
