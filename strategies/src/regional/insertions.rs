//! The symbols that a correction may insert.

use lrmend::{Action, ErrorSite, Language, Rule, Step, TokenKind, Trial};

use crate::search::TokenClasses;

/// Those that can make a difference, in the grammar's order.
pub(super) struct Insertions {
    /// One of each token class.
    pub tokens: Vec<TokenKind>,
    /// Each with the first token of its text.
    pub rules: Vec<(Rule, TokenKind)>,
}

impl Insertions {
    pub fn of(language: &Language) -> Self {
        let settings = language.settings();
        let rules = language.grammar().rules().skip(1).filter_map(|rule| {
            let text = language.cheapest_text(rule)?;
            let first = *text.first()?;
            // A rule that stands for one token, and costs no less, would lose every tie to it.
            (text.len() > 1 || settings.insert_cost(rule) < settings.insert_cost(first))
                .then_some((rule, first))
        });
        let tokens =
            language.cached(TokenClasses::of).groups.iter().map(|group| group[0]).collect();
        Self { tokens, rules: rules.collect() }
    }
}

/// Inserts a rule, after the reductions that the first token of its text calls for.
pub(super) fn insert_rule<'a>(
    site: &ErrorSite<'_>,
    mut trial: Trial<'a>,
    rule: Rule,
    first: TokenKind,
    mut record: impl FnMut(Step),
) -> Option<Trial<'a>> {
    let tables = site.language().tables();
    trial.stack().can_read(first).then_some(())?;
    while tables.goto(trial.state(), rule).is_none() {
        let Action::Reduce(production) = tables.action(trial.state(), first) else { return None };
        trial = trial.reduce(production)?;
        record(Step::Reduce(production));
    }
    record(Step::InsertRule(rule));
    trial.insert_rule(rule)
}
