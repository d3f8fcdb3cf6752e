//! Reads grmtools' dialect of yacc, through `cfgrammar`.

use std::borrow::Cow;

use cfgrammar::Spanned;
use cfgrammar::yacc::ast::{self, ASTWithValidityInfo, GrammarAST};
use cfgrammar::yacc::{AssocKind, YaccKind, YaccOriginalActionKind};
use rustc_hash::FxHashMap;

use super::bison::scan::{Kind, Scanner};
use super::definition::{
    Associativity, Definition, Expectation, Precedence, ProductionDefinition, no_such_start,
};
use super::reading::further;
use super::{Dialect, TableKind};
use crate::error::{LoadError, Part};
use crate::ids::{Rule, Symbol, TokenKind};
use crate::text::Lines;

/// A quoted `error` is yacc's token, unless it `is_keyword`.
pub(super) fn read(
    text: &str,
    start: Option<&str>,
    is_keyword: bool,
) -> Result<Definition, LoadError> {
    let text = &*without_header(text)?;
    // The two syntaxes differ in `Rule -> Type:`. The one that reads further is the file's.
    let original = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let parsed = parse(text, original).or_else(|first| {
        // The start rule is looked up only once the whole file has been read.
        if first.message().starts_with("start rule") {
            return Err(first);
        }
        parse(text, YaccKind::Grmtools).map_err(|second| further(first, second))
    })?;
    Reader { text, lines: Lines::new(text), ast: parsed.ast(), is_keyword }.definition(start)
}

/// Blanks the `%grmtools{…}` header. Its options are for grmtools' code generator, and
/// `cfgrammar` panics on some faulty ones and never returns from others.
pub(crate) fn without_header(text: &str) -> Result<Cow<'_, str>, LoadError> {
    // `cfgrammar` takes the two directional marks for white space.
    let is_blank = |it: char| it.is_whitespace() || matches!(it, '\u{200e}' | '\u{200f}');
    let header = text.trim_start_matches(is_blank);
    let Some(options) = header.strip_prefix("%grmtools") else { return Ok(text.into()) };
    let start = text.len() - header.len();
    let fault = |message, offset| LoadError::invalid(Part::Grammar, message).at(text, offset);
    let code = Scanner::new(options).lexeme().ok().filter(|it| it.kind == Kind::Code);
    let code =
        code.ok_or_else(|| fault("expected `{`, options and `}` after `%grmtools`", start))?;
    let (header, rest) = text.split_at(text.len() - options.len() + code.offset + code.text.len());
    let next = rest.trim_start_matches(is_blank);
    if next.starts_with("%grmtools") {
        return Err(fault("there is a second `%grmtools` header", text.len() - next.len()));
    }
    let blanks = header.chars().map(|it| if it == '\n' { it } else { ' ' });
    Ok(blanks.chain(rest.chars()).collect())
}

