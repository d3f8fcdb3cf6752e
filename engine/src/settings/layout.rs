//! The tokens that indentation and line ends stand for.

use crate::ids::TokenKind;
use crate::store::stored_struct;
use crate::token_set::TokenSet;

/// How a language's line ends and indentation become tokens: the table `[layout]` of its settings.
#[derive(Clone, Debug)]
#[doc(alias = "off-side rule")]
pub struct Layout {
    pub(super) newline: TokenKind,
    pub(super) blocks: Option<(TokenKind, TokenKind)>,
    /// The mark that joins a line to the next.
    pub(crate) continuation: Option<String>,
    pub(crate) tab_width: usize,
    /// The pairs within which line ends mean nothing.
    pub(crate) brackets: Vec<(TokenKind, TokenKind)>,
    /// The tokens that can stand within those.
    pub(crate) enclosed: TokenSet,
    /// The tokens that an indented block can follow, such as Python's `:`.
    pub(crate) block_openers: TokenSet,
}
stored_struct!(Layout {
    newline,
    blocks,
    continuation,
    tab_width,
    brackets,
    enclosed,
    block_openers
});

impl Layout {
    /// The token that ends a logical line. Its text is the line end, or nothing at the end of the
    /// input.
    pub fn newline(&self) -> TokenKind {
        self.newline
    }

    /// The token before a line that is indented further, if indentation counts. It has no text.
    pub fn indent(&self) -> Option<TokenKind> {
        self.blocks.map(|pair| pair.0)
    }

    /// The token for each block that ends, if indentation counts. It has no text.
    pub fn dedent(&self) -> Option<TokenKind> {
        self.blocks.map(|pair| pair.1)
    }

    /// Whether a token is one of those three.
    #[inline]
    pub fn contains(&self, token: TokenKind) -> bool {
        token == self.newline || self.blocks.is_some_and(|it| token == it.0 || token == it.1)
    }

    /// 1 for an indent, -1 for a dedent, and otherwise 0.
    #[inline]
    pub fn step(&self, token: TokenKind) -> isize {
        isize::from(Some(token) == self.indent()) - isize::from(Some(token) == self.dedent())
    }

    /// 1 for a bracket that starts to hide line ends, -1 for one that stops, and otherwise 0.
    #[inline]
    pub fn nesting(&self, token: TokenKind) -> isize {
        let has = |side: fn(&(TokenKind, TokenKind)) -> TokenKind| {
            isize::from(self.brackets.iter().any(|pair| side(pair) == token))
        };
        has(|pair| pair.0) - has(|pair| pair.1)
    }

    /// The column that some indentation reaches, and its number of characters. Indentation whose
    /// meaning depends on the width of a tab compares differently by the two.
    pub(crate) fn measure(&self, indentation: &str) -> (usize, usize) {
        indentation.chars().fold((0, 0), |(column, count), blank| match blank {
            '\t' => ((column / self.tab_width + 1) * self.tab_width, count + 1),
            '\x0c' => (0, 0),
            _ => (column + 1, count + 1),
        })
    }
}
