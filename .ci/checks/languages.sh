# shellcheck shell=bash
# The bundled languages against their compilers and other parsers, and `fix --diff` against patch.

sources=(lua-penlight luarocks node-globals node-mime node-mime-types node-spdx-license-ids)
need lua5.4 fp-compiler node-typescript patch "${sources[@]}"

LRMEND_FILE_LIST=$(mktemp)
export LRMEND_FILE_LIST
trap 'rm -f "$LRMEND_FILE_LIST"' EXIT
dpkg-query --listfiles "${sources[@]}" >"$LRMEND_FILE_LIST"

export NODE_PATH=/usr/share/nodejs
cargo test --workspace --test languages -- --ignored --nocapture --skip python_peer
cargo test --workspace --test cli -- --ignored patch_applies
