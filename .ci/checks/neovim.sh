# shellcheck shell=bash
# Neovim, set up with the manual's own lines, opens a broken file, shows the error and fixes it.
need neovim lua-check

checkout=$PWD
PATH=$(realpath "${CARGO_TARGET_DIR:-target}/debug"):$PATH
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder" || exit

awk '/^```/ { is_lua = $0 == "```lua"; next } is_lua' "$checkout/docs/editors.md" >init.lua
cp "$checkout/lsp/tests/neovim.lua" mend.lua
luacheck --quiet --globals vim -- init.lua mend.lua

# Neovim keeps its logs and its history in these.
export XDG_{CACHE,CONFIG,DATA,STATE}_HOME="$folder"

# The emoji comes before the fix, so that positions in the wrong units would show.
for format in 'int main() {\n    puts("🦀")%s\n    return 0;\n}\n' 'int main() {\r\n    puts("🦀")%s\r\n}\r\n'; do
    printf %b "${format/\%s/}" >'a b.c'
    timeout 300 nvim --headless -n -u init.lua 'a b.c' -c 'luafile mend.lua' </dev/null
    printf %b "${format/\%s/;}" | cmp - 'a b.c'
done
