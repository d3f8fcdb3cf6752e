//! `yacc`: the grammar's `error` rules.

use lrmend::{Action, ErrorSite, Repair, Step, Strategy, Trial};

/// Errors stay silent until this many tokens have been shifted.
const QUIET_TOKENS: usize = 3;

/// Pops until a state can shift `error`, shifts it, and discards input until a token can be used.
///
/// On LALR tables it finds errors at the same tokens as bison 3.8, whose default reductions it
/// takes. Further errors stay silent until three tokens have been shifted. Where bison would
/// abort, it declines.
#[derive(Clone, Copy, Debug)]
pub struct Yacc {
    quiet_tokens: usize,
}

impl Default for Yacc {
    fn default() -> Self {
        Self { quiet_tokens: QUIET_TOKENS }
    }
}

impl Yacc {
    /// The strategy, as bison has it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how many tokens must be shifted before the next error is reported. With 0 every
    /// error is, as if each `error` rule called `yyerrok`.
    #[must_use]
    pub fn quiet_for(self, tokens: usize) -> Self {
        Self { quiet_tokens: tokens }
    }
}

impl Strategy for Yacc {
    fn name(&self) -> &str {
        "yacc"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let is_quiet = site.tokens_since_error().is_some_and(|count| count < self.quiet_tokens);
        let repair = resynchronise(site).map(Repair::new);
        repair.map(|repair| if is_quiet { repair.quiet() } else { repair }).into_iter().collect()
    }
}

fn resynchronise(site: &ErrorSite<'_>) -> Option<Vec<Step>> {
    let mut steps = Vec::new();
    let mut trial = reduce_by_default(site, site.trial(), &mut steps)?;
    loop {
        while trial.shift_error().is_none() {
            trial = trial.pop()?;
            steps.push(Step::Pop);
        }
        trial = trial.shift_error()?;
        steps.push(Step::ShiftError);
        if trial.stack().can_read(trial.token()) {
            return Some(steps);
        }
        trial = reduce_by_default(site, trial, &mut steps)?.delete()?;
        steps.push(Step::Delete);
    }
}

/// Takes the reductions that bison would take before it notices that the next token is bad.
fn reduce_by_default<'a>(
    site: &ErrorSite<'_>,
    mut trial: Trial<'a>,
    steps: &mut Vec<Step>,
) -> Option<Trial<'a>> {
    let tables = site.language().tables();
    while let Action::Reduce(production) = tables.action_or_default(trial.state(), trial.token()) {
        trial = trial.reduce(production)?;
        steps.push(Step::Reduce(production));
    }
    Some(trial)
}
