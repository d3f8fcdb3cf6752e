//! Small random languages.

use lrmend::{Language, LoadError, TableKind};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};

use crate::{Mutator, Random, Sentences};

/// Names and patterns. Many of them fuse when they stand side by side.
const TOKENS: &[(&str, &str)] = &[
    ("if", "if"),
    ("begin", "begin"),
    ("end", "end"),
    ("NAME", "[a-z]+"),
    ("NUMBER", r"[0-9]+(\.[0-9]+)?"),
    ("STRING", r#""[^"\n]*""#),
    ("+", r"\+"),
    ("++", r"\+\+"),
    ("*", r"\*"),
    ("/", "/"),
    (".", r"\."),
    ("...", r"\.\.\."),
    ("(", r"\("),
    (")", r"\)"),
    (";", ";"),
    ("→", "→"),
];
const SKIPPED: &str = "//[^\\n]* ;\n/\\*.*?\\*/ ;\n[ \\t\\n]+ ;\n";

/// The three files of a small random language. It prints as those files.
///
/// The grammar may have conflicts, precedence, empty rules and `error` rules. The lexer, where
/// there is one, has keywords, names, numbers, strings and comments. The settings may have costs,
/// stop tokens, known mistakes, a layout and soft keywords.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RandomLanguage {
    seed: u64,
    grammar: String,
    lexer: Option<String>,
    settings: String,
}

impl RandomLanguage {
    /// The language for a seed. It builds with at least [`TableKind::Lalr`].
    pub fn new(seed: u64) -> Self {
        let mut random = Random::seed_from_u64(seed);
        loop {
            let language = Author::new(&mut random).write(seed);
            if language.build(TableKind::Lalr).is_ok() {
                return language;
            }
        }
    }

    /// Builds it. Some kinds of tables may settle a conflict so that the language is refused.
    pub fn build(&self, kind: TableKind) -> Result<Language, LoadError> {
        let builder = Language::builder(&self.grammar).settings(&self.settings).table_kind(kind);
        match &self.lexer {
            Some(lexer) => builder.lexer(lexer).build(),
            None => builder.build(),
        }
    }

    /// Short texts for the built language, without end: sentences with up to six changes.
    pub fn inputs(&self, language: &Language) -> impl Iterator<Item = String> + use<> {
        let mut mutator = Mutator::new(language, self.seed);
        let sentences = Sentences::new(language, self.seed).with_size(8);
        let change_counts = [1, 2, 0, 1, 3, 6, 4].into_iter().cycle();
        (sentences.chain(std::iter::repeat(String::new())).zip(change_counts))
            .map(move |(text, count)| (0..count).fold(text, |text, _| mutator.mutate(&text)))
    }
}

impl std::fmt::Display for RandomLanguage {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "--- grammar\n{}", self.grammar)?;
        if let Some(lexer) = &self.lexer {
            write!(formatter, "--- lexer\n{lexer}")?;
        }
        write!(formatter, "--- settings\n{}", self.settings)
    }
}

struct Author<'a> {
    random: &'a mut Random,
    /// In double quotes, as both the grammar and the settings take them.
    tokens: Vec<String>,
    rules: Vec<String>,
    lexer: String,
}

impl<'a> Author<'a> {
    fn new(random: &'a mut Random) -> Self {
        let count = random.random_range(2..=6);
        let mut chosen: Vec<_> = TOKENS.choose_multiple(random, count).collect();
        // By chance, few would have both brackets, or a keyword and names.
        for pair in [["(", ")"], ["if", "NAME"]].iter().filter(|_| random.random_bool(0.15)) {
            chosen.retain(|token| !pair.contains(&token.0));
            chosen.extend(TOKENS.iter().filter(|token| pair.contains(&token.0)));
        }
        let in_order = TOKENS.iter().filter(|token| chosen.contains(token));
        let lines = in_order.map(|(name, pattern)| format!("{pattern} \"{name}\"\n"));
        let lexer = format!("%%\n{}{SKIPPED}", lines.collect::<String>());
        let tokens = chosen.iter().map(|(name, _)| format!("\"{name}\"")).collect();
        let rules = (0..random.random_range(1..=4)).map(|number| format!("r{number}")).collect();
        Self { random, tokens, rules, lexer }
    }

    fn write(mut self, seed: u64) -> RandomLanguage {
        let (mut grammar, mut settings) = (self.grammar(), self.settings());
        if self.random.random_bool(0.25) {
            self.add_layout(&mut grammar, &mut settings);
        }
        let has = |name: &&str| self.tokens.iter().any(|it| it == name);
        let keywords: Vec<&str> =
            ["\"if\"", "\"begin\"", "\"end\""].into_iter().filter(has).collect();
        if has(&"\"NAME\"") && !keywords.is_empty() && self.random.random_bool(0.7) {
            settings += &format!("[soft_keywords]\nNAME = [{}]\n", keywords.join(", "));
        }
        let lexer = self.random.random_bool(0.6).then_some(self.lexer);
        RandomLanguage { seed, grammar, lexer, settings }
    }

