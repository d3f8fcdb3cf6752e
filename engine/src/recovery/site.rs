//! What a strategy sees of an error.

use std::any::TypeId;
use std::rc::Rc;

use super::{Budget, Entry, Input, ParseState, Repair, Trial};
use crate::language::Language;
use crate::tokens::Tokens;

/// A parse that has stopped at an error.
///
/// Its stack is as it was after the last shift: no reduction on the bad token has touched it.
#[doc(alias = "error configuration")]
pub struct ErrorSite<'a> {
    pub(crate) parse: &'a ParseState<'a>,
}

impl<'a> ErrorSite<'a> {
    /// The language, with its tables and settings.
    #[inline]
    pub fn language(&self) -> &'a Language {
        self.parse.language()
    }

    /// The whole input.
    #[inline]
    pub fn text(&self) -> &'a str {
        self.parse.text()
    }

    /// Its tokens, by position.
    #[inline]
    pub fn input(&self) -> &'a Input<'a> {
        self.parse.input()
    }

    /// All its tokens at once. Under [`Parser::check`](crate::Parser::check) that lexes a long text
    /// again and keeps every token, which [`input`](Self::input) does not.
    #[inline]
    pub fn tokens(&self) -> &'a Tokens {
        self.input().all()
    }

    /// The text of the token at a position.
    #[inline]
    pub fn token_text(&self, position: usize) -> &'a str {
        self.parse.token_text(position)
    }

    /// The position of the token that stopped the parser.
    #[inline]
    pub fn position(&self) -> usize {
        self.parse.position()
    }

    /// The first position that a repair may go back to. Earlier errors have settled the rest.
    pub fn earliest(&self) -> usize {
        self.parse.earliest()
    }

    /// How many tokens have been shifted since the steps of the last repair, if there was one.
    pub fn tokens_since_error(&self) -> Option<usize> {
        self.parse.last_repair_end.map(|end| self.position() - end)
    }

    /// The steps that are left for this error.
    #[inline]
    pub fn budget(&self) -> &Budget {
        self.parse.budget()
    }

    /// A trial parser at the error.
    pub fn trial(&self) -> Trial<'_> {
        Trial::new(self.parse, self.parse.top(), self.position())
    }

    /// A trial parser as the real one was before it looked at an earlier token. There is one for
    /// each position from [`earliest`](Self::earliest) to the error.
    #[inline]
    pub fn trial_at(&self, position: usize) -> Option<Trial<'_>> {
        Some(Trial::new(self.parse, self.entry_before(position)?.stack, position))
    }

    #[inline]
    fn entry_before(&self, position: usize) -> Option<Entry> {
        Some(self.parse.entry(self.parse.history_length_at(position)? - 1))
    }

    /// The position at which the text of each symbol on the stack starts, from the top down. It
    /// ends where a repair cannot go back to, and is paid from the budget.
    pub fn symbol_starts(&self) -> impl Iterator<Item = usize> {
        let depth_of = |stack| self.parse.stacks.borrow().depth(stack);
        let mut position = self.position();
        (0..depth_of(self.parse.top())).rev().map_while(move |below| {
            loop {
                let entry = self.entry_before(position).filter(|_| self.budget().spend(1))?;
                if depth_of(entry.stack) == below {
                    return Some(position);
                }
                // The reductions on a token make the states below it, and it starts the next.
                if entry.untouched < below {
                    return Some(position - 1).filter(|&start| start >= self.earliest());
                }
                position -= 1;
            }
        })
    }

    /// Whether the engine would take this repair. Checking it is paid from the budget.
    pub fn is_valid(&self, repair: &Repair) -> bool {
        self.parse.valid(std::slice::from_ref(repair)).next().is_some()
    }

    /// A value that is worked out once in this parse, and then kept, one for each type.
    pub fn memo<T: 'static>(&self, make: impl FnOnce() -> T) -> Rc<T> {
        let known = self.parse.memos.borrow().get(&TypeId::of::<T>()).cloned();
        known.and_then(|value| value.downcast().ok()).unwrap_or_else(|| {
            let value = Rc::new(make());
            self.parse.memos.borrow_mut().insert(TypeId::of::<T>(), value.clone());
            value
        })
    }
}

impl std::fmt::Debug for ErrorSite<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("ErrorSite")
            .field("position", &self.position())
            .finish_non_exhaustive()
    }
}
