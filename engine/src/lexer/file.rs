//! Reads lrlex's `.l` format.

use regex_syntax::hir::Hir;

use super::Change;
use super::pattern::{self, Flags};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::grammar::Grammar;
use crate::ids::TokenKind;
use crate::limits;

pub(super) struct StartState {
    name: String,
    is_exclusive: bool,
}

pub(super) struct LexerRule {
    pub pattern: Hir,
    /// None skips the match.
    pub name: Option<String>,
    /// Where the rule applies. With none listed, in every state that is not exclusive.
    states: Vec<usize>,
    pub change: Option<(Change, usize)>,
    pub line: usize,
}

pub(super) struct LexerFile {
    pub states: Vec<StartState>,
    pub rules: Vec<LexerRule>,
    pub warnings: Vec<String>,
}

fn invalid(message: impl Into<String>) -> LoadError {
    LoadError::invalid(Part::Lexer, message)
}

fn is_flex(what: &str) -> LoadError {
    let message = format!(
        "this looks like a flex file ({what}), which cannot be used: write the lexer in lrlex's \
         format, with a pattern and a quoted token name on each line"
    );
    LoadError::new(LoadErrorKind::Unsupported, Part::Lexer, message)
}

impl LexerFile {
    fn empty() -> Self {
        let initial = StartState { name: "INITIAL".into(), is_exclusive: false };
        Self { states: vec![initial], rules: Vec::new(), warnings: Vec::new() }
    }

    pub fn implied(
        grammar: &Grammar,
        spellings: &[(TokenKind, &str)],
        unwritten: &[TokenKind],
    ) -> Self {
        let mut file = Self::empty();
        let mut add = |pattern: Hir, name: Option<&str>| {
            let name = name.map(str::to_owned);
            file.rules.push(LexerRule { pattern, name, states: Vec::new(), change: None, line: 1 });
        };
        let tokens = grammar.tokens().filter(|it| !it.is_reserved() && !unwritten.contains(it));
        let names = tokens.clone().map(|token| (grammar.name(token), token));
        let aliases = tokens.filter_map(|token| Some((grammar.alias(token)?, token)));
        let chosen = spellings.iter().map(|&(token, spelling)| (spelling, token));
        for (spelling, token) in names.chain(aliases).chain(chosen).filter(|it| !it.0.is_empty()) {
            add(Hir::literal(spelling.as_bytes()), Some(grammar.name(token)));
        }
        // An unknown word is one invalid token, even where it starts like a token.
        let others =
            [(r"[0-9A-Za-z_]+", Some(grammar.name(TokenKind::INVALID))), (r"[\t-\r ]", None)];
        for (pattern, name) in others {
            if let Ok(pattern) = pattern::parse(pattern, &Flags::default(), false) {
                add(pattern, name);
            }
        }
        file
    }

    pub fn read(text: &str) -> Result<Self, LoadError> {
        let (flags, header_length) = Flags::read_header(text)?;
        let first_line = 1 + text[..header_length].matches('\n').count();
        let mut file = Self::empty();
        let mut separators = 0;
        for (line, number) in text[header_length..].lines().zip(first_line..) {
            // Among the rules, a comment starts in the first column.
            let opening = if separators == 0 { line.trim_start() } else { line };
            let is_comment = flags.allow_wholeline_comments && opening.starts_with("//");
            let read = match (line.trim_end(), separators) {
                ("", _) => Ok(()),
                _ if is_comment => Ok(()),
                (line, 0 | 1) if line.trim_start() == "%%" => {
                    separators += 1;
                    Ok(())
                }
                (line, 0) => file.declare(line.trim_start()),
                (line, 1) => file.rule(line, number, &flags).map(|rule| file.rules.push(rule)),
                _ => Err(is_flex("it has code after the rules")),
            };
            read.map_err(|error| error.on_line(number))?;
        }
        if file.rules.is_empty() {
            return Err(invalid("the lexer has no rules: they go after a line with `%%`"));
        }
        Ok(file)
    }

