//! Makes each bundled language's tables at compile time.

fn main() -> Result<(), lrmend::build::BuildError> {
    ["c", "calc", "json", "lua", "pascal"]
        .iter()
        .try_for_each(|name| lrmend::build::compile(format!("{name}/{name}.y")))
}
