fn main() -> Result<(), lrmend::build::BuildError> {
    lrmend::build::compile_typed("src/calc.y")
}
