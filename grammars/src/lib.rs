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
mod lua_filter;

pub use bundled::Bundled;
use bundled::bundled;

lrmend::include_language!(mod c);
lrmend::include_language!(mod calc);
lrmend::include_language!(mod json);
lrmend::include_language!(mod lua);
lrmend::include_language!(mod pascal);

/// C11, without macro expansion. It has a model for the `likely` strategy.
pub static C: Bundled = bundled!(c, ["c", "h"], |language| language
    .with_block_filter(c_filter::Filter::default())
    .with_model(include_str!("../c/c.model")));
/// A small calculator language.
pub static CALC: Bundled = bundled!(calc, ["calc"], |language| language);
/// JSON, as in RFC 8259. It has a model for the `likely` strategy.
pub static JSON: Bundled =
    bundled!(json, ["json"], |language| language.with_model(include_str!("../json/json.model")));
/// Lua 5.4. It has a model for the `likely` strategy.
pub static LUA: Bundled = bundled!(lua, ["lua"], |language| language
    .with_block_filter(lua_filter::Filter)
    .with_model(include_str!("../lua/lua.model")));
/// Pascal, as in ISO 7185. It has a model for the `likely` strategy.
pub static PASCAL: Bundled = bundled!(pascal, ["pas", "p"], |language| language
    .with_model(include_str!("../pascal/pascal.model")));

/// Every bundled language.
pub static ALL: &[&Bundled] = &[&C, &CALC, &JSON, &LUA, &PASCAL];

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
