# shellcheck shell=bash
# From outside the checkout: the binary installs from git and from the packaged crates, and a new
# crate builds the tutorial.
checkout=$PWD
# shellcheck source=/dev/null
source .ci/projects/outside.sh
outside=$PWD

repairs() {
    printf 'int main() {\n    return 0\n}\n' >"$outside/a.c"
    "$1/bin/lrmend" fix "$outside/a.c" | grep -x '    return 0;'
}

(cd "$checkout" && cargo package --workspace --no-verify --allow-dirty --locked)

cargo install --debug --locked --root from-git --git "file://$checkout" --rev "$(git -C "$checkout" rev-parse HEAD)"
repairs from-git

# The packaged crates stand in for the registry's.
mkdir .cargo
echo '[patch.crates-io]' >.cargo/config.toml
for package in "$CARGO_TARGET_DIR"/package/lrmend*.crate; do
    folder=$(basename "$package" .crate)
    tar -xzf "$package"
    echo "${folder%-*} = { path = \"$outside/$folder\" }" >>.cargo/config.toml
done
rm lrmend-cli-*/Cargo.lock
cargo install --debug --root from-packages --path lrmend-cli-*
repairs from-packages

cargo new --vcs none calculator
cd calculator || exit
cargo add --path ../lrmend-[0-9]*
cargo add --path ../lrmend-strategies-*
cargo add --path ../lrmend-render-*
cargo add --path ../lrmend-[0-9]* --build
awk '/^```/ { file = ""; if (split($2, named, "file=") == 2) file = named[2]; next } file { print > file }' "$checkout/docs/tutorial.md"
cargo run -q -- '2 * (3 + 4' | grep -Fx '2 * (3 + 4) = 14'

# The same program without the default features has none of what makes a language.
cargo add --path ../lrmend-[0-9]* --no-default-features
cargo add --path ../lrmend-strategies-* --no-default-features
cargo add --path ../lrmend-grammars-* --no-default-features
cargo run -q -- '2 * (3 + 4' | grep -Fx '2 * (3 + 4) = 14'
cargo tree --edges normal,no-proc-macro --prefix none >dependencies
grep -q '^lrmend ' dependencies
if grep -E '^(cfgrammar|lrtable|toml|regex-[a-z]+|encoding_rs) ' dependencies; then
    exit 1
fi
