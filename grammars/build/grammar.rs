//! Merges a dialect's grammar with its parent's.
//!
//! A dialect's rule replaces the parent's of that name. Among its alternatives, `...` stands for
//! the parent's, and `- a b` takes one of those out. So from `sign: "+" | "-" ;` and
//! `sign: ... | - "+" | "~" ;` comes `sign: "-" | "~" ;`. Rules that are no longer used are left
//! out. `%start` and `%expect` replace the parent's, and other declarations are added.

use std::error::Error;

type Alternative<'a> = Vec<&'a str>;

struct Rule<'a> {
    name: &'a str,
    alternatives: Vec<Alternative<'a>>,
}

/// The parent's `tokens` are all kept, so that its models can be renumbered.
pub fn merge(parent: &str, dialect: &str, tokens: &[&str]) -> Result<String, Box<dyn Error>> {
    let (mut declarations, mut rules) = read(parent)?;
    let (own_declarations, own_rules) = read(dialect)?;
    declarations.retain(|old| {
        !matches!(old[0], "%start" | "%expect" | "%expect-rr")
            || own_declarations.iter().all(|own| own[0] != old[0])
    });
    declarations.extend(own_declarations);
    for own in own_rules {
        match rules.iter_mut().find(|rule| rule.name == own.name) {
            Some(rule) => *rule = changed(own, &rule.alternatives)?,
            None => rules.push(changed(own, &[])?),
        }
    }
    let start = declarations.iter().find_map(|words| words.strip_prefix(&["%start"])?.first());
    let used = used_rules(&rules, start.ok_or("the grammar has no `%start`")?);
    let tokens: Vec<String> = tokens.iter().map(|token| format!("\"{token}\"")).collect();
    let mut lines = vec![format!("%token {}", tokens.join(" "))];
    lines.extend(declarations.iter().map(|words| words.join(" ")));
    lines.push("%%".into());
    for rule in rules.iter().filter(|rule| used.contains(&rule.name)) {
        let alternatives: Vec<String> = rule.alternatives.iter().map(|it| it.join(" ")).collect();
        lines.push(format!("{}: {} ;", rule.name, alternatives.join("\n    | ")));
    }
    Ok(lines.join("\n") + "\n")
}

fn changed<'a>(own: Rule<'a>, parents: &[Alternative<'a>]) -> Result<Rule<'a>, String> {
    let (name, mut alternatives) = (own.name, Vec::new());
    for alternative in own.alternatives {
        match &alternative[..] {
            ["..."] if parents.is_empty() => return Err(format!("the parent has no `{name}`")),
            ["..."] => alternatives.extend_from_slice(parents),
            ["-", unwanted @ ..] => match alternatives.iter().position(|it| it == unwanted) {
                Some(place) => _ = alternatives.remove(place),
                None => return Err(format!("`{name}` has no `{}`", unwanted.join(" "))),
            },
            _ => alternatives.push(alternative),
        }
    }
    Ok(Rule { name, alternatives })
}

fn used_rules<'a>(rules: &[Rule<'a>], start: &'a str) -> Vec<&'a str> {
    let (mut used, mut waiting) = (Vec::new(), vec![start]);
    while let Some(name) = waiting.pop() {
        if let Some(rule) = rules.iter().find(|rule| rule.name == name && !used.contains(&name)) {
            used.push(name);
            waiting.extend(rule.alternatives.iter().flatten());
        }
    }
    used
}

/// The words of each declaration, and the rules.
fn read(text: &str) -> Result<(Vec<Vec<&str>>, Vec<Rule<'_>>), String> {
    let words = words(text)?;
    let middle = words.iter().position(|&word| word == "%%").ok_or("the grammar has no `%%`")?;
    let declarations = words[..middle].chunk_by(|_, next| !next.starts_with('%'));
    let rules = words[middle + 1..].split_inclusive(|&word| word == ";").map(|rule| match rule {
        [name, ":", body @ .., ";"] => {
            let alternatives = body.split(|&word| word == "|").map(<[_]>::to_vec).collect();
            Ok(Rule { name, alternatives })
        }
        _ => Err(format!("`{}` is no rule", rule.join(" "))),
    });
    Ok((declarations.map(<[_]>::to_vec).collect(), rules.collect::<Result<_, _>>()?))
}

/// The bundled grammars have no actions, and write each token in double quotes.
fn words(text: &str) -> Result<Vec<&str>, String> {
    let (mut rest, mut words) = (text.trim_start(), Vec::new());
    while !rest.is_empty() {
        let length = match rest.as_bytes() {
            [b'/', b'*', ..] => rest.find("*/").map(|end| end + 2),
            [b'"', ..] => rest[1..].find('"').map(|end| end + 2),
            [b':' | b'|' | b';', ..] => Some(1),
            _ => {
                rest.find(|it: char| it.is_whitespace() || ":|;".contains(it)).or(Some(rest.len()))
            }
        };
        let (word, after) = rest.split_at(length.ok_or("a comment or a token is not closed")?);
        words.extend((!word.starts_with("/*")).then_some(word));
        rest = after.trim_start();
    }
    Ok(words)
}
