//! Translates calls: of flex's own functions, of the file's, and of those that it does not have.

use super::expressions::is_text;
use super::{Frame, Match, Then, Translator, Value, errors, tokens};
use crate::lexer::flex::c::{Expression, Function};
use crate::lexer::flex::overrides::Remedy;
use crate::lexer::script::{CLASSES, END, Op, Operator};

/// Flex's names that a script can follow.
const FOLLOWED: [&str; 7] =
    ["BEGIN", "yy_push_state", "yy_pop_state", "yyless", "yymore", "yyterminate", "YY_BREAK"];
/// Those that read or change the input behind the rules' back.
const READING: [&str; 5] = ["input", "yyinput", "unput", "yyunput", "yy_set_bol"];
/// Those that change to another input.
const SWITCHING: [&str; 7] = [
    "yy_switch_to_buffer",
    "yypush_buffer_state",
    "yypop_buffer_state",
    "yy_scan_string",
    "yy_scan_bytes",
    "yyrestart",
    "YY_FLUSH_BUFFER",
];
/// Parts of the names of functions that change a string's case in place.
const CHANGING_CASE: [&str; 5] = ["lower", "upper", "lwr", "upr", "upcase"];
/// C++'s casts and constructors that pass a token on.
const WRAPPERS: [&str; 8] = [
    "int",
    "char",
    "unsigned",
    "yytokentype",
    "token_type",
    "token_kind_type",
    "yytoken_kind_t",
    "symbol_type",
];

impl<'a> Translator<'a> {
    pub(super) fn is_flexs(&self, name: &str) -> bool {
        FOLLOWED.contains(&name)
            || READING.contains(&name)
            || SWITCHING.contains(&name)
            || name == "REJECT"
    }

    /// The fault for one of flex's names that no script can follow.
    pub(super) fn refuse(&mut self, name: &str) -> Option<usize> {
        Some(match name {
            "REJECT" => self.graph.fault("uses `REJECT`", Remedy::Rules),
            _ if SWITCHING.contains(&name) => {
                self.fault(format!("changes the input with `{name}`"))
            }
            _ => return None,
        })
    }

    pub(super) fn call(
        &mut self,
        call: &'a Expression,
        callee: &'a Expression,
        arguments: &'a [Expression],
        frame: Frame<'a, '_>,
        then: Then<'a, '_>,
    ) -> usize {
        let name = callee.last_name().unwrap_or_default();
        if let ("strlen", [text]) = (name, arguments)
            && is_text(text)
        {
            return self.give_reading(Operator::Length, then);
        }
        let changes_case = arguments.first().is_some_and(is_text)
            && CHANGING_CASE.iter().any(|it| name.to_ascii_lowercase().contains(it));
        let then: Then<'a, '_> = &|this, value| {
            let next = then(this, value);
            if changes_case { this.change_text(next) } else { next }
        };
        self.arguments(arguments, Vec::new(), frame, &|this, values| {
            let is_plain = match callee {
                Expression::Member(object, _) => object.last_name() == Some("this"),
                _ => true,
            };
            let mut namesakes = this.outline.functions.get(name).into_iter().flatten();
            let function = namesakes.find(|it| it.parameters.len() >= values.len());
            let function = function.filter(|_| !this.calling.contains(&name));
            if let Some(code) = name.strip_prefix("make_").and_then(|it| this.token_code(it)) {
                this.give(code, then)
            } else if let Some(script) =
                is_plain.then(|| this.own_call(name, values, then)).flatten()
            {
                script
            } else if errors::is_report(call, name) {
                // It may set the start state or choose the token. What else it does is its own affair.
                let inner = function.map(|it| this.inline(call, name, it, values, frame, then));
                let inner = inner.filter(|&it| this.graph.fault_of(it).is_none());
                let next = inner.unwrap_or_else(|| this.give(tokens::INVALID, then));
                this.complain(next)
            } else if let Some(function) = function {
                this.inline(call, name, function, values, frame, then)
            } else if let Expression::Member(object, _) = callee {
                this.value(object, frame, &|this, _| then(this, None))
            } else {
                then(this, None)
            }
        })
    }

    fn arguments(
        &mut self,
        arguments: &'a [Expression],
        values: Vec<Value>,
        frame: Frame<'a, '_>,
        then: &dyn Fn(&mut Self, &[Value]) -> usize,
    ) -> usize {
        let Some((first, rest)) = arguments.split_first() else { return then(self, &values) };
        self.value(first, frame, &|this, value| {
            this.arguments(rest, [&values[..], &[value]].concat(), frame, then)
        })
    }

    /// The call of a function of flex's or of C's, if it is one that matters.
    fn own_call(&mut self, name: &str, values: &[Value], then: Then<'a, '_>) -> Option<usize> {
        let first = values.first().copied().flatten();
        let class = CLASSES.iter().position(|it| name.strip_prefix("is") == Some(it.0));
        let (op, value) = match name {
            "yy_push_state" => return Some(self.change_state(Op::Push, first, then)),
            "yy_top_state" => return Some(self.give_reading(Operator::SavedState, then)),
            "YYLeng" | "yyget_leng" => return Some(self.give_reading(Operator::Length, then)),
            "yyterminate" => return Some(self.stop()),
            "exit" if first == Some(0) => return Some(self.stop()),
            "exit" => return Some(self.complain(END)),
            "yy_pop_state" => (Op::Pop, 0),
            "yymore" => (Op::More, 0),
            "yyless" => match first {
                Some(length) => (Op::Less, length),
                None => {
                    return Some(
                        self.graph.fault("gives back a length that is not known", Remedy::Rules),
                    );
                }
            },
            "unput" | "yyunput" if first.is_some_and(|it| self.is_whole_match(it)) => (Op::Less, 0),
            _ if READING.contains(&name) => {
                let reason = format!("reads or changes the input with `{name}`");
                return Some(self.graph.fault(reason, Remedy::Rules));
            }
            _ if WRAPPERS.contains(&name) => return Some(then(self, first)),
            _ if class.is_some() => {
                let class = self.graph.constant(class? as i32);
                let value = first.map(|it| self.graph.term(Operator::IsIn, it, class));
                return Some(then(self, value));
            }
            _ => return self.refuse(name),
        };
        let next = then(self, None);
        Some(self.effect(op, value, next, END))
    }

