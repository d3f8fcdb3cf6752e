//! What a repair does to the input, counted in tokens.

use std::ops::Range;

use super::{Edit, Fix};
use crate::recovery::{Confidence, Deed, Draft, Entry, MadeUp, Rewrite};
use crate::{ErrorSite, Repair, Symbol, TokenKind};

pub(crate) struct Changes {
    deleted: Vec<usize>,
    /// Each with its number.
    inserted: Vec<(usize, MadeUp)>,
    rewrites: Vec<Rewrite>,
    /// The numbers of the `error` tokens that it shifts.
    errors: Vec<usize>,
    /// How many tokens go under them.
    under_error: usize,
    confidence: Option<Confidence>,
}

/// One change to the text.
#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Delete(usize),
    Insert(usize, &'a MadeUp),
    /// With the tokens that it makes.
    Rewrite(&'a Rewrite, &'a [(usize, MadeUp)]),
}

impl Piece<'_> {
    /// The input tokens that it takes out.
    pub fn positions(self) -> Range<usize> {
        match self {
            Self::Delete(position) => position..position + 1,
            Self::Insert(_, made_up) => made_up.position..made_up.position,
            Self::Rewrite(rewrite, _) => rewrite.tokens.clone(),
        }
    }

    pub fn order(self) -> (usize, usize) {
        (self.positions().start, self.positions().end)
    }
}

impl Changes {
    pub fn of(site: &ErrorSite<'_>, repair: &Repair, draft: &Draft) -> Self {
        let made_up = |number: u32| {
            let own = (number as usize).checked_sub(site.made_up.len());
            own.map_or_else(|| &site.made_up[number as usize], |own| &draft.made_up[own])
        };
        let is_error =
            |entry: &Entry| matches!(entry.deed, Deed::MadeUp(it) if made_up(it).is_error());
        // Of the tokens that the draft passes over, earlier repairs have deleted all but these.
        let still_there = site.history[draft.kept - 1..].windows(2).filter_map(|pair| {
            let end = pair[1].position as usize;
            match pair[1].deed {
                Deed::Input => Some(end - 1..end),
                _ => is_error(&pair[1]).then_some(pair[0].position as usize..end),
            }
        });
        let mut still_there = still_there.chain(Some(site.position()..usize::MAX)).peekable();
        let mut changes = Self {
            deleted: Vec::new(),
            inserted: Vec::new(),
            rewrites: draft.rewrites.clone(),
            errors: Vec::new(),
            under_error: 0,
            confidence: repair.confidence,
        };
        let mut pass_over = |changes: &mut Self, gap: Range<usize>, is_under_error: bool| {
            while let Some(there) = still_there.peek().filter(|there| there.start < gap.end) {
                let both = there.start.max(gap.start)..there.end.min(gap.end);
                match is_under_error {
                    true => changes.under_error += both.len(),
                    false => changes.deleted.extend(both),
                }
                if still_there.next_if(|there| there.end <= gap.end).is_none() {
                    break;
                }
            }
        };
        let mut position = site.history[draft.kept - 1].position as usize;
        for entry in draft.entries.iter().filter(|entry| !matches!(entry.deed, Deed::Reduce(_))) {
            match entry.deed {
                Deed::MadeUp(number) if is_error(entry) => changes.errors.push(number as usize),
                Deed::MadeUp(number) => {
                    changes.inserted.push((number as usize, made_up(number).clone()))
                }
                _ => {}
            }
            let end = entry.position as usize - usize::from(entry.deed == Deed::Input);
            pass_over(&mut changes, position..end, is_error(entry));
            position = entry.position as usize;
        }
        pass_over(&mut changes, position..draft.position, false);
        changes
    }

    /// Whether an `error` that it shifted is still there at the end of the parse.
    pub(super) fn leaves_error(&self, is_live: impl Fn(usize) -> bool) -> bool {
        self.errors.iter().any(|&number| is_live(number))
    }

    /// The changes in the order of the text, without the insertions that were popped again.
    pub(super) fn pieces(&self, is_live: impl Fn(usize) -> bool) -> Vec<Piece<'_>> {
        // Each with its place among the insertions, which orders those at one position.
        let mut pieces = Vec::with_capacity(self.deleted.len() + self.inserted.len());
        let mut whole: Vec<&Rewrite> = Vec::new();
        let mut place = 0;
        for rewrite in &self.rewrites {
            let is_own = |it: &&(usize, MadeUp)| rewrite.made_up.contains(&it.0);
            place += self.inserted[place..].iter().position(|it| is_own(&it)).unwrap_or(0);
            let count = self.inserted[place..].iter().take_while(is_own).count();
            let made = &self.inserted[place..place + count];
            let is_deleted = |position| self.deleted.binary_search(&position).is_ok();
            if made.iter().filter(|it| is_live(it.0)).count() == rewrite.made_up.len()
                && rewrite.tokens.clone().all(is_deleted)
            {
                pieces.push((Piece::Rewrite(rewrite, made), place));
                whole.push(rewrite);
            }
        }
        let is_outside = |range: fn(&Rewrite) -> &Range<usize>, item: usize| {
            let next = whole.partition_point(|rewrite| range(rewrite).end <= item);
            whole.get(next).is_none_or(|rewrite| item < range(rewrite).start)
        };
        for (place, (number, made_up)) in self.inserted.iter().enumerate() {
            if is_live(*number) && is_outside(|it| &it.made_up, *number) {
                pieces.push((Piece::Insert(*number, made_up), place));
            }
        }
        let deleted =
            self.deleted.iter().filter(|&&position| is_outside(|it| &it.tokens, position));
        pieces.extend(deleted.map(|&position| (Piece::Delete(position), 0)));
        pieces.sort_by_key(|&(piece, place)| (piece.order(), place));
        pieces.into_iter().map(|(piece, _)| piece).collect()
    }

    pub(super) fn fix(&self, site: &ErrorSite<'_>, pieces: &[Piece<'_>], edits: Vec<Edit>) -> Fix {
        let (language, settings) = (site.language(), site.language().settings());
        let insertion = |made_up: &MadeUp| -> u64 {
            let cost = |token: TokenKind| u64::from(settings.insert_cost(token));
            match made_up.symbol {
                Symbol::Token(token) => cost(token),
                Symbol::Rule(rule) => {
                    language.cheapest_text(rule).into_iter().flatten().map(cost).sum()
                }
            }
        };
        let deletion = |position| u64::from(settings.delete_cost(site.tokens().kind(position)));
        let cost = |piece: &Piece<'_>| {
            let inserted = match *piece {
                Piece::Delete(_) => 0,
                Piece::Insert(_, made_up) => insertion(made_up),
                Piece::Rewrite(_, made) => made.iter().map(|it| insertion(&it.1)).sum(),
            };
            inserted + piece.positions().map(deletion).sum::<u64>()
        };
        let deleted = pieces.iter().filter(|piece| matches!(piece, Piece::Delete(_))).count();
        Fix {
            cost: pieces.iter().map(cost).sum(),
            edits,
            discarded: deleted + self.under_error,
            confidence: self.confidence,
            lost: Vec::new(),
            makes_up: false,
            is_amended: false,
            is_safe: false,
        }
    }
}
