//! Finds the partner in the input of each bracket that a repair made up.
//!
//! One pass goes back from the made-up closers, and one forward from the made-up openers. Each
//! looks at the input only while a made-up bracket is waiting for its partner.

use std::num::NonZeroU32;

use crate::ids::{Symbol, TokenKind};
use crate::recovery::{Leaves, Settled};

/// For the number of each made-up bracket, the position after its partner.
pub(crate) struct Partners(Vec<Option<NonZeroU32>>);

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Back,
    Forward,
}

struct Pass<'a> {
    parse: &'a Settled<'a>,
    direction: Direction,
    /// The brackets that wait for their partners, each with its number if it is made up.
    waiting: Vec<(TokenKind, Option<u32>)>,
}

impl Partners {
    pub fn of(parse: &Settled<'_>) -> Self {
        let mut partners = Self(vec![None; parse.made_up().len()]);
        partners.find(parse, Direction::Back, parse.script().leaves().rev());
        partners.find(parse, Direction::Forward, parse.script().leaves());
        partners
    }

    fn find(
        &mut self,
        parse: &Settled<'_>,
        direction: Direction,
        leaves: impl Iterator<Item = Leaves>,
    ) {
        let mut pass = Pass { parse, direction, waiting: Vec::new() };
        for leaves in leaves {
            match leaves {
                Leaves::MadeUp(number) => pass.meet_made_up(number),
                Leaves::Input(mut positions) => {
                    while !pass.waiting.is_empty()
                        && !parse.input().cancel().is_cancelled()
                        && let Some(position) = match direction {
                            Direction::Back => positions.next_back(),
                            Direction::Forward => positions.next(),
                        }
                    {
                        if let Some(number) = pass.meet(parse.input().kind(position), None) {
                            self.0[number as usize] = NonZeroU32::new(position as u32 + 1);
                        }
                    }
                }
            }
        }
    }

    pub(super) fn of_made_up(&self, number: usize) -> Option<usize> {
        self.0[number].map(|after| after.get() as usize - 1)
    }
}

impl Pass<'_> {
    fn meet_made_up(&mut self, number: usize) {
        let (language, made_up) = (self.parse.language(), &self.parse.made_up()[number]);
        let Symbol::Token(token) = made_up.symbol else { return };
        // A token such as the `|` of `|x|` opens where it starts a production.
        let faces_away = || {
            let state = language.tables().successor(made_up.state, token);
            let opens =
                state.is_some_and(|it| language.tables().kernel(it).iter().all(|it| it.dot() == 1));
            language.settings().brackets().contains(&(token, token))
                && opens == (self.direction == Direction::Back)
        };
        if !self.waiting.is_empty() || !faces_away() {
            self.meet(token, Some(number as u32));
        }
    }

    /// Gives the number of the made-up bracket whose partner a token is.
    #[inline]
    fn meet(&mut self, token: TokenKind, number: Option<u32>) -> Option<u32> {
        let (pairs, is_back) =
            (self.parse.language().settings().brackets(), self.direction == Direction::Back);
        let mut waits = false;
        for &(opener, closer) in pairs {
            let (first, second) = if is_back { (closer, opener) } else { (opener, closer) };
            if token == second
                && let Some((_, number)) = self.waiting.pop_if(|it| it.0 == first)
            {
                return number;
            }
            waits |= token == first;
        }
        self.waiting.extend(waits.then_some((token, number)));
        None
    }
}
