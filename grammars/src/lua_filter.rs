//! Reads what no regular expression can in Lua: long brackets of any level, and a first line
//! that starts with `#`.

use std::collections::HashMap;

use lrmend::{BlockFilter, BlockPlace, Language, Span, TokenKind, Tokens};

use crate::lua::token::STRING;

#[derive(Clone, PartialEq)]
pub(crate) struct Filter;

impl BlockFilter for Filter {
    fn filter(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        BlockPlace { is_first, is_last, .. }: BlockPlace,
    ) -> usize {
        let body = text.strip_prefix('\u{feff}').unwrap_or(text);
        let opener = || {
            let invalid = tokens.kinds().contains(&TokenKind::INVALID).then(|| tokens.iter());
            invalid?.position(|token| level(text, token).is_some())
        };
        if is_first && (body.is_empty() || body.starts_with('#')) {
            let line_end = text.find(['\n', '\r']);
            if is_last {
                lex_again(language, text, tokens, 0, line_end.unwrap_or(text.len()));
            } else {
                // The next block starts after that line, whatever the lexer made of it.
                tokens.truncate(0);
                return line_end.unwrap_or(0);
            }
        } else if let Some(first) = opener() {
            // Its closer may be anywhere, so the rest of the text must be one block.
            if !is_last {
                return tokens.gap_before(first).start();
            }
            lex_again(language, text, tokens, first, tokens.span(first).start());
        }
        text.len()
    }
}

/// Puts other tokens in place of those from a position on, by reading the text from an offset.
fn lex_again(language: &Language, text: &str, tokens: &mut Tokens, position: usize, offset: usize) {
    tokens.truncate(position);
    let last_closers = last_closers(text);
    let mut scan = language.lexer().scan(text, offset);
    while let Some((kind, span)) = scan.next() {
        // Searching only where there is something to find keeps many unclosed brackets linear.
        let end = level(text, (kind, span))
            .filter(|level| last_closers.get(level).is_some_and(|&last| last >= span.end()))
            .and_then(|level| {
                let closer = format!("]{}]", "=".repeat(level));
                Some(span.end() + text[span.end()..].find(&closer)? + closer.len())
            });
        match end {
            None => tokens.push(kind, span),
            Some(end) => {
                if !text[span.range()].starts_with("--") {
                    tokens.push(STRING, Span::new(span.start(), end));
                }
                scan.skip_to(end);
            }
        }
    }
}

/// The level of the long bracket that a token opens, if it opens one.
fn level(text: &str, (kind, span): (TokenKind, Span)) -> Option<usize> {
    let opener = (kind == TokenKind::INVALID).then(|| &text[span.range()])?;
    opener.trim_start_matches('-').strip_prefix('[')?.strip_suffix('[').map(str::len)
}

/// For each level, where its last closing bracket starts.
fn last_closers(text: &str) -> HashMap<usize, usize> {
    let closers = text.match_indices(']').filter_map(|(start, _)| {
        let rest = &text[start + 1..];
        let after_signs = rest.trim_start_matches('=');
        after_signs.starts_with(']').then_some((rest.len() - after_signs.len(), start))
    });
    closers.collect()
}
