//! Scripts while they are made. Equal steps and terms get one number, so two pieces of code do
//! the same exactly if they come to the same number.

use rustc_hash::FxHashMap;

use crate::ids::TokenKind;
use crate::lexer::Outcome;
use crate::lexer::flex::overrides::Remedy;
use crate::lexer::script::{END, Op, Operator, Scripts, Step, Term};

/// Why some code is not understood.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Fault {
    pub reason: String,
    pub remedy: Remedy,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// Whether some path returns a valid token.
    pub may_return: bool,
    /// Whether every path reports an error.
    pub always_errs: bool,
    /// Whether some path looks at the text's characters.
    pub reads_text: bool,
}

pub(super) struct Graph {
    pub scripts: Scripts,
    facts: Vec<Facts>,
    steps: FxHashMap<Step, usize>,
    terms: FxHashMap<Term, usize>,
    /// The steps that stand for faults. A step that could reach one is replaced by it.
    faults: FxHashMap<usize, Fault>,
}

impl Graph {
    pub fn new(codes: Vec<(u32, TokenKind)>) -> Self {
        let (scripts, facts) = (Scripts { codes, ..Scripts::default() }, vec![Facts::default()]);
        let terms = FxHashMap::from_iter([(Term::constant(0), 0)]);
        Self { scripts, facts, steps: FxHashMap::default(), terms, faults: FxHashMap::default() }
    }

    pub fn facts(&self, step: usize) -> Facts {
        self.facts[step]
    }

    pub fn fault_of(&self, step: usize) -> Option<&Fault> {
        self.faults.get(&step)
    }

    pub fn fault(&mut self, reason: impl Into<String>, remedy: Remedy) -> usize {
        self.faults.insert(self.facts.len(), Fault { reason: reason.into(), remedy });
        self.scripts.steps.push(self.scripts.steps[END]);
        self.facts.push(Facts::default());
        self.facts.len() - 1
    }

    pub fn constant(&mut self, value: i32) -> usize {
        self.intern(Term::constant(value))
    }

    pub fn term(&mut self, operator: Operator, left: usize, right: usize) -> usize {
        let operands = || self.scripts.constant(left).zip(self.scripts.constant(right));
        let operands = operator.has_operands().then(operands).flatten();
        match operands.and_then(|(left, right)| operator.apply(left, right)) {
            Some(value) => self.constant(value),
            None => self.intern(Term { operator, left, right }),
        }
    }

    fn intern(&mut self, term: Term) -> usize {
        *self.terms.entry(term).or_insert_with(|| {
            self.scripts.terms.push(term);
            self.scripts.terms.len() - 1
        })
    }

    pub fn step(&mut self, op: Op, value: usize, next: usize, other: usize) -> usize {
        let targets = [next, if op == Op::Branch { other } else { next }];
        if let Some(&fault) = targets.iter().find(|it| self.faults.contains_key(it)) {
            return fault;
        }
        let [first, second] = targets.map(|it| self.facts[it]);
        let token = self.scripts.constant(value).map(|code| self.scripts.token(code));
        let errs = op == Op::Complain || op == Op::Return && token == Some(TokenKind::INVALID);
        let (step, reads_text) = (Step { op, value, next, other }, self.reads_text(value));
        *self.steps.entry(step).or_insert_with(|| {
            self.scripts.steps.push(step);
            self.facts.push(Facts {
                may_return: op == Op::Return && !errs || first.may_return || second.may_return,
                always_errs: errs || first.always_errs && second.always_errs,
                reads_text: reads_text || first.reads_text || second.reads_text,
            });
            self.facts.len() - 1
        })
    }

    fn reads_text(&self, term: usize) -> bool {
        let Term { operator, left, right } = self.scripts.terms[term];
        operator == Operator::Byte
            || operator.has_operands() && (self.reads_text(left) || self.reads_text(right))
    }

    /// The variables that a term reads.
    pub fn variables(&self, term: usize, found: &mut Vec<usize>) {
        let Term { operator, left, right } = self.scripts.terms[term];
        if operator.has_operands() {
            self.variables(left, found);
            self.variables(right, found);
        }
        found.extend((operator == Operator::Variable).then_some(left));
    }

