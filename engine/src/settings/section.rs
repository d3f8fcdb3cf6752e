//! The sections of a settings file that belong to other people's strategies.

use crate::store::{Reader, Stored, Writer};

/// A value of a [strategy's section](crate::Settings::strategy) of the settings, as TOML has them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Setting {
    /// `true` or `false`.
    Boolean(bool),
    /// A whole number.
    Integer(i64),
    /// Any other number.
    Float(f64),
    /// A string, or a date as it was written.
    String(String),
    /// An array.
    List(Vec<Setting>),
    /// Keys and their values.
    Table(Vec<(String, Setting)>),
}

impl Setting {
    /// The value of a key, if this is a table that has it.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Table(entries) = self else { return None };
        entries.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }
}

#[cfg(feature = "compile")]
impl Setting {
    pub(super) fn of(value: &toml::Value) -> Self {
        match value {
            toml::Value::Boolean(value) => Self::Boolean(*value),
            toml::Value::Integer(number) => Self::Integer(*number),
            toml::Value::Float(number) => Self::Float(*number),
            toml::Value::String(text) => Self::String(text.clone()),
            toml::Value::Datetime(date) => Self::String(date.to_string()),
            toml::Value::Array(items) => Self::List(items.iter().map(Self::of).collect()),
            toml::Value::Table(table) => Self::of_table(table),
        }
    }

    pub(super) fn of_table(table: &toml::Table) -> Self {
        Self::Table(table.iter().map(|(key, value)| (key.clone(), Self::of(value))).collect())
    }
}

impl Stored for Setting {
    fn save(&self, image: &mut Writer) {
        let mut tagged = |tag, value: &dyn Fn(&mut Writer)| {
            image.word(tag);
            value(image);
        };
        match self {
            Self::Boolean(value) => tagged(0, &|image| value.save(image)),
            Self::Integer(number) => tagged(1, &|image| number.cast_unsigned().save(image)),
            Self::Float(number) => tagged(2, &|image| number.to_bits().save(image)),
            Self::String(text) => tagged(3, &|image| text.save(image)),
            Self::List(items) => tagged(4, &|image| items.save(image)),
            Self::Table(entries) => tagged(5, &|image| entries.save(image)),
        }
    }

    fn load(image: &mut Reader) -> Option<Self> {
        Some(match image.word()? {
            0 => Self::Boolean(Stored::load(image)?),
            1 => Self::Integer(u64::load(image)?.cast_signed()),
            2 => Self::Float(f64::from_bits(Stored::load(image)?)),
            3 => Self::String(Stored::load(image)?),
            4 => Self::List(Stored::load(image)?),
            _ => Self::Table(Stored::load(image)?),
        })
    }
}
