# shellcheck shell=bash
# The tests follow docs/from-bison.md. This shows that its project is a real one: bison and flex
# build it, and its parser refuses the page's broken text and takes the fixed one.
need bison flex gcc libc6-dev

lrmend=$(realpath "${CARGO_TARGET_DIR:-target}/debug/lrmend")
page=$PWD/docs/from-bison.md
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
cp examples/from-bison/* "$project"
cd "$project" || exit

bison --header parser.y
flex scanner.l
gcc -o plan parser.tab.c lex.yy.c
[[ $(./plan <june.plan) == $'roses: 10 litres a week\nbeans: 2 litres a week' ]]

awk '/^```/ { file = $2 ~ /^file=/ ? substr($2, 6) : ""; next } file { print > file }' "$page"
if ./plan <july.plan; then exit 1; fi
[[ $("$lrmend" fix --grammar parser.y --lexer scanner.l july.plan | ./plan) == 'leeks: 7 litres a week' ]]
