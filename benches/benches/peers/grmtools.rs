//! The yardstick under lrlex and lrpar, with CPCT+ recovery.

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexParseError, Lexeme, NonStreamingLexer, ParseRepair, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

use crate::measure::timed;
use crate::{Result, yardstick};

pub struct Lrpar {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes<u32>>,
}

pub struct Attempt {
    pub lexing_seconds: f64,
    pub parsing_seconds: f64,
    pub reports: usize,
    pub first_cost: Option<u64>,
    /// The tokens with the first repair of each error applied, unless it gave up.
    pub repaired: Option<Vec<u32>>,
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
        Ok(Self { grammar, table, lexer })
    }

    pub fn kinds(&self, text: &str) -> Vec<u32> {
        lexemes(&self.lexer.lexer(text)).map(|(_, kind)| kind).collect()
    }

    pub fn parse(&self, text: &str) -> Attempt {
        let (lexer, lexing_seconds) = timed(|| self.lexer.lexer(text));
        let ((result, errors), parsing_seconds) = timed(|| {
            let parser = RTParserBuilder::new(&self.grammar, &self.table);
            parser.recoverer(RecoveryKind::CPCTPlus).parse_map(&lexer, &|_| (), &|_, _| ())
        });
        let mut input = lexemes(&lexer).peekable();
        let (mut repaired, mut costs) = (Vec::new(), Vec::new());
        for error in &errors {
            let LexParseError::ParseError(error) = error else { break };
            let Some(steps) = error.repairs().first() else { break };
            while let Some((_, kind)) = input.next_if(|it| it.0 < error.lexeme().span().start()) {
                repaired.push(kind);
            }
            for step in steps {
                match step {
                    ParseRepair::Insert(token) => repaired.push(token.0),
                    ParseRepair::Delete(_) => _ = input.next(),
                    ParseRepair::Shift(_) => repaired.extend(input.next().map(|it| it.1)),
                }
            }
            costs.push(steps.iter().filter(|it| !matches!(it, ParseRepair::Shift(_))).count());
        }
        repaired.extend(input.map(|(_, kind)| kind));
        Attempt {
            lexing_seconds,
            parsing_seconds,
            reports: errors.len(),
            first_cost: costs.first().map(|&cost| cost as u64),
            repaired: result.map(|()| repaired),
        }
    }
}

/// The offset and kind of each token.
fn lexemes<'a>(
    lexer: &'a dyn NonStreamingLexer<'_, DefaultLexerTypes<u32>>,
) -> impl Iterator<Item = (usize, u32)> + 'a {
    lexer.iter().flatten().map(|lexeme| (lexeme.span().start(), lexeme.tok_id()))
}
