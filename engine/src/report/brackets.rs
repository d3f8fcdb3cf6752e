//! Finds the partner in the input of each bracket that a repair made up.

use rustc_hash::FxHashMap;

use crate::recovery::Deed;
use crate::{ErrorSite, TokenKind};

/// From the number of a made-up bracket to the position of its partner.
pub(super) struct Partners(FxHashMap<usize, usize>);

impl Partners {
    pub fn of(site: &ErrorSite<'_>) -> Self {
        let settings = site.language().settings();
        let mut is_bracket = vec![false; site.language().grammar().tokens().len()];
        for &(opener, closer) in settings.brackets() {
            (is_bracket[opener.index()], is_bracket[closer.index()]) = (true, true);
        }
        let mut partners = FxHashMap::default();
        let mut made_up = site.made_up.iter().filter_map(|it| it.symbol.token());
        if !made_up.any(|token| is_bracket[token.index()]) {
            return Self(partners);
        }
        let mut open: Vec<(TokenKind, Deed, usize)> = Vec::new();
        for entry in &site.history {
            let position = (entry.position as usize).wrapping_sub(1);
            let token = match entry.deed {
                Deed::Input => Some(site.tokens().kind(position)),
                Deed::MadeUp(number) => site.made_up[number as usize].symbol.token(),
                Deed::Start | Deed::Reduce(_) => None,
            };
            let Some(token) = token.filter(|token| is_bracket[token.index()]) else { continue };
            let closed =
                open.pop_if(|&mut (opener, ..)| settings.brackets().contains(&(opener, token)));
            match (closed, entry.deed) {
                (Some((_, Deed::Input, partner)), Deed::MadeUp(number)) => {
                    partners.insert(number as usize, partner);
                }
                (Some((_, Deed::MadeUp(number), _)), Deed::Input) => {
                    partners.insert(number as usize, position);
                }
                (None, deed) if settings.is_opener(token) => open.push((token, deed, position)),
                _ => {}
            }
        }
        Self(partners)
    }

    pub fn of_made_up(&self, number: usize) -> Option<usize> {
        self.0.get(&number).copied()
    }
}
