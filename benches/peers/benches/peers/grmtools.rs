//! The yardstick under lrlex and lrpar, with CPCT+ recovery.

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{RIdx, TIdx};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexer, LRNonStreamingLexerDef, LexerDef};
use lrmend::{Language, Span};
use lrmend_bench::{Peer, PeerReport};
use lrpar::{LexParseError, Lexeme, Lexer, ParseRepair, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

use crate::{Result, yardstick};

type Types = DefaultLexerTypes<u32>;
pub type Token = lrlex::DefaultLexeme<u32>;
type Error = lrpar::ParseError<Token, u32>;

pub struct Lrpar {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<Types>,
    /// lrpar inserts tokens without any text, so their spellings come from here.
    ours: Language,
}

impl Lrpar {
    pub fn new() -> Result<Self> {
        // lrlex stops at text that starts no token, so it gets a token for any character.
        let grammar = format!("%token OTHER\n{}", yardstick::GRAMMAR);
        let lexer = format!("{}. \"OTHER\"\n", yardstick::LEXER);
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &grammar).map_err(|errors| format!("{errors:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        let mut lexer =
            LRNonStreamingLexerDef::from_str(&lexer).map_err(|errors| format!("{errors:?}"))?;
        let numbers = grammar.tokens_map().into_iter().map(|(name, it)| (name, it.0)).collect();
        lexer.set_rule_ids(&numbers);
        Ok(Self { grammar, table, lexer, ours: yardstick::language()? })
    }

    pub fn lex<'t>(&self, text: &'t str) -> LRNonStreamingLexer<'_, 't, Types> {
        self.lexer.lexer(text)
    }

    pub fn parse(&self, lexer: &LRNonStreamingLexer<'_, '_, Types>) -> Vec<Error> {
        self.build(lexer, &|_| (), &|_, _| ()).1
    }

    pub fn build<T>(
        &self,
        lexer: &LRNonStreamingLexer<'_, '_, Types>,
        leaf: &dyn Fn(Token) -> T,
        node: &dyn Fn(RIdx<u32>, Vec<T>) -> T,
    ) -> (Option<T>, Vec<Error>) {
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        let (value, errors) = parser.recoverer(RecoveryKind::CPCTPlus).parse_map(lexer, leaf, node);
        let of_parser = |error| match error {
            LexParseError::ParseError(error) => error,
            LexParseError::LexError(_) => unreachable!("every character starts a token"),
        };
        (value, errors.into_iter().map(of_parser).collect())
    }

    fn spelling(&self, token: TIdx<u32>) -> &str {
        let token = self.grammar.token_name(token).and_then(|it| self.ours.grammar().token(it));
        token.and_then(|token| self.ours.settings().spelling(token)).unwrap_or_default()
    }

    /// A repair as edits. Insertions go at `offset`, which follows the token before them.
    fn edits(&self, steps: &[ParseRepair<Token, u32>], mut offset: usize) -> Vec<(Span, String)> {
        let edit = |step: &ParseRepair<Token, u32>| match *step {
            ParseRepair::Insert(token) => {
                Some((Span::at(offset), format!(" {} ", self.spelling(token))))
            }
            ParseRepair::Delete(token) | ParseRepair::Shift(token) => {
                offset = token.span().end();
                matches!(step, ParseRepair::Delete(_)).then(|| (span(&token), " ".into()))
            }
        };
        steps.iter().filter_map(edit).collect()
    }
}

fn span(token: &Token) -> Span {
    Span::new(token.span().start(), token.span().end())
}

impl Peer for Lrpar {
    fn name(&self) -> &str {
        "lrpar"
    }

    fn check(&self, text: &str) -> Vec<PeerReport> {
        let lexer = self.lex(text);
        let report = |error: Error| {
            let place = span(error.lexeme());
            let ends = lexer.iter().flatten().map(|token| token.span().end());
            let offset = ends.take_while(|&end| end <= place.start()).last().unwrap_or(0);
            let fixes = error.repairs().iter().take(3).map(|steps| self.edits(steps, offset));
            fixes.fold(PeerReport::new(place, "parsing error"), PeerReport::with_fix)
        };
        self.parse(&lexer).into_iter().map(report).collect()
    }
}
