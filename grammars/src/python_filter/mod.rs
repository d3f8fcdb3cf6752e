//! Reads what no regular expression can in Python: f-strings, the prompts of its shell, and docstrings
//! that lack their end.

mod fstring;

use lrmend::{BlockFilter, BlockPlace, Language, Span, TokenKind, Tokens};

use crate::python::token::{NAME, PROMPT, STRING};

/// An f-string may go on for this many bytes after the lexer's string ends, as one does that has
/// its own quotes or a line end in a field. A limit keeps many broken ones linear.
const LONGEST_OVERRUN: usize = 4096;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Filter {
    /// From then on, a `...` that starts a line is a prompt too.
    has_seen_prompt: bool,
}

impl BlockFilter for Filter {
    fn filter(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        BlockPlace { is_last, .. }: BlockPlace,
    ) -> usize {
        let may_have_prompt = self.has_seen_prompt || text.contains(">>>");
        let is_special = |token: &(TokenKind, Span)| is_fstring(text, *token);
        let needs_work = |it| is_special(&it) || runaway_quotes(language, text, it).is_some();
        if !may_have_prompt && !tokens.iter().any(needs_work) {
            return text.len();
        }
        let lexed = std::mem::take(tokens);
        let (mut lexed, mut rescan) = (lexed.iter().peekable(), None::<lrmend::Scan<'_>>);
        while let Some((kind, span)) = rescan.as_mut().map_or_else(|| lexed.next(), Iterator::next)
        {
            let (first, mut end) = (tokens.len(), span.end());
            if is_special(&(kind, span)) {
                let limit = (span.end() + LONGEST_OVERRUN..text.len())
                    .find(|&it| text.is_char_boundary(it));
                match fstring::split(
                    language,
                    &text[..limit.unwrap_or(text.len())],
                    span.start(),
                    tokens,
                ) {
                    Some(whole) => end = whole,
                    None if limit.is_none() && !is_last => return span.start(),
                    None => fstring::split_broken(language, text, (kind, span), tokens),
                }
            } else if let Some(quotes) = runaway_quotes(language, text, (kind, span)) {
                tokens.push(TokenKind::INVALID, quotes);
                end = quotes.end();
            } else if may_have_prompt && let Some(prompt) = self.prompt_at(text, span.start()) {
                if prompt.end() == text.len() && !is_last {
                    return span.start();
                }
                tokens.push(PROMPT, prompt);
                (self.has_seen_prompt, end) = (true, span.start() + ">>>".len());
            } else {
                tokens.push(kind, span);
            }
            let mut passed = span.end();
            while let Some((_, span)) = lexed.next_if(|it| rescan.is_none() && it.1.start() < end) {
                passed = span.end();
            }
            if passed != end {
                // The lexer took code for a string from here on, and so may have cut the block anywhere.
                if !is_last {
                    tokens.truncate(first);
                    return span.start();
                }
                rescan = Some(language.lexer().scan(text, end));
            }
        }
        text.len()
    }
}

impl Filter {
    /// The prompt that starts a line at an offset, with the space after it.
    fn prompt_at(&self, text: &str, start: usize) -> Option<Span> {
        let rest = text[start..].strip_prefix(">>>");
        let rest =
            rest.or_else(|| text[start..].strip_prefix("...").filter(|_| self.has_seen_prompt))?;
        let before = text[..start].trim_end_matches([' ', '\t']);
        let starts_line = matches!(before, "" | "\u{feff}") || before.ends_with(['\n', '\r']);
        let is_apart =
            text[start..].starts_with('>') || rest.chars().next().is_none_or(char::is_whitespace);
        let end = text.len() - rest.strip_prefix(' ').unwrap_or(rest).len();
        (starts_line && is_apart).then_some(Span::new(start, end))
    }
}

/// Whether a token of the lexer starts an f-string that has fields, or may have.
#[inline]
fn is_fstring(text: &str, (kind, span): (TokenKind, Span)) -> bool {
    (kind == TokenKind::INVALID || kind == STRING)
        && fstring::Quotes::at(&text[span.range()]).is_some()
        && (kind != STRING || text[span.range()].contains(['{', '}']))
}

/// The opening quotes of a long string that ends with those of the next one: they start their line, and
/// a name touches them. No valid text has that, and the code between the two is no string.
#[inline]
fn runaway_quotes(
    language: &Language,
    text: &str,
    (kind, span): (TokenKind, Span),
) -> Option<Span> {
    (kind == STRING && text[span.end()..].starts_with(char::is_alphabetic)).then_some(())?;
    let written = &text[span.range()];
    let mark = ["\"\"\"", "'''"].into_iter().find(|it| written.ends_with(it))?;
    let starts_line =
        written.strip_suffix(mark)?.trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
    (starts_line && language.lexer().scan(text, span.end()).next()?.0 == NAME).then_some(())?;
    Some(Span::new(span.start(), span.start() + written.find(mark)? + mark.len()))
}
