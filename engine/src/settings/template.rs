//! The `fix` of a known mistake: a text in which `$1`, `$2` and so on stand for the parts.

use crate::store::stored_struct;

/// Texts and parts in turn. It starts and ends with a text, which may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub texts: Vec<String>,
    /// Numbered from 0.
    pub parts: Vec<usize>,
}
stored_struct!(Template { texts, parts });

impl Template {
    /// A fix in which `$` means nothing special.
    pub(super) fn literal(text: &str) -> Self {
        Self { texts: vec![text.into()], parts: Vec::new() }
    }

    /// Reads a fix for a mistake with this many parts. The error is a `$n` that names none.
    pub(super) fn read(fix: &str, part_count: usize) -> Result<Self, &str> {
        let (mut texts, mut parts, mut text) = (Vec::new(), Vec::new(), String::new());
        let mut rest = fix;
        while let Some(dollar) = rest.find('$') {
            text += &rest[..dollar];
            let after = &rest[dollar + 1..];
            let digits = after.bytes().take_while(u8::is_ascii_digit).count();
            if digits == 0 {
                text.push('$');
                rest = after.strip_prefix('$').unwrap_or(after);
                continue;
            }
            let number = after[..digits].parse().ok().filter(|it| (1..=part_count).contains(it));
            parts.push(number.ok_or(&rest[dollar..=dollar + digits])? - 1);
            texts.push(std::mem::take(&mut text));
            rest = &after[digits..];
        }
        texts.push(text + rest);
        Ok(Self { texts, parts })
    }

    /// The text, with that of each part put in.
    pub fn fill(&self, part: impl Fn(usize) -> String) -> String {
        let rest = self.parts.iter().zip(&self.texts[1..]);
        rest.fold(self.texts[0].clone(), |filled, (&number, text)| filled + &part(number) + text)
    }

    /// Whether it ends with this part, and has it nowhere else.
    pub fn only_ends_with(&self, part: usize) -> bool {
        self.parts.split_last().is_some_and(|(&last, rest)| last == part && !rest.contains(&part))
            && self.texts[self.parts.len()].is_empty()
    }
}
