# shellcheck shell=bash
# For a check to source, in the checkout. It moves to an empty folder outside, to build crates there.
# Those builds are unoptimised and share one folder, since no check is about their speed.
export CARGO_TARGET_DIR="$PWD/target/packaging"
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false
export CARGO_PROFILE_DEV_BUILD_OVERRIDE_OPT_LEVEL=0 CARGO_PROFILE_DEV_BUILD_OVERRIDE_DEBUG=false
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
cd "$outside" || exit
