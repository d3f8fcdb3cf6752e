//! Reads the table `[editor]`, and works out from the lexer what each token is.

use super::file::{Name, OutlineKeys};
use super::{EditorSettings, OutlineRule, Settings, SettingsFile};
use crate::error::LoadError;
use crate::grammar::Grammar;
use crate::ids::{Symbol, TokenKind};
use crate::lexer::Lexer;

/// What a token can hold is tried this many characters into its shortest text.
const LONGEST_DELIMITER: usize = 8;
/// How comments start that are tokens, in the languages that have one of these.
const COMMENT_OPENERS: [&str; 8] = ["//", "/*", "(*", "{-", "<!--", "--", "#", "%"];

impl Settings {
    pub(super) fn set_editor(
        &mut self,
        grammar: &Grammar,
        lexer: &Lexer,
        file: &SettingsFile<'_>,
        all_texts: Vec<Option<Vec<String>>>,
    ) -> Result<(), LoadError> {
        let mut editor = EditorSettings::default();
        for (token, listed) in grammar.tokens().zip(all_texts) {
            let is_seen = !token.is_reserved() && !self.is_layout(token);
            let mut texts = self.fixed_texts(grammar, lexer, token, listed);
            texts.retain(|it| is_seen && !it.trim().is_empty() && !it.contains(char::is_control));
            let highlight = is_seen.then(|| self.default_highlight(grammar, lexer, token, &texts));
            let highlight = highlight.flatten();
            let is_value = matches!(highlight, Some("variable" | "number" | "string" | "comment"));
            let is_offered = !is_value && !self.is_mistake(token);
            editor.highlights.push(highlight.map(String::from));
            editor.completions.push(if is_offered { texts } else { Vec::new() });
        }
        if let Some(keys) = &file.keys.editor {
            for (name, highlight) in &keys.highlight {
                let choices = [EditorSettings::HIGHLIGHTS, &["none"]].concat();
                editor.highlights[file.token(name)?.index()] =
                    Some(one_of(file, highlight, &choices)?).filter(|it| it != "none");
            }
            // Backwards, a start comes before those that it starts with.
            for (start, highlight) in keys.skipped.iter().rev() {
                let highlight = one_of(file, highlight, EditorSettings::HIGHLIGHTS)?;
                editor.skipped.push((start.clone(), highlight));
            }
            editor.folded = keys.fold.iter().map(|it| file.rule(it)).collect::<Result<_, _>>()?;
            for keys in &keys.outline {
                editor.outline.push(outline_rule(grammar, file, keys)?);
            }
        }
        self.editor = editor;
        Ok(())
    }

    /// The texts of a token that has only a few, given what the lexer lists for it.
    fn fixed_texts(
        &self,
        grammar: &Grammar,
        lexer: &Lexer,
        token: TokenKind,
        listed: Option<Vec<String>>,
    ) -> Vec<String> {
        let Some(spelling) = self.spelling(token) else { return Vec::new() };
        let is_whole = match listed {
            Some(texts) if texts.len() > 1 && !lexer.is_implied() => return texts,
            _ if self.literal(token).is_some() => true,
            // With none, a filter makes it. The grammar calls a keyword by its text.
            Some(texts) => !texts.is_empty() || spelling == grammar.name(token),
            // Keywords with any space between them, such as `end if`.
            None => spelling.split_once(' ').is_some_and(|(first, last)| {
                let other = format!("{first} a {last}");
                is_word(first) && is_word(last) && !lexer.spells(&other, token)
            }),
        };
        Vec::from_iter(is_whole.then(|| spelling.to_owned()))
    }

    fn default_highlight(
        &self,
        grammar: &Grammar,
        lexer: &Lexer,
        token: TokenKind,
        texts: &[String],
    ) -> Option<&'static str> {
        let name = grammar.name(token);
        let Some(spelling) = self.spelling(token) else {
            // Only a filter makes it. By yacc's custom, capitals are for what has many texts.
            return (is_word(name) && name.contains(char::is_lowercase)).then_some("keyword");
        };
        let is_letter = |text: &String| text.chars().count() == 1 && is_word(text);
        let can_hold = |filling: &str| {
            let cuts = spelling.char_indices().map(|(at, _)| at).take(LONGEST_DELIMITER);
            let filled = |at| [&spelling[..at], filling, &spelling[at..]].concat();
            cuts.chain([spelling.len()]).any(|at| lexer.spells(&filled(at), token))
        };
        let is_fixed = !texts.is_empty();
        let is_plain = matches!(spelling, "(" | ")" | "[" | "]" | "{" | "}" | "," | ";")
            || self.is_opener(token)
            || self.is_closer(token);
        let digits = spelling.trim_start_matches(['+', '-', '.']);
        let highlight = match () {
            () if digits.starts_with(|it: char| it.is_ascii_digit()) => "number",
            () if spelling.ends_with('"') || !is_fixed && spelling.ends_with(['\'', '`']) => {
                "string"
            }
            () if texts.len() > 1 && texts.iter().all(is_letter) => "variable",
            () if is_fixed && texts.iter().any(|text| is_word(text)) => "keyword",
            () if is_fixed => return (!is_plain).then_some("operator"),
            () if name.to_ascii_lowercase().contains("comment") => "comment",
            () if can_hold("a b") => {
                let is_comment = COMMENT_OPENERS.iter().any(|it| spelling.starts_with(it))
                    && !lexer.spells("/a b/", token);
                if is_comment { "comment" } else { "string" }
            }
            () if is_word(spelling) || can_hold("a") || can_hold("A") => "variable",
            () if can_hold("0") => "number",
            () if spelling.trim().is_empty() => return None,
            () => "operator",
        };
        Some(highlight)
    }
}

fn is_word(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}

fn one_of(file: &SettingsFile<'_>, name: &Name, choices: &[&str]) -> Result<String, LoadError> {
    match choices.contains(&name.get_ref().as_str()) {
        true => Ok(name.get_ref().clone()),
        false => Err(file.error(name, format!("`{name}` is none of {}", choices.join(", ")))),
    }
}

fn outline_rule(
    grammar: &Grammar,
    file: &SettingsFile<'_>,
    keys: &OutlineKeys,
) -> Result<OutlineRule, LoadError> {
    let rule = file.rule(&keys.rule)?;
    let path = |names: &Name| -> Result<Vec<Symbol>, LoadError> {
        let words = names.get_ref().split_whitespace();
        let symbols = words.map(|word| file.symbol(&Name::new(names.span(), word.into())));
        let symbols: Vec<Symbol> = symbols.collect::<Result<_, _>>()?;
        let Some(first) = symbols.first() else {
            return Err(file.error(names, "a path needs at least one symbol".into()));
        };
        if !grammar.alternatives(rule).iter().any(|&it| grammar.symbols(it).contains(first)) {
            let (rule, first) = (&keys.rule, grammar.name(*first));
            return Err(file.error(names, format!("no alternative of `{rule}` has `{first}`")));
        }
        Ok(symbols)
    };
    Ok(OutlineRule {
        rule,
        kind: one_of(file, &keys.kind, OutlineRule::KINDS)?,
        name: keys.name.as_ref().map(path).transpose()?,
        conditions: keys.with.iter().map(path).collect::<Result<_, _>>()?,
    })
}
