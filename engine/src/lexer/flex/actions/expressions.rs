//! Translates expressions: names, arithmetic and assignments.

use super::{Frame, Then, Translator, Value, errors, tokens};
use crate::lexer::flex::c::Expression;
use crate::lexer::script::{END, Op, Operator};

impl<'a> Translator<'a> {
    /// The script that works out an expression, and then does what `then` makes of its value.
    pub(super) fn value(
        &mut self,
        expression: &'a Expression,
        frame: Frame<'a, '_>,
        then: Then<'a, '_>,
    ) -> usize {
        self.nested(|this| match expression {
            Expression::Number(number) => this.give(*number, then),
            Expression::Text(_) | Expression::Prefix("sizeof", _) => then(this, None),
            Expression::Name(name) => this.name(name, frame, then),
            Expression::Member(object, _) => this.value(object, frame, &|this, _| {
                let value = this.read(this.variable_at(expression, frame));
                then(this, value)
            }),
            Expression::Call(callee, arguments) => {
                this.call(expression, callee, arguments, frame, then)
            }
            Expression::Prefix(mark @ ("++" | "--"), target)
            | Expression::Postfix(mark, target) => {
                let (one, is_postfix) =
                    (this.graph.constant(1), matches!(expression, Expression::Postfix(..)));
                let back = if *mark == "++" { "-" } else { "+" };
                this.update(target, &mark[..1], Some(one), frame, &|this, new| {
                    let value =
                        if is_postfix { this.arithmetic(back, new, Some(one)) } else { new };
                    then(this, value)
                })
            }
            Expression::Prefix(mark, operand) => this.prefix(mark, operand, frame, then),
            Expression::Binary("&&" | "||", _) => {
                let (yes, no) = (this.give(1, then), this.give(0, then));
                this.branch(expression, frame, yes, no)
            }
            Expression::Binary(mark, sides) => this.binary(mark, sides, frame, then),
            Expression::Choice(parts) => {
                let [yes, no] = [&parts[1], &parts[2]].map(|it| this.value(it, frame, then));
                this.branch(&parts[0], frame, yes, no)
            }
            Expression::Opaque(parts) => this.opaque(parts, frame, then),
        })
    }

    pub(super) fn give(&mut self, constant: i32, then: Then<'a, '_>) -> usize {
        let term = self.graph.constant(constant);
        then(self, Some(term))
    }

    pub(super) fn give_reading(&mut self, operator: Operator, then: Then<'a, '_>) -> usize {
        let term = self.graph.term(operator, 0, 0);
        then(self, Some(term))
    }

    pub(super) fn variable(&self, name: &str, frame: Frame<'a, '_>) -> Option<usize> {
        frame.locals.get(name).or_else(|| self.globals.get(name)).copied()
    }

    fn variable_at(&self, place: &Expression, frame: Frame<'a, '_>) -> Option<usize> {
        self.variable(&place.path()?, frame)
    }

    fn read(&mut self, variable: Option<usize>) -> Value {
        let variable = variable.filter(|&it| !self.variables.all[it].is_opaque)?;
        Some(self.graph.term(Operator::Variable, variable, 0))
    }

    pub(super) fn token_code(&self, name: &str) -> Option<i32> {
        self.token_names.get(name.rsplit("::").next()?).copied()
    }

    fn name(&mut self, name: &str, frame: Frame<'a, '_>, then: Then<'a, '_>) -> usize {
        if let variable @ Some(_) = self.variable(name, frame) {
            let value = self.read(variable);
            return then(self, value);
        } else if let Some(state) = self.states.find(name) {
            self.is_named[state] = true;
            return self.give(state as i32, then);
        }
        match (name, self.token_code(name)) {
            (_, Some(code)) => self.give(code, then),
            ("yyleng", _) => self.give_reading(Operator::Length, then),
            ("YY_START" | "YYSTATE", _) => self.give_reading(Operator::StartState, then),
            ("YY_BREAK", _) => END,
            _ => self.refuse(name).unwrap_or_else(|| then(self, None)),
        }
    }

    fn prefix(
        &mut self,
        mark: &str,
        operand: &'a Expression,
        frame: Frame<'a, '_>,
        then: Then<'a, '_>,
    ) -> usize {
        match (mark, operand) {
            ("*", _) if is_text(operand) => return self.give_reading(Operator::Byte, then),
            ("&", _) => {
                self.variable_at(operand, frame).inspect(|&it| self.variables.give_up(it));
            }
            _ => {}
        }
        self.value(operand, frame, &|this, value| {
            let result = match mark {
                "BEGIN" => return this.change_state(Op::Begin, value, then),
                "!" => this.arithmetic("==", value, Some(0)),
                "-" => this.arithmetic("-", Some(0), value),
                _ => None,
            };
            then(this, result)
        })
    }

