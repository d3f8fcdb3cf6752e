//! Decides which of the applied fixes may be applied unseen.

use rustc_hash::FxHashMap;

use super::brackets::Partners;
use super::changes::Piece;
use super::spacing::Typesetter;
use super::{Edit, SyntaxError, applied_pieces, reports};
use crate::parse::Finding;
use crate::{ErrorSite, Settings, TokenKind};

/// An error with no more tokens than this between it and a doubtful fix may be that fix's doing.
const AFTERMATH_TOKENS: usize = 3;

/// Marks the safe fixes of a text that proofreading has found valid, and gives the edits that
/// apply them without the others.
pub(crate) fn mark_safe(
    site: &ErrorSite<'_>,
    findings: &[Finding],
    errors: &mut [SyntaxError],
) -> Vec<Edit> {
    let (mut safe, least) = (Vec::new(), site.language().settings().safe_confidence());
    // Where the last unsafe fix ended, and whether any has opened or closed a bracket.
    let (mut doubt_end, mut is_nesting_in_doubt) = (None::<usize>, false);
    for (findings, error) in reports(findings).zip(&mut *errors) {
        let pieces: Vec<Piece<'_>> =
            findings.iter().flat_map(|it| applied_pieces(site, it)).collect();
        let places =
            (pieces.iter().flat_map(|piece| [piece.positions().start, piece.positions().end]))
                .chain(findings.iter().map(|finding| finding.position));
        let (start, end) = (places.clone().min().unwrap_or(0), places.max());
        let brackets = BracketChanges::of(site, &pieces);
        let is_aftermath = doubt_end.is_some_and(|end| start <= end + AFTERMATH_TOKENS)
            || is_nesting_in_doubt && brackets.has_any;
        let fix = &mut error.fixes[0];
        fix.is_safe = fix.confidence().is_some_and(|it| it as f32 >= least)
            && !fix.is_amended
            && fix.lost.is_empty()
            && !fix.makes_up
            && !is_aftermath;
        if fix.is_safe {
            safe.push(pieces);
        } else {
            doubt_end = doubt_end.max(end);
            is_nesting_in_doubt |= brackets.shifts_balance;
        }
    }
    let mut edits: Vec<Edit> = if safe.is_empty() || safe.len() == errors.len() {
        let fixes = errors.iter().map(SyntaxError::fix).filter(|fix| fix.is_safe);
        fixes.flat_map(|fix| fix.edits.iter().cloned()).collect()
    } else {
        // A fix's spacing may rely on a neighbour that is now left out.
        Typesetter::new(site, &Partners::of(site)).set(&safe, true).concat()
    };
    edits.sort_by_key(|edit| edit.span);
    edits
}

#[derive(Default)]
struct BracketChanges {
    has_any: bool,
    /// Whether they leave more or fewer brackets of some pair open.
    shifts_balance: bool,
}

impl BracketChanges {
    fn of(site: &ErrorSite<'_>, pieces: &[Piece<'_>]) -> Self {
        let (language, mut changes) = (site.language(), Self::default());
        // For each closer, how many more brackets wait for it.
        let mut balance = FxHashMap::<TokenKind, isize>::default();
        for &piece in pieces {
            let made = match piece {
                Piece::Delete(_) => Vec::new(),
                Piece::Insert(_, made_up) => match made_up.symbol.rule() {
                    Some(rule) => language.cheapest_text(rule).unwrap_or_default(),
                    None => Vec::from_iter(made_up.symbol.token()),
                },
                Piece::Rewrite(_, made) => {
                    made.iter().filter_map(|it| it.1.symbol.token()).collect()
                }
            };
            let effect = |token| effect(language.settings(), token);
            let old = piece.positions().filter_map(|it| effect(site.tokens().kind(it)));
            let new = made.iter().filter_map(|&token| effect(token));
            changes.has_any |= !old.clone().eq(new.clone());
            for (closer, opened) in old.map(|(closer, opened)| (closer, -opened)).chain(new) {
                *balance.entry(closer).or_default() += opened;
            }
        }
        Self { shifts_balance: balance.values().any(|&open| open != 0), ..changes }
    }
}

/// For a bracket, the closer of its pair, and 1 if it opens or -1 if it closes.
fn effect(settings: &Settings, token: TokenKind) -> Option<(TokenKind, isize)> {
    let pair = settings.brackets().iter().find(|pair| pair.0 == token || pair.1 == token)?;
    Some((pair.1, if pair.1 == token { -1 } else { 1 }))
}
