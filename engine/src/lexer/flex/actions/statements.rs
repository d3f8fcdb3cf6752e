//! Translates statements, and the choices between scripts.

use rustc_hash::FxHashSet;

use super::{Frame, MOST_WORK, Match, Translator, Value, errors, tokens};
use crate::lexer::flex::c::{Expression, Statement};
use crate::lexer::flex::overrides::Remedy;
use crate::lexer::script::{END, Op, Operator, Step};

/// Statements, operands and calls inside each other.
const MOST_DEPTH: usize = 200;

impl<'a> Translator<'a> {
    pub(super) fn fault(&mut self, reason: impl Into<String>) -> usize {
        self.graph.fault(reason, Remedy::Action)
    }

    /// Counts a piece of work, which goes no further if there has been too much.
    pub(super) fn nested(&mut self, translate: impl FnOnce(&mut Self) -> usize) -> usize {
        self.work += 1;
        if self.work > MOST_WORK {
            return END;
        } else if self.depth == MOST_DEPTH {
            return self.fault("is nested too deeply");
        }
        self.depth += 1;
        let script = translate(self);
        self.depth -= 1;
        script
    }

    /// Adds a step, and so needs the variables in its term.
    pub(super) fn effect(&mut self, op: Op, term: usize, next: usize, other: usize) -> usize {
        let mut read = Vec::new();
        self.graph.variables(term, &mut read);
        read.into_iter().for_each(|variable| self.variables.need(variable));
        self.graph.step(op, term, next, other)
    }

    pub(super) fn complain(&mut self, next: usize) -> usize {
        if self.graph.facts(next).always_errs {
            next
        } else {
            self.effect(Op::Complain, 0, next, END)
        }
    }

    pub(super) fn stop(&mut self) -> usize {
        // One extra start state, numbered after the file's own, skips the rest of the input.
        let state = self.graph.constant(self.states.0.len() as i32);
        self.effect(Op::Stop, state, END, END)
    }

    pub(super) fn statement(
        &mut self,
        statement: &'a Statement,
        frame: Frame<'a, '_>,
        next: usize,
    ) -> usize {
        self.nested(|this| match statement {
            Statement::Expression(expression) => this.alone(expression, frame, next),
            Statement::Declaration(declarators) => {
                declarators.iter().rfold(next, |next, declarator| {
                    let Some(value) = declarator.value.as_ref().filter(|_| !declarator.is_static)
                    else {
                        return next;
                    };
                    let variable = this.variable(&declarator.name, frame);
                    this.value(value, frame, &|this, value| this.assign(variable, value, next))
                })
            }
            Statement::Block(inner) => {
                inner.iter().rfold(next, |next, statement| this.statement(statement, frame, next))
            }
            Statement::If(condition, ways) => {
                let [then, other] = [&ways[0], &ways[1]].map(|it| this.statement(it, frame, next));
                this.branch(condition, frame, then, other)
            }
            Statement::Loop(parts) => {
                let inside = Frame { on_break: next, on_continue: next, ..frame };
                let body = this.statement(&parts[1], inside, next);
                let body = this.unknown_choice(body, next, "has a loop that decides its outcome");
                // The head may run many times too.
                let head = this.statement(&parts[0], frame, body);
                this.unknown_choice(head, body, "has a loop that decides its outcome")
            }
            Statement::Once(body) => {
                this.statement(body, Frame { on_break: next, on_continue: next, ..frame }, next)
            }
            Statement::Switch(subject, body) => this.switch(subject, body, frame, next),
            Statement::Case(_) => this.fault("has a `case` inside another statement"),
            Statement::Return(value) => this.leave(value.as_ref(), frame),
            Statement::Break => frame.on_break,
            Statement::Continue => frame.on_continue,
            Statement::Throw => this.complain(END),
        })
    }

    /// An expression whose value is not used.
    fn alone(
        &mut self,
        expression: &'a Expression,
        frame: Frame<'a, '_>,
        mut next: usize,
    ) -> usize {
        let is_last_word = !self.graph.facts(next).may_return;
        if is_last_word && errors::is_remark(expression) {
            next = self.complain(next);
        } else if let Some(fault) = self.hidden_effect(expression, frame, is_last_word) {
            return fault;
        }
        self.value(expression, frame, &|_, _| next)
    }

