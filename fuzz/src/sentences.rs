//! Random valid texts of a language.

use lrmend::{Continuation, Language, Parser, Production, Rule, Symbol, TokenKind};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::Random;

/// How often a production is tried before the next gets its turn, once it has had a first turn.
const ATTEMPTS: usize = 20;
/// The same in its first turn, for each rule of the grammar.
const FIRST_ATTEMPTS_FOR_A_RULE: usize = 5;

/// A place in a production where a rule stands.
type Use = (Production, usize);

/// Valid texts of a language, without end. The same seed gives the same texts.
///
/// The [first texts](Self::next_covering) each use a production that none before them has. Then
/// the productions take turns. If no valid text can be made at all, the iterator ends.
#[derive(Clone, Debug)]
pub struct Sentences {
    parser: Parser,
    random: Random,
    /// For each rule, its productions that can be spelled.
    choices: Vec<Vec<Production>>,
    /// For each rule, where it stands. The first is on a shortest way down from the start rule.
    uses: Vec<Vec<Use>>,
    targets: Vec<Production>,
    /// For each production, whether the tree of some text so far has it.
    is_covered: Vec<bool>,
    turn: usize,
    size: usize,
}

/// Why no text of [`Sentences`] has used a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// It is, or has a part that needs, `error`, a known mistake or a token with no spelling.
    #[error("it needs `error`, a known mistake, or a token that the lexer never makes")]
    NoValidText,
    /// No production with a valid text leads to its rule.
    #[error("no valid text leads to its rule")]
    Unreachable,
    /// Each text that was derived through it was refused, or was parsed in another way.
    #[error("each text made with it was refused or read otherwise, by a conflict or the lexer")]
    Refused,
    /// It has not had its turn yet.
    #[error("there were too few sentences")]
    NotTried,
}

