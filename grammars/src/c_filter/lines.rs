//! What the lines for the preprocessor do to the filter, as the reader comes to each.

use lrmend::{Language, Span, TokenKind};

use super::directives::{Directive, split_word, without_blanks};
use super::edits::Edit;
use super::frame::{Context, Phase};
use super::reader::Reader;
use super::scopes::Meaning;
use super::{Filter, bare, macros, standard};
use crate::c::token::*;

impl Filter {
    pub(super) fn follow(&mut self, language: &Language, directive: &Directive<'_>) {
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
        let text = without_blanks(text).trim_start_matches(['<', '"']);
        let length = text.bytes().position(|it| matches!(it, b'>' | b'"'));
        let header = text[..length.unwrap_or(text.len())].trim_ascii();
        if !standard::is_header(header) {
            self.has_unknown_header = true;
            self.knows_windows |= header.to_ascii_lowercase().starts_with("win");
        }
        for (_, macros) in standard::HEADER_MACROS.iter().filter(|it| it.0 == header) {
            macros.iter().for_each(|&(name, kind)| self.scopes.define(name, Meaning::Token(kind)));
        }
    }
}

impl Reader<'_, '_> {
    /// Reads a directive that lacks its `#`, or else a token. It fails if the block is too short.
    #[inline]
    pub fn read_line_or_token(&mut self, language: &Language) -> bool {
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
    pub fn stand_in_for_file(&mut self, directive: &Directive<'_>) {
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
