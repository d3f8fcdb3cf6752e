//! A checker with scopes and types, in which one mistake gives one message.

use std::collections::{HashMap, HashSet};

use lrmend::{Actions, Language, Lines, Reduction, Rule, Span, Token};

const GRAMMAR: &str = r#"%avoid_insert "NAME" "NUMBER"
%%
block: opening statements "end" ;
opening: "begin" ;
statements: statements statement | ;
statement: type "NAME" ";" | "NAME" ":=" sum ";" | block ;
type: "int" | "bool" ;
sum: sum "+" operand | operand ;
operand: "NAME" | "NUMBER" | "true" ;
"#;

const LEXER: &str = r#"%%
begin "begin"
end "end"
int "int"
bool "bool"
true "true"
[a-z]+ "NAME"
[0-9]+ "NUMBER"
:= ":="
\+ "+"
; ";"
\s+ ;
"#;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Type {
    Int,
    Bool,
}

/// What the checker knows of a phrase. An unknown type fits everywhere.
#[derive(Clone, Copy, Default)]
struct Phrase<'t> {
    of_type: Option<Type>,
    /// Set if the phrase is just a name.
    name: Option<&'t str>,
}

#[derive(Default)]
struct Checker<'t> {
    scopes: Vec<HashMap<&'t str, Option<Type>>>,
    /// Each name, with a type that it has been wrongly used as.
    misuses: HashSet<(&'t str, Type)>,
}

type Parts<'a, 't> = Reduction<'a, 't, Phrase<'t>>;

impl<'t> Checker<'t> {
    fn look_up(&mut self, parts: &mut Parts<'_, 't>, token: Token<'t>) -> Phrase<'t> {
        if token.is_made_up() {
            return Phrase::default();
        }
        let name = token.text();
        let known = self.scopes.iter().rev().find_map(|scope| scope.get(name).copied());
        if known.is_none() {
            parts.complain(token.span(), format!("`{name}` is not declared"));
            // Declaring it in the outermost scope keeps its other uses quiet.
            self.scopes[0].insert(name, None);
        }
        Phrase { of_type: known.flatten(), name: Some(name) }
    }

    fn expect(&mut self, parts: &mut Parts<'_, 't>, part: usize, wanted: Option<Type>) {
        let Phrase { of_type, name } = parts.take(part);
        let (Some(found), Some(wanted)) = (of_type, wanted) else { return };
        let mut is_new = || name.is_none_or(|name| self.misuses.insert((name, wanted)));
        if found != wanted && is_new() {
            parts.complain(parts.span_of(part), format!("expected {wanted:?}, found {found:?}"));
        }
    }
}

impl<'t> Actions<'t> for Checker<'t> {
    type Value = Phrase<'t>;

    fn reduce(&mut self, parts: &mut Parts<'_, 't>) -> Phrase<'t> {
        let mut of_type = None;
        match parts.names() {
            ("opening", _) => self.scopes.push(HashMap::new()),
            ("block", _) => _ = self.scopes.pop(),
            ("statement", ["type", ..]) => {
                let (declared, name) = (parts.take(0).of_type, parts.token(1).text());
                self.scopes.last_mut().map(|scope| scope.insert(name, declared));
            }
            ("statement", ["NAME", ..]) => {
                let wanted = self.look_up(parts, parts.token(0)).of_type;
                self.expect(parts, 2, wanted);
            }
            ("sum", [_, "+", _]) => {
                [0, 2].into_iter().for_each(|part| self.expect(parts, part, Some(Type::Int)));
                of_type = Some(Type::Int);
            }
            ("sum", _) => return parts.take(0),
            ("operand", ["NAME"]) => return self.look_up(parts, parts.token(0)),
            (_, ["int" | "NUMBER"]) => of_type = Some(Type::Int),
            (_, ["bool" | "true"]) => of_type = Some(Type::Bool),
            _ => {}
        }
        // What a repair made up says nothing about what the author meant.
        Phrase { of_type: of_type.filter(|_| !parts.is_repaired()), name: None }
    }

    fn missing(&mut self, _: Rule, _: Span) -> Phrase<'t> {
        Phrase::default()
    }
}

/// Every message for a program, in the order of the text.
fn check(text: &str) -> Result<Vec<String>, Box<dyn std::error::Error>> {
    let parse = lrmend_strategies::parser(&Language::new(GRAMMAR, LEXER)?).parse(text)?;
    let built = parse.build(&mut Checker::default());
    let mut found: Vec<_> = parse.errors().iter().map(|it| (it.span(), it.message())).collect();
    found.extend(built.complaints.iter().map(|it| (it.span(), it.message())));
    found.sort();
    let lines = Lines::new(text);
    Ok(found
        .iter()
        .map(|(span, message)| format!("{}: {message}", lines.locate(span.start())))
        .collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program = "begin\n  bool done;\n  begim\n    int done;\n    done := total + total;\n  end\n  done := ;\nend\n";
    println!("{program}\n{}", check(program)?.join("\n"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::check;

    #[test]
    fn an_undeclared_name_is_reported_once() {
        let program = "begin begin x := x + 1; end x := x; end";
        assert_eq!(check(program).unwrap(), ["1:18: `x` is not declared"]);
    }

    #[test]
    fn the_same_misuse_of_a_name_is_reported_once() {
        let program = "begin bool b; int i; i := b + 1; i := 2 + b; b := i; end";
        let messages = ["1:27: expected Int, found Bool", "1:51: expected Bool, found Int"];
        assert_eq!(check(program).unwrap(), messages);
    }

    #[test]
    fn a_made_up_value_causes_no_type_error() {
        for declaration in ["int", "bool"] {
            let messages = check(&format!("begin\n{declaration} v;\nv := ;\nend")).unwrap();
            assert!(
                matches!(&messages[..], [only] if only.starts_with("3:6: missing")),
                "{messages:?}"
            );
        }
    }

    #[test]
    fn a_misspelled_begin_leaves_the_scopes_intact() {
        let program =
            "begin\n  bool v;\n  begim\n    int v;\n    v := 1;\n  end\n  v := true;\nend";
        assert_eq!(check(program).unwrap(), ["3:3: unexpected `begim`: did you mean `begin`?"]);
    }
}
