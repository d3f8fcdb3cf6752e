//! The settings that say what a flex rule does, where its action cannot be understood.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::file::{Cursor, File, Rule};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::text::quoted;

/// What the settings call the code before the first rule.
pub(super) const PROLOGUE: &str = "%%";

type Entries = BTreeMap<Spanned<String>, String>;

/// The section `[flex]` of a settings file.
#[derive(Default, Deserialize, PartialEq)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FlexKeys {
    /// As after `%option`.
    pub(super) options: String,
    /// For a rule, the code to take as its action.
    actions: Entries,
    /// For a rule, the rules to take in its place.
    rules: Entries,
    /// Macros, which win over the file's own macros and functions.
    pub(super) macros: BTreeMap<String, String>,
}

impl FlexKeys {
    pub(super) fn apply(&self, file: &mut File, settings: &str) -> Result<(), LoadError> {
        let fault = |key: &Spanned<String>, message: String| {
            LoadError::invalid(Part::Settings, message).at(settings, key.span().start)
        };
        let place = |file: &File, key: &Spanned<String>| {
            let place = file.rules.iter().position(|rule| rule.name == *key.get_ref());
            place.ok_or_else(|| {
                fault(key, format!("the lexer has no rule {}", quoted(key.get_ref())))
            })
        };
        for (key, code) in &self.actions {
            if key.get_ref() == PROLOGUE {
                file.prologue.clone_from(code);
            } else {
                let place = place(file, key)?;
                file.rules[place].action = Some(code.clone());
            }
        }
        let mut replaced = Vec::new();
        for (key, text) in &self.rules {
            let place = place(file, key)?;
            let rules = replacement(file, place, text).map_err(|error| {
                fault(
                    key,
                    format!("in the rules for {}: {}", quoted(key.get_ref()), error.message()),
                )
            })?;
            replaced.push((place, rules));
        }
        replaced.sort_by_key(|it| it.0);
        for (place, rules) in replaced.into_iter().rev() {
            // The rules that shared its action keep that.
            let action = file.rules[place..].iter().find_map(|rule| rule.action.clone());
            if let Some(before) = file.rules[..place].last_mut() {
                before.action = before.action.take().or(action);
            }
            file.rules.splice(place..=place, rules);
        }
        Ok(())
    }
}

/// Reads rules, after any lines that declare start states for them.
fn replacement(file: &mut File, place: usize, text: &str) -> Result<Vec<Rule>, LoadError> {
    let mut cursor = Cursor { rest: text.trim_start(), line: 1 };
    while ["%x ", "%s "].iter().any(|it| cursor.rest.starts_with(it)) {
        file.read_declaration(&mut cursor)?;
    }
    let (mut rules, old) = (file.read_rules(&mut cursor, false)?, &file.rules[place]);
    for rule in &mut rules {
        (rule.line, rule.code_before) = (old.line, old.code_before.clone());
    }
    Ok(rules)
}

/// Something that keeps the file from being understood, and the entry that would mend it.
pub(super) struct Unsupported {
    pub line: usize,
    /// The rule's name.
    pub rule: String,
    pub reason: String,
    pub remedy: Remedy,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Remedy {
    Action,
    Rules,
    /// With its name and parameters.
    Macro(String),
}

/// One message for all those rules, of which there is at least one.
pub(super) fn refusal(unsupported: &[Unsupported]) -> LoadError {
    let mut message = match unsupported.len() {
        1 => "the action of 1 rule is not understood:".into(),
        count => format!("the actions of {count} rules are not understood:"),
    };
    let mut tables: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for Unsupported { line, rule, reason, remedy } in unsupported {
        let subject =
            if rule == PROLOGUE { "the code before the rules".into() } else { format!("`{rule}`") };
        message += &format!("\n  line {line}: {subject} {reason}");
        let (table, key, value) = match remedy {
            Remedy::Action => ("actions", rule, "C code that returns a token, or \";\" to skip"),
            Remedy::Rules => ("rules", rule, "flex rules that match all of the text"),
            Remedy::Macro(name) => ("macros", name, "C code that it stands for"),
        };
        let entry = format!("  {} = '…'  # {value}", toml_key(key));
        let entries = tables.entry(table).or_default();
        entries.extend((!entries.contains(&entry)).then_some(entry));
    }
    message += "\nSay what each does in the settings file, which is NAME.toml beside NAME.y:";
    for (table, entries) in tables {
        message += &format!("\n  [flex.{table}]\n{}", entries.join("\n"));
    }
    LoadError::new(LoadErrorKind::Unsupported, Part::Lexer, message).on_line(unsupported[0].line)
}

fn toml_key(key: &str) -> String {
    if !key.contains(|it: char| it == '\'' || it.is_control()) {
        return format!("'{key}'");
    }
    let escape = |it: char| match it {
        '"' | '\\' => format!("\\{it}"),
        _ if it.is_control() => format!("\\u{:04x}", u32::from(it)),
        _ => it.into(),
    };
    format!("\"{}\"", key.chars().map(escape).collect::<String>())
}
