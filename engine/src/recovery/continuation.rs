//! The engine's fallback, which always has an answer.

use super::{ErrorSite, Event, ParseState, Repair, Step, Strategy};
use crate::ids::TokenKind;

/// Finishes what is open, after Röhrich.
///
/// It works out the cheapest text that would complete the parse. The tokens that could be read
/// anywhere along that text are anchors. It discards input up to the first anchor, and inserts
/// as much of the completion as that anchor needs.
///
/// It never pops, with one departure: conflicts and `error` rules can lead to a stack that no
/// text completes, and then it gives up tokens until there is a completion.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Continuation;

impl Continuation {
    /// The strategy.
    pub fn new() -> Self {
        Self
    }

    /// It is not valid if the parse has been cancelled, or has met its limit on memory.
    pub(crate) fn repair(parse: &ParseState<'_>) -> Repair {
        let language = parse.language();
        // After a forced reduction or a missing rule, the stack depends on what came next.
        let is_settled = |event: Event| match event {
            Event::Start | Event::Input => true,
            Event::MadeUp(number) => parse.made_up[number as usize].symbol.token().is_some(),
            Event::Reduce(_) => false,
        };
        let earlier = (0..parse.history_length()).rev().map(|number| parse.entry(number));
        let earlier = earlier.enumerate().skip(1).filter(|(_, entry)| is_settled(entry.event));
        let (retract, stack) = (std::iter::once((0, parse.top())))
            .chain(earlier.map(|(back, entry)| (back, entry.stack)))
            .find(|it| {
                parse.completions.borrow_mut().exists(
                    language,
                    &mut parse.stacks.borrow_mut(),
                    it.1,
                )
            })
            .expect("a language without a sentence is refused");
        if retract > 0 {
            parse.stacks.borrow_mut().keep_trials();
        }
        let mut no_anchors = language.grammar().token_set();
        no_anchors.insert(TokenKind::INVALID);
        let (mut deleted, mut inserted, mut deleted_levels) = (0, None, 0);
        while !parse.budget().is_cancelled() {
            let token = parse.input().kind(parse.position() + deleted);
            if no_anchors.insert(token) {
                inserted = parse.completions.borrow_mut().up_to(
                    language,
                    &mut parse.stacks.borrow_mut(),
                    stack,
                    token,
                );
            }
            inserted.take_if(|tokens| {
                let levels = parse.levels(tokens.iter().copied()) - deleted_levels;
                token != TokenKind::END && !parse.may_deepen(levels)
            });
            deleted_levels += parse.levels([token].into_iter());
            if inserted.is_some() || token == TokenKind::END || !parse.has_room_for(deleted) {
                break;
            }
            deleted += 1;
        }
        if parse.input().is_end(parse.position() + deleted) {
            // No later error can need them, and the repair may be as large.
            parse.completions.take();
        }
        let Some(inserted) = inserted.filter(|it| parse.has_room_for(deleted + it.len())) else {
            return Repair::default();
        };
        let deletions = std::iter::repeat_n(Step::Delete, deleted);
        let mut repair = Repair::new(deletions.chain(inserted.into_iter().map(Step::Insert)));
        repair.retract = retract;
        repair
    }
}

impl Strategy for Continuation {
    fn name(&self) -> &str {
        "continuation"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        vec![Self::repair(site.parse)]
    }
}
