//! Reads a known mistake from the settings file.

use super::file::{MistakeKeys, Name};
use super::{Mistake, SettingsFile, Template};
use crate::error::LoadError;
use crate::grammar::Grammar;
use crate::ids::{Symbol, TokenKind};
use crate::lexer::Lexer;

/// High enough for a fix to be safe.
const DEFAULT_CONFIDENCE: f32 = 0.95;

pub(super) fn read_mistake(
    grammar: &Grammar,
    lexer: &Lexer,
    file: &SettingsFile<'_>,
    name: &Name,
    keys: &MistakeKeys,
) -> Result<Mistake, LoadError> {
    let confidence = match &keys.confidence {
        None => DEFAULT_CONFIDENCE,
        Some(value) if (0.0..=1.0).contains(value.get_ref()) => *value.get_ref(),
        Some(value) => return Err(file.error(value, "`confidence` must be from 0 to 1".into())),
    };
    let symbol = file.symbol(name)?;
    let fix = keys.fix.as_deref().map(|fix| read_fix(grammar, lexer, symbol, fix, keys));
    let fix = fix.transpose().map_err(|message| file.error(name, message))?;
    Ok(Mistake { message: keys.message.clone(), fix, confidence })
}

fn read_fix(
    grammar: &Grammar,
    lexer: &Lexer,
    symbol: Symbol,
    fix: &str,
    keys: &MistakeKeys,
) -> Result<Template, String> {
    let is_readable = |text: &str| lexer.scan(text, 0).all(|(kind, _)| kind != TokenKind::INVALID);
    // In version 1 a fix was always plain text, and one that the lexer cannot read was refused.
    if keys.is_version_1 && is_readable(fix) {
        return Ok(Template::literal(fix));
    }
    let name = grammar.name(symbol);
    let alternatives = symbol.rule().map_or(&[][..], |rule| grammar.alternatives(rule));
    let shortest = alternatives.iter().copied().min_by_key(|&it| grammar.symbols(it).len());
    let part_count = shortest.map_or(1, |it| grammar.symbols(it).len());
    let template = Template::read(fix, part_count).map_err(|part| {
        let owner = shortest.map_or("a token".into(), |it| format!("`{}`", grammar.describe(it)));
        let range = match part_count {
            0 => "no parts".into(),
            1 => "only `$1`".into(),
            count => format!("only `$1` to `${count}`"),
        };
        format!("the fix of `{name}` names `{part}`, but {owner} has {range}")
    })?;
    // With parts it can be judged only once they are known: `"$1"` may be a string.
    if template.parts.is_empty() && !is_readable(&template.texts[0]) {
        return Err(format!("the lexer cannot read the fix of `{name}`"));
    }
    Ok(template)
}
