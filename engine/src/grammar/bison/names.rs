//! Finds the symbol that each name and literal of a file stands for, and fills the definition.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::assigned_names;
use super::scan::{Kind, Lexeme};
use super::syntax::{Alternative, File};
use super::{invalid, unescape};
use crate::error::LoadError;
use crate::grammar::definition::{
    Definition, ProductionDefinition, ProductionExpectation, no_such_start,
};
use crate::grammar::{Dialect, Expectation, TableKind};
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::text::quoted;

/// `a`, `'a'` and `"a"` are three symbols.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Key {
    Name(String),
    Character(String),
    /// Its text, and how that is written: bison tells `"\101"` from `"A"`.
    String(String, String),
}

struct Resolver<'a> {
    text: &'a str,
    definition: Definition,
    tokens: FxHashMap<Key, TokenKind>,
    /// How each token after the reserved ones was first written.
    first_keys: Vec<(Key, TokenKind)>,
    rules: FxHashMap<&'a str, Rule>,
    mid_rule_actions: usize,
    /// What the file calls the end of the input.
    end_name: &'a str,
}

pub(super) fn resolve<'a>(
    text: &'a str,
    mut file: File<'a>,
    start: Option<&str>,
) -> Result<Definition, LoadError> {
    let mut definition =
        Definition::new(Dialect::Bison, file.table_kind.unwrap_or(TableKind::Lalr));
    [definition.expected_shift_reduce, definition.expected_reduce_reduce] = file.expectations;
    definition.keeps_unreachable_states = file.keeps_unreachable_states;
    definition.warnings = std::mem::take(&mut file.warnings);
    let assigned: BTreeSet<&str> = file.actions.iter().flat_map(|it| assigned_names(it)).collect();
    definition.lexer_interface.assigned = assigned.into_iter().map(str::to_owned).collect();
    definition.lexer_interface.token_prefix = file.token_prefix.into();
    let predefined =
        [("error", TokenKind::ERROR), ("YYerror", TokenKind::ERROR), ("YYEOF", TokenKind::END)];
    let mut resolver = Resolver {
        text,
        definition,
        tokens: predefined
            .map(|(name, token)| (Key::Name(name.into()), token))
            .into_iter()
            .collect(),
        first_keys: Vec::new(),
        rules: FxHashMap::default(),
        mid_rule_actions: 0,
        end_name: "YYEOF",
    };
    resolver.declare_tokens(&file)?;
    resolver.add_rules(&mut file, start)?;
    resolver.name_tokens();
    Ok(resolver.definition)
}

impl<'a> Resolver<'a> {
    fn error(&self, place: Lexeme<'_>, fault: &str) -> LoadError {
        invalid(self.text, place.offset, format!("{} {fault}", quoted(place.text)))
    }

    fn key(&self, symbol: Lexeme<'_>) -> Result<Key, LoadError> {
        let text =
            unescape(symbol.contents()).ok_or_else(|| self.error(symbol, "has a bad escape"))?;
        match symbol.kind {
            Kind::Character if text.chars().count() == 1 => Ok(Key::Character(text)),
            Kind::Character => Err(self.error(symbol, "is not one character: use double quotes")),
            Kind::String => Ok(Key::String(text, symbol.contents().into())),
            _ => Ok(Key::Name(text)),
        }
    }

    /// The token that is written so, which is made if it is new.
    fn token(&mut self, symbol: Lexeme<'_>) -> Result<TokenKind, LoadError> {
        let key = self.key(symbol)?;
        if let Some(&token) = self.tokens.get(&key) {
            return Ok(token);
        }
        let token = self.definition.add_token("").map_err(|it| it.on_line(symbol.line))?;
        if let Key::Character(text) = &key {
            let codes = text.chars().map(|character| (character.into(), token));
            self.definition.lexer_interface.codes.extend(codes);
        }
        self.tokens.insert(key.clone(), token);
        self.first_keys.push((key, token));
        Ok(token)
    }

