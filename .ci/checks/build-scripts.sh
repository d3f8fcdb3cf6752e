# shellcheck shell=bash disable=SC2016
# What only Cargo and the compiler can show of build scripts: when they run, and what users are told.
checkout=$PWD
# shellcheck source=/dev/null
source .ci/projects/outside.sh
cargo init -q --vcs none --name scripts
cp "$checkout/Cargo.lock" .
cargo add -q --path "$checkout/engine" --no-default-features
cargo add -q --path "$checkout/engine" --build

# The build script has these statements.
script() {
    printf '//! Builds.\nfn main() -> Result<(), lrmend::build::BuildError> { %s Ok(()) }\n' "$1" >build.rs
}
# The build fails, and says each of these.
fails_with() {
    local text
    if cargo build 2>log; then return 1; fi
    for text in "$@"; do
        grep -F -- "$text" log || { cat log && return 1; }
    done
}

echo "-- a lexer and settings that are added later, to a grammar that is named by a keyword"
echo '%% list: "WORD" | list "," "WORD";' >src/type.y
script 'lrmend::build::compile("src/type.y")?;'
cat >src/main.rs <<'RUST'
lrmend::include_language!(mod r#type);
fn main() {
    let language = r#type::language();
    println!("{} {}", language.tokens("a;b").len(), language.describe(r#type::rule::LIST));
}
RUST
[[ $(cargo run -q) == '3 list' ]]
# While they are absent, not even an edit beside the grammar runs the script again.
touch src/notes.txt
cargo build -v 2>log
grep 'Fresh scripts' log
printf '%%%%\n[a-z;]+ "WORD"\n, ","\n' >src/type.l
[[ $(cargo run -q) == '1 list' ]]
# A file that is moved here keeps its old time.
echo 'names.list = "words"' >src/type.toml
touch -d 2001-01-01 src/type.toml
[[ $(cargo run -q) == '1 words' ]]
cargo build -v 2>log
grep 'Fresh scripts' log
rm src/type.l src/type.toml
[[ $(cargo run -q) == '3 list' ]]

echo "-- two grammars with one file name"
mkdir other
echo '%% list: "other";' >other/type.y
script 'lrmend::build::compile("src/type.y")?; lrmend::build::compile("other/type.y")?;'
fails_with 'two languages would be the module `type`'

echo "-- faults in actions"
script 'lrmend::build::compile_typed("src/sum.y")?;'
echo 'lrmend::include_language!(mod sum); fn main() {}' >src/main.rs
cat >src/sum.y <<'YACC'
%%
Sum -> u64: "1" { "one" }
    | Sum "+" "1" {
        $1 + $3
    };
%%
fn helper() -> u8 { 1.5 }
YACC
fails_with /sum.y.rs:{2,4,7}: '// src/sum.y:'{2,4,7}
sed -i 's/\$3/$4/' src/sum.y
fails_with 'src/sum.y:4:14: there is no `$4`'
printf '%%token %s\n%%%%\nA -> (): T1 {};\n' "$(echo T{1..256})" >src/sum.y
script 'lrmend::build::compile_typed_as::<u8>("sum", &lrmend::LanguageBuilder::from_path("src/sum.y"))?;'
fails_with 'over the limit of 255 tokens with `u8` ids'

echo "-- no warnings in any edition"
rm src/*
cp "$checkout"/examples/typed-actions/grammars/* src
script 'for name in ["errors", "generics", "keyword", "lent", "names", "type"] {
    let builder = lrmend::LanguageBuilder::from_path(format!("src/{name}.y"));
    lrmend::build::compile_typed_as::<u8>(name, &builder)?;
}'
{
    echo '//! Generated code alone.'
    echo '#![forbid(unsafe_code)]'
    echo '#![warn(missing_docs, rust_2018_idioms, unreachable_pub, unused_qualifications, clippy::pedantic)]'
    echo 'const OUTSIDE: u8 = 0;'
    printf 'lrmend::include_language!(#[doc = "Public."] pub mod %s);\n' errors generics keyword lent names
    echo 'lrmend::include_language!(mod r#type);'
} >src/lib.rs
for edition in 2018 2021 2024; do
    sed -i "/^resolver/d; s/^edition = .*/edition = \"$edition\"\nresolver = \"2\"/" Cargo.toml
    cargo clippy -q --no-deps -- -D warnings
done
cargo tree --edges normal --prefix none >dependencies
grep -q '^lrmend ' dependencies
if grep '^cfgrammar ' dependencies; then
    exit 1
fi
