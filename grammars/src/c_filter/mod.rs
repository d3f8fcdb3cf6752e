//! Tells C's type names from its other names.
//!
//! One pass follows brackets, statements and declarations just closely enough to know what each
//! name declares and where its scope ends. It refuses nothing: after a mistake it finds its feet
//! again at the next specifier, `;` or brace.

mod directives;
mod frame;
mod plain;
mod scopes;
mod standard;

use frame::{Context, Declaration, Frame, Phase};
use lrmend::{BlockFilter, BlockPlace, Language, TokenKind, Tokens, is_one_slip_from};
use scopes::{Name, Scopes};

use crate::c::token::*;

/// All that is known between two tokens.
#[derive(Clone, PartialEq)]
pub(crate) struct Filter {
    scopes: Scopes,
    frame: Frame,
    outer: Vec<Frame>,
    /// The type names that the latest function's parameters hide.
    parameters: Vec<Name>,
    /// The kinds of the last two tokens, the nearest first.
    behind: [TokenKind; 2],
    /// Whether the last token ended a `(type)`, so that a brace starts a compound literal.
    follows_cast: bool,
    /// How many braces are open since the start of a function's body, counting its own.
    body_depth: usize,
}

impl Default for Filter {
    fn default() -> Self {
        Self {
            scopes: Scopes::default(),
            frame: Frame::new(Context::Block, 0),
            outer: Vec::new(),
            parameters: Vec::new(),
            behind: [TokenKind::END; 2],
            follows_cast: false,
            body_depth: 0,
        }
    }
}

impl BlockFilter for Filter {
    fn filter(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        BlockPlace { is_last, .. }: BlockPlace,
    ) -> usize {
        // Each token needs the next, so a block's last one waits.
        let mut end = if is_last { tokens.len() } else { tokens.len().saturating_sub(1) };
        if !is_last && let Some(cut) = standard::cut_header(text) {
            end = (0..end).rfind(|&it| tokens.span(it).start() <= cut).unwrap_or(0);
        }
        let (mut headers, mut bare) = (standard::headers_in(text), Vec::new());
        let mut reader = Reader { text, tokens, position: 0, state: self };
        // How far the last search for the end of a plain body got.
        let mut inspected = 0;
        while reader.position < end {
            let Reader { tokens, position, state, .. } = &mut reader;
            while let Some((_, header)) = headers.pop_if(|it| it.0 < tokens.span(*position).end()) {
                state.scopes.include(header);
            }
            let is_between_declarations =
                state.outer.is_empty() && state.frame.declaration.phase == Phase::Start;
            let is_first = state.behind[0] == TokenKind::END;
            if is_between_declarations
                && let Some(line) = directives::candidate(text, tokens, *position, is_first)
                && state.scopes.kind(&text[tokens.span(*position).range()]) == NAME
            {
                if line.end == tokens.len() && !is_last {
                    end = *position;
                    break;
                }
                if let Some(line) = directives::bare(language, text, tokens, line) {
                    (*position, state.behind) =
                        (line.tokens.end, [BARE_DIRECTIVE, state.behind[0]]);
                    bare.push(line);
                    continue;
                }
            }
            reader.read();
            let Reader { tokens, position, state, .. } = &mut reader;
            let opens_body = state.body_depth == 1 && state.behind[0] == LBRACE;
            if opens_body && *position > inspected && headers.is_empty() {
                match plain::body_end(text, tokens, &state.scopes, *position, end) {
                    Ok(brace) => *position = brace,
                    Err(reached) => inspected = reached,
                }
            }
        }
        let done = tokens.gap_before(end).start();
        let done = bare.last().map_or(done, |line| done.max(line.span.end()));
        headers.iter().filter(|it| it.0 < done).for_each(|it| self.scopes.include(it.1));
        directives::merge(tokens, &bare);
        done
    }

    fn size(&self) -> usize {
        size_of_val(&self.outer[..]) + size_of_val(&self.parameters[..]) + self.scopes.size()
    }
}

