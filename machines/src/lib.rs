//! The textbooks' parsers that are not LR, each with its error recovery.
