//! The sizes past which an input, a grammar or a lexer is refused. A later release may raise them.

/// Bytes in one input text. Offsets are 32 bits wide.
pub const INPUT_BYTES: usize = 1 << 30;
/// Bytes that recovery may take for one input, unless [`Limits`](crate::Limits) sets another size.
pub const RECOVERY_BYTES: usize = 2 << 30;
/// Bytes in a grammar, lexer or settings file.
pub const DEFINITION_BYTES: usize = 16 << 20;
/// Tokens in a grammar, and also rules.
pub const SYMBOLS: usize = 10_000;
/// Productions in a grammar.
pub const PRODUCTIONS: usize = 60_000;
/// Symbols in one production.
pub const PRODUCTION_LENGTH: usize = 1_000;
/// Tokens in the shortest text of a rule.
pub const SHORTEST_TEXT: usize = 10_000;
/// States times symbols in the parse tables.
pub const TABLE_CELLS: usize = 64 << 20;
/// States in the parse tables.
pub const STATES: usize = 250_000;
/// States in the lexer's DFA.
pub const LEXER_STATES: usize = 50_000;
/// Bytes that the automata of all the lexer's patterns may take while its DFA is made.
pub const LEXER_WORKSPACE_BYTES: usize = 256 << 20;
/// Start states in a lexer.
pub const START_STATES: usize = 1_000;
/// The cost of inserting or deleting one symbol.
pub const COST: u32 = 10_000;
