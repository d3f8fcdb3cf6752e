//! Reads flex files.
//!
//! 1. `file` splits the text into definitions, rules and code, and `pattern` reads each pattern.
//! 2. `overrides` puts in what the settings say.
//! 3. `c` expands the file's macros and parses its code.
//! 4. `actions` turns each action into a script, or says why it cannot.
//! 5. `assemble` makes the lexer's rules, and finds the start states that gather a token.

mod actions;
mod assemble;
mod c;
mod file;
mod overrides;
mod pattern;
mod rule_section;

pub(crate) use overrides::FlexKeys;

use super::lrlex;
use super::rules::Rules;
use crate::error::{LoadError, Part};
use crate::grammar::Grammar;

pub(super) fn read(
    grammar: &Grammar,
    text: &str,
    (keys, settings): (&FlexKeys, &str),
) -> Result<Rules, LoadError> {
    let mut file = file::read(text, &keys.options)?;
    keys.apply(&mut file, settings)?;
    if file.rules.is_empty() {
        return Err(lrlex::no_rules());
    }
    let actions = actions::understand(grammar, &file, keys)?;
    Ok(assemble::assemble(&file, actions))
}

/// Flex's rules end in code, and lrlex's in a quoted name. Where neither is the more common, it is
/// a flex file if it has more than start states around its rules.
pub(super) fn is_flex(text: &str) -> bool {
    let (mut section, mut votes, mut has_code) = (0, 0, false);
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let starts_with_any = |marks: &[&str]| marks.iter().any(|it| line.starts_with(it));
        match section {
            0 if line.starts_with("%grmtools") => return false,
            _ if line.starts_with("%%") => section += 1,
            1 if lrlex::token_name(line).is_some() => votes -= 1,
            1 => votes += i32::from(ends_in_code(line)),
            _ => has_code |= !starts_with_any(&["%s", "%S", "%x", "%X", "//"]),
        }
    }
    votes > 0 || votes == 0 && has_code
}

fn ends_in_code(line: &str) -> bool {
    let Some((_, action)) = line.split_once([' ', '\t']) else { return false };
    let skips = action.strip_suffix(';').is_some_and(|rest| {
        let returns = rest.split_whitespace().any(|word| word.starts_with("return"));
        !returns && (rest.is_empty() || rest.ends_with([' ', '\t', '>']))
    });
    !skips
        && (action.ends_with([';', '{', '}', '|'])
            || action.ends_with("*/")
            || action.contains("return"))
}

fn invalid(message: impl Into<String>) -> LoadError {
    LoadError::invalid(Part::Lexer, message)
}
