//! Compares the conflicts with those that `%expect` and `%expect-rr` declare.

use super::Tables;
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::grammar::Expectation;

pub(super) fn compare(tables: &Tables) -> Result<(), LoadError> {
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
    compare_counts(
        grammar.expectations(),
        found,
        &format!("in the {} tables", tables.kind().name()),
    )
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
