# shellcheck shell=bash
# Runs the benchmark of typed actions once, on a short input, which checks both contestants' values.
cargo test --workspace --bench actions
