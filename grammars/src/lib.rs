//! Ready-made languages for the [`lrmend`] parser. Their tables are made at compile time.
//!
//! ```
//! let calc = lrmend_grammars::CALC.language();
//! assert!(calc.accepts("print 1 + 2;"));
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod bundled;
mod c_filter;

pub use bundled::Bundled;
use bundled::bundled;

lrmend::include_language!(mod c);
lrmend::include_language!(mod calc);

/// C11, without macro expansion. It has a model for the `likely` strategy.
pub static C: Bundled = bundled!(c, ["c", "h"], |language| language
    .with_filter(c_filter::filter)
    .with_model(include_str!("../c/c.model")));
/// A small calculator language.
pub static CALC: Bundled = bundled!(calc, ["calc"], |language| language);

/// Every bundled language.
pub static ALL: &[&Bundled] = &[&C, &CALC];

/// The language with this name.
pub fn by_name(name: &str) -> Option<&'static Bundled> {
    ALL.iter().copied().find(|bundled| bundled.name() == name)
}

/// The language that a file's extension stands for, in any letter case.
pub fn for_path(path: &std::path::Path) -> Option<&'static Bundled> {
    let extension = path.extension()?;
    let has_it = |bundled: &&Bundled| {
        bundled.extensions().iter().any(|it| extension.eq_ignore_ascii_case(it))
    };
    ALL.iter().copied().find(has_it)
}
