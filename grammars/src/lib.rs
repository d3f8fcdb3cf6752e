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
mod choice;
mod lua_filter;
mod pascal_filter;
mod python_filter;

pub use bundled::Bundled;
use bundled::{Claim, bundled};
pub use choice::{for_file, for_path};

lrmend::include_language!(mod c);
lrmend::include_language!(mod calc);
lrmend::include_language!(mod json);
lrmend::include_language!(mod jsonc);
lrmend::include_language!(mod jsonl);
lrmend::include_language!(mod lua);
lrmend::include_language!(mod pascal);
lrmend::include_language!(mod python);
lrmend::include_language!(mod turbo_pascal);

static JSON_MODEL: &str = include_str!("../json/json.model");
static PASCAL_MODEL: &str = include_str!("../pascal/pascal.model");

/// C23 and GNU C, without its headers. It has a model for the `likely` strategy.
pub static C: Bundled = bundled!(c, ["c", "h"], |language| language
    .with_block_filter(c_filter::Filter::default())
    .with_model(include_str!("../c/c.model")));
/// A small calculator language.
pub static CALC: Bundled = bundled!(calc, ["calc"], |language| language);
/// JSON, as in RFC 8259. It has a model for the `likely` strategy.
pub static JSON: Bundled = bundled!(json, ["json"], |language| language.with_model(JSON_MODEL));
/// JSON with comments and trailing commas. It uses the model of [`JSON`].
pub static JSONC: Bundled = bundled!(
    "jsonc",
    jsonc,
    ["jsonc", "json"],
    |language| language.with_model(JSON_MODEL),
    Claim::ByPath(choice::allows_comments)
);
/// JSON Lines: one value on each line.
pub static JSONL: Bundled = bundled!(jsonl, ["ndjson", "jsonl"], |language| language);
/// Lua 5.4. It has a model for the `likely` strategy.
pub static LUA: Bundled = bundled!(lua, ["lua"], |language| language
    .with_block_filter(lua_filter::Filter)
    .with_model(include_str!("../lua/lua.model")));
/// Pascal, as in ISO 7185. It has a model for the `likely` strategy.
pub static PASCAL: Bundled =
    bundled!(pascal, ["pas", "p"], |language| language.with_model(PASCAL_MODEL));
/// Python 3.13. It has a model for the `likely` strategy.
pub static PYTHON: Bundled = bundled!(python, ["py", "pyi"], |language| language
    .with_block_filter(python_filter::Filter::default())
    .with_model(include_str!("../python/python.model")));
/// Turbo Pascal, and Free Pascal without classes. It uses the model of [`PASCAL`].
pub static TURBO_PASCAL: Bundled = bundled!(
    "turbo-pascal",
    turbo_pascal,
    ["pas", "pp"],
    |language| language.with_filter(pascal_filter::filter).with_model(PASCAL_MODEL),
    Claim::ByText
);

/// Every bundled language. A dialect comes after its parent.
pub static ALL: &[&Bundled] =
    &[&C, &CALC, &JSON, &JSONC, &JSONL, &LUA, &PASCAL, &PYTHON, &TURBO_PASCAL];

/// The language with this name.
pub fn by_name(name: &str) -> Option<&'static Bundled> {
    ALL.iter().copied().find(|bundled| bundled.name() == name)
}
