//! A flex file's second section: rules, and the scopes of start states around them.

use super::file::{Cursor, File, Rule};
use super::{invalid, pattern};
use crate::error::LoadError;

const BLANKS: [char; 3] = [' ', '\t', '\n'];

impl File {
    /// Reads up to a `%%` or the end. `follows_bar` tells whether the action before is `|`.
    pub fn read_rules(
        &self,
        cursor: &mut Cursor<'_>,
        mut follows_bar: bool,
    ) -> Result<Vec<Rule>, LoadError> {
        let (mut rules, mut code_before) = (Vec::new(), String::new());
        // The names that the open scopes list, and for each scope its place and the count before it.
        let (mut names, mut scopes) = (Vec::new(), Vec::new());
        loop {
            cursor.take(cursor.rest.len() - cursor.rest.trim_start_matches(BLANKS).len());
            let (start, count) = (*cursor, names.len());
            match cursor.rest.as_bytes() {
                [] | [b'%', b'%', ..] => break,
                [b'/', b'*', ..] => _ = cursor.take_between("/*", "*/")?,
                [b'/', b'/', ..] => _ = cursor.take_line(),
                [b'%', b'{', ..] => code_before.extend([cursor.take_between("%{", "%}")?, "\n"]),
                [b'}', ..] if !scopes.is_empty() => {
                    cursor.take(1);
                    names.truncate(scopes.pop().map_or(0, |(_, count)| count));
                }
                _ if read_states(cursor, &mut names)? => scopes.push((start, count)),
                _ => {
                    let rule = self.read_rule(cursor, &names, follows_bar);
                    let rule = rule.map_err(|error| error.on_line(start.line))?;
                    follows_bar = rule.action.is_none();
                    rules.push(Rule { code_before: std::mem::take(&mut code_before), ..rule });
                    names.truncate(count);
                }
            }
        }
        match (scopes.last(), rules.last()) {
            (Some((start, _)), _) => Err(start.unclosed("{")),
            (_, Some(Rule { action: None, line, .. })) => {
                Err(invalid("the action `|` needs a rule after it").on_line(*line))
            }
            _ => Ok(rules),
        }
    }

    fn read_rule(
        &self,
        cursor: &mut Cursor<'_>,
        names: &[&str],
        follows_bar: bool,
    ) -> Result<Rule, LoadError> {
        let states = match names.contains(&"*") {
            true => (0..self.states.0.len()).collect(),
            false => names.iter().map(|name| self.states.get(name)).collect::<Result<_, _>>()?,
        };
        let (pattern, length) = match cursor.rest.starts_with("<<EOF>>") {
            true => (None, "<<EOF>>".len()),
            false => pattern::read(self, cursor.rest, follows_bar).map(|it| (Some(it.0), it.1))?,
        };
        let (line, written) = (cursor.line, cursor.take(length));
        let list = if names.is_empty() { String::new() } else { format!("<{}>", names.join(",")) };
        let action = read_action(cursor)?.map(str::to_owned);
        Ok(Rule { name: list + written, line, states, pattern, code_before: String::new(), action })
    }
}

/// Reads `<A,B>` if it is next, and tells whether it opens a scope.
fn read_states<'a>(cursor: &mut Cursor<'a>, names: &mut Vec<&'a str>) -> Result<bool, LoadError> {
    if !cursor.rest.starts_with('<') || cursor.rest.starts_with("<<EOF>>") {
        return Ok(false);
    }
    names.extend(cursor.take_between("<", ">")?.split(',').map(str::trim));
    cursor.take(cursor.rest.len() - cursor.rest.trim_start_matches(BLANKS).len());
    let Some(inside) = cursor.rest.strip_prefix('{') else { return Ok(false) };
    let after = inside.trim_start_matches(|it: char| it.is_alphanumeric() || "_-".contains(it));
    let is_definition = after.len() < inside.len() && after.starts_with('}');
    cursor.take(usize::from(!is_definition));
    Ok(!is_definition)
}

/// An action goes on to the end of the line in which its braces are closed. There is none for `|`.
fn read_action<'a>(cursor: &mut Cursor<'a>) -> Result<Option<&'a str>, LoadError> {
    cursor.take(cursor.rest.len() - cursor.rest.trim_start_matches([' ', '\t']).len());
    if cursor.rest.starts_with(['|', '%']) && !cursor.rest.starts_with("%%") {
        let code = cursor.rest.starts_with("%{").then(|| cursor.take_between("%{", "%}"));
        cursor.take_line();
        return code.transpose();
    }
    let (bytes, mut at, mut depth, mut quote) = (cursor.rest.as_bytes(), 0, 0, None);
    // Flex does not know `//` comments, so neither does this.
    while at < bytes.len() && (bytes[at] != b'\n' || depth > 0) {
        match (quote, &bytes[at..]) {
            (Some(_), [b'\\', _, ..]) => at += 1,
            (Some(open), &[next, ..]) if next == open || next == b'\n' => quote = None,
            (None, &[next @ (b'"' | b'\''), ..]) => quote = Some(next),
            (None, [b'/', b'*', rest @ ..]) => {
                at += 3 + memchr::memmem::find(rest, b"*/").ok_or_else(|| cursor.unclosed("/*"))?;
            }
            (None, [b'{', ..]) => depth += 1,
            (None, [b'}', ..]) => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    if depth > 0 { Err(cursor.unclosed("{")) } else { Ok(Some(cursor.take(at))) }
}
