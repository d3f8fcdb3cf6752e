//! One bundled language.

use std::path::Path;
use std::sync::OnceLock;

use lrmend::Language;
#[cfg(feature = "compile")]
use lrmend::{LanguageBuilder, LoadError, TableKind};

/// A bundled language, and the files that it is made from.
#[derive(Debug)]
pub struct Bundled {
    pub(crate) name: &'static str,
    pub(crate) extensions: &'static [&'static str],
    pub(crate) claim: Claim,
    /// The grammar, the lexer and the settings. A dialect's are merged with its parent's.
    #[cfg_attr(not(feature = "compile"), expect(dead_code))]
    pub(crate) files: [&'static str; 3],
    pub(crate) compiled: fn() -> Language,
    /// Adds what the files cannot say: a token filter, or a model.
    pub(crate) finish: fn(Language) -> Language,
    pub(crate) ready: OnceLock<Language>,
}

/// Which files a language takes from an earlier one that has their extension too.
#[derive(Debug)]
pub(crate) enum Claim {
    None,
    /// Those whose path passes a test.
    ByPath(fn(&Path) -> bool),
    /// Those whose text it fits better.
    ByText,
}

/// Takes the module, the extensions and the `finish`, or a name, those, and a claim.
macro_rules! bundled {
    ($module:ident, $extensions:expr, $finish:expr) => {
        bundled!(stringify!($module), $module, $extensions, $finish, Claim::None)
    };
    ($name:expr, $module:ident, $extensions:expr, $finish:expr, $claim:expr) => {
        Bundled {
            name: $name,
            extensions: &$extensions,
            claim: $claim,
            files: [bundled!(@$module "y"), bundled!(@$module "l"), bundled!(@$module "toml")],
            compiled: $module::language,
            finish: $finish,
            ready: std::sync::OnceLock::new(),
        }
    };
    (@$module:ident $extension:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".", $extension))
    };
}
pub(crate) use bundled;

impl Bundled {
    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The extensions of its files, without the dot. A dialect may share some with its parent.
    pub fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    /// The language.
    pub fn language(&self) -> Language {
        self.ready.get_or_init(|| (self.finish)((self.compiled)())).clone()
    }
}

#[cfg(feature = "compile")]
impl Bundled {
    /// The language with another kind of tables, which are constructed now.
    pub fn with_table_kind(&self, kind: TableKind) -> Result<Language, LoadError> {
        self.build(&self.builder().table_kind(kind))
    }

    /// Its grammar, lexer and settings, to be changed and then given to [`build`](Self::build).
    /// A dialect's are whole, with all that it takes from its parent.
    pub fn builder(&self) -> LanguageBuilder {
        let [grammar, lexer, settings] = self.files;
        Language::builder(grammar).lexer(lexer).original_settings(settings)
    }

    /// Builds a changed [`builder`](Self::builder), with this language's filter and model.
    pub fn build(&self, builder: &LanguageBuilder) -> Result<Language, LoadError> {
        builder.build().map(self.finish)
    }
}
