//! The settings that say what a flex rule does, where its action cannot be understood.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

/// The section `[flex]` of a settings file.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FlexKeys {
    pub rules: BTreeMap<Spanned<String>, Spanned<String>>,
}
