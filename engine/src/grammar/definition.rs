//! What a reader takes from a grammar file, before it is checked and analysed.

use super::TableKind;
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

#[derive(Debug)]
pub(crate) struct Definition {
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
    pub warnings: Vec<String>,
}
stored_struct!(Definition {
    tokens,
    rules,
    productions,
    expected_shift_reduce,
    expected_reduce_reduce,
    production_expectations,
    table_kind,
    keeps_unreachable_states,
    end_rule,
    warnings
});

impl Definition {
    /// A definition with the reserved tokens, and an accepting rule that awaits `set_start`.
    pub fn new(table_kind: TableKind) -> Self {
        let token = |name: &str| TokenDefinition { name: name.into(), ..Default::default() };
        let productions = vec![Production::ACCEPT];
        Self {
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
}

fn within(count: usize, limit: usize, what: &str) -> Result<(), LoadError> {
    if count > limit { Err(LoadError::limit(Part::Grammar, limit, what)) } else { Ok(()) }
}