    fn switch(
        &mut self,
        subject: &'a Expression,
        body: &'a [Statement],
        frame: Frame<'a, '_>,
        next: usize,
    ) -> usize {
        let (mut script, mut default, mut cases) = (next, next, Vec::new());
        for statement in body.iter().rev() {
            match statement {
                Statement::Case(Some(label)) => cases.push((label, script)),
                Statement::Case(None) => default = script,
                _ => script = self.statement(statement, Frame { on_break: next, ..frame }, script),
            }
        }
        self.value(subject, frame, &|this, value| {
            cases.iter().fold(default, |other, &(label, then)| {
                this.value(label, frame, &|this, label| {
                    let is_equal =
                        value.zip(label).map(|it| this.graph.term(Operator::Equal, it.0, it.1));
                    this.choose(is_equal, subject, then, other)
                })
            })
        })
    }

    fn leave(&mut self, value: Option<&'a Expression>, frame: Frame<'a, '_>) -> usize {
        match (value, frame.on_return) {
            (Some(value), Some(then)) => self.value(value, frame, then),
            (None, Some(then)) => then(self, None),
            (None, None) => self.fault("returns no token"),
            (Some(Expression::Call(callee, _)), None) if callee.last_name() == Some("yylex") => {
                self.prologue
            }
            (Some(written), None) => self.value(written, frame, &|this, value| {
                let Some(term) = value else { return this.unknown_token(written) };
                match this.graph.scripts.constant(term) {
                    Some(code) if code == 0 || code < 0 && this.matched == Match::End => {
                        this.stop()
                    }
                    Some(code @ tokens::FIRST_NON_CHARACTER..)
                        if !tokens::is_named(code)
                            && this.graph.scripts.token(code).is_reserved() =>
                    {
                        this.fault(format!("returns {code}, which the grammar gives to no token"))
                    }
                    _ => this.effect(Op::Return, term, this.prologue, END),
                }
            }),
        }
    }

    pub(super) fn branch(
        &mut self,
        condition: &'a Expression,
        frame: Frame<'a, '_>,
        then: usize,
        other: usize,
    ) -> usize {
        self.nested(|this| match condition {
            Expression::Prefix("!", inner) => this.branch(inner, frame, other, then),
            Expression::Binary("&&", sides) => {
                let second = this.branch(&sides[1], frame, then, other);
                this.branch(&sides[0], frame, second, other)
            }
            Expression::Binary("||", sides) => {
                let second = this.branch(&sides[1], frame, then, other);
                this.branch(&sides[0], frame, then, second)
            }
            _ => this
                .value(condition, frame, &|this, value| this.choose(value, condition, then, other)),
        })
    }

    fn choose(&mut self, value: Value, written: &Expression, then: usize, other: usize) -> usize {
        match value.map(|term| (term, self.graph.scripts.constant(term))) {
            _ if then == other => then,
            Some((_, Some(constant))) => {
                if constant != 0 {
                    then
                } else {
                    other
                }
            }
            Some((term, None)) => self.effect(Op::Branch, term, then, other),
            None => {
                let name =
                    self.first_unknown(written).map_or("a value".into(), |it| format!("`{it}`"));
                self.unknown_choice(then, other, &format!("depends on {name}, which is not known"))
            }
        }
    }

    fn unknown_choice(&mut self, then: usize, other: usize, reason: &str) -> usize {
        let ways = [then, other];
        if let Some(fault) =
            ways.into_iter().find(|&it| then == other || self.graph.fault_of(it).is_some())
        {
            return fault;
        }
        match ways.map(|it| self.graph.facts(it).always_errs) {
            [true, _] => return other,
            [_, true] => return then,
            _ => {}
        }
        let [first, second]: [FxHashSet<Step>; 2] =
            ways.map(|it| self.graph.scripts.steps_of(it, |_| false).into_iter().collect());
        self.work += first.len() + second.len();
        let differences: Vec<&Step> = first.symmetric_difference(&second).collect();
        // Variables that are set on just one of the ways are not known afterwards.
        if differences.iter().all(|it| matches!(it.op, Op::Assign | Op::Branch | Op::Complain)) {
            let assignments = differences.iter().filter(|step| step.op == Op::Assign);
            assignments.for_each(|step| self.variables.give_up(step.other));
        }
        self.fault(reason)
    }
}
