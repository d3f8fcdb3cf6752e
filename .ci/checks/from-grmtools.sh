# shellcheck shell=bash disable=SC2016
# Follows docs/from-grmtools.md on a project that uses lrpar. It prints the same before and after.
checkout=$PWD
page=$checkout/docs/from-grmtools.md
# shellcheck source=/dev/null
source .ci/projects/outside.sh
cp -r "$checkout/.ci/projects/grmtools/." "$checkout/Cargo.lock" .

valid=$'50 grams of flour,\n  2 cups of milk'
before=$(cargo run -q <<<"$valid")
[[ $before == $'1:13 flour: 200 grams\n2:13 milk: 8 cups' ]]

awk '/^```/ { is_shell = $0 == "```sh"; next } is_shell' "$page" | sed "s|CHECKOUT|'$checkout'|" | bash -e
awk '/^```/ { file = $1 == "```rust" ? substr($2, 6) : ""; next } file { print > file }' "$page"
# A patch on the page is one hunk, which is found by its text.
awk '/^```/ { file = $1 == "```diff" ? substr($2, 6) : "" }
    /^```/ && file { printf "diff --git a/%s b/%s\n--- a/%s\n+++ b/%s\n@@ -2 +2 @@\n", file, file, file, file; next }
    file' "$page" | git apply --recount --unidiff-zero

[[ $(cargo run -q <<<"$valid") == "$before" ]]
cargo run -q <<<'50 grams of flour 2 cups of milk' >values 2>errors
grep -F 'missing `,`' errors
grep -Fx '1:29 milk: 8 cups' values
