//! Tells a file of another language from a broken file of this one.
//!
//! Counting errors is not enough: a beginner may forget every `;`. So each error in the opening of
//! the text is weighed by what its fix has to throw away or make up, which is called its damage.

use super::{Edit, ErrorKind, Operation, SyntaxError};
use crate::ids::TokenKind;
use crate::language::Language;
use crate::tokens::Tokens;

/// How much of a text is judged. The bytes leave room for a long licence in a comment.
const OPENING_TOKENS: usize = 600;
const OPENING_BYTES: usize = 64 << 10;
/// One mistake can make a strategy discard many good tokens, so no more of them count.
const MOST_LOSSES: usize = 3;

/// What the errors of an opening must amount to.
struct Threshold {
    /// The position of the last token at which they may start.
    start: usize,
    damage: usize,
    /// Their number and their damage together.
    weight: usize,
    /// How many tokens there may be for each unit of that weight.
    spread: usize,
    /// How many kinds of token their fixes insert or delete. One habit makes for few.
    variety: usize,
}

const THRESHOLDS: [Threshold; 3] = [
    // An unrelated language.
    Threshold { start: 60, damage: 20, weight: 20, spread: 15, variety: 0 },
    // A relative, such as Java read as C, has little damage, but errors in its very first words.
    Threshold { start: 2, damage: 6, weight: 16, spread: 30, variety: 0 },
    // Enough commas and brackets turn prose into code, with no damage at all.
    Threshold { start: 10, damage: 0, weight: 30, spread: 3, variety: 4 },
];

/// Whether the errors of a text are so dense from its start that it seems to be in another
/// language. No fix of such a text is [safe](crate::Fix::is_safe).
///
/// Known mistakes and slips of spelling do not count, and one habit, such as leaving out `;`, is not
/// enough.
/// The thresholds may change between releases.
pub fn is_foreign(language: &Language, text: &str, errors: &[SyntaxError]) -> bool {
    // Most texts are settled without lexing them again.
    let most_damage = errors.iter().map(|error| error.fix().lost().len().max(1));
    if THRESHOLDS.iter().all(|it| most_damage.clone().sum::<usize>() + errors.len() < it.weight) {
        return false;
    }
    let end = (0..=text.len().min(OPENING_BYTES)).rfind(|&it| text.is_char_boundary(it));
    let tokens = language.tokens(&text[..end.unwrap_or(0)]);
    let length = tokens.len().min(OPENING_TOKENS);
    let (mut places, mut damage, mut kinds) =
        (Vec::new(), Vec::new(), language.grammar().token_set());
    for error in errors.iter().filter(|error| !is_slip(error)) {
        let position = tokens.count_before(error.span().start());
        if position >= length {
            break;
        }
        places.push(position);
        damage.extend(damaged(error, &tokens, position).filter(|&place| place < length));
        kinds.extend(error.fix().edits().iter().filter_map(Edit::token));
    }
    // A heading that lacks its comment marks does not make the rest foreign.
    let goes_on = |places: &[usize]| places.iter().any(|&place| place > length / 3);
    THRESHOLDS.iter().any(|least| {
        places.iter().any(|&place| place <= least.start)
            && goes_on(if least.damage > 0 { &damage } else { &places })
            && damage.len() >= least.damage
            && places.len() + damage.len() >= least.weight.max(length / least.spread)
            && kinds.iter().count() >= least.variety
    })
}

/// Whether an error shows that the author was writing this language.
fn is_slip(error: &SyntaxError) -> bool {
    use ErrorKind::{KnownMistake, LookAlike, Misspelled, Spacing};
    matches!(error.kind(), KnownMistake | LookAlike | Misspelled | Spacing)
}

/// The position of each unit of damage of an error that stands at a position.
fn damaged(error: &SyntaxError, tokens: &Tokens, position: usize) -> impl Iterator<Item = usize> {
    let fix = error.fix();
    let lost = fix.lost().iter().map(|loss| tokens.count_before(loss.span().start()));
    let is_invalid = |place: usize| tokens.kinds().get(place) == Some(&TokenKind::INVALID);
    let lost =
        lost.enumerate().filter(move |&(rank, place)| rank < MOST_LOSSES || is_invalid(place));
    let deletes =
        fix.edits().iter().any(|it| it.operation == Operation::Delete && it.token.is_some());
    // A literal that only gets other quotes is no damage.
    let reshapes = deletes && fix.cost() > 1 && fix.discarded_tokens() > 0;
    let is_drastic = fix.lost().is_empty() && (fix.makes_up || reshapes);
    lost.map(|(_, place)| place).chain(is_drastic.then_some(position))
}