    fn declare_tokens(&mut self, file: &File<'a>) -> Result<(), LoadError> {
        for declaration in file.tokens.iter().filter(|it| it.number == Some(0)) {
            self.tokens.insert(self.key(declaration.symbol)?, TokenKind::END);
            self.end_name = declaration.symbol.contents();
            self.definition.lexer_interface.end_names.push(self.end_name.into());
        }
        // Strings wait until every alias is known.
        for declaration in file.tokens.iter().filter(|it| it.symbol.kind != Kind::String) {
            let token = self.token(declaration.symbol)?;
            // A token keeps its first alias, and an alias its first token.
            if let Some(Key::String(alias, written)) =
                declaration.alias.map(|it| self.key(it)).transpose()?
                && self.definition.tokens[token.index()].alias.is_none()
                && *self.tokens.entry(Key::String(alias.clone(), written)).or_insert(token) == token
            {
                self.definition.tokens[token.index()].alias = Some(alias);
            }
        }
        for declaration in &file.tokens {
            let token = self.token(declaration.symbol)?;
            let code = declaration.number.and_then(|it| u32::try_from(it).ok());
            self.definition.lexer_interface.codes.extend(code.map(|code| (code, token)));
            let slot = &mut self.definition.tokens[token.index()].precedence;
            if declaration.precedence.is_some_and(|it| slot.replace(it).is_some()) {
                return Err(self.error(declaration.symbol, "is given a precedence twice"));
            }
        }
        for symbol in file.alternatives.iter().filter_map(|it| it.precedence) {
            self.token(symbol)?;
        }
        Ok(())
    }

    fn is_token(&self, name: Lexeme<'_>) -> bool {
        name.text == "YYUNDEF" || self.tokens.contains_key(&Key::Name(name.text.into()))
    }

    fn add_rules(&mut self, file: &mut File<'a>, chosen: Option<&str>) -> Result<(), LoadError> {
        let mut starts = std::mem::take(&mut file.starts);
        starts.extend(starts.is_empty().then_some(file.alternatives[0].head));
        self.drop_empty_nonterminals(file);
        if let Some(name) = chosen {
            let mut heads = file.alternatives.iter().map(|it| it.head);
            starts.insert(0, heads.find(|it| it.text == name).ok_or_else(|| no_such_start(name))?);
        }
        let start = starts[0];
        self.definition.has_own_start = starts.iter().all(|it| it.text == start.text);
        // The rules of every start stay, so that the settings can name them.
        let used = self.check_names(file, &starts)?;
        let mut unused = FxHashSet::default();
        for Alternative { head, .. } in &file.alternatives {
            if used.contains(head.text) && !self.rules.contains_key(head.text) {
                self.add_rule(head.text, head.line).map(|it| self.rules.insert(head.text, it))?;
            } else if !used.contains(head.text) && unused.insert(head.text) {
                self.definition.warnings.push(format!(
                    "the rule `{}` on line {} cannot be reached, and is left out",
                    head.text, head.line
                ));
            }
        }
        self.definition.set_start(self.rules[start.text]);
        for alternative in file.alternatives.iter().filter(|it| used.contains(it.head.text)) {
            self.add_alternative(alternative, !file.has_no_default_precedence)?;
        }
        Ok(())
    }

    /// Leaves out each alternative that needs a rule without any, as bison does.
    fn drop_empty_nonterminals(&mut self, file: &mut File<'a>) {
        let mut suspects = std::mem::take(&mut file.nonterminals);
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        file.alternatives.iter().for_each(|it| *counts.entry(it.head.text).or_default() += 1);
        suspects.retain(|it| !counts.contains_key(it.text) && !self.is_token(*it));
        while !suspects.is_empty() {
            self.definition.warnings.extend(suspects.iter().map(
                |Lexeme { text, line, .. }| {
                    format!("`{text}` on line {line} derives no text, so what needs it is left out")
                },
            ));
            let empty: FxHashSet<&str> = suspects.drain(..).map(|it| it.text).collect();
            file.alternatives.retain(|Alternative { head, parts, .. }| {
                let is_kept = parts.iter().all(|part| !empty.contains(part.text));
                let count = counts.entry(head.text).or_default();
                *count -= usize::from(!is_kept);
                suspects.extend((*count == 0).then_some(*head));
                is_kept
            });
        }
    }

