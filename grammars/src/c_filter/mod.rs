//! Does for C what its preprocessor and its headers would, as far as one file can tell.
//!
//! For each block of the text:
//!
//! 1. [`directives`] finds the `#` lines, and [`branches`] drops all but one branch of each `#if`.
//! 2. The [`reader`] goes through the tokens that are left. [`nesting`] follows declarations to tell
//!    type names from other names, and [`lines`] each `#define` and `#include` in its place.
//! 3. Where a name may be more than that, [`readings`] decides from the tokens ahead. With
//!    `#include "list.h"`, it reads `EXPORT list *f(void) { each(a, b) g(); }` as
//!    `TYPE_NAME *f(void) { HEAD_MACRO g(); }`, and skips `EXPORT`.
//!
//! A decision that needs tokens beyond the block waits for the next one.

mod ahead;
mod bare;
mod branches;
mod conditions;
mod directives;
mod edits;
mod extensions;
mod frame;
mod kinds;
mod lines;
mod macros;
mod nesting;
mod plain;
mod reader;
mod readings;
mod scopes;
mod spelling;
mod standard;

use branches::Branches;
use frame::{Context, Frame};
use lrmend::{BlockFilter, BlockPlace, Language, TokenKind, Tokens};
use reader::Reader;
use scopes::{Name, Scopes};

use crate::c::token::LBRACE;

/// All that is known between two tokens.
#[derive(Clone, PartialEq)]
pub(crate) struct Filter {
    branches: Branches,
    scopes: Scopes,
    /// Whether a header that is not the standard's has been included. Only then are there guesses.
    has_unknown_header: bool,
    /// Whether a directive has shown that the file is written for Windows too.
    knows_windows: bool,
    frame: Frame,
    outer: Vec<Frame>,
    /// The names whose meaning the latest function's parameters change.
    parameters: Vec<Name>,
    /// The kinds of the last two tokens, the nearest first.
    behind: [TokenKind; 2],
    /// Whether the last token ended a `(type)`, so that a brace starts a compound literal.
    follows_cast: bool,
    /// How many braces are open since the start of a function's body, counting its own.
    body_depth: usize,
}

impl Default for Filter {
    fn default() -> Self {
        Self {
            branches: Branches::default(),
            scopes: Scopes::default(),
            has_unknown_header: false,
            knows_windows: false,
            frame: Frame::new(Context::Block, 0),
            outer: Vec::new(),
            parameters: Vec::new(),
            behind: [TokenKind::END; 2],
            follows_cast: false,
            body_depth: 0,
        }
    }
}

impl BlockFilter for Filter {
    fn filter(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        BlockPlace { is_first, is_last, .. }: BlockPlace,
    ) -> usize {
        let directives = directives::find(text, tokens, is_first);
        edits::apply(tokens, &self.branches.drops(language, &directives, tokens.len(), is_last));
        if tokens.is_empty() {
            return 0;
        }
        // Each token needs the next, so a block's last one waits.
        let end = tokens.len() - usize::from(!is_last);
        let mut directives = directives.iter().peekable();
        let mut reader =
            Reader { text, tokens, edits: Vec::new(), is_last, position: 0, state: self };
        // Where the last directive ended, and how far the last search for a plain body's end got.
        let (mut followed, mut inspected) = (0, 0);
        loop {
            let offset = reader.tokens.span(reader.position).start();
            while let Some(directive) = directives.next_if(|it| it.bytes.start < offset) {
                reader.state.follow(language, directive);
                reader.stand_in_for_file(directive);
                followed = directive.bytes.end;
            }
            if reader.position >= end || !reader.read_line_or_token(language) {
                break;
            }
            let Reader { tokens, position, state, .. } = &mut reader;
            let opens_body = state.body_depth == 1 && state.behind[0] == LBRACE;
            if opens_body && *position > inspected && !state.has_unknown_header {
                let limit = directives.peek().map_or(usize::MAX, |it| it.bytes.start);
                match plain::body_end(text, tokens, &state.scopes, *position, end) {
                    Ok(brace) if tokens.span(brace).start() < limit => *position = brace,
                    Ok(reached) | Err(reached) => inspected = reached,
                }
            }
        }
        let Reader { edits, position, .. } = reader;
        let joined = edits.last().and_then(|edit| edit.token).map_or(0, |(_, span)| span.end());
        let done = tokens.gap_before(position).start().max(followed).max(joined);
        edits::apply(tokens, &edits);
        // Little progress for much lexing, block after block, would not be linear.
        if done < text.len() / 4 { 0 } else { done }
    }

    fn size(&self) -> usize {
        size_of_val(&self.outer[..])
            + size_of_val(&self.parameters[..])
            + self.scopes.size()
            + self.branches.size()
    }
}
