//! The preprocessor. It reads no header, so a name that the file does not define is not defined.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expressions::Parser;
use super::lexemes::{Lexeme, Line, lines};

/// Lexemes that all of a file's macros may expand to.
const MOST_LEXEMES: usize = 1 << 22;
/// Calls of macros in each other's arguments.
const MOST_DEPTH: usize = 64;

struct Macro {
    parameters: Option<Vec<Lexeme>>,
    body: Vec<Lexeme>,
}

enum Pending {
    Lexeme(Lexeme),
    /// The end of the innermost macro's text. Up to here its own name stands for itself.
    End,
}

#[derive(Default)]
pub(in crate::lexer::flex) struct Preprocessor {
    macros: FxHashMap<Rc<str>, Rc<Macro>>,
    /// The names that the file cannot define again.
    fixed: FxHashSet<Rc<str>>,
    /// For each open `#if`: whether this branch is read, and whether a later one may be.
    conditions: Vec<(bool, bool)>,
    spent: usize,
}

impl Preprocessor {
    /// Defines a macro for good. `head` is its name, with any parameters.
    pub fn define_override(&mut self, head: &str, body: &str) {
        let code = format!("#define {} ", head.trim());
        let mut line = lines(&code).swap_remove(0);
        line.lexemes.extend(lines(body).into_iter().flat_map(|line| line.lexemes));
        self.define(&line);
        self.fixed.extend(line.lexemes.get(2).and_then(Lexeme::name).cloned());
    }

    /// Keeps the file from making a macro of a name.
    pub fn reserve(&mut self, name: &str) {
        self.fixed.insert(name.into());
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.macros.contains_key(name)
    }

    /// The limit, if the macros have gone over it.
    pub fn broken_limit(&self) -> Option<usize> {
        (self.spent > MOST_LEXEMES).then_some(MOST_LEXEMES)
    }

    pub fn run(&mut self, code: &str) -> Vec<Lexeme> {
        let (mut done, mut waiting) = (Vec::new(), Vec::new());
        for line in lines(code) {
            if line.lexemes.first().is_some_and(|it| it.word() == "#") {
                done.extend(self.expand(std::mem::take(&mut waiting), 0));
                self.obey(&line);
            } else if self.is_reading() {
                waiting.extend(line.lexemes);
            }
        }
        done.extend(self.expand(waiting, 0));
        done
    }

    fn is_reading(&self) -> bool {
        self.conditions.last().is_none_or(|it| it.0)
    }

    fn obey(&mut self, line: &Line) {
        let [_, directive, rest @ ..] = &line.lexemes[..] else { return };
        let name = rest.first().map_or("", Lexeme::word);
        let is_open = match directive.word() {
            "if" | "ifdef" | "ifndef" => self.is_reading(),
            "elif" | "else" => self.conditions.pop().is_some_and(|it| it.1),
            "endif" => {
                self.conditions.pop();
                return;
            }
            _ if !self.is_reading() || self.fixed.contains(name) => return,
            "define" => return self.define(line),
            "undef" => return drop(self.macros.remove(name)),
            _ => return,
        };
        let holds = is_open
            && match directive.word() {
                "ifdef" => self.is_defined(name),
                "ifndef" => !self.is_defined(name),
                "else" => true,
                _ => self.holds(rest),
            };
        self.conditions.push((holds, is_open && !holds));
    }

    fn holds(&mut self, condition: &[Lexeme]) -> bool {
        let (mut lexemes, mut is_asked) = (Vec::new(), false);
        for lexeme in condition {
            match lexeme.name() {
                Some(name) if &**name == "defined" => is_asked = true,
                Some(name) if std::mem::take(&mut is_asked) => {
                    lexemes.push(Lexeme::Number(self.is_defined(name).into()));
                }
                _ => lexemes.push(lexeme.clone()),
            }
        }
        let zero = |it: Lexeme| if it.name().is_some() { Lexeme::Number(0) } else { it };
        let lexemes: Vec<Lexeme> = self.expand(lexemes, 0).into_iter().map(zero).collect();
        Parser::whole(&lexemes, 0).constant().is_some_and(|value| value != 0)
    }

    fn define(&mut self, line: &Line) {
        let [_, _, Lexeme::Name(name), rest @ ..] = &line.lexemes[..] else { return };
        let has_parameters = line.is_tight && rest.first().is_some_and(|it| it.word() == "(");
        let end = rest.iter().position(|it| it.word() == ")").filter(|_| has_parameters);
        let parameters =
            end.map(|end| rest[1..end].iter().filter(|it| it.word() != ",").cloned().collect());
        let body = rest[end.map_or(0, |end| end + 1)..].to_vec();
        self.macros.insert(name.clone(), Rc::new(Macro { parameters, body }));
    }

