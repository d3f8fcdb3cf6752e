//! Tells the literals and comments in a piece of Rust from the code around them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word, or any other one character.
    Code,
    /// A string or a character.
    Literal,
    /// Without the end of its line.
    Comment,
}

/// Each piece of some code, with its offset. One that is not closed takes the rest.
pub(super) fn pieces(code: &str) -> impl Iterator<Item = (usize, Kind, &str)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (offset, &code[offset..]);
        let (kind, length) = first_piece(rest, rest.chars().next()?);
        offset += length.unwrap_or(rest.len());
        Some((start, kind, &code[start..offset]))
    })
}

pub(super) fn is_in_words(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn first_piece(code: &str, initial: char) -> (Kind, Option<usize>) {
    match initial {
        '/' if code.starts_with("//") => (Kind::Comment, code.find('\n')),
        '/' if code.starts_with("/*") => (Kind::Comment, block_comment(code)),
        '"' => (Kind::Literal, quoted(code, '"')),
        '\'' if is_character(&code[1..]) => (Kind::Literal, quoted(code, '\'')),
        _ if is_in_words(initial) => {
            let word = &code[..code.find(|it| !is_in_words(it)).unwrap_or(code.len())];
            let after = &code[word.len()..];
            match after.trim_start_matches('#').strip_prefix('"') {
                Some(contents) if matches!(word, "r" | "br" | "cr") => {
                    let closer = format!("\"{}", &after[..after.len() - contents.len() - 1]);
                    let opened = code.len() - contents.len();
                    (Kind::Literal, contents.find(&closer).map(|at| opened + at + closer.len()))
                }
                _ => (Kind::Code, Some(word.len())),
            }
        }
        _ => (Kind::Code, Some(initial.len_utf8())),
    }
}

/// Whether this, after a `'`, is a character and no lifetime. An action writes `'$'` as `'$$'`.
fn is_character(rest: &str) -> bool {
    rest.starts_with('\\') || rest.starts_with("$$'") || rest.chars().nth(1) == Some('\'')
}

fn quoted(code: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    let closer = code[1..].find(|character| {
        let closes = character == quote && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        closes
    });
    Some(closer? + 2)
}

fn block_comment(code: &str) -> Option<usize> {
    let (mut depth, mut offset) = (1, 2);
    while depth > 0 {
        match code.as_bytes().get(offset..offset + 2)? {
            b"/*" => (depth, offset) = (depth + 1, offset + 2),
            b"*/" => (depth, offset) = (depth - 1, offset + 2),
            _ => offset += 1,
        }
    }
    Some(offset)
}

/// A type or the like without its comments, and on one line.
pub(super) fn on_one_line(code: &str) -> String {
    let kept = pieces(code).map(|(_, kind, text)| if kind == Kind::Comment { " " } else { text });
    kept.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The offset of each `wanted` character that is in no brackets, or closes the outermost. Those of
/// generics count if `has_angles`.
pub(super) fn outermost(code: &str, wanted: &str, has_angles: bool) -> Vec<usize> {
    let (mut depth, mut offsets) = (0_usize, Vec::new());
    for (offset, _, text) in pieces(code) {
        match text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            "<" if has_angles => depth += 1,
            ">" if has_angles && !code[..offset].ends_with('-') => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 && text == wanted {
            offsets.push(offset);
        }
    }
    offsets
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_and_comments_are_found() {
        let code = r####"f::<'a, 'b>('"', '\'', '$$'|'é', "\\", "\"//", br##"a"#"##, r#type) // "
            /* /* " */ */ "open"####;
        let found = pieces(code).filter(|it| it.1 != Kind::Code).map(|it| it.2);
        assert_eq!(
            found.collect::<Vec<_>>().join(" · "),
            r####"'"' · '\'' · '$$' · 'é' · "\\" · "\"//" · br##"a"#"## · // " · /* /* " */ */ · "open"####
        );
    }

    #[test]
    fn commas_in_brackets_do_not_separate() {
        let generics = "F: Fn(u8, u8) -> Map<u8, u8>, T";
        assert_eq!(outermost(generics, ",", true), [generics.len() - 3]);
    }
}
