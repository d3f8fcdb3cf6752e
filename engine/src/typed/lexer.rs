//! A text and its tokens, as typed actions see them.

use std::marker::PhantomData;
use std::sync::OnceLock;

use super::lexeme::{id_of, kind_of};
use super::{DefaultLexeme, DefaultLexerTypes, LRLexError, LexError, Lexeme, LexerTypes, TokenId};
use crate::ids::TokenKind;
use crate::language::Language;
use crate::parser::{Parse, Parser};
use crate::refusal::ParseError;
use crate::text::{NewlineCache, Span};
use crate::tokens::Tokens;

type Lexed<T> = Result<<T as LexerTypes>::LexemeT, <T as LexerTypes>::LexErrorT>;
type Lexemes<'a, T> = Box<dyn Iterator<Item = Lexed<T>> + 'a>;
type Place = (usize, usize);

/// What has the tokens of a text.
pub trait Lexer<T: LexerTypes> {
    /// The tokens, and the pieces of text that are none, in order.
    fn iter<'a>(&'a self) -> Lexemes<'a, T>;
}

/// What has a whole text too. `$lexer` is one.
///
/// Its methods may panic on a span that is no piece of the text.
pub trait NonStreamingLexer<'input, T: LexerTypes>: Lexer<T> {
    /// The text of a span.
    fn span_str(&self, span: Span) -> &'input str;

    /// The whole lines that a span is on, without the last `\n`.
    fn span_lines_str(&self, span: Span) -> &'input str;

    /// The line and column of a span's start, and those of its end, as a [`NewlineCache`] counts.
    fn line_col(&self, span: Span) -> (Place, Place);
}

/// A [`NonStreamingLexer`] for use outside of actions. The generated function `lexer` makes one
/// for the language's own tokens, and [`new`](Self::new) for those of another lexer.
#[derive(Debug)]
pub struct LRNonStreamingLexer<'lexer, 'input: 'lexer, T: LexerTypes = DefaultLexerTypes> {
    text: &'input str,
    origin: Origin<T>,
    newlines: OnceLock<NewlineCache>,
    /// `'lexer` is unused. It is there so that signatures written for lrlex compile.
    lifetime: PhantomData<&'lexer ()>,
}

#[derive(Debug)]
enum Origin<T: LexerTypes> {
    /// The text is lexed only when that is asked for.
    Language(Language),
    Given(Vec<Lexed<T>>),
}

impl<'input, Id: TokenId> LRNonStreamingLexer<'_, 'input, DefaultLexerTypes<Id>> {
    /// A text that another lexer has split. The lines are found when they are needed, so the cache
    /// may be empty.
    pub fn new(
        text: &'input str,
        lexemes: Vec<Result<DefaultLexeme<Id>, LRLexError>>,
        _: NewlineCache,
    ) -> Self {
        Self::with_origin(text, Origin::Given(lexemes))
    }

    pub(super) fn of_language(language: Language, text: &'input str) -> Self {
        Self::with_origin(text, Origin::Language(language))
    }

    fn with_origin(text: &'input str, origin: Origin<DefaultLexerTypes<Id>>) -> Self {
        Self { text, origin, newlines: OnceLock::new(), lifetime: PhantomData }
    }

    /// Parses the text. Another lexer's tokens go to [`Parser::parse_tokens`], with each error and
    /// each [faulty](Lexeme::faulty) token as invalid text, which is repaired.
    pub fn parse(&self, parser: &Parser) -> Result<Parse<'input>, ParseError> {
        let Origin::Given(lexemes) = &self.origin else { return parser.parse(self.text) };
        let kind_count = parser.language().grammar().tokens().len();
        let mut tokens = Tokens::new();
        for (position, lexed) in lexemes.iter().enumerate() {
            match lexed {
                Ok(lexeme) if lexeme.faulty() => tokens.push(TokenKind::INVALID, lexeme.span()),
                Ok(lexeme) => {
                    let kind = kind_of(lexeme.tok_id(), kind_count);
                    tokens.push(kind.ok_or(ParseError::BadToken { position })?, lexeme.span());
                }
                Err(error) => tokens.push(TokenKind::INVALID, error.span()),
            }
        }
        parser.parse_tokens(self.text, tokens)
    }
}

impl<Id: TokenId> Lexer<DefaultLexerTypes<Id>>
    for LRNonStreamingLexer<'_, '_, DefaultLexerTypes<Id>>
{
    fn iter(&self) -> Lexemes<'_, DefaultLexerTypes<Id>> {
        match &self.origin {
            Origin::Given(lexemes) => Box::new(lexemes.iter().copied()),
            Origin::Language(language) => {
                let tokens = language.tokens(self.text);
                Box::new((0..tokens.len()).map(move |position| lexed(language, &tokens, position)))
            }
        }
    }
}

impl<Id: TokenId> Lexer<DefaultLexerTypes<Id>> for Parse<'_> {
    fn iter(&self) -> Lexemes<'_, DefaultLexerTypes<Id>> {
        let (language, tokens) = (self.language(), self.tokens());
        Box::new((0..tokens.len()).map(move |position| lexed(language, tokens, position)))
    }
}

fn lexed<Id: TokenId>(
    language: &Language,
    tokens: &Tokens,
    position: usize,
) -> Lexed<DefaultLexerTypes<Id>> {
    let (kind, span) = (tokens.kind(position), tokens.span(position));
    if kind == TokenKind::INVALID {
        return Err(LRLexError::new(span));
    }
    let id = id_of(kind, language.grammar().tokens().len());
    Ok(DefaultLexeme::new(Id::narrow(id), span.start(), span.len()))
}

impl<'input, Id: TokenId> NonStreamingLexer<'input, DefaultLexerTypes<Id>>
    for LRNonStreamingLexer<'_, 'input, DefaultLexerTypes<Id>>
{
    fn span_str(&self, span: Span) -> &'input str {
        &self.text[span.range()]
    }

    fn span_lines_str(&self, span: Span) -> &'input str {
        lines_of(self.text, &self.newlines, span)
    }

    fn line_col(&self, span: Span) -> (Place, Place) {
        places_of(self.text, &self.newlines, span)
    }
}

// A parse is its actions' `$lexer`, so that their values can borrow that for as long as it lives.
impl<'input, Id: TokenId> NonStreamingLexer<'input, DefaultLexerTypes<Id>> for Parse<'input> {
    #[inline]
    fn span_str(&self, span: Span) -> &'input str {
        &self.text()[span.range()]
    }

    fn span_lines_str(&self, span: Span) -> &'input str {
        lines_of(self.text(), &self.newlines, span)
    }

    fn line_col(&self, span: Span) -> (Place, Place) {
        places_of(self.text(), &self.newlines, span)
    }
}

fn lines_of<'t>(text: &'t str, newlines: &OnceLock<NewlineCache>, span: Span) -> &'t str {
    let (start, end) = newlines.get_or_init(|| NewlineCache::of(text)).span_line_bytes(span);
    &text[start..end]
}

fn places_of(text: &str, newlines: &OnceLock<NewlineCache>, span: Span) -> (Place, Place) {
    let newlines = newlines.get_or_init(|| NewlineCache::of(text));
    let place = |offset| newlines.byte_to_line_num_and_col_num(text, offset);
    let places = place(span.start()).zip(place(span.end()));
    places.unwrap_or_else(|| panic!("the span {span:?} is not in a text of {} bytes", text.len()))
}
