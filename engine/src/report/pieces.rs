//! A repair's changes as pieces of work on the text, and the fix that they amount to.

use std::ops::Range;

use super::unseen::is_layout;
use super::{Edit, Fix};
use crate::ids::{Symbol, TokenKind};
use crate::recovery::{Changes, MadeUp, Rewrite, Settled};

/// One change to the text.
#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Delete(usize),
    Insert(usize, &'a MadeUp),
    /// With the tokens that it makes.
    Rewrite(&'a Rewrite, &'a [MadeUp]),
}

impl Piece<'_> {
    /// The input tokens that it takes out.
    pub fn positions(self) -> Range<usize> {
        match self {
            Self::Delete(position) => position..position + 1,
            Self::Insert(_, made_up) => made_up.position()..made_up.position(),
            Self::Rewrite(rewrite, _) => rewrite.tokens.clone(),
        }
    }

    pub fn order(self) -> (usize, usize) {
        (self.positions().start, self.positions().end)
    }
}

/// Whether an `error` that a repair shifted is still there at the end of the parse.
pub(super) fn leaves_error(parse: &Settled<'_>, changes: &Changes) -> bool {
    changes.inserted().map(|it| &parse.made_up()[it]).any(|it| it.is_error() && !it.is_withdrawn)
}

/// The changes in the order of the text, without the insertions that were popped again.
pub(super) fn pieces<'a>(parse: &'a Settled<'_>, changes: &'a Changes) -> Vec<Piece<'a>> {
    let made_up = parse.made_up();
    let is_live = |&number: &usize| !made_up[number].is_withdrawn && !made_up[number].is_error();
    // A rewrite of which nothing was undone is one piece, in place of the tokens that it changes.
    let mut whole: Vec<&Rewrite> = changes.rewrites().collect();
    let (mut numbers, mut positions) = (Vec::new(), Vec::new());
    if !whole.is_empty() {
        numbers.extend(changes.inserted().filter(is_live));
        numbers.sort_unstable();
        positions.extend(changes.deleted());
    }
    let has_all = |items: &[usize], range: &Range<usize>| {
        range.clone().all(|item| items.binary_search(&item).is_ok())
    };
    whole.retain(|it| has_all(&numbers, &it.made_up) && has_all(&positions, &it.tokens));
    let owner = |range: fn(&Rewrite) -> &Range<usize>, item: usize| {
        let next = whole.partition_point(|rewrite| range(rewrite).end <= item);
        whole.get(next).copied().filter(|&rewrite| item >= range(rewrite).start)
    };
    let piece = |rewrite: &'a Rewrite| Piece::Rewrite(rewrite, &made_up[rewrite.made_up.clone()]);
    let mut pieces = Vec::with_capacity(changes.token_count());
    pieces.extend(whole.iter().copied().filter(|it| it.made_up.is_empty()).map(piece));
    pieces.extend(changes.inserted().filter(is_live).filter_map(|number| {
        match owner(|it| &it.made_up, number) {
            Some(rewrite) => (number == rewrite.made_up.start).then(|| piece(rewrite)),
            None => Some(Piece::Insert(number, &made_up[number])),
        }
    }));
    pieces.extend(
        changes.deleted().filter(|&it| owner(|it| &it.tokens, it).is_none()).map(Piece::Delete),
    );
    if !pieces.is_sorted_by_key(|piece| piece.order()) {
        pieces.sort_by_key(|piece| piece.order());
    }
    parse.count(pieces.len());
    pieces
}

/// The input tokens from a repair's first change to its last.
pub(super) fn extent(parse: &Settled<'_>, changes: &Changes) -> Option<Range<usize>> {
    let inserted = changes.inserted().map(|it| parse.made_up()[it].position()).map(|it| it..it);
    let rewritten = changes.rewrites().map(|rewrite| rewrite.tokens.clone());
    (changes.deleted().map(|it| it..it + 1).chain(inserted).chain(rewritten))
        .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
}

pub(super) fn fix(
    parse: &Settled<'_>,
    changes: &Changes,
    pieces: &[Piece<'_>],
    edits: Vec<Edit>,
) -> Fix {
    let (language, settings) = (parse.language(), parse.language().settings());
    let insertion = |made_up: &MadeUp| -> u64 {
        let cost = |token: TokenKind| u64::from(settings.insert_cost(token));
        match made_up.symbol {
            Symbol::Token(token) => cost(token),
            Symbol::Rule(rule) => {
                language.cheapest_text(rule).into_iter().flatten().map(cost).sum()
            }
        }
    };
    let deletion = |position| u64::from(settings.delete_cost(parse.input().kind(position)));
    let cost = |piece: &Piece<'_>| {
        let inserted = match *piece {
            Piece::Delete(_) => 0,
            Piece::Insert(_, made_up) => insertion(made_up),
            Piece::Rewrite(_, made) => made.iter().map(insertion).sum(),
        };
        inserted + piece.positions().map(deletion).sum::<u64>()
    };
    let is_discarded = |it: &&Piece<'_>| matches!(it, &&Piece::Delete(at) if !is_layout(parse, at));
    let deleted = pieces.iter().filter(is_discarded).count();
    Fix {
        cost: pieces.iter().map(cost).sum(),
        edits,
        discarded: deleted as u32 + changes.under_error,
        confidence: changes.confidence,
        lost: None,
        makes_up: false,
        is_amended: false,
        is_safe: false,
    }
}
