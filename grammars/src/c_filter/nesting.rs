//! Follows brackets, statements and declarations just closely enough to know what each name
//! declares and where its scope ends.
//!
//! It refuses nothing: after a mistake it finds its feet again at the next specifier, `;` or brace.

use lrmend::{TokenKind, is_one_slip_from};

use super::frame::{Context, Declaration, Frame, Phase};
use super::kinds::{ends_declarator, is_specifier, names_a_type, takes_a_tag};
use super::reader::Reader;
use super::scopes::Meaning;
use super::spelling;
use crate::c::token::*;

impl<'t> Reader<'t, '_> {
    #[inline(always)]
    pub fn follow(&mut self, kind: TokenKind) {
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
            HEAD_MACRO => self.open_statement(IF),
            ELSE => self.restart(),
            ITEM_MACRO => self.end_statement(),
            FIRST_TYPE_NAME => {
                self.restart();
                self.specifier(kind);
            }
            DECLARATOR_MACRO => {
                self.state.frame.declaration.phase = Phase::Suffix;
                self.state.frame.declaration.has_parameters = self.state.outer.is_empty();
            }
            _ if is_specifier(kind) => self.specifier(kind),
            _ => self.advance(Phase::Typed),
        }
    }

    /// Notes a token that starts an expression, or takes a declarator to a phase.
    pub fn advance(&mut self, in_declarator: Phase) {
        let phase = &mut self.state.frame.declaration.phase;
        match phase {
            Phase::Start => *phase = Phase::Expression,
            Phase::Untyped | Phase::Typed => *phase = in_declarator,
            _ => {}
        }
    }

    /// Reads a name that is either a declared type's or an ordinary one.
    pub fn name(&mut self, name: &'t str, mut meaning: Meaning) -> TokenKind {
        if matches!(self.behind(1), DOT | MINUS_GREATER | GOTO) || takes_a_tag(self.behind(1)) {
            return NAME;
        }
        let (context, phase) = (self.state.frame.context, self.state.frame.declaration.phase);
        if phase == Phase::Suffix {
            self.end_declarator();
            meaning = self.state.scopes.meaning(name);
        }
        let kind = if meaning == Meaning::Token(TYPE_NAME) { TYPE_NAME } else { NAME };
        let next = self.ahead();
        match phase {
            Phase::Start if context == Context::Enumerators => {
                self.declared(name, meaning, Phase::Value)
            }
            Phase::Start if next == COLON && context.holds_statements() => NAME,
            // No declared name stands before another or a `*`: a `;` is missing before this type.
            Phase::Typed if kind == TYPE_NAME && matches!(next, NAME | STAR) => kind,
            Phase::Untyped if kind == TYPE_NAME => kind,
            Phase::Untyped | Phase::Typed => self.declared(name, meaning, Phase::Suffix),
            // A misspelled `typedef` would otherwise be an error at each use of its type too.
            Phase::Start if is_specifier(next) && is_one_slip_from(name, "typedef") => {
                self.specifier(TYPEDEF);
                NAME
            }
            _ => {
                if kind == NAME {
                    self.state.frame.lists_names |=
                        context == Context::Parameters && phase == Phase::Start;
                    self.advance(Phase::Suffix);
                }
                kind
            }
        }
    }

    fn declared(&mut self, name: &'t str, meaning: Meaning, phase: Phase) -> TokenKind {
        let matters = match meaning {
            _ if self.state.frame.declaration.is_typedef => true,
            // Only a guess needs to know of an ordinary name. What looks declared may be a macro.
            Meaning::Unknown => {
                self.state.has_unknown_header
                    && (ends_declarator(self.ahead()) || self.ahead() == RPAREN)
                    && !spelling::is_like_macro(name)
                    && !name.starts_with('_')
            }
            Meaning::Macro(_) | Meaning::Terminated => false,
            _ => true,
        };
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
            Some(name) if declaration.is_typedef => {
                self.state.scopes.declare(name, Meaning::Token(TYPE_NAME))
            }
            Some(name) if self.state.frame.context.declares() => {
                self.state.scopes.declare(name, Meaning::Variable)
            }
            _ => {}
        }
    }

    fn restart(&mut self) {
        self.end_declarator();
        self.state.frame.declaration = Declaration::default();
    }

    pub fn open(&mut self, context: Context) {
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
            (VA_ARG, _) => Context::VaArg,
            (ATOMIC | ALIGNAS | TYPEOF | BIT_INT, _) => Context::Parentheses,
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
        let next = self.meant_ahead();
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
            // A statement within an expression.
            _ if self.behind(1) == LPAREN => self.open(Context::Block),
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
                    self.state.scopes.declare(name, Meaning::Variable);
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
            (Context::Enumerators | Context::Initializer, _) => Phase::Start,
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
                Context::If if self.meant_ahead() == ELSE => {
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
