//! Turns settled repairs into what users read: edits to the text, and messages.

mod brackets;
mod classes;
mod comparison;
mod diff;
mod edit;
mod expected;
mod foreign;
mod further;
mod kind;
mod layout_message;
mod loss;
mod message;
mod pieces;
mod placement;
mod reflow;
mod rewrite_message;
mod safety;
mod spacing;
mod syntax_error;
mod unseen;
#[cfg(feature = "encodings")]
mod withhold;

pub(crate) use brackets::Partners;
pub use edit::{Edit, Fix, Operation};
pub(crate) use edit::{applied, apply, splice};
pub use foreign::is_foreign;
pub(crate) use further::Further;
pub use kind::ErrorKind;
pub use loss::Loss;
pub(crate) use loss::{Accountant, Misread};
use message::Wording;
pub(crate) use message::note;
use pieces::{Piece, extent, fix, leaves_error, pieces};
pub(crate) use safety::mark_safe;
use spacing::Typesetter;
pub(crate) use syntax_error::KNOWN_MISTAKE;
pub use syntax_error::{Label, SyntaxError};
use unseen::is_layout_piece;
#[cfg(feature = "encodings")]
pub(crate) use withhold::withhold_fixes;

use crate::recovery::{Finding, Settled};
use crate::refusal::ParseError;

pub(crate) fn report(
    parse: &Settled<'_>,
    partners: &Partners,
    findings: &mut [Finding<'_>],
) -> Result<Vec<SyntaxError>, ParseError> {
    let typesetter = Typesetter::new(parse, partners);
    let has_layout = parse.language().settings().layout().is_some();
    let mut laid_out =
        has_layout.then(|| set_with_layout(parse, &typesetter, findings).into_iter());
    let mut reporter = Reporter {
        parse,
        typesetter,
        accountant: Accountant::new(parse),
        wording: Wording::new(parse, partners),
    };
    let mut errors = Vec::with_capacity(reports(findings).count());
    for cluster in clusters(parse, findings) {
        let applied: Vec<_> = cluster.iter().map(|it| pieces(parse, &it.repairs[0])).collect();
        let edits = match &mut laid_out {
            Some(edits) => edits.take(cluster.len()).collect(),
            None => reporter.typesetter.set(&applied, true),
        };
        let removed = removed_positions(applied.iter().flatten());
        let mut applied = applied.into_iter().zip(edits);
        for findings in reports(cluster) {
            parse.input().check()?;
            errors.push(reporter.error(findings, &mut applied, &removed));
        }
    }
    Ok(errors)
}

/// The edits of each applied repair. Under a layout all are set at once, since one may move the lines
/// of another.
///
/// A repair of the layout may then need no edit: a block's end goes when its start does. Such a
/// finding is part of the report before it.
fn set_with_layout(
    parse: &Settled<'_>,
    typesetter: &Typesetter<'_>,
    findings: &mut [Finding<'_>],
) -> Vec<Vec<Edit>> {
    let applied: Vec<_> = findings.iter().map(|it| pieces(parse, &it.repairs[0])).collect();
    let edits = typesetter.set(&applied, true);
    let is_idle = |(pieces, edits): (&Vec<Piece<'_>>, &Vec<Edit>)| {
        edits.is_empty()
            && !pieces.is_empty()
            && pieces.iter().all(|&it| is_layout_piece(parse, it))
    };
    let are_idle: Vec<bool> = applied.iter().zip(&edits).map(is_idle).collect();
    // Those that come first have no report before them, and take in the next.
    let first_busy = are_idle.iter().position(|&it| !it).unwrap_or(0);
    for (number, finding) in findings.iter_mut().enumerate().skip(1) {
        finding.is_quiet |= are_idle[number] || number == first_busy;
    }
    edits
}

/// The findings of each report: one, and the quiet ones after it.
fn reports<'a, 'b>(findings: &'a [Finding<'b>]) -> impl Iterator<Item = &'a [Finding<'b>]> {
    findings.chunk_by(|_, next| next.is_quiet)
}

/// Runs of whole reports whose applied repairs touch no others. Those of one run are set together,
/// because one's spacing may depend on its neighbour's.
fn clusters<'a, 'b>(
    parse: &Settled<'_>,
    findings: &'a [Finding<'b>],
) -> impl Iterator<Item = &'a [Finding<'b>]> {
    // For each cluster, the number of its first finding and the end of all the changes so far.
    let mut clusters: Vec<(u32, Option<u32>)> = Vec::new();
    for (number, finding) in findings.iter().enumerate() {
        let changed = extent(parse, &finding.repairs[0]);
        let start = changed.as_ref().map_or(finding.position(), |it| it.start) as u32;
        let end = changed.map(|it| it.end as u32).max(clusters.last().and_then(|last| last.1));
        let mut first = clusters.pop_if(|_| finding.is_quiet).map_or(number as u32, |it| it.0);
        while let Some(touched) = clusters.pop_if(|last| last.1 >= Some(start)) {
            first = touched.0;
        }
        clusters.push((first, end));
    }
    (0..clusters.len()).map(move |place| {
        let end = clusters.get(place + 1).map_or(findings.len(), |next| next.0 as usize);
        &findings[clusters[place].0 as usize..end]
    })
}

struct Reporter<'a> {
    parse: &'a Settled<'a>,
    typesetter: Typesetter<'a>,
    accountant: Accountant<'a>,
    wording: Wording<'a>,
}

impl<'a> Reporter<'a> {
    /// The error of one report. It takes the pieces and edits of each of its findings from
    /// `applied`. `removed` has the tokens that they and their neighbours take out.
    fn error(
        &mut self,
        findings: &'a [Finding<'a>],
        applied: &mut impl Iterator<Item = (Vec<Piece<'a>>, Vec<Edit>)>,
        removed: &[u32],
    ) -> SyntaxError {
        let (parse, finding) = (self.parse, &findings[0]);
        let (mut own, edits) = applied.next().expect("each finding has been set");
        let mut error =
            self.wording.error(finding, &own, fix(parse, &finding.repairs[0], &own, edits));
        for changes in &finding.repairs[1..] {
            let pieces = [pieces(parse, changes)];
            let Some(edits) = self.typesetter.set_alternative(&pieces) else { break };
            let mut other = fix(parse, changes, &pieces[0], edits);
            if !error.fixes.iter().any(|fix| fix.is_same_change(&other)) {
                let removed = removed_positions(pieces[0].iter());
                self.accountant.account(&mut other, &pieces[0], None, &removed);
                error.fixes.push(other);
            }
        }
        for (quiet, (more, edits)) in findings[1..].iter().zip(applied) {
            error.fixes[0].absorb(fix(parse, &quiet.repairs[0], &more, edits));
            own.extend(more);
        }
        let mistake = finding.mistake.as_ref().map(|mistake| &mistake.1);
        self.accountant.account(&mut error.fixes[0], &own, mistake, removed);
        let leaves_error = findings.iter().any(|it| leaves_error(parse, &it.repairs[0]));
        error.set_note(note(error.fix(), leaves_error));
        error
    }
}

/// The input tokens that some pieces take out, in order.
fn removed_positions<'a>(pieces: impl Iterator<Item = &'a Piece<'a>>) -> Vec<u32> {
    let positions = pieces.flat_map(|piece| piece.positions());
    let mut positions: Vec<u32> = positions.map(|position| position as u32).collect();
    positions.sort_unstable();
    positions
}
