//! Where, in the white space between two tokens, an inserted token reads best.

use crate::ids::TokenKind;
use crate::language::Language;
use crate::recovery::Settled;
use crate::text::{line_end_of, line_start};
use crate::token_set::TokenSet;

/// Lines longer than this are not searched for their indentation.
const LONGEST_LINE: usize = 400;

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

/// The place for a token before the input token at `position`. `opener` is its partner's position.
pub(super) fn place(
    parse: &Settled<'_>,
    habits: &Habits,
    token: TokenKind,
    position: usize,
    opener: Option<usize>,
    is_empty_pair: bool,
) -> Place {
    let (tokens, settings) = (parse.input(), parse.language().settings());
    let gap = tokens.gap_before(position);
    let blank = parse.slice(gap);
    let has_line_end = blank.contains(['\n', '\r']);
    if let Some(place) = opener
        .filter(|_| has_line_end && habits.skips_line_ends)
        .and_then(|opener| own_line(parse, position, opener, !habits.leans_left.contains(token)))
    {
        return place;
    }
    if has_line_end && opener.is_none() && settings.is_closer(token) && is_dedent(parse, position) {
        return Place { offset: gap.end(), before: String::new(), after: habits.separator };
    }
    let follows_an_end = || {
        let previous = tokens.kind(position - 1);
        settings.stop_tokens().contains(previous) || settings.is_opener(previous)
    };
    let offset = match position {
        0 if tokens.is_end(0) => blank.len() - blank.trim_start_matches('\u{feff}').len(),
        0 => gap.end(),
        _ if tokens.is_end(position) || habits.leans_left.contains(token) => gap.start(),
        _ if is_empty_pair && is_attached(parse, habits, token, position, true) => gap.start(),
        _ if !has_line_end || habits.starters.contains(token) && follows_an_end() => gap.end(),
        _ => gap.start(),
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

/// Whether a token touches the input token before a position: as a member does its `.`, and the
/// brackets of a call do its name.
pub(super) fn is_attached(
    parse: &Settled<'_>,
    habits: &Habits,
    token: TokenKind,
    position: usize,
    is_empty_pair: bool,
) -> bool {
    let (tokens, settings) = (parse.input(), parse.language().settings());
    if position == 0 || parse.language().lexer().is_implied() {
        return false;
    }
    let last = position - 1;
    let Some(text) = settings.literal(tokens.kind(last)) else {
        let opens_block = parse.slice(tokens.gap_before(position)).contains(['\n', '\r']);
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
fn own_line(parse: &Settled<'_>, position: usize, opener: usize, is_word: bool) -> Option<Place> {
    let (text, tokens) = (parse.text(), parse.input());
    let gap = tokens.gap_before(position);
    let between = |span| parse.slice(span);
    let opens_block = between(tokens.gap_before(opener + 1)).contains(['\n', '\r']);
    let opener_start = tokens.span(opener).start();
    let spans_lines = || line_start(text, gap.start(), LONGEST_LINE) > Some(opener_start);
    (opener < position && (opens_block || is_word && spans_lines())).then_some(())?;
    let indentation = indentation(parse, opener)?;
    let (blank, line_end) = (between(gap), line_end_of(between(gap)));
    if blank.trim_start_matches([' ', '\t']).starts_with(line_end) {
        return Some(Place {
            offset: gap.start(),
            before: [line_end, indentation].concat(),
            after: "",
        });
    }
    // A comment ends the line before, and stays there.
    let above = Some(blank.trim_end_matches([' ', '\t'])).filter(|it| it.ends_with(line_end))?;
    Some(Place { offset: gap.start() + above.len(), before: indentation.into(), after: line_end })
}

/// The white space that starts a token's line.
fn indentation<'a>(parse: &'a Settled<'_>, position: usize) -> Option<&'a str> {
    let (text, start) = (parse.text(), parse.input().span(position).start());
    let line = &text[line_start(text, start, LONGEST_LINE)?..start];
    Some(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
}
