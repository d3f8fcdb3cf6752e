//! Merges a dialect's lexer with its parent's.
//!
//! The parent's rules come after the dialect's, or in place of a line `...`. Before the `%%`,
//! `%drop` and one of the parent's lines leaves that line out.

use std::error::Error;

pub fn merge(parent: &str, dialect: &str) -> Result<String, Box<dyn Error>> {
    let (mut lines, mut inherited) = read(parent)?;
    let (declarations, mut rules) = read(dialect)?;
    for line in declarations {
        match line.strip_prefix("%drop ") {
            Some(unwanted) => match inherited.iter().position(|&rule| rule == unwanted) {
                Some(place) => _ = inherited.remove(place),
                None => return Err(format!("the parent's lexer has no line `{unwanted}`").into()),
            },
            None => lines.push(line),
        }
    }
    match rules.iter().position(|&rule| rule == "...") {
        Some(place) => _ = rules.splice(place..=place, inherited),
        None => rules.extend(inherited),
    }
    Ok([lines, vec!["%%"], rules].concat().join("\n") + "\n")
}

/// The lines before the `%%`, and those after it.
fn read(text: &str) -> Result<(Vec<&str>, Vec<&str>), &'static str> {
    let lines: Vec<&str> = text.lines().collect();
    let middle = lines.iter().position(|&line| line == "%%").ok_or("the lexer has no `%%`")?;
    Ok((lines[..middle].to_vec(), lines[middle + 1..].to_vec()))
}
