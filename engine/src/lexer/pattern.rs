//! The patterns of a lexer file: lex's escapes on top of the `regex` crate's syntax.

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use crate::error::{LoadError, Part};

/// The options of a `%grmtools{…}` header.
pub(super) struct Flags {
    pub allow_wholeline_comments: bool,
    posix_escapes: bool,
    syntax: regex_syntax::ParserBuilder,
}

impl Default for Flags {
    fn default() -> Self {
        let mut syntax = regex_syntax::ParserBuilder::new();
        syntax.dot_matches_new_line(true).multi_line(true).octal(true);
        Self { allow_wholeline_comments: false, posix_escapes: false, syntax }
    }
}

impl Flags {
    /// The flags, and how many bytes the header takes.
    pub fn read_header(text: &str) -> Result<(Self, usize), LoadError> {
        let mut flags = Self::default();
        let Some(rest) = text.trim_start().strip_prefix("%grmtools") else { return Ok((flags, 0)) };
        let invalid = |message: String| {
            LoadError::invalid(Part::Lexer, message).at(text, text.len() - rest.len())
        };
        let (options, after) = (rest.trim_start().strip_prefix('{'))
            .and_then(|rest| rest.split_once('}'))
            .ok_or_else(|| invalid("expected `{`, options and `}` after `%grmtools`".into()))?;
        for option in options.split(',').map(str::trim).filter(|option| !option.is_empty()) {
            let name = option.trim_start_matches('!').split(':').next().unwrap_or_default().trim();
            let is_on = !option.starts_with('!');
            match name.to_ascii_lowercase().as_str() {
                "allow_wholeline_comments" => flags.allow_wholeline_comments = is_on,
                "posix_escapes" => flags.posix_escapes = is_on,
                "dot_matches_new_line" => _ = flags.syntax.dot_matches_new_line(is_on),
                "multi_line" => _ = flags.syntax.multi_line(is_on),
                "octal" => _ = flags.syntax.octal(is_on),
                "case_insensitive" => _ = flags.syntax.case_insensitive(is_on),
                "swap_greed" => _ = flags.syntax.swap_greed(is_on),
                "ignore_whitespace" => _ = flags.syntax.ignore_whitespace(is_on),
                "unicode" => _ = flags.syntax.unicode(is_on),
                // These size lrlex's own machinery.
                "size_limit" | "dfa_size_limit" | "nest_limit" | "lexerkind" => {}
                _ => return Err(invalid(format!("`{name}` is no option of a lexer"))),
            }
        }
        Ok((flags, text.len() - after.len()))
    }
}

pub(super) fn parse(pattern: &str, flags: &Flags, has_states: bool) -> Result<Hir, LoadError> {
    let pattern = unescape(pattern, flags, has_states);
    let hir = flags.syntax.build().parse(&pattern).map_err(|error| {
        let reason = match &error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        };
        LoadError::invalid(Part::Lexer, format!("the pattern is not valid: {reason}"))
    })?;
    let has_unicode_boundary = hir.properties().look_set().contains_word_unicode();
    Ok(if has_unicode_boundary { with_ascii_boundaries(hir) } else { hir })
}

/// Whether a pattern after a list of start states means something else than it would without.
pub(super) fn has_boundary(pattern: &str, flags: &Flags) -> bool {
    unescape(pattern, flags, true) != unescape(pattern, flags, false)
}

/// After a list of start states lrlex leaves each escape to `regex`, for which these are word
/// boundaries. They are taken so wherever they could match: beside a word character.
fn is_boundary(escaped: char, before: &str, after: &str) -> bool {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let is_in_class = before.rfind('[') > before.rfind(']') && !before.contains("\\[");
    let mut back = before.chars().rev();
    let follows_word = match (back.next(), back.next()) {
        (Some(last), Some('\\')) => "wdS".contains(last),
        (last, _) => last.is_some_and(|it| is_word(it) || "])+*?}.".contains(it)),
    };
    let precedes_word = after.starts_with(|it| is_word(it) || "[(.".contains(it))
        || ["\\w", "\\d", "\\S", "\\p"].iter().any(|it| after.starts_with(it));
    !is_in_class
        && match escaped {
            '<' => precedes_word,
            '>' => follows_word,
            _ => escaped == 'B',
        }
}

/// Drops the spaces after a pattern, and each backslash that `regex` would not understand.
fn unescape(pattern: &str, flags: &Flags, has_states: bool) -> String {
    let mut plain = String::new();
    let mut length = 0;
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        let escaped = if character == '\\' { characters.next() } else { None };
        let before_digits =
            characters.as_str().starts_with(|c: char| c.is_ascii_hexdigit() || c == '{');
        match escaped {
            None => plain.push(character),
            Some('b') if flags.posix_escapes => plain.push('\u{8}'),
            Some(escaped)
                if regex_syntax::is_meta_character(escaped)
                    || escaped.is_ascii_digit()
                    || "abfnrtvpPdDsSwWAz".contains(escaped)
                    || "xuU".contains(escaped) && before_digits
                    || has_states && is_boundary(escaped, &plain, characters.as_str()) =>
            {
                plain.extend(['\\', escaped]);
            }
            Some(escaped) => plain.push(escaped),
        }
        if !matches!(character, ' ' | '\t') {
            length = plain.len();
        }
    }
    plain.truncate(length);
    plain
}

/// A DFA cannot look for Unicode word boundaries. The parser's nesting limit bounds the depth.
fn with_ascii_boundaries(hir: Hir) -> Hir {
    let each = |parts: Vec<Hir>| parts.into_iter().map(with_ascii_boundaries).collect();
    match hir.into_kind() {
        HirKind::Empty => Hir::empty(),
        HirKind::Literal(literal) => Hir::literal(literal.0),
        HirKind::Class(class) => Hir::class(class),
        HirKind::Capture(capture) => with_ascii_boundaries(*capture.sub),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        HirKind::Repetition(Repetition { min, max, greedy, sub }) => {
            let sub = Box::new(with_ascii_boundaries(*sub));
            Hir::repetition(Repetition { min, max, greedy, sub })
        }
        HirKind::Look(look) => Hir::look(match look {
            Look::WordUnicode => Look::WordAscii,
            Look::WordUnicodeNegate => Look::WordAsciiNegate,
            Look::WordStartUnicode => Look::WordStartAscii,
            Look::WordEndUnicode => Look::WordEndAscii,
            Look::WordStartHalfUnicode => Look::WordStartHalfAscii,
            Look::WordEndHalfUnicode => Look::WordEndHalfAscii,
            other => other,
        }),
    }
}