    pub fn applies(&self, rule: &LexerRule, state: usize) -> bool {
        rule.states.contains(&state) || rule.states.is_empty() && !self.states[state].is_exclusive
    }

    /// Says that one rule always loses to an earlier one, and what to do.
    pub fn describe_shadow(&self, rule: usize, winner: usize) -> String {
        let (line, LexerRule { name, line: earlier, .. }) =
            (self.rules[rule].line, &self.rules[winner]);
        let winner = name.as_ref().map_or("skipped text".into(), |name| format!("`{name}`"));
        format!(
            "the rule for {winner} on line {earlier} takes the text of its rule on line {line}, \
             so move line {line} above line {earlier}"
        )
    }

    fn declare(&mut self, line: &str) -> Result<(), LoadError> {
        let mut words = line.split_whitespace();
        let keyword = words.next().unwrap_or_default();
        let is_exclusive = match keyword.to_ascii_lowercase().as_str() {
            word if word.starts_with("%s") => false,
            word if word.starts_with("%x") => true,
            "%{" | "%top{" | "%top" | "%option" | "/*" => {
                return Err(is_flex(&format!("it has `{keyword}`")));
            }
            _ => {
                return Err(invalid(
                    "expected `%s`, `%x` or the `%%` that the rules follow: the lexer is in \
                     lrlex's format, not flex's",
                ));
            }
        };
        for name in words {
            if self.state(name).is_ok() {
                return Err(invalid(format!("the start state `{name}` is declared twice")));
            }
            if self.states.len() == limits::START_STATES {
                return Err(LoadError::limit(Part::Lexer, limits::START_STATES, "start states"));
            }
            self.states.push(StartState { name: name.into(), is_exclusive });
        }
        Ok(())
    }

    fn state(&self, name: &str) -> Result<usize, LoadError> {
        self.states.iter().position(|state| state.name == name).ok_or_else(|| {
            invalid(format!(
                "there is no start state `{name}`: declare it with `%s` or `%x`, or write a \
                 literal `<` as `\\<`"
            ))
        })
    }

    fn rule(&mut self, text: &str, line: usize, flags: &Flags) -> Result<LexerRule, LoadError> {
        let Some((mut pattern, mut target)) = text.rsplit_once([' ', '\t']) else {
            return Err(invalid("expected a pattern, a space, and a quoted token name or `;`"));
        };
        let mut change = None;
        if let Some((state, name)) = target.strip_prefix('<').and_then(|it| it.split_once('>')) {
            change = Some(match state.split_at_checked(1) {
                Some(("+", state)) => (Change::Push, self.state(state)?),
                Some(("-", state)) => (Change::Pop, self.state(state)?),
                _ => (Change::Replace, self.state(state)?),
            });
            target = name;
        }
        let unquoted = |quote: char| target.strip_prefix(quote)?.strip_suffix(quote);
        let name = match unquoted('"').or_else(|| unquoted('\'')) {
            Some("") => None,
            Some(name) => Some(name.to_owned()),
            None if target == ";" => None,
            None if target.ends_with([';', '{', '}']) => return Err(is_flex("it has an action")),
            None => return Err(invalid("expected a quoted token name or `;` to end the line")),
        };
        if text.starts_with([' ', '\t']) {
            return Err(invalid("a rule starts in the first column: write a space as `[ ]`"));
        }
        let mut states = Vec::new();
        if let Some(rest) = pattern.strip_prefix('<') {
            let (names, rest) = rest.split_once('>').unwrap_or((rest.trim_end(), ""));
            states = names.split(',').map(|it| self.state(it.trim())).collect::<Result<_, _>>()?;
            pattern = rest;
        }
        if !states.is_empty() && pattern::has_boundary(pattern, flags) {
            self.warnings.push(format!(
                "on line {line} of the lexer, `\\<`, `\\>` or `\\B` is a word boundary, as it is in \
                 lrlex after a start state: for the character, write it without the backslash"
            ));
        }
        let pattern = pattern::parse(pattern, flags, !states.is_empty())?;
        Ok(LexerRule { pattern, name, states, change, line })
    }
}
