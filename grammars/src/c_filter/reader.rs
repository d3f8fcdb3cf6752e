//! Goes through a block's tokens, and gives each its kind.

use lrmend::{Span, TokenKind, Tokens};

use super::ahead::Ahead;
use super::edits::Edit;
use super::frame::{Context, Declaration, Phase};
use super::kinds::{is_specifier, takes_a_tag};
use super::readings::{Reading, Spot};
use super::scopes::Meaning;
use super::{Filter, standard};
use crate::c::token::*;

pub(super) struct Reader<'t, 'a> {
    pub text: &'t str,
    /// Kinds change in place. All else waits in `edits`, so that positions stay as they are.
    pub tokens: &'a mut Tokens,
    pub edits: Vec<Edit>,
    pub is_last: bool,
    pub position: usize,
    pub state: &'a mut Filter,
}

impl<'t> Reader<'t, '_> {
    /// Reads a token, or a run that counts as one. It fails if the block ends too soon to tell.
    #[inline]
    pub fn read(&mut self) -> bool {
        let (mut kind, mut meaning) = (self.tokens.kind(self.position), Meaning::Unknown);
        if kind == RESPELLED {
            kind = standard::respelled(self.text_at(self.position));
            self.tokens.set_kind(self.position, kind);
        } else if kind == NAME {
            meaning = self.state.scopes.meaning(self.text_at(self.position));
        }
        if self.state.has_unknown_header && !self.open_lost_parameters(kind) {
            return false;
        }
        if self.may_be_special(kind, meaning) {
            return self.read_special(kind, meaning);
        }
        self.read_plain(kind, meaning);
        true
    }

    #[inline(always)]
    fn read_plain(&mut self, mut kind: TokenKind, meaning: Meaning) {
        if kind == NAME {
            kind = self.name(self.text_at(self.position), meaning);
            self.tokens.set_kind(self.position, kind);
        }
        self.pass(kind);
    }

    #[inline(always)]
    fn pass(&mut self, kind: TokenKind) {
        self.follow(kind);
        self.state.behind = [kind, self.state.behind[0]];
        self.position += 1;
    }

    #[inline(never)]
    fn read_special(&mut self, kind: TokenKind, meaning: Meaning) -> bool {
        let ahead = Ahead::new(self.text, self.tokens, &self.state.scopes);
        let spot = Spot::new(&ahead, self.state, self.position, meaning);
        let (reading, is_terminated) = (spot.reading(), spot.is_terminated_macro());
        if ahead.has_run_out() && !self.is_last {
            return false;
        }
        if is_terminated {
            self.state.scopes.define(self.text_at(self.position), Meaning::Terminated);
        }
        match reading {
            Some(Reading::Skipped { end }) => {
                self.edits.push(Edit { positions: self.position..end, token: None });
                self.position = end;
            }
            // What follows these is read as if they were not there.
            Some(Reading::Token { kind: kind @ (ATTRIBUTE | ENUM_BASE), end }) => {
                self.join(kind, end);
                self.position += 1;
            }
            Some(Reading::Token { kind, end }) => {
                self.join(kind, end);
                if kind == NAME && !takes_a_tag(self.behind(1)) {
                    self.advance(Phase::Suffix);
                }
                self.pass(kind);
            }
            None => self.read_plain(kind, meaning),
        }
        true
    }

    /// Reads the `list *a)` of `int f list *a)` as parameters, so that their types stay types and
    /// the repair is a `(`. It fails if the block ends too soon to tell.
    fn open_lost_parameters(&mut self, kind: TokenKind) -> bool {
        let Declaration { phase, groups, .. } = self.state.frame.declaration;
        let follows_name = phase == Phase::Suffix && groups == 0 && self.behind(1) == NAME;
        if follows_name && self.state.outer.is_empty() && (kind == NAME || is_specifier(kind)) {
            let ahead = Ahead::new(self.text, self.tokens, &self.state.scopes);
            if ahead.meets_stray_closer(self.position) {
                self.open(Context::Parameters);
            } else {
                return self.is_last || !ahead.has_run_out();
            }
        }
        true
    }

    /// A quick test that spares most tokens the search for a [`Reading`].
    #[inline]
    fn may_be_special(&self, kind: TokenKind, meaning: Meaning) -> bool {
        match (kind, meaning) {
            (NAME, Meaning::Unknown) => self.state.has_unknown_header,
            (NAME, Meaning::Variable | Meaning::Token(TYPE_NAME)) => false,
            (NAME, _) => true,
            (LBRACKET, _) => self.ahead() == LBRACKET,
            (COLON, _) => self.state.behind.contains(&ENUM),
            (AMPERSAND_AMPERSAND, _) => !matches!(self.behind(1), NAME | NUMBER),
            _ => false,
        }
    }

    /// Makes one token of those up to `end`, and moves to the last of them.
    fn join(&mut self, kind: TokenKind, end: usize) {
        self.tokens.set_kind(self.position, kind);
        if end > self.position + 1 {
            let (first, last) = (self.tokens.span(self.position), self.tokens.span(end - 1));
            let token = Some((kind, Span::new(first.start(), last.end())));
            self.edits.push(Edit { positions: self.position..end, token });
            self.position = end - 1;
        }
    }

    pub fn text_at(&self, position: usize) -> &'t str {
        &self.text[self.tokens.span(position).range()]
    }

    pub fn behind(&self, distance: usize) -> TokenKind {
        self.state.behind[distance - 1]
    }

    pub fn ahead(&self) -> TokenKind {
        self.tokens.kind(self.position + 1)
    }

    /// The same, or what it stands for if it is a name.
    pub fn meant_ahead(&self) -> TokenKind {
        match self.ahead() {
            NAME => self.state.scopes.meaning(self.text_at(self.position + 1)).kind(),
            other => other,
        }
    }
}
