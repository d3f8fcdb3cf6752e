# shellcheck shell=bash
# Runs each of criterion's benchmarks once, which checks every contestant's answer.
cargo test --workspace --bench phases