    fn is_whole_match(&mut self, term: usize) -> bool {
        let Match::Byte(byte) = self.matched else { return false };
        term == self.graph.term(Operator::Byte, 0, 0)
            || byte.is_some_and(|byte| term == self.graph.constant(byte.into()))
    }

    fn inline(
        &mut self,
        call: &'a Expression,
        name: &'a str,
        function: &'a Function,
        values: &[Value],
        caller: Frame<'a, '_>,
        then: Then<'a, '_>,
    ) -> usize {
        let number = self.frame(caller.number, std::ptr::from_ref(call).addr());
        let declarators = function.parameters.iter().chain(function.body.declarators());
        let locals = &self.declare(number, declarators);
        let next = if function.body.always_returns() { END } else { then(self, None) };
        self.called.insert(name);
        self.calling.push(name);
        let on_return: Then<'a, '_> = &|this, value| {
            // What follows is the caller's, and may call the function again.
            let own = this.calling.pop();
            let script = then(this, value);
            this.calling.extend(own);
            script
        };
        let frame =
            Frame { number, locals, on_break: next, on_continue: next, on_return: Some(on_return) };
        let body = self.statement(&function.body, frame, next);
        self.calling.pop();
        function.parameters.iter().enumerate().rfold(body, |next, (place, parameter)| {
            let value = values.get(place).copied().flatten();
            self.assign(locals.get(&parameter.name).copied(), value, next)
        })
    }

    /// A fault, if a statement uses something from a header that may return a token or change the
    /// start state: a macro, by its capitals, or a function that is given one of those.
    pub(super) fn hidden_effect(
        &mut self,
        statement: &Expression,
        frame: Frame<'a, '_>,
        is_last_word: bool,
    ) -> Option<usize> {
        let (callee, arguments) = match statement {
            Expression::Call(callee, arguments) => (&**callee, &arguments[..]),
            _ => (statement, &[][..]),
        };
        let name = callee.last_name().filter(|it| !self.is_flexs(it) && *it != "ECHO")?;
        (!self.outline.functions.contains_key(name) && !errors::is_report(statement, name))
            .then_some(())?;
        let has_argument = |is_it: &dyn Fn(&str) -> bool| {
            arguments.iter().any(|it| matches!(it, Expression::Name(name) if is_it(name)))
        };
        let is_macro = name.len() > 1 && !name.contains(char::is_lowercase);
        let may_return =
            is_macro || has_argument(&|it| self.token_code(it).is_some_and(tokens::is_named));
        let is_suspect = may_return && is_last_word && frame.on_return.is_none()
            || has_argument(&|it| self.states.find(it).is_some());
        is_suspect.then(|| self.undefined("uses", statement))
    }

    pub(super) fn unknown_token(&mut self, written: &Expression) -> usize {
        let name = match written {
            Expression::Call(callee, _) => callee.last_name(),
            _ => written.last_name(),
        };
        match (written, name) {
            (Expression::Name(_), Some(name)) if errors::speaks_of_bad_input(name) => {
                self.complain(END)
            }
            (Expression::Name(_), Some(name)) if !name.contains(char::is_lowercase) => {
                self.fault(format!("returns `{name}`, which is no token of the grammar"))
            }
            (Expression::Call(..), Some(name)) if !self.outline.functions.contains_key(name) => {
                self.undefined("returns the value of", written)
            }
            _ => {
                let name =
                    self.first_unknown(written).map_or("a value".into(), |it| format!("`{it}`"));
                self.fault(format!("takes its token from {name}, which is not known"))
            }
        }
    }

    /// The fault of using a name or a call that the file does not define.
    fn undefined(&mut self, verb: &str, written: &Expression) -> usize {
        let (callee, parameters) = match written {
            Expression::Call(callee, arguments) => {
                let names: Vec<String> = (1..=arguments.len()).map(|it| format!("x{it}")).collect();
                (&**callee, format!("({})", names.join(", ")))
            }
            _ => (written, String::new()),
        };
        let name = callee.last_name().unwrap_or_default();
        let is_bare = matches!(callee, Expression::Name(whole) if **whole == *name);
        let remedy =
            if is_bare { Remedy::Macro(format!("{name}{parameters}")) } else { Remedy::Action };
        self.graph.fault(format!("{verb} `{name}`, which the file does not define"), remedy)
    }

    /// The name in an expression that is most likely why its value is not known.
    pub(super) fn first_unknown<'e>(&self, written: &'e Expression) -> Option<&'e str> {
        let is_known = |name: &str| {
            let is_followed =
                self.globals.get(name).is_some_and(|&it| !self.variables.all[it].is_opaque);
            is_followed
                || matches!(name, "yytext" | "yyleng" | "YY_START")
                || self.token_code(name).is_some()
                || self.states.find(name).is_some()
        };
        written.parts().into_iter().filter_map(Expression::last_name).find(|name| !is_known(name))
    }
}
