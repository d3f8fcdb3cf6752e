//! Random valid texts of a language.

use lrmend::{Language, Production, Rule, Symbol, TokenKind};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::Random;

/// How often a production is tried before the next gets its turn.
const ATTEMPTS: usize = 20;

/// Valid texts of a language, without end. The same seed gives the same texts.
///
/// Each is derived through the next production in turn, so as many texts as the grammar has
/// productions cover them all. Productions that need `error` or a known mistake are left out. So
/// is one whose texts are refused again and again, because of a conflict or a token filter. If
/// that is so of them all, the iterator ends.
#[derive(Clone, Debug)]
pub struct Sentences {
    language: Language,
    random: Random,
    /// For each rule, its productions that can be spelled.
    choices: Vec<Vec<Production>>,
    /// For each rule, where it stands on a shortest way down from the start rule.
    uses: Vec<Option<(Production, usize)>>,
    targets: Vec<Production>,
    turn: usize,
    size: usize,
}

impl Sentences {
    /// The sentences for a seed.
    pub fn new(language: &Language, seed: u64) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let can_spell = |production: &Production| {
            grammar.symbols(*production).iter().all(|&symbol| settings.can_insert(symbol))
        };
        let choices: Vec<Vec<Production>> = (grammar.rules())
            .map(|rule| grammar.alternatives(rule).iter().copied().filter(can_spell).collect())
            .collect();
        let mut uses = vec![None; choices.len()];
        let mut targets = choices[grammar.start().index()].clone();
        let mut done = 0;
        while let Some(&production) = targets.get(done) {
            for (place, symbol) in grammar.symbols(production).iter().enumerate() {
                let is_new = |it: &Rule| *it != grammar.start() && uses[it.index()].is_none();
                if let Some(rule) = symbol.rule().filter(is_new) {
                    uses[rule.index()] = Some((production, place));
                    targets.extend(&choices[rule.index()]);
                }
            }
            done += 1;
        }
        let (language, random) = (language.clone(), Random::seed_from_u64(seed));
        Self { language, random, choices, uses, targets, turn: 0, size: 30 }
    }

    /// Sets how many rules of one text may be expanded at random, 30 by default. The others get
    /// their cheapest text.
    #[must_use]
    pub fn with_size(self, size: usize) -> Self {
        Self { size, ..self }
    }

    /// Symbols that the start rule derives by way of a production.
    fn form_with(&self, target: Production) -> Vec<Symbol> {
        let grammar = self.language.grammar();
        let (mut form, mut inner) = (grammar.symbols(target).to_vec(), target);
        while let Some((outer, place)) = self.uses[grammar.rule_of(inner).index()] {
            let symbols = grammar.symbols(outer);
            (form, inner) = ([&symbols[..place], &form, &symbols[place + 1..]].concat(), outer);
        }
        form
    }

    fn derive(&mut self, target: Production) -> Vec<TokenKind> {
        let mut form = self.form_with(target);
        for _ in 0..self.random.random_range(0..=self.size) {
            let rules = form.iter().enumerate().filter_map(|(at, it)| Some((at, it.rule()?)));
            let Some(&(at, rule)) = rules.collect::<Vec<_>>().choose(&mut self.random) else {
                break;
            };
            if let Some(&production) = self.choices[rule.index()].choose(&mut self.random) {
                form.splice(at..=at, self.language.grammar().symbols(production).iter().copied());
            }
        }
        let tokens = |symbol| match symbol {
            Symbol::Token(token) => vec![token],
            Symbol::Rule(rule) => self.language.cheapest_text(rule).unwrap_or_default(),
        };
        form.into_iter().flat_map(tokens).collect()
    }

    fn attempt(&mut self, target: Production) -> Option<String> {
        let tokens = self.derive(target);
        let spellings = tokens.iter().map(|&token| self.language.settings().spelling(token));
        let text = spellings.collect::<Option<Vec<_>>>()?.join(separator(&self.language));
        self.language.accepts(&text).then_some(text)
    }
}

impl Iterator for Sentences {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        (0..self.targets.len()).find_map(|_| {
            let target = self.targets[self.turn % self.targets.len()];
            self.turn += 1;
            (0..ATTEMPTS).find_map(|_| self.attempt(target))
        })
    }
}

/// A space, if the lexer skips it.
pub(crate) fn separator(language: &Language) -> &'static str {
    if language.lexer().tokens(" ").is_empty() { " " } else { "" }
}
