//! Seeded random grammars.

use std::fmt::Write;

use lrmend::{Grammar, LoadErrorKind};

pub use crate::seeded::Random;

pub const PLAIN: &[&str] = &["A", "B", "'+'", "'*'"];
/// With `error`, a string alias, and the end of the input.
pub const EXOTIC: &[&str] = &["A", "B", "'+'", "'*'", "A", "\"bee\"", "error", "YYEOF"];

/// The texts of yacc grammars over some tokens, without those that have endless rules.
pub fn grammars(seed: u64, tokens: &[&str], has_precedence: bool) -> impl Iterator<Item = String> {
    let mut random = Random(seed);
    std::iter::repeat_with(move || text(&mut random, tokens, has_precedence)).filter(|text| {
        let refusal = Grammar::new(text).err();
        assert!(
            refusal.iter().all(|it| it.kind() == LoadErrorKind::Endless),
            "{refusal:?}\n{text}"
        );
        refusal.is_none()
    })
}

fn text(random: &mut Random, tokens: &[&str], has_precedence: bool) -> String {
    let mut text = String::from("%token A B \"bee\" HIGH");
    let mut unranked = vec!["A", "B", "'+'", "'*'", "HIGH", "error"];
    for count in 0..if has_precedence { 2 + random.below(5) } else { 0 } {
        if count == 0 || random.below(3) > 0 {
            text += random.pick(&["\n%left", "\n%right", "\n%nonassoc", "\n%precedence"]);
        }
        _ = write!(text, " {}", unranked.swap_remove(random.below(unranked.len())));
    }
    text += if random.below(12) == 0 { "\n%no-default-prec\n%%\n" } else { "\n%%\n" };
    let rules = 1 + random.below(5);
    for rule in 0..rules {
        for alternative in 0..1 + random.below(4) {
            _ = if alternative == 0 { write!(text, "r{rule}:") } else { write!(text, "\n  |") };
            for _ in 0..random.below(5) {
                _ = match random.below(16) {
                    0 => write!(text, " {{}}"),
                    1..=7 => write!(text, " r{}", random.below(rules)),
                    _ => write!(text, " {}", random.pick(tokens)),
                };
            }
            if has_precedence && random.below(5) == 0 {
                _ = write!(text, " %prec {}", random.pick(&["HIGH", "A", "'+'"]));
            }
        }
        text += random.pick(&[" ;\n", "\n"]);
    }
    text
}
