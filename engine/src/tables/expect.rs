//! Compares the conflicts with those that `%expect` and `%expect-rr` declare.

use super::Tables;
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::grammar::{Dialect, Expectation};

/// Whether the counts are such that the dialect's own tool would refuse the grammar.
pub(super) fn check(tables: &Tables) -> Result<(), LoadError> {
    let grammar = tables.grammar();
    let [shift_reduce, _] = grammar.expectations();
    compare(tables, grammar.expectations()).or_else(|error| match grammar.dialect() {
        _ if !grammar.has_own_start() => Ok(()),
        Dialect::Grmtools if tables.conflicts().is_empty() => Ok(()),
        Dialect::Grmtools => Err(error),
        // Outside a GLR parser, `%expect-rr` binds nothing.
        Dialect::Bison => compare(tables, [shift_reduce, None]),
    })
}

pub(super) fn warnings(tables: &Tables) -> Vec<String> {
    let (grammar, mut warnings) = (tables.grammar(), Vec::new());
    let declared = grammar.expectations();
    let is_wrong = compare(tables, declared).is_err();
    if let (Dialect::Bison, Some(Expectation { line, .. })) = (grammar.dialect(), declared[1])
        && is_wrong
    {
        warnings
            .push(format!("`%expect-rr` on line {line} binds only GLR parsers, and is ignored"));
    }
    if !tables.conflicts().is_empty() && (is_wrong || declared.iter().all(Option::is_none)) {
        warnings.push(format!(
            "the {} tables have {} shift/reduce and {} reduce/reduce conflicts",
            tables.kind().name(),
            tables.shift_reduce_count(),
            tables.reduce_reduce_count(),
        ));
    }
    warnings
}

fn compare(tables: &Tables, declared: [Option<Expectation>; 2]) -> Result<(), LoadError> {
    let grammar = tables.grammar();
    for (production, declared) in grammar.production_expectations() {
        let mut found = [0; 2];
        for conflict in tables.conflicts().iter().filter(|it| it.reductions.contains(&production)) {
            found[0] += usize::from(conflict.shifts);
            found[1] += conflict.reductions.len() - 1;
        }
        compare_counts(declared, found, &format!("of `{}`", grammar.describe(production)))?;
    }
    let found = [tables.shift_reduce_count(), tables.reduce_reduce_count()];
    compare_counts(declared, found, &format!("in the {} tables", tables.kind().name()))
}

fn compare_counts(
    declared: [Option<Expectation>; 2],
    found: [usize; 2],
    whose: &str,
) -> Result<(), LoadError> {
    let Some(any) = declared[0].or(declared[1]) else { return Ok(()) };
    for ((declared, found), sort) in
        declared.into_iter().zip(found).zip(["shift/reduce", "reduce/reduce"])
    {
        let expected = declared.map_or(0, |it| it.count);
        if found != expected {
            let message = format!("{sort} conflicts {whose}: {found} found, {expected} expected");
            let error = LoadError::new(LoadErrorKind::Conflicts, Part::Grammar, message);
            return Err(error.on_line(declared.unwrap_or(any).line));
        }
    }
    Ok(())
}
