//! C's escapes, in character and string literals.

/// The text that a literal's contents stand for, if its escapes are valid.
pub(crate) fn unescape(mut rest: &str) -> Option<String> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let letter = escape.chars().next()?;
        rest = &escape[letter.len_utf8()..];
        match letter {
            '0'..='7' | 'x' => {
                let code;
                (code, rest) = if letter == 'x' {
                    number(rest, 16, usize::MAX)?
                } else {
                    number(escape, 8, 3)?
                };
                bytes.push(u8::try_from(code).ok()?);
            }
            'u' | 'U' => {
                let code;
                (code, rest) = number(rest, 16, if letter == 'u' { 4 } else { 8 })?;
                bytes.extend(char::from_u32(code)?.to_string().bytes());
            }
            '\\' | '\'' | '"' | '?' => bytes.push(letter as u8),
            _ => bytes.push(b"\x07\x08\x0c\n\r\t\x0b"["abfnrtv".find(letter)?]),
        }
    }
    bytes.extend(rest.bytes());
    // Bytes that are no UTF-8, as in '\351', are taken for Latin-1.
    let latin_1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
    Some(String::from_utf8(bytes).unwrap_or_else(|error| latin_1(error.as_bytes())))
}

fn number(text: &str, radix: u32, most_digits: usize) -> Option<(u32, &str)> {
    let length = text.chars().take(most_digits).take_while(|it| it.is_digit(radix)).count();
    Some((u32::from_str_radix(&text[..length], radix).ok()?, &text[length..]))
}
