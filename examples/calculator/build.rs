fn main() -> Result<(), lrmend::build::BuildError> {
    lrmend::build::compile("src/calc.y")
}
