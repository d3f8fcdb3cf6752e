//! Writes the user's own Rust: a function for each action, and the epilogue.
//!
//! Rust has no `#line`. So each piece keeps the line that it has in the grammar, in a file that is
//! named after the grammar, and a comment on that line says so. The compiler's message then reads:
//!
//! ```text
//!   --> target/debug/build/calc-1f/out/calc.lrmend.actions/calc.y.rs:12:170
//!    |
//! 12 | ...__3: u64) -> u64 { __1 + "one" } // src/calc.y:12
//! ```

use std::fmt::Write;
use std::path::Path;

use super::output::File;
use super::rust::{self, Kind};
use super::typed_grammar::{Action, TypedGrammar, fault};
use crate::error::LoadError;

/// What the signature of an action can set off, whatever its author does.
const SIGNATURE_LINTS: &str = "non_camel_case_types, single_use_lifetimes, unused_lifetimes, \
    unused_qualifications, clippy::borrowed_box, clippy::boxed_local, clippy::box_collection, \
    clippy::duplicated_attributes, clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes, \
    clippy::extra_unused_type_parameters, clippy::fn_params_excessive_bools, \
    clippy::just_underscores_and_digits, clippy::missing_const_for_fn, clippy::needless_lifetimes, \
    clippy::needless_pass_by_value, clippy::ptr_arg, clippy::result_large_err, \
    clippy::too_many_arguments, clippy::trivially_copy_pass_by_ref, clippy::type_complexity, \
    clippy::unnecessary_wraps, clippy::unused_unit, clippy::used_underscore_binding, clippy::vec_box";

/// The epilogue comes first, so that actions can use its macros.
pub(super) fn files(module: &str, typed: &TypedGrammar) -> Result<Vec<File>, LoadError> {
    let (attributes, items) = split_attributes(&typed.text[typed.epilogue..]);
    let name = Path::new(&typed.path).file_name().unwrap_or_default().to_string_lossy();
    let file = |part: &str, code: String| {
        (format!("{module}.lrmend.{part}/{name}.rs"), with_line_marks(&code, &typed.path))
    };
    Ok(vec![
        file("epilogue", epilogue(typed, &attributes, items)),
        file("actions", functions(typed, &attributes)?),
    ])
}

/// An included file cannot start with `#![…]`. This gives those as `#[…]`, and the code after them.
fn split_attributes(mut code: &str) -> (String, &str) {
    let mut attributes = String::new();
    loop {
        let first = rust::pieces(code).find(|it| it.1 != Kind::Comment && !it.2.trim().is_empty());
        let rest = first.and_then(|(offset, ..)| code[offset..].strip_prefix("#!"));
        let Some((rest, end)) =
            rest.and_then(|it| Some((it, *rust::outermost(it, "]", false).first()?)))
        else {
            return (attributes, code);
        };
        _ = write!(attributes, "#{} ", rust::on_one_line(&rest[..=end]));
        code = &rest[end + 1..];
    }
}

fn epilogue(typed: &TypedGrammar, attributes: &str, items: &str) -> String {
    let line_ends = "\n".repeat(count_lines(&typed.text[..typed.text.len() - items.len()]));
    if attributes.is_empty() {
        return line_ends + items;
    }
    format!(
        "macro_rules! __with_attributes {{ ($($item:item)*) => {{ \
         $(#[allow(unused_attributes, clippy::useless_attribute)] {attributes} $item)* }} }} \
         __with_attributes! {{ {line_ends}{items}\n}}\n"
    )
}

fn count_lines(text: &str) -> usize {
    text.matches('\n').count()
}

fn functions(typed: &TypedGrammar, attributes: &str) -> Result<String, LoadError> {
    let mut code = format!("#[allow({SIGNATURE_LINTS})] {attributes}impl __Actions {{");
    let (generics, mut offset) = (typed.generics(), 0);
    for (number, action) in typed.actions.iter().enumerate() {
        code += &"\n".repeat(count_lines(&typed.text[offset..action.body.start]));
        offset = action.body.end;
        _ = write!(code, "fn action_{number}{generics}(");
        code += "__lexer: __Lexer<'lexer, 'input>, __span: __Span";
        if let Some((pattern, parameter_type)) = &typed.parameter {
            _ = write!(code, ", #[allow(unused_variables)] {pattern}: {parameter_type}");
        }
        for (part_type, place) in action.part_types.iter().zip(1..) {
            _ = write!(code, ", mut __{place}: {}", part_type.as_deref().unwrap_or("__Token"));
        }
        _ = write!(code, ") -> {} {{{}}} ", action.value_type, body(&typed.text, action)?);
    }
    Ok(code + "\n}\n")
}

/// An action's code, with a variable for each `$name`. Its comments go, since one may stand before
/// the closing brace.
fn body(text: &str, action: &Action) -> Result<String, LoadError> {
    let (written, part_count) = (&text[action.body.clone()], action.part_types.len());
    let (mut code, mut done) = (String::new(), 0);
    for (offset, kind, piece) in rust::pieces(written) {
        match kind {
            _ if offset < done => {}
            Kind::Comment => code.extend([" ", &"\n".repeat(count_lines(piece))]),
            Kind::Literal => code += &literal(piece, part_count),
            Kind::Code if piece == "$" => {
                let (replacement, length) = dollar(&written[offset + 1..], part_count)
                    .map_err(|message| fault(text, action.body.start + offset, message))?;
                code += &replacement;
                done = offset + 1 + length;
            }
            Kind::Code => code += piece,
        }
    }
    Ok(code)
}

