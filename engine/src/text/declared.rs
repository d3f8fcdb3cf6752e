//! Encodings that a file names itself, as in `# -*- coding: koi8-r -*-`.
//!
//! The form is that of Emacs, Vim, Python and Ruby: `coding:` or `coding=` and a name, in a `#`
//! comment on one of the first two lines.

use encoding_rs::Encoding;

/// Names that those know, and their names on the web.
const ALIASES: [(&str, &str); 8] = [
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("shiftjis", "shift_jis"),
    ("macroman", "macintosh"),
];
/// The declaration is looked for among this many bytes.
const HEAD_BYTES: usize = 1024;

/// The text and its encoding, if that is declared and gives the same bytes back.
pub(super) fn decode(bytes: &[u8]) -> Option<(String, &'static Encoding)> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let name = head.lines().take(2).find_map(declared_name)?.to_ascii_lowercase();
    let bare = name.replace(['-', '_'], "");
    let alias = ALIASES.iter().find(|it| it.0 == bare).map_or("", |it| it.1);
    let labels = [alias, &name, &name.replace('_', "-"), &bare];
    let encoding = labels.iter().find_map(|label| Encoding::for_label(label.as_bytes()))?;
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    (*encoding.encode(&text).0 == *bytes).then(|| (text.into_owned(), encoding))
}

fn declared_name(line: &str) -> Option<&str> {
    let comment = line.trim_start().strip_prefix('#')?;
    let rest = comment.split("coding").skip(1).find_map(|it| it.strip_prefix([':', '=']))?;
    rest.trim_start().split(|it: char| !it.is_ascii_alphanumeric() && !"-_.".contains(it)).next()
}