pub(crate) fn parse(text: &str, kind: YaccKind) -> Result<ASTWithValidityInfo, LoadError> {
    let parsed = ASTWithValidityInfo::new(kind, text);
    // `Reader` checks the names itself: it knows `error`, and can point at each of them.
    // `cfgrammar` tells the kind of an error only through its text.
    let is_about_names = |message: &str| {
        ["Unknown reference to rule '", "Unknown token '", "Token '"]
            .iter()
            .any(|opening| message.starts_with(opening))
    };
    match parsed.errors().iter().find(|error| !is_about_names(&error.to_string())) {
        None => Ok(parsed),
        Some(error) => {
            let mut message = error.to_string();
            if let Some(initial) = message.get_mut(..1) {
                initial.make_ascii_lowercase();
            }
            message += match &*message {
                "incomplete action" | "production not terminated correctly" => {
                    ". Braces in an action's strings and comments must pair up too"
                }
                "missing '->'" | "missing ':'" if text.contains("->") => {
                    ". If one rule has a type, as in `Rule -> Type:`, all must have one"
                }
                _ => "",
            };
            let offset = error.spans().last().map_or(0, |span| span.start());
            Err(LoadError::invalid(Part::Grammar, message).at(text, offset))
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    lines: Lines<'a>,
    ast: &'a GrammarAST,
    is_keyword: bool,
}

impl Reader<'_> {
    fn definition(&self, chosen: Option<&str>) -> Result<Definition, LoadError> {
        let mut definition = Definition::new(Dialect::Grmtools, TableKind::Pager);
        let tokens = self.add_tokens(&mut definition)?;
        let mut rules = FxHashMap::default();
        let mut owners = vec![Rule::ACCEPT; self.ast.prods.len()];
        for (name, rule) in &self.ast.rules {
            let index = definition.add_rule(name, self.line(rule.name.1))?;
            rules.insert(name.as_str(), index);
            rule.pidxs.iter().for_each(|&production| owners[production] = index);
        }
        for (production, rule) in self.ast.prods.iter().zip(owners) {
            let symbols = production.symbols.iter().map(|it| self.symbol(it, &tokens, &rules));
            let symbols = symbols.collect::<Result<Vec<_>, _>>()?;
            let precedence = match &production.precedence {
                None => definition.default_precedence(&symbols),
                Some(name) => Some(self.precedence(name).ok_or_else(|| {
                    let message = format!("`%prec {name}` names a token without a precedence");
                    self.error(message, production.prod_span)
                })?),
            };
            let line = self.line(production.prod_span);
            definition.add_production(ProductionDefinition { rule, symbols, precedence, line })?;
        }
        let start = self.ast.start.as_ref().and_then(|(name, _)| rules.get(name.as_str()));
        let no_rules = || LoadError::invalid(Part::Grammar, "the grammar has no start rule");
        let own = start.ok_or_else(no_rules)?;
        let start = chosen.map_or(Ok(own), |it| rules.get(it).ok_or_else(|| no_such_start(it)))?;
        definition.set_start(*start);
        definition.has_own_start = start == own;
        let expectation = |(count, span)| Expectation { count, line: self.line(span) };
        definition.expected_shift_reduce = self.ast.expect.map(expectation);
        definition.expected_reduce_reduce = self.ast.expectrr.map(expectation);
        Ok(definition)
    }

    fn add_tokens(
        &self,
        definition: &mut Definition,
    ) -> Result<FxHashMap<&str, TokenKind>, LoadError> {
        let mut tokens = FxHashMap::from_iter([("error", TokenKind::ERROR)]);
        definition.tokens[TokenKind::ERROR.index()].precedence = self.precedence("error");
        for name in self.ast.tokens.iter().filter(|name| *name != "error" || self.is_keyword) {
            let kind = definition.add_token(name)?;
            let token = &mut definition.tokens[kind.index()];
            if name == "error" {
                (token.name, token.alias) = (format!("{name:?}"), Some(name.clone()));
            }
            token.precedence = self.precedence(name);
            token.display_name = self.ast.epp.get(name).map(|(_, (shown, _))| shown.clone());
            token.avoid_insert = self.ast.avoid_insert.iter().any(|it| it.contains_key(name));
            tokens.insert(name.as_str(), kind);
        }
        Ok(tokens)
    }

    fn symbol(
        &self,
        symbol: &ast::Symbol,
        tokens: &FxHashMap<&str, TokenKind>,
        rules: &FxHashMap<&str, Rule>,
    ) -> Result<Symbol, LoadError> {
        let (ast::Symbol::Rule(name, span) | ast::Symbol::Token(name, span)) = symbol;
        let rule = rules.get(name.as_str()).filter(|_| matches!(symbol, ast::Symbol::Rule(..)));
        let token = || match symbol {
            ast::Symbol::Rule(..) if name == "error" => Some(TokenKind::ERROR.into()),
            _ => tokens.get(name.as_str()).map(|&token| token.into()),
        };
        rule.map(|&rule| rule.into()).or_else(token).ok_or_else(|| {
            self.error(format!("`{name}` is not defined: give it a rule, or a `%token`"), *span)
        })
    }

    fn precedence(&self, name: &str) -> Option<Precedence> {
        let (precedence, _) = self.ast.precs.get(name)?;
        let associativity = match precedence.kind {
            AssocKind::Left => Associativity::Left,
            AssocKind::Right => Associativity::Right,
            AssocKind::Nonassoc => Associativity::Forbidden,
        };
        Some(Precedence { level: 1 + precedence.level as usize, associativity })
    }

    fn line(&self, span: cfgrammar::Span) -> usize {
        self.lines.locate(span.start()).line()
    }

    fn error(&self, message: String, span: cfgrammar::Span) -> LoadError {
        LoadError::invalid(Part::Grammar, message).at(self.text, span.start())
    }
}
