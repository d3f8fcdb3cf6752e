//! Reads what no regular expression can in Lua: long brackets of any level, and a first line
//! that starts with `#`.

use std::collections::HashMap;

use lrmend::{Language, Span, TokenKind, Tokens};

use crate::lua::token::STRING;

pub(crate) fn filter(language: &Language, text: &str, tokens: &mut Tokens) {
    let (position, offset) = if text.strip_prefix('\u{feff}').unwrap_or(text).starts_with('#') {
        (0, text.find(['\n', '\r']).unwrap_or(text.len()))
    } else if let Some(first) = tokens.iter().position(|token| level(text, token).is_some()) {
        (first, tokens.span(first).start())
    } else {
        return;
    };
    // From here on the lexer has taken text for code, so it starts again.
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
