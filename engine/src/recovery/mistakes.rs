//! Tells whether an error is one of the known mistakes of the settings.
//!
//! The parser's own tables refuse every way into such a mistake, so that it stops there as at any
//! error. The grammar's full tables then show whether the input spells one out.

use std::ops::Range;

use super::Deed;
use super::draft::Writer;
use crate::settings::Mistake;
use crate::{Action, ErrorSite, Repair, Step, Symbol};

/// The mistake, the tokens that make it up, and the repair that its fix amounts to.
pub(crate) fn known_mistake<'a>(
    site: &ErrorSite<'a>,
) -> Option<(&'a Mistake, Range<usize>, Repair)> {
    let settings = site.language().settings();
    let (position, token) = (site.position(), site.tokens().kind(site.position()));
    // A mistaken token may be part of a longer mistake, so the rules come first.
    let alone = settings.is_mistake(token).then(|| (token.into(), position..position + 1));
    let (symbol, tokens) = find_rule(site).or(alone)?;
    let mistake = settings.mistake(symbol)?;
    let start = tokens.start.min(position);
    let mut steps = vec![Step::Keep; tokens.start - start];
    if mistake.fix.is_empty() {
        steps.extend(tokens.clone().map(|_| Step::Delete));
    } else {
        steps.push(Step::Rewrite(site.tokens().span_of(tokens.clone()), mistake.fix.clone()));
    }
    Some((mistake, tokens, Repair::new(steps).going_back(position - start)))
}

fn find_rule(site: &ErrorSite<'_>) -> Option<(Symbol, Range<usize>)> {
    /// What any error may take. A longer mistake is followed while the fund lasts.
    const FREE_STEPS: usize = 64;
    let language = site.language();
    let (tables, grammar) = (language.tables(), language.grammar());
    language.settings().has_mistaken_rules().then_some(())?;
    let mut writer = Writer::at(site, site.position())?;
    let mut found = None;
    for steps in 0.. {
        if steps > FREE_STEPS {
            site.budget().spend(1);
            site.budget().has_funds().then_some(())?;
        }
        let (top, position) = (writer.last().stack, writer.draft.position);
        match tables.action(site.state(top), site.tokens().kind(position)) {
            Action::Error => return None,
            // Only now is it sure that the reduction was not one of LALR's idle ones.
            Action::Shift(_) | Action::Accept if found.is_some() => break,
            Action::Accept => return None,
            Action::Shift(state) => {
                let stack = site.stacks.borrow_mut().push(top, language.machine().row(state));
                writer.draft.position += 1;
                writer.add(Deed::Input, stack, position + 1);
            }
            Action::Reduce(production) => {
                writer.reduce(production)?;
                let rule = grammar.rule_of(production);
                if found.is_none() && language.settings().is_mistake(rule) {
                    found = Some((rule, writer.clone()));
                }
            }
        }
    }
    let (rule, mut writer) = found?;
    let before = site.stacks.borrow().steps;
    writer.pop()?;
    site.budget().spend(site.stacks.borrow().steps - before);
    let start = (writer.last().position as usize).max(site.earliest());
    Some((rule.into(), start..writer.draft.position))
}