const fn names_a_type(kind: TokenKind) -> bool {
    matches!(kind, VOID | CHAR | SHORT | INT | LONG | FLOAT | DOUBLE | SIGNED | UNSIGNED)
        || matches!(kind, COMPLEX | STRUCT | UNION | ENUM | TYPE_NAME)
}

const fn is_specifier(kind: TokenKind) -> bool {
    names_a_type(kind)
        || matches!(kind, AUTO | EXTERN | REGISTER | STATIC | TYPEDEF | THREAD_LOCAL)
        || matches!(kind, CONST | RESTRICT | VOLATILE | ATOMIC | ALIGNAS | INLINE | NORETURN)
}

struct Reader<'t, 'a> {
    text: &'t str,
    tokens: &'a mut Tokens,
    position: usize,
    state: &'a mut Filter,
}

impl<'t> Reader<'t, '_> {
    fn read(&mut self) {
        let mut kind = self.tokens.kind(self.position);
        if matches!(kind, NAME | RESPELLED) {
            let text = self.text_at(self.position);
            kind = if kind == NAME { self.name(text) } else { standard::respelled(text) };
            self.tokens.set_kind(self.position, kind);
        }
        let phase = self.state.frame.declaration.phase;
        let follows_cast = std::mem::take(&mut self.state.follows_cast);
        match kind {
            NAME => {}
            LPAREN => self.open_parenthesis(),
            RPAREN => self.close_parenthesis(),
            LBRACKET => {
                self.advance(Phase::Suffix);
                self.open(Context::Index);
            }
            RBRACKET if self.state.frame.context == Context::Index => self.close(),
            LBRACE => self.open_brace(follows_cast),
            RBRACE => self.close_brace(),
            SEMICOLON => self.semicolon(),
            COMMA => self.comma(),
            COLON if matches!(phase, Phase::Start | Phase::Expression) => self.restart(),
            EQUALS | COLON if matches!(phase, Phase::Untyped | Phase::Typed | Phase::Suffix) => {
                self.end_declarator();
                self.state.frame.declaration.phase = Phase::Value;
            }
            IF | DO | WHILE | FOR | SWITCH => self.open_statement(kind),
            ELSE => self.restart(),
            _ if is_specifier(kind) => self.specifier(kind),
            _ => self.advance(Phase::Typed),
        }
        self.state.behind = [kind, self.state.behind[0]];
        self.position += 1;
    }

    fn text_at(&self, position: usize) -> &'t str {
        &self.text[self.tokens.span(position).range()]
    }

    fn behind(&self, distance: usize) -> TokenKind {
        self.state.behind[distance - 1]
    }

    fn ahead(&self) -> TokenKind {
        self.tokens.kind(self.position + 1)
    }

    /// Notes a token that starts an expression, or takes a declarator to a phase.
    fn advance(&mut self, in_declarator: Phase) {
        let phase = &mut self.state.frame.declaration.phase;
        match phase {
            Phase::Start => *phase = Phase::Expression,
            Phase::Untyped | Phase::Typed => *phase = in_declarator,
            _ => {}
        }
    }

    fn name(&mut self, name: &'t str) -> TokenKind {
        if matches!(self.behind(1), DOT | MINUS_GREATER | GOTO | STRUCT | UNION | ENUM) {
            return NAME;
        }
        let (context, phase) = (self.state.frame.context, self.state.frame.declaration.phase);
        if phase == Phase::Suffix {
            self.end_declarator();
        }
        let (kind, next) = (self.state.scopes.kind(name), self.ahead());
        let is_plain = matches!(kind, NAME | TYPE_NAME | VA_ARG | OFFSETOF);
        match phase {
            Phase::Start if context == Context::Enumerators => {
                self.declared(name, kind, Phase::Value)
            }
            Phase::Start if next == COLON && context.holds_statements() => NAME,
            // No declared name stands before another or a `*`: a `;` is missing before this type.
            Phase::Typed if kind == TYPE_NAME && matches!(next, NAME | STAR) => kind,
            Phase::Untyped if kind == TYPE_NAME => kind,
            Phase::Untyped | Phase::Typed if is_plain => self.declared(name, kind, Phase::Suffix),
            // A misspelled `typedef` would otherwise be an error at each use of its type too.
            Phase::Start if is_specifier(next) && is_one_slip_from(name, "typedef") => {
                self.specifier(TYPEDEF);
                NAME
            }
            _ => {
                let is_called = standard::CALLED_MACROS.iter().any(|called| called.1 == kind);
                let kind = if is_called && next != LPAREN { NAME } else { kind };
                if kind == NAME {
                    self.advance(Phase::Suffix);
                }
                kind
            }
        }
    }

    fn declared(&mut self, name: &'t str, kind: TokenKind, phase: Phase) -> TokenKind {
        // To declare an ordinary name as one changes nothing.
        let matters = self.state.frame.declaration.is_typedef || kind != NAME;
        self.state.frame.declaration.name = matters.then(|| name.into());
        self.state.frame.declaration.phase = phase;
        NAME
    }

    fn specifier(&mut self, kind: TokenKind) {
        if !matches!(self.state.frame.declaration.phase, Phase::Untyped | Phase::Typed) {
            self.restart();
            self.state.frame.declaration.phase = Phase::Untyped;
        }
        self.state.frame.declaration.is_typedef |= kind == TYPEDEF;
        if names_a_type(kind) || kind == ATOMIC && self.ahead() == LPAREN {
            self.state.frame.declaration.phase = Phase::Typed;
        }
    }

    fn end_declarator(&mut self) {
        let declaration = &mut self.state.frame.declaration;
        (declaration.groups, declaration.has_parameters) = (0, false);
        match declaration.name.take() {
            Some(name) if declaration.is_typedef => self.state.scopes.declare(name, TYPE_NAME),
            Some(name) if self.state.frame.context.declares() => {
                self.state.scopes.declare(name, NAME)
            }
            _ => {}
        }
    }

    fn restart(&mut self) {
        self.end_declarator();
        self.state.frame.declaration = Declaration::default();
    }

    fn open(&mut self, context: Context) {
        let inner = Frame::new(context, self.state.scopes.mark());
        self.state.outer.push(std::mem::replace(&mut self.state.frame, inner));
    }

    fn close(&mut self) {
        self.restart();
        if let Some(outer) = self.state.outer.pop() {
            if self.state.frame.context.is_scope() {
                self.state.scopes.leave(self.state.frame.mark);
            }
            self.state.frame = outer;
        }
    }

    /// Closes what was left open, up to a context that `stays`. The file's own always does.
    fn close_until(&mut self, stays: impl Fn(Context) -> bool) {
        while !self.state.outer.is_empty() && !stays(self.state.frame.context) {
            self.close();
        }
    }

    fn open_parenthesis(&mut self) {
        let context = match (self.behind(1), self.state.frame.declaration.phase) {
            (FOR, _) => Context::ForHead,
            (IF | WHILE | SWITCH, _) => Context::Condition,
            (OFFSETOF, _) => Context::Offset,
            (ATOMIC | ALIGNAS, _) => Context::Parentheses,
            (_, Phase::Untyped | Phase::Typed) if !self.starts_nameless_prototype() => {
                self.state.frame.declaration.groups += 1;
                return self.advance(Phase::Typed);
            }
            (_, Phase::Untyped | Phase::Typed | Phase::Suffix) => {
                self.advance(Phase::Suffix);
                Context::Parameters
            }
            _ => {
                self.advance(Phase::Suffix);
                Context::Parentheses
            }
        };
        self.open(context);
    }

    /// Whether this `(` is as in `int (T)` among parameters, where `T` stays a type (6.7.6.3).
    fn starts_nameless_prototype(&self) -> bool {
        let next = match self.ahead() {
            NAME => self.state.scopes.kind(self.text_at(self.position + 1)),
            other => other,
        };
        self.state.frame.context.allows_abstract() && (next == RPAREN || is_specifier(next))
    }

    fn close_parenthesis(&mut self) {
        if self.state.frame.declaration.groups > 0 {
            self.state.frame.declaration.groups -= 1;
            return self.advance(Phase::Suffix);
        }
        self.close_until(|context| context != Context::Index);
        let (context, phase) = (self.state.frame.context, self.state.frame.declaration.phase);
        if !context.is_parenthesised() {
            return;
        }
        self.end_declarator();
        if let (Context::Parameters, Some(outer)) = (context, self.state.outer.last_mut())
            && outer.context == Context::Block
            && !std::mem::replace(&mut outer.declaration.has_parameters, true)
        {
            self.state.parameters = self.state.scopes.names_since(self.state.frame.mark);
        }
        self.close();
        match (context, phase) {
            (Context::Condition | Context::ForHead, _) => {
                self.state.frame.body_mark = self.state.scopes.mark()
            }
            (Context::Parentheses, Phase::Untyped | Phase::Typed | Phase::Suffix) => {
                self.state.follows_cast = true;
            }
            _ => {}
        }
    }

    fn open_brace(&mut self, follows_cast: bool) {
        let keyword = if self.behind(1) == NAME { self.behind(2) } else { self.behind(1) };
        let is_value = self.behind(1) == EQUALS
            || self.state.frame.context == Context::Initializer
            || follows_cast;
        self.state.body_depth += usize::from(self.state.body_depth > 0);
        match keyword {
            STRUCT | UNION => self.open(Context::Members),
            ENUM => self.open(Context::Enumerators),
            _ if is_value => self.open(Context::Initializer),
            _ => {
                self.close_until(|context| context.holds_statements() || context.is_braced());
                let is_body = self.state.frame.declaration.has_parameters;
                if is_body {
                    // No function is defined in another, so what is open has lost its `}`.
                    self.close_until(|_| false);
                    self.state.body_depth = 1;
                }
                self.restart();
                self.open(Context::Block);
                for name in
                    std::mem::take(&mut self.state.parameters).into_iter().filter(|_| is_body)
                {
                    self.state.scopes.declare(name, NAME);
                }
            }
        }
    }

    fn close_brace(&mut self) {
        let ends_body = self.state.body_depth == 1;
        self.state.body_depth = self.state.body_depth.saturating_sub(1);
        self.close_until(|context| context.is_braced() && !ends_body);
        let was_block = self.state.frame.context == Context::Block;
        self.close();
        if was_block {
            self.end_statement();
        }
    }

    fn comma(&mut self) {
        let phase = match (self.state.frame.context, self.state.frame.declaration.phase) {
            // What follows is a member, whatever else its name means.
            (Context::Offset, _) => Phase::Typed,
            (Context::Enumerators, _) => Phase::Start,
            (context, _) if context.allows_abstract() => return self.restart(),
            (_, Phase::Start | Phase::Expression) => Phase::Expression,
            _ => Phase::Typed,
        };
        self.end_declarator();
        self.state.frame.declaration.phase = phase;
    }

    fn semicolon(&mut self) {
        self.close_until(|it| {
            it.holds_statements() || matches!(it, Context::Members | Context::ForHead)
        });
        self.end_statement();
    }

    fn open_statement(&mut self, keyword: TokenKind) {
        self.close_until(Context::holds_statements);
        self.restart();
        self.open(match keyword {
            IF => Context::If,
            DO => Context::Do,
            _ => Context::Control,
        });
    }

    /// Ends a statement, and each one whose body it is.
    fn end_statement(&mut self) {
        self.restart();
        loop {
            match self.state.frame.context {
                Context::If if self.ahead() == ELSE => {
                    self.state.frame.context = Context::Control;
                    return self.state.scopes.leave(self.state.frame.body_mark);
                }
                // Its `while (…);` reads as a statement, which ends the outer ones.
                Context::Do => return self.close(),
                Context::If | Context::Control => self.close(),
                _ => return,
            }
        }
    }
}
