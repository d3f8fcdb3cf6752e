//! Merges a dialect's settings with its parent's.
//!
//! Tables are merged key by key. Any other value replaces the parent's, and `false` takes the key
//! out. The parent's grammar counts as an earlier version, so that its models load.

use std::error::Error;

use toml::{Table, Value};

pub fn merge(
    parent: &str,
    dialect: &str,
    parents_fingerprint: u64,
    parents_tokens: &[&str],
) -> Result<String, Box<dyn Error>> {
    let (mut settings, mut own): (Table, Table) = (parent.parse()?, dialect.parse()?);
    let parents_grammar = Table::from_iter([
        ("fingerprint".into(), format!("{parents_fingerprint:016x}").into()),
        ("tokens".into(), parents_tokens.to_vec().into()),
    ]);
    let mut earlier = vec![Value::Table(parents_grammar)];
    for versions in [&mut settings, &mut own].into_iter().filter_map(|it| it.remove("earlier")) {
        earlier.extend(versions.try_into::<Vec<Value>>()?);
    }
    overlay(&mut settings, own)?;
    settings.insert("earlier".into(), earlier.into());
    Ok(settings.to_string())
}

fn overlay(settings: &mut Table, changes: Table) -> Result<(), String> {
    for (key, change) in changes {
        match (settings.get_mut(&key), change) {
            (None, Value::Boolean(false)) => return Err(format!("the parent has no key `{key}`")),
            (_, Value::Boolean(false)) => _ = settings.remove(&key),
            (Some(Value::Table(table)), Value::Table(changes)) => overlay(table, changes)?,
            (_, value) => _ = settings.insert(key, value),
        }
    }
    Ok(())
}