    pub(super) fn change_state(&mut self, op: Op, state: Value, then: Then<'a, '_>) -> usize {
        let Some(state) = state else {
            return self.fault("goes to a start state that is not known");
        };
        let next = then(self, None);
        self.effect(op, state, next, END)
    }

    fn binary(
        &mut self,
        mark: &str,
        [left, right]: &'a [Expression; 2],
        frame: Frame<'a, '_>,
        then: Then<'a, '_>,
    ) -> usize {
        if let Some(operator) = Expression::assigning(mark) {
            return self.value(right, frame, &|this, value| {
                this.update(left, operator, value, frame, then)
            });
        }
        self.value(left, frame, &|this, first| {
            this.value(right, frame, &|this, second| {
                let value = match mark {
                    "," => second,
                    "[" if is_text(left) => second.map(|at| this.graph.term(Operator::Byte, at, 0)),
                    _ => this.arithmetic(mark, first, second),
                };
                then(this, value)
            })
        })
    }

    fn arithmetic(&mut self, mark: &str, left: Value, right: Value) -> Value {
        let ((operator, is_swapped, is_negated), left, right) =
            (Expression::operator(mark)?, left?, right?);
        // Tokens do not have bison's numbers here, so they have no order.
        let is_token = |term| self.graph.scripts.constant(term).is_some_and(tokens::is_named);
        (operator == Operator::Equal || !is_token(left) && !is_token(right)).then_some(())?;
        let (left, right) = if is_swapped { (right, left) } else { (left, right) };
        let term = self.graph.term(operator, left, right);
        Some(if is_negated { self.graph.term(Operator::Equal, term, 0) } else { term })
    }

    /// `target = value`, or with an operator before the `=`.
    fn update(
        &mut self,
        target: &'a Expression,
        operator: &str,
        value: Value,
        frame: Frame<'a, '_>,
        then: Then<'a, '_>,
    ) -> usize {
        let variable = self.variable_at(target, frame);
        if variable.is_none() {
            let next = then(self, value.filter(|_| operator.is_empty()));
            let is_in_text = match target {
                Expression::Prefix("*", text) => is_text(text),
                Expression::Binary("[", sides) => is_text(&sides[0]),
                _ => is_text(target),
            };
            let next = if is_in_text { self.change_text(next) } else { next };
            return self.value(target, frame, &|_, _| next);
        }
        let held = self.read(variable);
        let new = if operator.is_empty() { value } else { self.arithmetic(operator, held, value) };
        let next = then(self, held.or(new));
        self.assign(variable, new, next)
    }

    /// A change to the text does no harm, unless what follows looks at the text.
    pub(super) fn change_text(&mut self, next: usize) -> usize {
        match self.graph.facts(next).reads_text {
            true => self.fault("changes `yytext` before it looks at it"),
            false => next,
        }
    }

    pub(super) fn assign(&mut self, variable: Option<usize>, value: Value, next: usize) -> usize {
        let Some(variable) = variable else { return next };
        let known = &mut self.variables.all[variable];
        known.is_assigned = true;
        match value {
            Some(term) if known.is_needed && !known.is_opaque => {
                self.effect(Op::Assign, term, next, variable)
            }
            Some(_) => next,
            None => {
                self.variables.give_up(variable);
                next
            }
        }
    }

    /// Code that was not parsed does no harm, unless it names something that could.
    fn opaque(
        &mut self,
        parts: &'a [Expression],
        frame: Frame<'a, '_>,
        then: Then<'a, '_>,
    ) -> usize {
        let mut next = then(self, None);
        for part in parts {
            let Expression::Name(name) = part else { continue };
            self.variable(name, frame).inspect(|&it| self.variables.give_up(it));
            let has_effect = match self.outline.functions.contains_key(name) {
                true => self.call(part, part, &[], frame, &|_, _| next) != next,
                false => {
                    self.is_flexs(name)
                        || matches!(&**name, "return" | "goto" | "break" | "continue")
                }
            };
            if errors::is_report(part, name) && self.variable(name, frame).is_none() {
                next = self.complain(next);
            } else if has_effect {
                return self.refuse(name).unwrap_or_else(|| {
                    self.fault(format!("has `{name}` in code that could not be read"))
                });
            }
        }
        next
    }
}

pub(super) fn is_text(expression: &Expression) -> bool {
    match expression {
        Expression::Call(callee, _) => matches!(callee.last_name(), Some("YYText" | "yyget_text")),
        _ => expression.last_name() == Some("yytext"),
    }
}
