//! A language server for any lrmend language.
