//! The title of a quick fix: what it does and, unless it is safe, how sure it is and what it loses.
//!
//! It is all that the user sees of a fix before taking it.

use lrmend::{Fix, Span, SyntaxError, is_hidden};

use super::is_in_word;
use crate::analysis::Context;
use crate::edits::Replacement;
use crate::positions::touch;

/// A title names so many changes and losses, and counts the rest.
const CHANGES_SHOWN: usize = 3;
const LOSSES_SHOWN: usize = 6;
const CHARACTERS_SHOWN: usize = 32;

/// How exactly a title says where a change is. It always names a line that is not the error's.
#[derive(Clone, Copy, PartialEq)]
enum Precision {
    Line,
    Neighbour,
    Column,
}

/// The titles of some fixes of one error, each as exact as it must be to differ from the others.
pub fn of(
    context: &Context<'_>,
    error: &SyntaxError,
    offers: &[(&Fix, Vec<Replacement>)],
) -> Vec<String> {
    let line = context.positions.line(error.span().start());
    let describe = |replacements: &[Replacement], precision| {
        listed(replacements.iter().map(|it| change(context, it, line, precision)), CHANGES_SHOWN)
    };
    let titles = offers.iter().map(|(fix, own)| {
        let is_enough = |&precision: &Precision| {
            let is_elsewhere = matches!(&own[..], [only] if !touch(only.span, error.span()));
            let alike =
                offers.iter().filter(|it| describe(&it.1, precision) == describe(own, precision));
            alike.count() == 1 && !(is_elsewhere && precision == Precision::Line)
        };
        let precision = [Precision::Line, Precision::Neighbour].into_iter().find(is_enough);
        let mut title = describe(own, precision.unwrap_or(Precision::Column));
        title.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        title + &warning(fix)
    });
    titles.collect()
}

fn change(
    context: &Context<'_>,
    replacement: &Replacement,
    line: u32,
    precision: Precision,
) -> String {
    let Replacement { span, text: new } = &in_whole_words(context.text, replacement);
    let old = &context.text[span.range()];
    let has_line_end = |text: &str| text.contains(['\n', '\r']);
    let what = match (bare(old), bare(new)) {
        ("", "") if has_line_end(old) && !has_line_end(new) => "join the lines".into(),
        ("", "") if has_line_end(new) && !has_line_end(old) => "break the line".into(),
        ("", "") if context.starts_line(span.end()) => "change the indentation".into(),
        ("", "") if new.is_empty() => "delete the space".into(),
        ("", "") => "insert a space".into(),
        ("", new) => format!("insert {}", quoted(new)),
        (old, "") if old.trim().is_empty() && new == " " => {
            format!("replace {} with a space", quoted(old))
        }
        (old, "") => format!("delete {}", quoted(old)),
        (old, new) => format!("replace {} with {}", quoted(old), quoted(new)),
    };
    // What is put on a line of its own is not on the line where its edit starts.
    let blank = |text: &str| text.len() - text.trim_start().len();
    let start = span.start() + blank(old);
    let own_line = context.positions.line(start);
    let is_below =
        bare(old).is_empty() && has_line_end(&new[..blank(new)]) && !bare(new).is_empty();
    let before = context.token_before(start).filter(|_| !context.starts_line(start));
    let place = match (precision, before) {
        _ if is_below => return format!("{what} below line {}", own_line + 1),
        (Precision::Column, _) => {
            let line_start = context.positions.line_around(start).start();
            format!(" at column {}", context.text[line_start..start].chars().count() + 1)
        }
        (Precision::Neighbour, Some(before)) => {
            format!(" after {}", quoted(context.text[before.start()..start].trim_end()))
        }
        _ => String::new(),
    };
    match own_line == line {
        true => what + &place,
        false => format!("{what}{place} in line {}", own_line + 1),
    }
}

/// The same change with all of any word that it alters: `is` to `is_`, and not just a new `_`.
fn in_whole_words(text: &str, Replacement { span, text: new }: &Replacement) -> Replacement {
    let (before, old, after) = (&text[..span.start()], &text[span.range()], &text[span.end()..]);
    let start = match old.starts_with(is_in_word) || new.starts_with(is_in_word) {
        true => before.trim_end_matches(is_in_word).len(),
        false => span.start(),
    };
    let end = match old.ends_with(is_in_word) || new.ends_with(is_in_word) {
        true => text.len() - after.trim_start_matches(is_in_word).len(),
        false => span.end(),
    };
    let new = [&text[start..span.start()], new, &text[span.end()..end]].concat();
    Replacement { span: Span::new(start, end), text: new }
}

/// Other white space, such as a no-break space, is what the fix is about.
fn bare(text: &str) -> &str {
    text.trim_matches([' ', '\t', '\n', '\r'])
}

fn warning(fix: &Fix) -> String {
    if fix.is_safe() {
        return String::new();
    }
    // Rounded down, so that only certainty reads as 100%.
    let sureness = match fix.confidence().map(|it| (it * 1000.0).round() as u32 / 10) {
        None => "a guess".into(),
        Some(0) => "under 1% sure".into(),
        Some(percent) => format!("{percent}% sure"),
    };
    let losses = listed(fix.lost().iter().map(|loss| quoted(loss.text())), LOSSES_SHOWN);
    let joint = if losses.is_empty() { "" } else { ", loses " };
    format!(" (not safe: {sureness}{joint}{losses})")
}

fn listed(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let rest = items.len().saturating_sub(most);
    let shown = items.take(most).collect::<Vec<_>>().join(", ");
    if rest == 0 { shown } else { format!("{shown} and {rest} more") }
}

fn quoted(text: &str) -> String {
    format!("`{}`", one_line(text, CHARACTERS_SHOWN))
}

/// A text for a menu: on one line, cut short, and with a number for what cannot be seen.
pub fn one_line(text: &str, most_characters: usize) -> String {
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == most_characters => return shown + "…",
            ' ' | '\t' | '\n' | '\r' if shown.ends_with(' ') => {}
            ' ' | '\t' | '\n' | '\r' => shown.push(' '),
            _ if is_hidden(character) || character.is_whitespace() => {
                shown += &format!("U+{:04X}", u32::from(character));
            }
            _ => shown.push(character),
        }
    }
    shown
}
