//! Reads lrlex's `.l` format.

use super::pattern::{self, Flags};
use super::rules::{LexerRule, Rules, StateNames};
use super::script::{END, Op};
use super::{Format, Outcome, StartState};
use crate::error::{LoadError, Part};
use crate::grammar::Grammar;
use crate::ids::TokenKind;

struct Reader<'a> {
    grammar: &'a Grammar,
    flags: Flags,
    names: StateNames,
    file: Rules,
}

fn invalid(message: impl Into<String>) -> LoadError {
    LoadError::invalid(Part::Lexer, message)
}

/// The token that a line names at its end, if it is a rule of this format.
pub(super) fn token_name(line: &str) -> Option<&str> {
    let (_, target) = line.trim_end().rsplit_once([' ', '\t'])?;
    unquoted(split_change(target).1)
}

/// `<+STATE>"NAME"` as `+STATE` and the rest.
fn split_change(target: &str) -> (Option<&str>, &str) {
    let parts = target.strip_prefix('<').and_then(|it| it.split_once('>'));
    parts.map_or((None, target), |(change, rest)| (Some(change), rest))
}

fn unquoted(name: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote))
}

pub(super) fn read(grammar: &Grammar, text: &str) -> Result<Rules, LoadError> {
    let (flags, header_length) = Flags::read_header(text)?;
    let first_line = 1 + text[..header_length].matches('\n').count();
    let mut reader =
        Reader { grammar, flags, names: StateNames::new(), file: Rules::new(Format::Lrlex) };
    let mut separators = 0;
    for (line, number) in text[header_length..].lines().zip(first_line..) {
        // Among the rules, a comment starts in the first column.
        let opening = if separators == 0 { line.trim_start() } else { line };
        let is_comment = reader.flags.allow_wholeline_comments && opening.starts_with("//");
        let read = match (line.trim_end(), separators) {
            ("", _) => Ok(()),
            _ if is_comment => Ok(()),
            (line, 0 | 1) if line.trim_start() == "%%" => {
                separators += 1;
                Ok(())
            }
            (line, 0) => reader.declare(line.trim_start()),
            (line, 1) => reader.rule(line, number),
            _ => Err(invalid("the rules are in lrlex's format, in which nothing follows them")),
        };
        read.map_err(|error| error.on_line(number))?;
    }
    if reader.file.rules.is_empty() {
        return Err(no_rules());
    }
    reader.file.states.resize(reader.names.0.len(), StartState::default());
    Ok(reader.file)
}

pub(super) fn no_rules() -> LoadError {
    invalid("the lexer has no rules: they go after a line with `%%`")
}

impl Reader<'_> {
    fn declare(&mut self, line: &str) -> Result<(), LoadError> {
        let mut words = line.split_whitespace();
        let is_exclusive = match words.next().unwrap_or_default().to_ascii_lowercase() {
            word if word.starts_with("%s") => false,
            word if word.starts_with("%x") => true,
            _ => {
                return Err(invalid(
                    "expected `%s`, `%x` or the `%%` that the rules follow: the rules are in \
                     lrlex's format, not flex's",
                ));
            }
        };
        words.try_for_each(|name| self.names.declare(name, is_exclusive))
    }

    fn change(&mut self, change: &str) -> Result<usize, LoadError> {
        let (names, scripts) = (&self.names, &mut self.file.scripts);
        Ok(match change.split_at_checked(1) {
            Some(("+", state)) => scripts.add(Op::Push, names.get(state)?, END),
            Some(("-", state)) => scripts.add(Op::Pop, names.get(state)?, END),
            _ => {
                let begin = scripts.add(Op::Begin, names.get(change)?, END);
                scripts.add(Op::Clear, 0, begin)
            }
        })
    }

    fn token(&mut self, name: &str) -> TokenKind {
        if self.grammar.token(name).is_none() {
            let warning = format!("the lexer makes `{name}`, which is no token of the grammar");
            self.file.warnings.push(warning);
        }
        self.grammar.input_token(name).unwrap_or(TokenKind::INVALID)
    }

    fn rule(&mut self, text: &str, line: usize) -> Result<(), LoadError> {
        let Some((mut pattern, target)) = text.rsplit_once([' ', '\t']) else {
            return Err(invalid("expected a pattern, a space, and a quoted token name or `;`"));
        };
        let (change, target) = split_change(target);
        let script = change.map_or(Ok(END), |change| self.change(change))?;
        let token = match unquoted(target) {
            Some("") => None,
            Some(name) => Some(self.token(name)),
            None if target == ";" => None,
            None => return Err(invalid("expected a quoted token name or `;` to end the line")),
        };
        if text.starts_with([' ', '\t']) {
            return Err(invalid("a rule starts in the first column: write a space as `[ ]`"));
        }
        let mut states = Vec::new();
        if let Some(rest) = pattern.strip_prefix('<') {
            let (names, rest) = rest.split_once('>').unwrap_or((rest.trim_end(), ""));
            states =
                names.split(',').map(|it| self.names.get(it.trim())).collect::<Result<_, _>>()?;
            pattern = rest;
        }
        if !states.is_empty() && pattern::has_boundary(pattern, &self.flags) {
            self.file.warnings.push(format!(
                "on line {line} of the lexer, `\\<`, `\\>` or `\\B` is a word boundary, as it is in \
                 lrlex after a start state: for the character, write it without the backslash"
            ));
        }
        let pattern = pattern::parse(pattern, &self.flags, !states.is_empty())?;
        let rule = LexerRule::new(pattern, self.names.of_rule(states), Outcome { token, script });
        self.file.rules.push(LexerRule { line: Some(line), ..rule });
        Ok(())
    }
}
