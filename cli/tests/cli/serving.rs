//! `lrmend lsp`.
