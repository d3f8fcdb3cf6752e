//! Does for C what its preprocessor and its headers would, as far as one file can tell.
//!
//! For each block of the text:
//!
//! 1. [`directives`] finds the `#` lines, and [`branches`] drops all but one branch of each `#if`.
//! 2. The [`reader`] goes through the tokens that are left. It follows declarations to tell type
//!    names from other names, and meets each `#define` and `#include` in its place.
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
mod macros;
mod plain;
mod reader;
mod readings;
mod scopes;
mod spelling;
mod standard;

use branches::Branches;
use directives::{Directive, split_word, without_blanks};
use edits::Edit;
use frame::{Context, Frame, Phase};
use lrmend::{BlockFilter, BlockPlace, Language, Span, TokenKind, Tokens};
use reader::Reader;
use scopes::{Meaning, Name, Scopes};

use crate::c::token::*;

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

impl Filter {
    fn follow(&mut self, language: &Language, directive: &Directive<'_>) {
        self.branches.follow(language, directive);
        match directive.word {
            "include" | "include_next" | "import" if self.branches.is_possible() => {
                self.include(directive.rest)
            }
            "define" if self.branches.is_active() => {
                let (name, defined) = macros::read(language, &self.scopes, directive.rest);
                self.scopes.define(name, Meaning::Macro(defined));
            }
            "undef" if self.branches.is_active() => {
                self.scopes.undefine(split_word(directive.rest).0)
            }
            "if" | "ifdef" | "ifndef" | "elif" => {
                self.knows_windows |=
                    ["WIN32", "_MSC_VER"].iter().any(|it| directive.rest.contains(it))
            }
            _ => {}
        }
    }

    /// Takes note of the header that the text after `#include` names.
    fn include(&mut self, text: &str) {
        let mut parts = without_blanks(text).split(['<', '>', '"']);
        let header = parts.find(|part| !part.is_empty()).unwrap_or_default().trim();
        self.has_unknown_header |= !standard::is_header(header);
        self.knows_windows |= header.to_ascii_lowercase().starts_with("win");
        for (_, macros) in standard::HEADER_MACROS.iter().filter(|it| it.0 == header) {
            macros.iter().for_each(|&(name, kind)| self.scopes.define(name, Meaning::Token(kind)));
        }
    }
}

impl Reader<'_, '_> {
    /// Reads a directive that lacks its `#`, or else a token. It fails if the block is too short.
    #[inline]
    fn read_line_or_token(&mut self, language: &Language) -> bool {
        let Self { text, tokens, position, state, .. } = self;
        let is_between_declarations =
            state.outer.is_empty() && state.frame.declaration.phase == Phase::Start;
        let is_first = state.behind[0] == TokenKind::END;
        if is_between_declarations
            && let Some(line) = bare::candidate(text, tokens, *position, is_first)
            && state.scopes.meaning(&text[tokens.span(*position).range()]).kind() == NAME
        {
            if line.end == tokens.len() && !self.is_last {
                return false;
            }
            if let Some(line) = bare::line(language, text, tokens, line) {
                if let ("include", rest) = split_word(&text[line.span.range()]) {
                    state.include(rest);
                }
                (*position, state.behind) = (line.tokens.end, [BARE_DIRECTIVE, state.behind[0]]);
                let token = Some((BARE_DIRECTIVE, line.span));
                self.edits.push(Edit { positions: line.tokens, token });
                return true;
            }
        }
        self.read()
    }

    /// Makes a name of an `#include` or `#embed` that stands where a value is needed.
    fn stand_in_for_file(&mut self, directive: &Directive<'_>) {
        let is_needed = match (self.state.behind[0], self.tokens.kind(self.position)) {
            (LBRACE, RBRACE) => self.state.frame.context == Context::Enumerators,
            (LBRACE | COMMA, COMMA) | (EQUALS, SEMICOLON | COMMA) => true,
            _ => false,
        };
        if is_needed
            && matches!(directive.word, "include" | "embed")
            && self.state.branches.is_active()
            && self.tokens.gap_before(self.position).start() <= directive.bytes.start
        {
            let token = Some((NAME, Span::from(directive.bytes.clone())));
            self.edits.push(Edit { positions: self.position..self.position, token });
            self.state.behind = [NAME, self.state.behind[0]];
        }
    }
}
