//! What a reader takes from a grammar file, before it is checked and analysed.

use super::{Dialect, TableKind};
use crate::error::{LoadError, Part};
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::limits;
use crate::store::{stored_enum, stored_struct};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: two in a row are an error.
    Forbidden,
    /// `%precedence`: a tie stays a conflict.
    Undeclared,
}
stored_enum!(Associativity { Left, Right, Forbidden, Undeclared });

#[derive(Clone, Copy, Debug)]
pub(crate) struct Precedence {
    /// Higher binds tighter.
    pub level: usize,
    pub associativity: Associativity,
}
stored_struct!(Precedence { level, associativity });

#[derive(Debug, Default)]
pub(crate) struct TokenDefinition {
    /// Unique among the tokens. A literal's name is its text, without quotes.
    pub name: String,
    /// A second name, which is also how the token is written when there is no lexer.
    pub alias: Option<String>,
    /// From `%epp`.
    pub display_name: Option<String>,
    pub precedence: Option<Precedence>,
    pub avoid_insert: bool,
}
stored_struct!(TokenDefinition { name, alias, display_name, precedence, avoid_insert });

#[derive(Debug)]
pub(crate) struct RuleDefinition {
    pub name: String,
    pub line: usize,
    pub productions: Vec<Production>,
}
stored_struct!(RuleDefinition { name, line, productions });

#[derive(Debug)]
pub(crate) struct ProductionDefinition {
    pub rule: Rule,
    pub symbols: Vec<Symbol>,
    pub precedence: Option<Precedence>,
    pub line: usize,
}
stored_struct!(ProductionDefinition { rule, symbols, precedence, line });

/// A number of conflicts that the grammar declares.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expectation {
    pub count: usize,
    pub line: usize,
}
stored_struct!(Expectation { count, line });

/// The conflicts that one production declares.
#[derive(Debug)]
pub(crate) struct ProductionExpectation {
    pub production: Production,
    pub shift_reduce: Option<Expectation>,
    pub reduce_reduce: Option<Expectation>,
}
stored_struct!(ProductionExpectation { production, shift_reduce, reduce_reduce });

/// What a flex file's code needs to know of a bison grammar.
#[derive(Debug, Default)]
pub(crate) struct LexerInterface {
    /// `api.token.prefix`
    pub token_prefix: String,
    /// The numbers that the file gives its tokens. A character's is its code.
    pub codes: Vec<(u32, TokenKind)>,
    /// The names that the file gives to the end of the input.
    pub end_names: Vec<String>,
    /// The variables that the file's code changes, with which the parser may steer the lexer.
    pub assigned: Vec<String>,
}
stored_struct!(LexerInterface { token_prefix, codes, end_names, assigned });

#[derive(Debug)]
pub(crate) struct Definition {
    pub dialect: Dialect,
    pub tokens: Vec<TokenDefinition>,
    pub rules: Vec<RuleDefinition>,
    /// In the file's order, which settles reduce/reduce conflicts.
    pub productions: Vec<ProductionDefinition>,
    pub expected_shift_reduce: Option<Expectation>,
    pub expected_reduce_reduce: Option<Expectation>,
    pub production_expectations: Vec<ProductionExpectation>,
    pub table_kind: TableKind,
    /// Whether states stay that precedence has cut off.
    pub keeps_unreachable_states: bool,
    /// Stands for the end of the input where a rule names it. No parser can shift that, so this
    /// rule is empty, and the tables reduce it exactly where bison's would shift. Lookaheads are
    /// worked out as if it were the token.
    pub end_rule: Option<Rule>,
    pub has_own_start: bool,
    pub lexer_interface: LexerInterface,
    pub plain_reading: Option<(u64, Vec<TokenKind>)>,
    pub warnings: Vec<String>,
}
stored_struct!(Definition {
    dialect,
    tokens,
    rules,
    productions,
    expected_shift_reduce,
    expected_reduce_reduce,
    production_expectations,
    table_kind,
    keeps_unreachable_states,
    end_rule,
    has_own_start,
    lexer_interface,
    plain_reading,
    warnings
});

