//! Where, in the white space between two tokens, an inserted token reads best.

use super::unseen::{is_layout, starts_line, unseen_around};
use crate::ids::TokenKind;
use crate::language::Language;
use crate::recovery::Settled;
use crate::text::{Span, line_end_of, line_start};
use crate::token_set::TokenSet;

/// Lines longer than this are not searched for their indentation.
pub(super) const LONGEST_LINE: usize = 400;

/// How a language's tokens sit among their neighbours.
pub(super) struct Habits {
    /// Punctuation with no space before it, such as `;` and `)`.
    pub leans_left: TokenSet,
    /// Punctuation with no space after it, such as `(`.
    pub leans_right: TokenSet,
    /// Tokens that can begin a line.
    starters: TokenSet,
    pub separator: &'static str,
    skips_line_ends: bool,
}

impl Habits {
    pub fn of(language: &Language) -> Self {
        let (grammar, settings, lexer) =
            (language.grammar(), language.settings(), language.lexer());
        let is_punctuation = |&token: &TokenKind| {
            !lexer.is_implied()
                && settings.spelling(token).is_some_and(|it| !it.contains(char::is_alphanumeric))
        };
        let [mut has_followers, mut is_used] = [(); 2].map(|()| grammar.token_set());
        for symbols in grammar.productions().map(|it| grammar.symbols(it)) {
            let Some((last, others)) = symbols.split_last() else { continue };
            has_followers.extend(others.iter().filter_map(|it| it.token()));
            // An operator that is a whole production has its operand in another.
            match others.is_empty() {
                true => has_followers.extend(last.token()),
                false => is_used.extend(last.token()),
            }
        }
        let is_terminator = |token| is_used.contains(token) && !has_followers.contains(token);
        let ends = |token| {
            settings.stop_tokens().contains(token)
                || settings.is_closer(token)
                || is_terminator(token)
        };
        let [mut leans_left, mut leans_right, mut starters] = [(); 3].map(|()| grammar.token_set());
        leans_left.extend(grammar.tokens().filter(is_punctuation).filter(|&token| ends(token)));
        leans_right
            .extend(grammar.tokens().filter(is_punctuation).filter(|&it| settings.is_opener(it)));
        let firsts = grammar.productions().filter_map(|it| grammar.symbols(it).first()?.token());
        starters.extend(firsts.filter(|&token| !ends(token) && !leans_right.contains(token)));
        Self {
            leans_left,
            leans_right,
            starters,
            separator: lexer.separator().unwrap_or_default(),
            skips_line_ends: lexer.scan("\n", 0).next().is_none(),
        }
    }
}

/// An offset, and the line ends and indentation that go before and after the token there.
#[derive(Default)]
pub(super) struct Place {
    pub offset: usize,
    pub before: String,
    pub after: &'static str,
}

/// The white space and comments before an input token. It is looked at once, however many tokens
/// go in there.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub position: usize,
    span: Span,
    /// The first one in it.
    line_end: Option<&'static str>,
    /// Whether only blanks come before that.
    starts_with_line_end: bool,
    /// Where its last line starts, if that has only blanks.
    last_line: Option<usize>,
    /// The only offset for a token, in a gap at which a logical line starts or ends, or that ends
    /// inside a comment.
    edge: Option<usize>,
}

impl Gap {
    pub fn before(parse: &Settled<'_>, position: usize) -> Self {
        let (input, unseen) = (parse.input(), unseen_around(parse, position));
        let span =
            Span::new(input.gap_before(unseen.start).start(), input.span(unseen.end).start());
        let ends_line = is_layout(parse, unseen.end);
        // A comment may run up to a line end that is a token, or be left open at the end.
        let is_open = (input.is_end(unseen.end)
            || parse.token_text(unseen.end).starts_with(['\n', '\r']))
            && span.start() > 0
            && parse.language().ends_in_line_comment(parse.slice(span));
        let edge = match input.is_end(unseen.end) {
            _ if is_open => Some(span.start()),
            true => Some(span.start())
                .filter(|_| !unseen.is_empty() || position > 0 && starts_line(parse, position)),
            false if ends_line => Some(span.start()),
            false => starts_line(parse, position).then_some(span.end()),
        };
        let end = if ends_line { input.span(unseen.end).end() } else { span.end() };
        let blank = parse.slice(Span::new(span.start(), end));
        let (ending, above) = (line_end_of(blank), blank.trim_end_matches([' ', '\t']));
        Self {
            position,
            span,
            line_end: blank.contains(['\n', '\r']).then_some(ending),
            starts_with_line_end: blank.trim_start_matches([' ', '\t']).starts_with(ending),
            last_line: (above.ends_with(ending) && edge.is_none())
                .then_some(span.start() + above.len()),
            edge,
        }
    }
}