    fn expand(&mut self, lexemes: Vec<Lexeme>, depth: usize) -> Vec<Lexeme> {
        self.spent += if depth > MOST_DEPTH { MOST_LEXEMES + 1 } else { lexemes.len() };
        let mut pending: Vec<Pending> = lexemes.into_iter().rev().map(Pending::Lexeme).collect();
        let (mut done, mut active) = (Vec::new(), Vec::new());
        while let Some(lexeme) =
            next(&mut pending, &mut active).filter(|_| self.spent <= MOST_LEXEMES)
        {
            let found =
                self.macros.get(lexeme.word()).filter(|_| !active.contains(&lexeme)).cloned();
            let following = pending.iter().rev().find_map(|it| match it {
                Pending::Lexeme(lexeme) => Some(lexeme.word()),
                Pending::End => None,
            });
            let Some(found) = found.filter(|it| it.parameters.is_none() || following == Some("("))
            else {
                done.push(lexeme);
                continue;
            };
            let arguments = match &found.parameters {
                Some(parameters) => arguments(&mut pending, &mut active, parameters.len()),
                None => Vec::new(),
            };
            let body = self.substitute(&found, &arguments, depth);
            self.spent += 1 + body.len() + active.len();
            active.push(lexeme);
            pending.push(Pending::End);
            pending.extend(body.into_iter().rev().map(Pending::Lexeme));
        }
        done
    }

    fn substitute(
        &mut self,
        found: &Macro,
        arguments: &[Vec<Lexeme>],
        depth: usize,
    ) -> Vec<Lexeme> {
        let mut done: Vec<Lexeme> = Vec::new();
        let word =
            |place: Option<usize>| place.and_then(|it| found.body.get(it)).map_or("", Lexeme::word);
        for (place, lexeme) in found.body.iter().enumerate() {
            let (before, after) = (word(place.checked_sub(1)), word(Some(place + 1)));
            let is_it =
                |it: &Lexeme| it == lexeme || it.word() == "..." && lexeme.word() == "__VA_ARGS__";
            let argument = found.parameters.iter().flatten().position(is_it);
            let mut piece = match argument.map(|it| arguments.get(it).cloned().unwrap_or_default())
            {
                _ if matches!(lexeme.word(), "#" | "##") => continue,
                Some(_) if before == "#" => vec![Lexeme::Text("".into())],
                Some(argument) if before == "##" || after == "##" => argument,
                Some(argument) => self.expand(argument, depth + 1),
                None => vec![lexeme.clone()],
            };
            if let ("##", Some(Lexeme::Name(left))) = (before, done.last_mut()) {
                let right = match piece.first() {
                    Some(Lexeme::Name(name)) => Some(name.to_string()),
                    Some(Lexeme::Number(number)) => Some(number.to_string()),
                    _ => None,
                };
                if let Some(right) = right {
                    *left = format!("{left}{right}").into();
                    self.spent += left.len();
                    piece.remove(0);
                }
            }
            self.spent += piece.len();
            done.extend(piece.into_iter().filter(|_| self.spent <= MOST_LEXEMES));
        }
        done
    }
}

fn next(pending: &mut Vec<Pending>, active: &mut Vec<Lexeme>) -> Option<Lexeme> {
    loop {
        match pending.pop()? {
            Pending::Lexeme(lexeme) => return Some(lexeme),
            Pending::End => _ = active.pop(),
        }
    }
}

/// Takes the arguments in brackets. The last parameter gets any that are over.
fn arguments(
    pending: &mut Vec<Pending>,
    active: &mut Vec<Lexeme>,
    count: usize,
) -> Vec<Vec<Lexeme>> {
    let (mut arguments, mut argument, mut depth) = (Vec::new(), Vec::new(), 0);
    next(pending, active);
    while let Some(lexeme) = next(pending, active) {
        depth += i32::from(lexeme.word() == "(") - i32::from(lexeme.word() == ")");
        match lexeme.word() {
            _ if depth < 0 => break,
            "," if depth == 0 && arguments.len() + 1 < count => {
                arguments.push(std::mem::take(&mut argument));
            }
            _ => argument.push(lexeme),
        }
    }
    arguments.push(argument);
    arguments
}