impl Sentences {
    /// The sentences for a seed.
    pub fn new(language: &Language, seed: u64) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let can_spell = |production: &Production| {
            !settings.is_mistake(grammar.rule_of(*production))
                && grammar.symbols(*production).iter().all(|&symbol| settings.can_insert(symbol))
        };
        let choices: Vec<Vec<Production>> = (grammar.rules())
            .map(|rule| grammar.alternatives(rule).iter().copied().filter(can_spell).collect())
            .collect();
        let mut uses = vec![Vec::new(); choices.len()];
        let mut targets = choices[grammar.start().index()].clone();
        let mut done = 0;
        while let Some(&production) = targets.get(done) {
            for (place, symbol) in grammar.symbols(production).iter().enumerate() {
                let Some(rule) = symbol.rule() else { continue };
                if rule != grammar.start() && uses[rule.index()].is_empty() {
                    targets.extend(&choices[rule.index()]);
                }
                uses[rule.index()].push((production, place));
            }
            done += 1;
        }
        Self {
            parser: Parser::new(language, Continuation::new()),
            random: Random::seed_from_u64(seed),
            choices,
            uses,
            targets,
            is_covered: vec![false; grammar.productions().len()],
            turn: 0,
            size: 30,
        }
    }

    /// Sets how many rules of one text may be expanded at random, 30 by default. The others get
    /// their cheapest text.
    #[must_use]
    pub fn with_size(self, size: usize) -> Self {
        Self { size, ..self }
    }

    /// The next text, as long as there is a production that is neither used nor given up on.
    pub fn next_covering(&mut self) -> Option<String> {
        while let Some(&target) = self.targets.get(self.turn) {
            self.turn += 1;
            if !self.is_covered[target.index()] {
                let attempts = ATTEMPTS + FIRST_ATTEMPTS_FOR_A_RULE * self.uses.len();
                if let Some(text) = self.aim_at(target, attempts) {
                    return Some(text);
                }
            }
        }
        None
    }

    /// The productions that are in the tree of no text so far, in the grammar's order.
    pub fn uncovered(&self) -> Vec<(Production, Obstacle)> {
        let grammar = self.parser.language().grammar();
        let obstacle = |production| match self.targets.iter().position(|&it| it == production) {
            Some(turn) if turn < self.turn => Obstacle::Refused,
            Some(_) => Obstacle::NotTried,
            None if self.choices[grammar.rule_of(production).index()].contains(&production) => {
                Obstacle::Unreachable
            }
            None => Obstacle::NoValidText,
        };
        // The first production is the one that the tables add above the start rule.
        let uncovered = grammar.productions().skip(1).filter(|it| !self.is_covered[it.index()]);
        uncovered.map(|production| (production, obstacle(production))).collect()
    }

    /// Symbols that the start rule derives by way of a production. The first few steps up from
    /// it are random, and the others take the shortest way.
    fn form_with(&mut self, target: Production, mut detours: usize) -> Vec<Symbol> {
        let grammar = self.parser.language().grammar();
        let (mut form, mut rule) = (grammar.symbols(target).to_vec(), grammar.rule_of(target));
        while let Some(&(outer, place)) = match detours {
            0 => self.uses[rule.index()].first().filter(|_| rule != grammar.start()),
            _ => self.uses[rule.index()].choose(&mut self.random),
        } {
            let symbols = grammar.symbols(outer);
            form = [&symbols[..place], &form, &symbols[place + 1..]].concat();
            (rule, detours) = (grammar.rule_of(outer), detours.saturating_sub(1));
        }
        form
    }

    /// Each further attempt strays more from the shortest text, which a conflict may rule out.
    fn derive(&mut self, target: Production, attempt: usize) -> Vec<TokenKind> {
        let stray = attempt.min(ATTEMPTS);
        let detours = self.random.random_range(0..=stray);
        let mut form = self.form_with(target, detours);
        let language = self.parser.language();
        // A long text is more likely to hold something that is refused.
        let size = if attempt.is_multiple_of(2) { self.size } else { stray / 2 };
        for _ in 0..self.random.random_range(0..=size) {
            let rules = form.iter().enumerate().filter_map(|(at, it)| Some((at, it.rule()?)));
            let rules: Vec<(usize, Rule)> = rules.collect();
            let Some(&(at, rule)) = rules.choose(&mut self.random) else { break };
            if let Some(&production) = self.choices[rule.index()].choose(&mut self.random) {
                form.splice(at..=at, language.grammar().symbols(production).iter().copied());
            }
        }
        let tokens = |symbol| match symbol {
            Symbol::Token(token) => vec![token],
            Symbol::Rule(rule) => language.cheapest_text(rule).unwrap_or_default(),
        };
        form.into_iter().flat_map(tokens).collect()
    }

    /// A text, and the productions in its tree.
    fn spell(&self, tokens: &[TokenKind]) -> Option<(String, Vec<Production>)> {
        let language = self.parser.language();
        let text = written(language, tokens)?;
        language.accepts(&text).then_some(())?;
        let tree = self.parser.parse(&text).ok()?.tree();
        Some((text, tree.root().descendants().filter_map(|node| node.production()).collect()))
    }

    /// A valid text whose tree has the production.
    fn aim_at(&mut self, target: Production, attempts: usize) -> Option<String> {
        let (text, used) = (0..attempts).find_map(|attempt| {
            let tokens = self.derive(target, attempt);
            self.spell(&tokens).filter(|(_, used)| used.contains(&target))
        })?;
        used.iter().for_each(|production| self.is_covered[production.index()] = true);
        Some(text)
    }
}

impl Iterator for Sentences {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.next_covering().or_else(|| {
            (0..self.targets.len()).find_map(|_| {
                let target = self.targets[self.turn % self.targets.len()];
                self.turn += 1;
                self.aim_at(target, ATTEMPTS)
            })
        })
    }
}

/// The spellings of some tokens, with white space between them that gives any layout's.
fn written(language: &Language, tokens: &[TokenKind]) -> Option<String> {
    const STEP: &str = "  ";
    let (settings, separator) = (language.settings(), separator(language));
    let (mut text, mut depth, mut is_in_line) = (String::new(), 0_usize, false);
    for &token in tokens {
        match settings.layout() {
            Some(layout) if Some(token) == layout.indent() => depth += 1,
            Some(layout) if Some(token) == layout.dedent() => depth = depth.checked_sub(1)?,
            Some(layout) if token == layout.newline() => {
                text.push('\n');
                is_in_line = false;
            }
            _ => {
                match std::mem::replace(&mut is_in_line, true) {
                    true => text += separator,
                    false => text += &STEP.repeat(depth),
                }
                text += settings.spelling(token)?;
            }
        }
    }
    Some(text)
}

/// White space that the lexer skips, if it skips any.
pub(crate) fn separator(language: &Language) -> &'static str {
    let is_skipped = |blank: &&str| language.lexer().tokens(blank).is_empty();
    [" ", "\t", "\n"].into_iter().find(is_skipped).unwrap_or_default()
}
