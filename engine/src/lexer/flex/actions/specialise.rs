//! Puts known values into a script, so that the tokens it returns can be seen in it.
//!
//! `return last = yytext[0];` returns a variable. For the text `(` it becomes
//! `Assign(last, '(') → Return('(')`.

use std::collections::BTreeMap;

use super::graph::Graph;
use crate::lexer::script::{END, Op, Operator, Step};

/// The paths through a script may double with each branch. Past this many steps, the rest stays
/// as it is, which does the same.
const MOST_STEPS: usize = 200;

/// What is known at a step.
#[derive(Clone)]
struct Known {
    /// The text, if it is one byte.
    byte: Option<u8>,
    variables: BTreeMap<usize, i32>,
}

impl Graph {
    /// The same script, for any text or for the text that is this byte.
    pub fn specialise(&mut self, script: usize, byte: Option<u8>) -> usize {
        self.specialise_from(script, Known { byte, variables: BTreeMap::new() }, &mut 0)
    }

    fn specialise_from(&mut self, script: usize, mut known: Known, work: &mut usize) -> usize {
        *work += 1;
        if script == END || *work > MOST_STEPS {
            return script;
        }
        let Step { op, value, next, mut other } = self.scripts.steps[script];
        let constant = self.scripts.value(value, &|operator, at| match operator {
            Operator::Variable => known.variables.get(&(at as usize)).copied(),
            Operator::Length => known.byte.map(|_| 1),
            Operator::Byte => known.byte.map(|byte| if at == 0 { byte.into() } else { 0 }),
            _ => None,
        });
        match (op, constant) {
            (Op::Branch, Some(constant)) => {
                return self.specialise_from(if constant != 0 { next } else { other }, known, work);
            }
            (Op::Branch, None) => other = self.specialise_from(other, known.clone(), work),
            (Op::Assign, Some(constant)) => _ = known.variables.insert(other, constant),
            (Op::Assign, None) => _ = known.variables.remove(&other),
            (Op::Less, _) => known.byte = None,
            _ => {}
        }
        let value = constant.map_or(value, |it| self.constant(it));
        let next = self.specialise_from(next, known, work);
        self.step(op, value, next, other)
    }
}
