//! Looks up the names in a settings file, checks its values, and fills in the defaults.

use std::collections::BTreeMap;

use toml::Spanned;

use super::file::{EarlierKeys, LineEnds, Name};
use super::read_mistake::read_mistake;
use super::{Setting, Settings, SettingsFile, Spelling, SymbolSettings, brackets, stop_tokens};
use crate::error::LoadError;
use crate::grammar::{Grammar, ShortestTexts, refuse_huge};
use crate::ids::{Symbol, TokenKind};
use crate::lexer::Lexer;
use crate::limits;

const HOLD: usize = 3;
const LONGEST_HOLD: usize = 100;
const SAFE_CONFIDENCE: f32 = 0.85;

impl Settings {
    pub(crate) fn new(
        grammar: &Grammar,
        lexer: &Lexer,
        file: &SettingsFile<'_>,
    ) -> Result<Self, LoadError> {
        let plain = SymbolSettings { insert_cost: 1, delete_cost: 1, ..Default::default() };
        let sections =
            file.keys.strategy.iter().map(|(name, it)| (name.clone(), Setting::of_table(it)));
        let texts = lexer.texts(grammar.tokens().len());
        let mut settings = Self {
            tokens: vec![plain.clone(); grammar.tokens().len()],
            rules: vec![plain; grammar.rules().len()],
            spellings: spellings(grammar, lexer, file, &texts)?,
            hold: HOLD,
            safe_confidence: SAFE_CONFIDENCE,
            stop: grammar.token_set(),
            brackets: Vec::new(),
            sync: Vec::new(),
            is_panic_flat: file.keys.panic.flat,
            has_exact_line_ends: false,
            has_mistaken_rules: false,
            layout: None,
            soft_keywords: Vec::new(),
            followers: Vec::new(),
            earlier: earlier_versions(grammar, file)?,
            strategies: Setting::Table(sections.collect()),
            editor: Default::default(),
        };
        if let Some(hold) = &file.keys.hold {
            settings.hold = *hold.get_ref();
            if !(1..=LONGEST_HOLD).contains(&settings.hold) {
                return Err(file.error(hold, format!("`hold` must be from 1 to {LONGEST_HOLD}")));
            }
        }
        if let Some(least) = &file.keys.safe_confidence {
            settings.safe_confidence = *least.get_ref();
            if !(0.75..=1.0).contains(&settings.safe_confidence) {
                return Err(file.error(least, "`safe_confidence` must be from 0.75 to 1".into()));
            }
        }
        // A language whose tokens need a CR tells the line ends apart itself.
        let needs_return = settings.spellings.iter().flatten().any(|it| it.text.contains('\r'));
        settings.has_exact_line_ends =
            file.keys.line_ends.map_or(needs_return, |choice| choice == LineEnds::Exact);
        settings.set_names(grammar, file)?;
        settings.spell_layout(lexer, file)?;
        settings.set_mistakes(grammar, lexer, file)?;
        settings.set_costs(grammar, file)?;
        settings.set_landmarks(grammar, file)?;
        settings.set_soft_keywords(grammar, lexer, file)?;
        settings.set_layout(grammar, lexer, file)?;
        settings.set_editor(grammar, lexer, file, texts)?;
        Ok(settings)
    }

    /// The cheapest text of each rule that a repair may insert. A tie goes against the tokens
    /// of `%avoid_insert`.
    pub(crate) fn insertable_texts(&self, grammar: &Grammar) -> ShortestTexts {
        let weight = |token| self.can_insert(token).then(|| self.weight(grammar, token));
        ShortestTexts::new(grammar, weight, |rule| !self.is_mistake(rule))
    }

    fn set_names(&mut self, grammar: &Grammar, file: &SettingsFile<'_>) -> Result<(), LoadError> {
        for (token, settings) in grammar.tokens().zip(&mut self.tokens) {
            settings.display_name = grammar.declared_display_name(token).map(str::to_owned);
        }
        for name in &file.keys.from_filter {
            self.of_mut(file.token(name)?.into()).is_from_filter = true;
        }
        for (name, shown) in &file.keys.names {
            if shown.trim().is_empty() {
                return Err(file.error(name, format!("the name for `{name}` is empty")));
            }
            self.of_mut(file.symbol(name)?).display_name = Some(shown.clone());
        }
        Ok(())
    }

    fn set_mistakes(
        &mut self,
        grammar: &Grammar,
        lexer: &Lexer,
        file: &SettingsFile<'_>,
    ) -> Result<(), LoadError> {
        for (name, keys) in &file.keys.mistakes {
            let mistake = read_mistake(grammar, lexer, file, name, keys)?;
            self.of_mut(file.symbol(name)?).mistake = Some(mistake);
        }
        self.has_mistaken_rules = self.rules.iter().any(|rule| rule.mistake.is_some());
        for token in grammar.tokens() {
            let is_insertable = self.spelling(token).is_some() && !self.is_mistake(token);
            self.of_mut(token.into()).is_insertable = is_insertable;
        }
        Ok(())
    }

