//! A known mistake.

use super::Template;
use crate::store::stored_struct;

/// An error production or token, with its own message and fix.
#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    pub message: String,
    /// What takes its place. Without one it is taken out.
    pub fix: Option<Template>,
    pub confidence: f32,
}
stored_struct!(Mistake { message, fix, confidence });

impl Mistake {
    /// The text that takes its place, where it has at most one part.
    pub fn fixed_text(&self, part: &str) -> String {
        self.fix.as_ref().map(|fix| fix.fill(|_| part.into())).unwrap_or_default()
    }
}
