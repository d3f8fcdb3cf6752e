# shellcheck shell=bash
# The examples and the library's tests of the released commit still compile against today's crates.
released=c654a86
checkout=$PWD
git cat-file -e "$released^{commit}" 2>/dev/null || git fetch --unshallow

# Always the same folder, so that what cargo has checked is reused.
export CARGO_TARGET_DIR
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
folder=$CARGO_TARGET_DIR/tmp/released-api
rm -rf "$folder"
mkdir -p "$folder"
git ls-files -z | xargs -0 cp --parents --target-directory "$folder"
cd "$folder" || exit

programs=({engine,strategies,grammars,benches,fuzz}/tests strategies/examples examples/calculator/{src,tests,build.rs})
# The program that fits the weights is a tool of this repository, and no user of the API.
mv strategies/examples/fit_weights .
rm -r "${programs[@]}"
git -C "$checkout" archive "$released" "${programs[@]}" | tar -xm
rm -rf strategies/examples/fit_weights*
mv fit_weights strategies/examples/
cargo check --workspace --exclude lrmend-peers --tests --examples --locked
