//! A flex file's three sections, with their code as it is written.

use rustc_hash::FxHashMap;

use super::invalid;
use super::pattern::Pattern;
use crate::error::LoadError;
use crate::lexer::rules::StateNames;

/// The options that change what is matched.
#[derive(Default)]
pub(super) struct Options {
    pub is_caseless: bool,
    pub has_no_default: bool,
    pub is_lex_compatible: bool,
    pub is_posix_compatible: bool,
    /// What stands for `yy` in names.
    pub prefix: Option<String>,
}

#[derive(Clone)]
pub(super) struct Rule {
    /// Its start states and its pattern, as the settings name it.
    pub name: String,
    pub line: usize,
    /// The start states that it or its scopes list.
    pub states: Vec<usize>,
    /// None for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    /// Code between the rule before and this one, which may define macros.
    pub code_before: String,
    /// None for `|`.
    pub action: Option<String>,
}

pub(super) struct File {
    pub options: Options,
    pub definitions: FxHashMap<String, String>,
    pub states: StateNames,
    /// The code of the first section.
    pub declarations: String,
    /// The code before the first rule, which runs each time that a token is asked for.
    pub prologue: String,
    pub prologue_line: usize,
    pub rules: Vec<Rule>,
    pub epilogue: String,
}

/// The text that is left, and the number of its first line.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub rest: &'a str,
    pub line: usize,
}

impl<'a> Cursor<'a> {
    pub fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        taken
    }

    /// The rest of the line, with its end.
    pub fn take_line(&mut self) -> &'a str {
        self.take(self.rest.find('\n').map_or(self.rest.len(), |end| end + 1))
    }

    /// The text between an opening, which is next, and its closing.
    pub fn take_between(&mut self, opening: &str, closing: &str) -> Result<&'a str, LoadError> {
        let length =
            self.rest[opening.len()..].find(closing).ok_or_else(|| self.unclosed(opening))?;
        Ok(&self.take(opening.len() + length + closing.len())[opening.len()..][..length])
    }

    pub fn unclosed(&self, opening: &str) -> LoadError {
        invalid(format!("this `{opening}` is never closed")).on_line(self.line)
    }
}

/// `options` are given as well as the file's own, as on flex's command line.
pub(super) fn read(text: &str, options: &str) -> Result<File, LoadError> {
    let (definitions, declarations, prologue, rules, epilogue) = Default::default();
    let mut file = File {
        options: Options::default(),
        definitions,
        states: StateNames::new(),
        declarations,
        prologue,
        prologue_line: 1,
        rules,
        epilogue,
    };
    file.options.set(options);
    let mut cursor = Cursor { rest: text, line: 1 };
    while !cursor.rest.is_empty() && !cursor.rest.starts_with("%%") {
        let line = cursor.line;
        file.read_declaration(&mut cursor).map_err(|error| error.on_line(line))?;
    }
    cursor.take_line();
    file.prologue_line = cursor.line;
    while cursor.rest.starts_with([' ', '\t', '\n']) || cursor.rest.starts_with("%{") {
        let code = take_code(&mut cursor)?;
        file.prologue.extend([code, "\n"]);
    }
    file.rules = file.read_rules(&mut cursor, false)?;
    cursor.take_line();
    file.epilogue = cursor.rest.into();
    Ok(file)
}

/// An indented line, or the lines between `%{` and `%}`.
fn take_code<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, LoadError> {
    if !cursor.rest.starts_with("%{") {
        return Ok(cursor.take_line().trim_end_matches('\n'));
    }
    let code = cursor.take_between("%{", "\n%}")?;
    cursor.take_line();
    Ok(code)
}

impl File {
    /// Reads a line of the first section, or as many as belong together.
    pub fn read_declaration(&mut self, cursor: &mut Cursor<'_>) -> Result<(), LoadError> {
        if cursor.rest.starts_with([' ', '\t', '\n']) || cursor.rest.starts_with("%{") {
            self.declarations.extend([take_code(cursor)?, "\n"]);
        } else if cursor.rest.starts_with("/*") {
            cursor.take_between("/*", "*/")?;
        } else if cursor.rest.starts_with("%top") {
            let mut depth = 0;
            let end = cursor.rest.find(|it| {
                depth += i32::from(it == '{') - i32::from(it == '}');
                it == '}' && depth == 0
            });
            let code = cursor.take(end.ok_or_else(|| cursor.unclosed("%top{"))?);
            self.declarations.insert_str(0, code.split_once('{').map_or("", |it| it.1));
            cursor.take(1);
        } else {
            self.read_line(cursor.take_line().trim_end())?;
        }
        Ok(())
    }

    fn read_line(&mut self, line: &str) -> Result<(), LoadError> {
        let is_in_name = |it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '-');
        let rest = line.strip_prefix('%').unwrap_or(line).trim_start_matches(is_in_name);
        let (word, rest) = (&line[..line.len() - rest.len()], rest.trim_start());
        match word.to_ascii_lowercase().as_bytes() {
            b"%option" => self.options.set(rest),
            [b'%', sort @ (b's' | b'x'), ..] => {
                let names = rest.split("/*").next().unwrap_or_default().split_whitespace();
                names.into_iter().try_for_each(|name| self.states.declare(name, *sort == b'x'))?;
            }
            // The last are the sizes of lex's tables.
            b"%pointer"
            | b"%array"
            | [b'%', b'a' | b'c' | b'e' | b'k' | b'n'..=b'p' | b'r', ..] => {}
            [b'%', ..] => return Err(invalid(format!("`{word}` is no flex directive"))),
            [] if line.starts_with('#') => {}
            [b'a'..=b'z' | b'_', ..] if !rest.is_empty() => {
                if self.definitions.insert(word.into(), rest.into()).is_some() {
                    return Err(invalid(format!("`{word}` is defined twice")));
                }
            }
            _ => {
                let message = "expected a name and its pattern, a directive, or the `%%` that \
                               the rules follow";
                return Err(invalid(message));
            }
        }
        Ok(())
    }
}

impl Options {
    fn set(&mut self, options: &str) {
        let mut words = options.split([' ', '\t', '=']).filter(|it| !it.is_empty());
        while let Some(word) = words.next() {
            let word = word.to_ascii_lowercase();
            let name = word.trim_start_matches("no");
            // Each leading `no` negates the option, as in flex.
            let is_on = ((word.len() - name.len()) / "no".len()).is_multiple_of(2);
            match name {
                "caseless" | "case-insensitive" => self.is_caseless = is_on,
                "caseful" | "case-sensitive" => self.is_caseless = !is_on,
                "default" => self.has_no_default = !is_on,
                "lex-compat" => self.is_lex_compatible = is_on,
                "posix-compat" => self.is_posix_compatible = is_on,
                "prefix" => self.prefix = words.next().map(|it| it.trim_matches('"').into()),
                _ => {}
            }
        }
    }
}