    fn set_costs(&mut self, grammar: &Grammar, file: &SettingsFile<'_>) -> Result<(), LoadError> {
        let inserts = costs(file, &file.keys.insert_costs)?;
        let deletes = costs(file, &file.keys.delete_costs)?;
        let apply = |settings: &mut Self| {
            inserts.iter().for_each(|&(symbol, cost)| settings.of_mut(symbol).insert_cost = cost);
            deletes.iter().for_each(|&(symbol, cost)| settings.of_mut(symbol).delete_cost = cost);
        };
        // The rules' defaults follow from the tokens' costs, and then give way to their own.
        apply(self);
        let insertable = |cost: &dyn Fn(TokenKind) -> u32| {
            let cost = |token| self.can_insert(token).then(|| cost(token));
            ShortestTexts::new(grammar, cost, |rule| !self.is_mistake(rule))
        };
        refuse_huge(grammar, &insertable(&|_| 1))?;
        let inserted = insertable(&|token| self.insert_cost(token));
        let deleted = ShortestTexts::new(grammar, |token| Some(self.delete_cost(token)), |_| true);
        for (rule, settings) in grammar.rules().zip(&mut self.rules) {
            settings.is_insertable = inserted.cost(rule).is_some();
            settings.insert_cost = inserted.cost(rule).unwrap_or(limits::COST);
            settings.delete_cost = deleted.cost(rule).unwrap_or(limits::COST);
        }
        apply(self);
        Ok(())
    }

    fn set_landmarks(
        &mut self,
        grammar: &Grammar,
        file: &SettingsFile<'_>,
    ) -> Result<(), LoadError> {
        let tokens = |names: &[Name]| -> Result<Vec<_>, _> {
            names.iter().map(|name| file.token(name)).collect()
        };
        let is_correct = grammar.reachable(|rule| self.is_mistake(rule));
        let usable: Vec<_> = (grammar.productions().skip(1))
            .filter(|&it| is_correct[grammar.rule_of(it).index()])
            .filter(|&it| !grammar.symbols(it).contains(&TokenKind::ERROR.into()))
            .collect();
        self.brackets = match &file.keys.brackets {
            Some(pairs) => file.token_pairs(pairs)?,
            None => brackets::by_default(grammar, self, &usable),
        };
        match &file.keys.stop {
            Some(names) => self.stop.extend(tokens(names)?),
            None => self.stop = stop_tokens::by_default(grammar, &usable, &self.brackets),
        }
        self.stop.insert(TokenKind::END);
        for (rule, names) in &file.keys.panic.sync {
            self.sync.push((file.rule(rule)?, tokens(names)?));
        }
        Ok(())
    }
}

fn earlier_versions(
    grammar: &Grammar,
    file: &SettingsFile<'_>,
) -> Result<Vec<(u64, Vec<TokenKind>)>, LoadError> {
    let version = |keys: &EarlierKeys| {
        let fingerprint = u64::from_str_radix(keys.fingerprint.get_ref(), 16).map_err(|_| {
            let message = "a fingerprint is 16 hexadecimal digits, as in a model file";
            file.error(&keys.fingerprint, message.into())
        })?;
        keys.added.iter().try_for_each(|name| file.symbol(name).map(drop))?;
        let reserved = grammar.tokens().filter(|token| token.is_reserved()).map(Ok);
        let tokens = reserved.chain(keys.tokens.iter().map(|name| file.token(name)));
        Ok((fingerprint, tokens.collect::<Result<_, _>>()?))
    };
    file.keys.earlier.iter().map(version).chain(grammar.plain_reading().map(Ok)).collect()
}

fn costs(
    file: &SettingsFile<'_>,
    table: &BTreeMap<Name, Spanned<u32>>,
) -> Result<Vec<(Symbol, u32)>, LoadError> {
    let entry = |(name, cost): (&Name, &Spanned<u32>)| match *cost.get_ref() {
        value @ 1..=limits::COST => Ok((file.symbol(name)?, value)),
        _ => Err(file.error(cost, format!("a cost must be from 1 to {}", limits::COST))),
    };
    table.iter().map(entry).collect()
}

/// Whether a token's text is another word than its spelling, as with `int|float`. A longer form of
/// the word, as in `inline|__inline__`, or a mark, as in `or|\|\|`, means the same.
fn is_other_word(text: &str, spelling: &str) -> bool {
    let word = |text: &str| text.to_uppercase().replace(|it: char| !it.is_alphanumeric(), "");
    let other = word(text);
    !other.is_empty() && !other.contains(&word(spelling))
}

fn spellings(
    grammar: &Grammar,
    lexer: &Lexer,
    file: &SettingsFile<'_>,
    texts: &[Option<Vec<String>>],
) -> Result<Vec<Option<Spelling>>, LoadError> {
    let found = lexer.shortest_spellings(grammar.tokens().len());
    let mut spellings = Vec::new();
    for (token, found) in grammar.tokens().zip(found) {
        let mut spelling = found.map(|(text, is_literal)| Spelling { text, is_literal });
        let own_name = grammar.alias(token).unwrap_or(grammar.name(token));
        if let Some(spelling) = &mut spelling {
            spelling.is_literal = lexer.is_implied()
                || spelling.is_literal
                    && !texts[token.index()]
                        .iter()
                        .flatten()
                        .any(|it| is_other_word(it, &spelling.text));
            if lexer.is_implied() && lexer.spells(own_name, token) {
                spelling.text = own_name.to_owned();
            }
        }
        spellings.push(spelling.filter(|_| !token.is_reserved()));
    }
    for (name, text) in &file.keys.spellings {
        let token = file.token(name)?;
        let spelling = &mut spellings[token.index()];
        // A token that no rule makes comes from a filter, and is spelled as the file says.
        if spelling.is_some() && !text.is_empty() && !lexer.spells(text, token) {
            return Err(file.error(name, format!("the lexer does not read `{text}` as `{name}`")));
        }
        let is_literal = spelling.as_ref().is_some_and(|it| it.is_literal) && !lexer.is_implied();
        *spelling = Some(Spelling { text: text.clone(), is_literal });
    }
    Ok(spellings)
}