/// In a literal, `$$` is a dollar sign and `{$1}` is for `format!`. Any other `$` is itself.
fn literal(mut rest: &str, part_count: usize) -> String {
    let mut code = String::new();
    while let Some((before, after)) = rest.split_once('$') {
        let is_meant = before.ends_with('{') || after.starts_with('$');
        let (replacement, length) =
            dollar(after, part_count).ok().filter(|_| is_meant).unwrap_or(("$".into(), 0));
        code.extend([before, &replacement]);
        rest = &after[length..];
    }
    code + rest
}

/// What a `$` stands for, and how much it takes of the text after it.
fn dollar(after: &str, part_count: usize) -> Result<(String, usize), String> {
    let name = after.split(|it| !rust::is_in_words(it)).next().unwrap_or_default();
    match (name, name.parse::<usize>()) {
        _ if after.starts_with('$') => Ok(("$".into(), 1)),
        ("lexer" | "span", _) => Ok((format!("__{name}"), name.len())),
        (_, Ok(place)) if (1..=part_count).contains(&place) => {
            Ok((format!("__{place}"), name.len()))
        }
        (_, Ok(_)) => Err(match part_count {
            0 => format!("there is no `${name}`: this alternative is empty"),
            _ => {
                format!("there is no `${name}`: this alternative goes from `$1` to `${part_count}`")
            }
        }),
        _ => Err(format!(
            "`${name}` means nothing: an action has `$1`, `$lexer`, `$span`, and `$$` for a dollar sign"
        )),
    }
}

/// Ends each line of code with a comment that names the grammar's line.
fn with_line_marks(code: &str, path: &str) -> String {
    let path = path.replace(char::is_control, " ");
    let (mut marked, mut line, mut ends_in_code) = (String::new(), 1, false);
    for (_, kind, piece) in rust::pieces(code).chain([(0, Kind::Code, "\n")]) {
        if piece == "\n" && std::mem::take(&mut ends_in_code) {
            _ = write!(marked, " // {path}:{line}");
        } else if !piece.trim().is_empty() {
            // After a doc comment, the mark would be part of it.
            ends_in_code = kind != Kind::Comment;
        }
        marked += piece;
        line += count_lines(piece);
    }
    marked
}

#[cfg(test)]
mod tests {
    use super::*;

    fn generate(grammar: &str) -> Result<Vec<File>, LoadError> {
        files("m", &TypedGrammar::read(grammar, Some(Path::new("src/g.y")))?)
    }

    #[test]
    fn code_keeps_its_line_and_names_it() {
        let grammar = "%grmtools{\r\nyacckind: Grmtools}\n%%\na ->\n u8 /* x */: 'x' { 1 // one }\n\
                       | b {\n f(\"\n\", $1) /* $\n */ };\nb -> u8: { 2 } | 'y' { 3 };\n\
                       %%\n#![allow(\nunused)]\n/// Doc.\nfn f() {}";
        let [epilogue, actions] = &generate(grammar).unwrap()[..] else { panic!() };
        assert_eq!(actions.0, "m.lrmend.actions/g.y.rs");
        let lines: Vec<_> = actions.1.lines().collect();
        assert!(lines[0].contains("#[allow( unused)] impl"));
        assert!(lines[4].ends_with("mut __1: __Token) -> u8 { 1  }  // src/g.y:5"), "{lines:#?}");
        assert_eq!(lines[6..8], [" f(\"", "\", __1)   // src/g.y:8"]);
        assert!(lines[9].contains("{ 2 } fn") && lines[9].ends_with("{ 3 }  // src/g.y:10"));
        let lines: Vec<_> = epilogue.1.lines().collect();
        assert_eq!(lines[13..15], ["/// Doc.", "fn f() {} // src/g.y:15"]);
    }

    #[test]
    fn faults_in_the_rust_have_their_place() {
        let cases = [
            ("%%\na -> u8: 'x' {\n $2 };", "3:2: there is no `$2`: this alternative goes from"),
            ("%%\na -> u8: 'x' { $0 };", "2:16: there is no `$0`"),
            ("%%\na -> u8: { $1 };", "2:12: there is no `$1`: this alternative is empty"),
            ("%%\na -> u8: 'x' { $spans };", "2:16: `$spans` means nothing"),
            ("%%\na -> u8: 'x' { 1 }\n| 'y';", "3:3: this alternative of `a` has no action"),
            ("%%\na: 'x' { 1 };", "2:1: the rule `a` has no type"),
            ("%union { int i; }\n%%\na: 'x' { $$ = 1; };", " only the actions of grmtools'"),
        ];
        for (grammar, expected) in cases {
            let message = generate(grammar).unwrap_err().to_string();
            assert!(message.starts_with(&format!("grammar:{expected}")), "{message}");
        }
    }
}