    /// Runs a script as far as `read` and its own assignments tell the values. `obey` gets each
    /// step that is no branch.
    pub fn simulate(
        &self,
        mut script: usize,
        read: impl Fn(Operator, i32) -> Option<i32>,
        mut obey: impl FnMut(Step, i32) -> Option<()>,
    ) -> Option<()> {
        let mut assigned = FxHashMap::default();
        while script != END {
            let step = self.scripts.steps[script];
            let value = self.scripts.value(step.value, &|operator, at| {
                let own = assigned.get(&(at as usize)).filter(|_| operator == Operator::Variable);
                own.copied().or_else(|| read(operator, at))
            })?;
            script = if step.op == Op::Branch && value == 0 { step.other } else { step.next };
            assigned.extend((step.op == Op::Assign).then_some((step.other, value)));
            if step.op != Op::Branch {
                obey(step, value)?;
            }
        }
        Some(())
    }

    /// What a script comes to, if that is just a token or none.
    pub fn fixed_outcome(
        &self,
        script: usize,
        is_local: impl Fn(usize) -> bool,
    ) -> Option<Outcome> {
        let mut token = None;
        self.simulate(
            script,
            |_, _| None,
            |step, value| {
                match step.op {
                    Op::Return => token = token.or(Some(self.scripts.token(value))),
                    Op::Complain => token = Some(TokenKind::INVALID),
                    Op::Stop => token.map(drop)?,
                    op => (op == Op::Assign && is_local(step.other)).then_some(())?,
                }
                Some(())
            },
        )?;
        Some(Outcome::fixed(token))
    }
}

/// Keeps only these scripts, and numbers their steps, terms and variables anew. It gives the old
/// number of each variable.
pub(in crate::lexer::flex) fn compact(
    scripts: &mut Scripts,
    mut roots: Vec<&mut usize>,
) -> Vec<usize> {
    let old = std::mem::take(scripts);
    let (mut steps, mut terms) = (vec![None; old.steps.len()], vec![None; old.terms.len()]);
    roots.iter().for_each(|root| steps[**root] = Some(END));
    for (place, step) in old.steps.iter().enumerate().rev() {
        if steps[place].is_some() {
            let other = if step.op == Op::Branch { step.other } else { END };
            (steps[step.next], steps[other], terms[step.value]) = (Some(END), Some(END), Some(0));
        }
    }
    for (place, term) in old.terms.iter().enumerate().rev() {
        if terms[place].is_some() && term.operator.has_operands() {
            (terms[term.left], terms[term.right]) = (Some(0), Some(0));
        }
    }
    let mut variables = Vec::new();
    let mut variable = |old: usize| {
        variables.iter().position(|&it| it == old).unwrap_or_else(|| {
            variables.push(old);
            variables.len() - 1
        })
    };
    let new = |numbers: &[Option<usize>], old: usize| numbers[old].unwrap_or(0);
    for (place, &term) in old.terms.iter().enumerate().skip(1) {
        let (left, right) = match term.operator {
            _ if terms[place].is_none() => continue,
            Operator::Variable => (variable(term.left), 0),
            operator if operator.has_operands() => {
                (new(&terms, term.left), new(&terms, term.right))
            }
            _ => (term.left, 0),
        };
        terms[place] = Some(scripts.terms.len());
        scripts.terms.push(Term { left, right, ..term });
    }
    for (place, &Step { op, value, next, other }) in old.steps.iter().enumerate().skip(1) {
        let other = match op {
            _ if steps[place].is_none() => continue,
            Op::Assign => variable(other),
            _ => new(&steps, other),
        };
        steps[place] = Some(scripts.steps.len());
        scripts.steps.push(Step { op, value: new(&terms, value), next: new(&steps, next), other });
    }
    roots.iter_mut().for_each(|root| **root = new(&steps, **root));
    scripts.codes = old.codes;
    variables
}