    /// Checks that each name is either a rule or a token, and finds those that the starts reach.
    fn check_names(
        &self,
        file: &File<'a>,
        starts: &[Lexeme<'a>],
    ) -> Result<FxHashSet<&'a str>, LoadError> {
        let mut uses: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for Alternative { head, parts, .. } in &file.alternatives {
            if self.is_token(*head) {
                return Err(self.error(*head, "is a token, so it cannot have a rule"));
            }
            uses.entry(head.text).or_default().extend(parts.iter().map(|part| part.text));
        }
        if let Some(&start) = starts.iter().find(|it| !uses.contains_key(it.text)) {
            return Err(self.error(start, "is the start symbol, but has no rule"));
        }
        let mut parts = file.alternatives.iter().flat_map(|it| &it.parts);
        let is_undefined = |part: &&Lexeme<'_>| {
            part.kind == Kind::Name && !uses.contains_key(part.text) && !self.is_token(**part)
        };
        if let Some(&name) = parts.find(is_undefined) {
            return Err(self.error(name, "is not defined: give it a rule, or a `%token`"));
        }
        let mut reached = FxHashSet::default();
        let mut pending: Vec<&str> = starts.iter().map(|it| it.text).collect();
        while let Some(name) = pending.pop() {
            reached.insert(name);
            pending.extend(uses.remove(name).into_iter().flatten());
        }
        Ok(reached)
    }

    fn add_alternative(
        &mut self,
        alternative: &Alternative<'a>,
        has_default_precedence: bool,
    ) -> Result<(), LoadError> {
        let mut expectations = alternative.expectations.iter().copied();
        let (mut symbols, mut last_token) = (Vec::new(), None);
        for &part in &alternative.parts {
            symbols.push(if part.kind == Kind::Code {
                self.mid_rule_actions += 1;
                let rule =
                    self.add_empty_rule(&format!("$@{}", self.mid_rule_actions), part.line)?;
                self.expect(expectations.next());
                rule.into()
            } else if let Some(&rule) = self.rules.get(part.text) {
                rule.into()
            } else {
                match *last_token.insert(self.token(part)?) {
                    TokenKind::END => self.end_rule(part.line)?.into(),
                    token => Symbol::Token(token),
                }
            });
        }
        let chosen = alternative.precedence.map(|it| self.token(it)).transpose()?;
        let token = chosen.or(last_token.filter(|_| has_default_precedence));
        self.definition.add_production(ProductionDefinition {
            rule: self.rules[alternative.head.text],
            symbols,
            precedence: token.and_then(|it| self.definition.tokens[it.index()].precedence),
            line: alternative.line,
        })?;
        self.expect(expectations.next());
        Ok(())
    }

    /// Notes the conflicts that the newest production declares.
    fn expect(&mut self, counts: Option<[Option<Expectation>; 2]>) {
        let production = Production::from_index(self.definition.productions.len() - 1);
        if let Some([shift_reduce, reduce_reduce]) = counts
            && shift_reduce.or(reduce_reduce).is_some()
        {
            let expectation = ProductionExpectation { production, shift_reduce, reduce_reduce };
            self.definition.production_expectations.push(expectation);
        }
    }

    fn add_rule(&mut self, name: &str, line: usize) -> Result<Rule, LoadError> {
        self.definition.add_rule(name, line).map_err(|error| error.on_line(line))
    }

    fn add_empty_rule(&mut self, name: &str, line: usize) -> Result<Rule, LoadError> {
        let rule = self.add_rule(name, line)?;
        let production = ProductionDefinition { rule, symbols: Vec::new(), precedence: None, line };
        self.definition.add_production(production).map(|()| rule)
    }

    fn end_rule(&mut self, line: usize) -> Result<Rule, LoadError> {
        let rule = match self.definition.end_rule {
            Some(rule) => rule,
            None => self.add_empty_rule(self.end_name, line)?,
        };
        Ok(*self.definition.end_rule.insert(rule))
    }

    /// Where two tokens would have one name, an identifier has the first claim and a character
    /// the second. The loser keeps its quotes.
    fn name_tokens(&mut self) {
        let reserved = self.definition.tokens[..=TokenKind::INVALID.index()].iter();
        let mut taken: FxHashSet<String> =
            reserved.map(|token| token.name.clone()).chain([String::new()]).collect();
        self.first_keys.sort();
        for (key, token) in &self.first_keys {
            let (text, quote) = match key {
                Key::Name(text) | Key::Character(text) => (text, '\''),
                Key::String(text, _) => (text, '"'),
            };
            let mut name = text.clone();
            while !taken.insert(name.clone()) {
                name = format!("{quote}{name}{quote}");
            }
            let token = &mut self.definition.tokens[token.index()];
            token.name = name;
            // The lexer and the texts know the keyword without its quotes.
            token.alias = token.alias.take().or((text == "error").then(|| text.clone()));
        }
    }
}
