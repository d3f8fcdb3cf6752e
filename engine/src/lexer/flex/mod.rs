//! Reads flex files.

mod overrides;

pub(crate) use overrides::FlexKeys;