/// The place for a token in a gap. `opener` is its partner's position.
pub(super) fn place(
    parse: &Settled<'_>,
    habits: &Habits,
    token: TokenKind,
    gap: Gap,
    opener: Option<usize>,
    is_empty_pair: bool,
) -> Place {
    let (tokens, settings) = (parse.input(), parse.language().settings());
    let (position, span, has_line_end) = (gap.position, gap.span, gap.line_end.is_some());
    if let Some(place) = opener
        .filter(|_| has_line_end && habits.skips_line_ends && !starts_line(parse, position))
        .and_then(|opener| own_line(parse, gap, opener, !habits.leans_left.contains(token)))
    {
        return place;
    }
    if let Some(offset) = gap.edge {
        return Place { offset, ..Place::default() };
    }
    if has_line_end && opener.is_none() && settings.is_closer(token) && is_dedent(parse, position) {
        return Place { offset: span.end(), before: String::new(), after: habits.separator };
    }
    let follows_an_end = || {
        let previous = tokens.kind(position - 1);
        settings.stop_tokens().contains(previous) || settings.is_opener(previous)
    };
    let offset = match position {
        0 if tokens.is_end(0) => {
            span.len() - parse.slice(span).trim_start_matches('\u{feff}').len()
        }
        0 => span.end(),
        _ if tokens.is_end(position) || habits.leans_left.contains(token) => span.start(),
        _ if is_empty_pair && is_attached(parse, habits, token, gap, true) => span.start(),
        _ if !has_line_end || habits.starters.contains(token) && follows_an_end() => span.end(),
        _ => span.start(),
    };
    Place { offset, ..Place::default() }
}

/// Whether the token at a position is back at an outer level without closing anything. The closer
/// of a new pair goes right before it, as in `} else`.
fn is_dedent(parse: &Settled<'_>, position: usize) -> bool {
    let indent = |position| indentation(parse, position).map(str::len);
    position > 0
        && !parse.input().is_end(position)
        && indent(position).zip(indent(position - 1)).is_some_and(|(next, last)| next < last)
        && !parse.language().settings().is_closer(parse.input().kind(position))
}

/// Whether a token touches the input token before a gap: as a member does its `.`, and the
/// brackets of a call do its name.
pub(super) fn is_attached(
    parse: &Settled<'_>,
    habits: &Habits,
    token: TokenKind,
    gap: Gap,
    is_empty_pair: bool,
) -> bool {
    let (tokens, settings) = (parse.input(), parse.language().settings());
    if gap.position == 0 || parse.language().lexer().is_implied() {
        return false;
    }
    let last = gap.position - 1;
    let Some(text) = settings.literal(tokens.kind(last)) else {
        let opens_block = gap.line_end.is_some();
        return habits.leans_right.contains(token) && (is_empty_pair || !opens_block);
    };
    let is_operator =
        !text.contains(char::is_alphanumeric) && !habits.leans_left.contains(tokens.kind(last));
    is_operator
        && last > 0
        && tokens.gap_before(last).is_empty()
        && settings.literal(token).is_none()
}

/// A line of its own for the closer of a block, indented as the opener's line is.
fn own_line(parse: &Settled<'_>, gap: Gap, opener: usize, is_word: bool) -> Option<Place> {
    let (text, tokens, start) = (parse.text(), parse.input(), gap.span.start());
    let opens_block = parse.slice(tokens.gap_before(opener + 1)).contains(['\n', '\r']);
    let spans_lines = || line_start(text, start, LONGEST_LINE) > Some(tokens.span(opener).start());
    (opener < gap.position && (opens_block || is_word && spans_lines())).then_some(())?;
    let (indentation, line_end) = (indentation(parse, opener)?, gap.line_end?);
    if gap.starts_with_line_end {
        return Some(Place { offset: start, before: [line_end, indentation].concat(), after: "" });
    }
    // A comment ends the line before, and stays there.
    Some(Place { offset: gap.last_line?, before: indentation.into(), after: line_end })
}

/// The white space that starts a token's line.
fn indentation<'a>(parse: &'a Settled<'_>, position: usize) -> Option<&'a str> {
    let (text, start) = (parse.text(), parse.input().span(position).start());
    let line = &text[line_start(text, start, LONGEST_LINE)?..start];
    Some(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
}