impl Definition {
    /// A definition with the reserved tokens, and an accepting rule that awaits `set_start`.
    pub fn new(dialect: Dialect, table_kind: TableKind) -> Self {
        let token = |name: &str| TokenDefinition { name: name.into(), ..Default::default() };
        let productions = vec![Production::ACCEPT];
        Self {
            dialect,
            tokens: ["$end", "error", "$invalid"].map(token).into(),
            rules: vec![RuleDefinition { name: "$accept".into(), line: 1, productions }],
            productions: vec![ProductionDefinition {
                rule: Rule::ACCEPT,
                symbols: Vec::new(),
                precedence: None,
                line: 1,
            }],
            expected_shift_reduce: None,
            expected_reduce_reduce: None,
            production_expectations: Vec::new(),
            table_kind,
            keeps_unreachable_states: false,
            end_rule: None,
            has_own_start: true,
            lexer_interface: LexerInterface::default(),
            plain_reading: None,
            warnings: Vec::new(),
        }
    }

    pub fn set_start(&mut self, start: Rule) {
        self.productions[0].symbols = vec![start.into(), TokenKind::END.into()];
    }

    pub fn add_token(&mut self, name: &str) -> Result<TokenKind, LoadError> {
        within(self.tokens.len(), limits::SYMBOLS, "tokens in a grammar")?;
        self.tokens.push(TokenDefinition { name: name.into(), ..Default::default() });
        Ok(TokenKind::from_index(self.tokens.len() - 1))
    }

    pub fn add_rule(&mut self, name: &str, line: usize) -> Result<Rule, LoadError> {
        within(self.rules.len(), limits::SYMBOLS, "rules in a grammar")?;
        self.rules.push(RuleDefinition { name: name.into(), line, productions: Vec::new() });
        Ok(Rule::from_index(self.rules.len() - 1))
    }

    pub fn add_production(&mut self, production: ProductionDefinition) -> Result<(), LoadError> {
        within(self.productions.len(), limits::PRODUCTIONS, "productions in a grammar")
            .and(within(
                production.symbols.len(),
                limits::PRODUCTION_LENGTH,
                "symbols in a production",
            ))
            .map_err(|error| error.on_line(production.line))?;
        let index = Production::from_index(self.productions.len());
        self.rules[production.rule.index()].productions.push(index);
        self.productions.push(production);
        Ok(())
    }

    /// The precedence of a production without `%prec`: that of its last token.
    pub fn default_precedence(&self, symbols: &[Symbol]) -> Option<Precedence> {
        let last = symbols.iter().rev().find_map(|symbol| symbol.token())?;
        self.tokens[last.index()].precedence
    }

    pub fn token(&self, name: &str) -> Option<TokenKind> {
        let tokens = &self.tokens;
        let by_name = tokens.iter().position(|token| token.name == name);
        let by_alias = || tokens.iter().position(|token| token.alias.as_deref() == Some(name));
        let by_escapes = || {
            let text = super::bison::unescape(name)?;
            tokens.iter().position(|it| it.name == text || it.alias.as_ref() == Some(&text))
        };
        by_name.or_else(by_alias).or_else(by_escapes).map(TokenKind::from_index)
    }

    /// FNV-1a: the standard library's hashers may change between releases.
    pub fn fingerprint(&self) -> u64 {
        let name = |symbol: &Symbol| match symbol {
            Symbol::Token(token) => &*self.tokens[token.index()].name,
            Symbol::Rule(rule) => &*self.rules[rule.index()].name,
        };
        let tokens = self.tokens.iter().map(|token| token.name.clone());
        let productions = self.productions.iter().map(|production| {
            let (rule, symbols) = (name(&production.rule.into()), production.symbols.iter());
            std::iter::once(rule).chain(symbols.map(name)).collect::<Vec<_>>().join("\u{1}")
        });
        let bytes = tokens.chain(productions).flat_map(|text| (text + "\0").into_bytes());
        bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
    }
}

/// The error for a start rule that the user chose, and that the file does not have.
pub(super) fn no_such_start(name: &str) -> LoadError {
    LoadError::invalid(Part::Grammar, format!("there is no rule `{name}` to start from"))
}

fn within(count: usize, limit: usize, what: &str) -> Result<(), LoadError> {
    if count > limit { Err(LoadError::limit(Part::Grammar, limit, what)) } else { Ok(()) }
}
