//! Token filters, which see the text and may change the lexer's tokens.

use std::any::Any;
use std::sync::Arc;

use super::Language;
use crate::tokens::Tokens;

/// Where a block stands in its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BlockPlace {
    /// Whether the text starts with it.
    pub is_first: bool,
    /// Whether the text ends with it.
    pub is_last: bool,
}

impl BlockPlace {
    pub(super) const WHOLE: Self = Self { is_first: true, is_last: true };
}

/// A token filter that takes a text one block at a time, and carries what it knows in itself.
///
/// The parser keeps a clone of it for the start of each block. So a long text needs no list of all
/// its tokens, and after a fix the filter runs again only until it equals one of those clones.
/// What it makes of a text must not depend on where the blocks end, which
/// [`Parser::with_block_size`](crate::Parser::with_block_size) lets you test.
///
/// ```
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// use lrmend::{BlockFilter, BlockPlace, Language, Tokens};
///
/// /// Takes each word after a `.` for a name, even a keyword.
/// #[derive(Clone, Default, PartialEq)]
/// struct Members {
///     follows_dot: bool,
/// }
///
/// impl BlockFilter for Members {
///     fn filter(
///         &mut self,
///         language: &Language,
///         text: &str,
///         tokens: &mut Tokens,
///         _: BlockPlace,
///     ) -> usize {
///         for position in 0..tokens.len() {
///             let word = &text[tokens.span(position).range()];
///             if self.follows_dot && word != "." {
///                 tokens.set_kind(position, language.grammar().token("name").unwrap());
///             }
///             self.follows_dot = word == ".";
///         }
///         text.len()
///     }
/// }
///
/// let language = Language::builder(r#"%% test: "if" path; path: "name" | path "." "name";"#);
/// assert!(language.build()?.with_block_filter(Members::default()).accepts("if name.if"));
/// # Ok(()) }
/// ```
#[doc(alias = "streaming filter")]
pub trait BlockFilter: Clone + PartialEq + Send + Sync + 'static {
    /// Filters the tokens of one block, whose spans count from the start of the block's `text`.
    ///
    /// It gives the offset up to which it is done: the length of `text`, or less if it must see
    /// more to decide on the rest. That rest is lexed again, as the start of the next block. At 0,
    /// the call is undone and made again with a longer block. The last block must be done whole,
    /// and the offset is then not used.
    fn filter(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        place: BlockPlace,
    ) -> usize;

    /// About how many bytes a clone takes. Blocks grow with it, so that the clones stay smaller
    /// than the text. At `usize::MAX`, all that is left of the text is one block.
    fn size(&self) -> usize {
        0
    }
}

/// A [`BlockFilter`] of any type.
pub(super) trait Filter: Any + Send + Sync {
    fn run(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        place: BlockPlace,
    ) -> usize;
    fn bytes(&self) -> usize;
    fn copy(&self) -> Box<dyn Filter>;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<F: BlockFilter> Filter for F {
    fn run(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        place: BlockPlace,
    ) -> usize {
        self.filter(language, text, tokens, place)
    }

    fn bytes(&self) -> usize {
        self.size()
    }

    fn copy(&self) -> Box<dyn Filter> {
        Box::new(self.clone())
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

type Function = dyn Fn(&Language, &str, &mut Tokens) + Send + Sync;

/// A filter that must see all of a text, which is therefore one block.
#[derive(Clone)]
pub(super) struct WholeText(pub Arc<Function>);

impl PartialEq for WholeText {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl BlockFilter for WholeText {
    fn filter(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        _: BlockPlace,
    ) -> usize {
        (self.0)(language, text, tokens);
        text.len()
    }

    fn size(&self) -> usize {
        usize::MAX
    }
}
