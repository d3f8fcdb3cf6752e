//! The C code in a yacc file: where it ends, and which variables it changes.

/// The length of two characters at the start of some code. A backslash and a line end may stand
/// between them, since C joins such lines first.
fn pair(code: &[u8], &[first, second]: &[u8; 2]) -> Option<usize> {
    let mut rest = code.strip_prefix(&[first])?;
    while let Some(after) = rest.strip_prefix(b"\\") {
        let blanks = after.iter().take_while(|it| b" \t\x0b\x0c".contains(it)).count();
        rest = after[blanks..].strip_prefix(b"\n")?;
    }
    Some(code.len() - rest.strip_prefix(&[second])?.len())
}

/// The length of a literal with its quotes, or else that of the line in which it is not closed.
pub(super) fn literal_length(bytes: &[u8]) -> Result<usize, usize> {
    let mut at = 1;
    loop {
        match bytes.get(at) {
            None | Some(b'\n') => return Err(at.min(bytes.len())),
            Some(b'\\') => at += 2,
            Some(&byte) if byte == bytes[0] => return Ok(at + 1),
            Some(_) => at += 1,
        }
    }
}

/// The places in a piece of code that are in no comment, string or character constant.
fn bare_places(code: &[u8]) -> impl Iterator<Item = usize> {
    // A quote that is not closed, such as a lifetime's, makes the rest of its line plain code.
    let mut quotes_from = 0;
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += match &code[at..] {
                [] => return None,
                rest if pair(rest, b"/*").is_some() => {
                    let mut inside = pair(rest, b"/*")?..rest.len();
                    inside.find_map(|at| Some(at + pair(&rest[at..], b"*/")?))?
                }
                rest if pair(rest, b"//").is_some() => {
                    let opening = pair(rest, b"//")?;
                    let mut ends = memchr::memchr_iter(b'\n', rest);
                    ends.find(|&end| end >= opening && rest[end - 1] != b'\\')?
                }
                rest @ [b'"' | b'\'', ..] if at >= quotes_from => literal_length(rest)
                    .unwrap_or_else(|line| {
                        quotes_from = at + line;
                        1
                    }),
                _ => {
                    at += 1;
                    return Some(at - 1);
                }
            };
        }
    })
}

pub(super) fn prologue_length(bytes: &[u8]) -> Option<usize> {
    bare_places(bytes).find(|&at| bytes[at..].starts_with(b"%}")).map(|at| at + 2)
}

pub(super) fn code_length(bytes: &[u8]) -> Option<usize> {
    let mut depth = 0_isize;
    // `<%` and `%>` are C's other spellings of braces.
    let end = bare_places(bytes).find(|&at| {
        match bytes[at..] {
            [b'<', b'%', ..] if bytes[at - 1] == b'<' => {}
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] | [b'%', b'>', ..] => depth -= 1,
            _ => {}
        }
        bytes[at] == b'}' && depth <= 0
    });
    end.map(|at| at + 1)
}

/// The names that some code assigns to, counts up or down, or takes the address of.
pub(super) fn assigned_names(code: &str) -> impl Iterator<Item = &str> {
    let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '_';
    let starts = bare_places(code.as_bytes()).filter(move |&at| {
        is_in_name(code.as_bytes()[at].into()) && !code[..at].ends_with(is_in_name)
    });
    starts.filter_map(move |at| {
        let after = code[at..].trim_start_matches(is_in_name);
        let (name, before) = (&code[at..code.len() - after.len()], code[..at].trim_end());
        let after = after.trim_start();
        let operand = after.trim_start_matches(['+', '-', '*', '/', '|', '&', '^']);
        let is_changed = operand.starts_with('=') && !operand.starts_with("==")
            || ["++", "--"].iter().any(|it| after.starts_with(it) || before.ends_with(it))
            || before.ends_with('&') && !before.ends_with("&&");
        is_changed.then_some(name)
    })
}
