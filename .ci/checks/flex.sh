# shellcheck shell=bash
# Compares the tokens of random flex files with those of the flex that Debian has.
need flex gcc libc6-dev

cargo test --workspace --tests -- --ignored as_in_flex
