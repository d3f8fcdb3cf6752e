# shellcheck shell=bash
# The bundled languages against luac and serde_json on real files, and `fix --diff` against patch.

sources=(lua-penlight luarocks node-globals node-mime node-mime-types node-spdx-license-ids)
need lua5.4 patch "${sources[@]}"

LRMEND_FILE_LIST=$(mktemp)
export LRMEND_FILE_LIST
trap 'rm -f "$LRMEND_FILE_LIST"' EXIT
dpkg-query --listfiles "${sources[@]}" >"$LRMEND_FILE_LIST"

cargo test --workspace --test languages -- --ignored --nocapture
cargo test --workspace --test cli -- --ignored patch_applies