    /// Puts the rules into lines, and most often those into blocks.
    fn add_layout(&mut self, grammar: &mut String, settings: &mut String) {
        let mut lines = vec![format!("{} r0 NL", self.token())];
        let mut declared = "%token NL";
        *settings += "[layout]\nnewline = \"NL\"\n";
        if self.random.random_bool(0.8) {
            declared = "%token NL IN OUT";
            *settings += "indent = \"IN\"\ndedent = \"OUT\"\n";
            let block = format!("{} {} NL IN lines OUT", self.rule(), self.token());
            lines.push(format!("{block} {} NL IN lines OUT", self.token()));
            lines.truncate(self.random.random_range(1..=2));
            lines.push(block);
        }
        if self.tokens.contains(&"\"(\"".into()) && self.tokens.contains(&"\")\"".into()) {
            lines.push(format!("\"(\" {} \")\" NL", self.rule()));
        }
        if self.random.random_bool(0.3) {
            lines.push("error NL".into());
        }
        if self.random.random_bool(0.3) {
            *settings += "continuation = '\\'\n";
            self.lexer += "\\\\\\n ;\n";
        }
        let rules = format!("lines: line | lines line ;\nline: {} ;\n", lines.join(" | "));
        *grammar = format!("{declared}\n%start lines\n{grammar}{rules}");
    }

    fn token(&mut self) -> String {
        self.tokens[self.random.random_range(0..self.tokens.len())].clone()
    }

    fn rule(&mut self) -> String {
        self.rules[self.random.random_range(0..self.rules.len())].clone()
    }

    fn grammar(&mut self) -> String {
        let mut text = format!("%token {}\n", self.tokens.join(" "));
        self.tokens.shuffle(self.random);
        let ranked = if self.random.random_bool(0.4) { self.tokens.clone() } else { Vec::new() };
        for token in &ranked {
            let side = ["%left", "%left", "%right", "%nonassoc"][self.random.random_range(0..4)];
            text += &format!("{side} {token}\n");
        }
        if self.random.random_bool(0.3) {
            text += &format!("%avoid_insert {}\n", self.token());
        }
        text += "%%\n";
        let has_errors = self.random.random_bool(0.5);
        for (number, rule) in self.rules.clone().iter().enumerate() {
            let mut alternatives = Vec::new();
            for place in 0..self.random.random_range(1..=4) {
                let mut symbols = self.symbols(rule, has_errors);
                // Each rule uses the next, so that all are reached.
                if let (0, Some(next)) = (place, self.rules.get(number + 1)) {
                    symbols.insert(self.random.random_range(0..=symbols.len()), next.clone());
                }
                if !ranked.is_empty() && self.random.random_bool(0.1) {
                    symbols.push(format!("%prec {}", self.token()));
                }
                alternatives.push(symbols.join(" "));
            }
            text += &format!("{rule}: {} ;\n", alternatives.join(" | "));
        }
        text
    }

    /// A list, an operator or brackets, as real grammars have them, or else anything.
    fn symbols(&mut self, own: &str, has_errors: bool) -> Vec<String> {
        match self.random.random_range(0..10) {
            0 => vec![own.into(), self.rule()],
            1 => vec![own.into(), self.token(), self.rule()],
            2 => vec![self.token(), self.rule(), self.token()],
            3 => vec![self.token()],
            _ => (0..self.random.random_range(0..=3))
                .map(|_| match self.random.random_range(0..10) {
                    0..3 => self.rule(),
                    3 | 4 if has_errors => "error".into(),
                    _ => self.token(),
                })
                .collect(),
        }
    }

    fn settings(&mut self) -> String {
        let mut text = format!("hold = {}\n", [1, 2, 3, 3, 3][self.random.random_range(0..5)]);
        if self.random.random_bool(0.3) {
            text += &format!("stop = [{}]\n", self.token());
        }
        if self.random.random_bool(0.5) {
            for table in ["insert_costs", "delete_costs"] {
                text += &format!("[{table}]\n");
                for token in &self.tokens {
                    text += &format!("{token} = {}\n", self.random.random_range(1..=4));
                }
            }
        }
        if self.random.random_bool(0.3) {
            let symbol = if self.random.random_bool(0.7) { self.rule() } else { self.token() };
            let fix = if self.random.random_bool(0.5) { self.token() } else { "\"\"".into() };
            text += &format!("[mistakes.{symbol}]\nmessage = \"a known mistake\"\nfix = {fix}\n");
        }
        text
    }
}
