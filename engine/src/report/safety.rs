//! Decides which of the applied fixes may be applied unseen.

use rustc_hash::FxHashMap;

use super::brackets::Partners;
use super::classes::{Class, Classes};
use super::pieces::Piece;
use super::spacing::Typesetter;
use super::{Edit, SyntaxError, is_foreign, pieces, reports};
use crate::ids::TokenKind;
use crate::recovery::{Finding, Settled};
use crate::refusal::ParseError;
use crate::settings::Settings;
use crate::text::LookAlike;

/// An error with no more tokens than this between it and a doubtful fix may be that fix's doing.
const AFTERMATH_TOKENS: usize = 3;
/// So many insertions are searched for one that replaces a deleted token, which keeps it linear.
const MOST_HEIRS: usize = 16;

/// Marks the safe fixes of a text that proofreading has found valid, and gives the edits that
/// apply them without the others.
pub(crate) fn mark_safe(
    parse: &Settled<'_>,
    partners: &Partners,
    findings: &[Finding<'_>],
    errors: &mut [SyntaxError],
) -> Result<Vec<Edit>, ParseError> {
    if is_foreign(parse.language(), parse.input().text(), errors) {
        return Ok(Vec::new());
    }
    let (mut safe, least) = (Vec::new(), parse.language().settings().safe_confidence());
    // Where the last unsafe fix ended, and whether any has opened or closed a bracket.
    let (mut doubt_end, mut is_nesting_in_doubt) = (None::<usize>, false);
    let is_sure =
        |error: &SyntaxError| error.fix().confidence().is_some_and(|it| it as f32 >= least);
    let candidates = errors.iter().rposition(is_sure).map_or(0, |last| last + 1);
    for (findings, error) in reports(findings).zip(&mut errors[..candidates]) {
        parse.input().check()?;
        let is_sure = is_sure(error);
        let pieces: Vec<Piece<'_>> =
            findings.iter().flat_map(|it| pieces(parse, &it.repairs[0])).collect();
        let places =
            (pieces.iter().flat_map(|piece| [piece.positions().start, piece.positions().end]))
                .chain(findings.iter().map(|finding| finding.position()));
        let (start, end) = (places.clone().min().unwrap_or(0), places.max());
        let brackets = BracketChanges::of(parse, &pieces);
        let is_aftermath = doubt_end.is_some_and(|end| start <= end + AFTERMATH_TOKENS)
            || is_nesting_in_doubt && brackets.has_any;
        let fix = &mut error.fixes[0];
        fix.is_safe = is_sure
            && !fix.is_amended
            && fix.lost.is_none()
            && !fix.makes_up
            && !is_aftermath
            // The settings vouch for the fix of a known mistake.
            && (findings[0].mistake.is_some() || !drops_mark(parse, &pieces));
        if fix.is_safe {
            safe.push(pieces);
        } else {
            doubt_end = doubt_end.max(end);
            is_nesting_in_doubt |= brackets.shifts_balance;
        }
    }
    // Under a layout, to set them anew would also move the lines of the errors that are left.
    let has_layout = parse.language().settings().layout().is_some();
    let mut edits: Vec<Edit> = if safe.is_empty() || safe.len() == errors.len() || has_layout {
        let fixes = errors.iter().map(SyntaxError::fix).filter(|fix| fix.is_safe);
        fixes.flat_map(|fix| fix.edits.iter().cloned()).collect()
    } else {
        // A fix's spacing may rely on a neighbour that is now left out.
        Typesetter::new(parse, partners).set(&safe, true).concat()
    };
    edits.sort_by_key(|edit| edit.span());
    Ok(edits)
}

/// Whether a fix takes away punctuation that says something: the `+` of `+=`, the `#` before a
/// line that was meant as a comment, or both brackets of `a[]`.
fn drops_mark(parse: &Settled<'_>, pieces: &[Piece<'_>]) -> bool {
    let (language, settings) = (parse.language(), parse.language().settings());
    let classes = language.cached(Classes::of);
    let mut inserted: Vec<(usize, &str)> = (pieces.iter())
        .filter_map(|piece| match piece {
            Piece::Insert(_, it) => Some((it.position(), settings.spelling(it.symbol.token()?)?)),
            _ => None,
        })
        .collect();
    let (mut drops_opener, mut drops_closer) = (false, false);
    for piece in pieces {
        let &Piece::Delete(position) = piece else { continue };
        let (token, old) = (parse.input().kind(position), parse.token_text(position));
        let takes_its_place = |&(at, new): &(usize, &str)| {
            // `=` for `==` has all the old characters, and for `+=` it has not.
            let is_part =
                new.chars().all(|it| old.contains(it)) && old.chars().any(|it| !new.contains(it));
            new == old || (position..=position + 1).contains(&at) && !is_part
        };
        if let Some(heir) = inserted.iter().take(MOST_HEIRS).position(takes_its_place) {
            inserted.swap_remove(heir);
        } else if settings.is_opener(token) || settings.is_closer(token) {
            drops_opener |= settings.is_opener(token);
            drops_closer |= settings.is_closer(token);
        } else if classes.of_token(language, token, old) == Class::Punctuation
            && !(matches!(old, "," | ";") && settings.stop_tokens().contains(token))
            && !old.chars().all(is_invisible)
        {
            return true;
        }
    }
    drops_opener && drops_closer
}

fn is_invisible(character: char) -> bool {
    character.is_control()
        || LookAlike::of(character).is_some_and(|it| it.ascii().trim().is_empty())
}

#[derive(Default)]
struct BracketChanges {
    has_any: bool,
    /// Whether they leave more or fewer brackets of some pair open.
    shifts_balance: bool,
}

impl BracketChanges {
    fn of(parse: &Settled<'_>, pieces: &[Piece<'_>]) -> Self {
        let (language, mut changes) = (parse.language(), Self::default());
        // For each closer, how many more brackets wait for it.
        let mut balance = FxHashMap::<TokenKind, isize>::default();
        for &piece in pieces {
            let made = match piece {
                Piece::Delete(_) => Vec::new(),
                Piece::Insert(_, made_up) => match made_up.symbol.rule() {
                    Some(rule) => language.cheapest_text(rule).unwrap_or_default(),
                    None => Vec::from_iter(made_up.symbol.token()),
                },
                Piece::Rewrite(_, made) => made.iter().filter_map(|it| it.symbol.token()).collect(),
            };
            let effect = |token| effect(language.settings(), token);
            let old = piece.positions().filter_map(|it| effect(parse.input().kind(it)));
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
