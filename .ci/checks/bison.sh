# shellcheck shell=bash
# Compares the tables and the `yacc` strategy with the bison that Debian has.
need bison gcc libc6-dev

export BISON_EXAMPLES=/usr/share/doc/bison/examples
if [[ ! -e $BISON_EXAMPLES/c/calc/calc.y ]]; then
    # Slim images install no documentation, so the examples are taken from the package itself.
    unpacked=$(mktemp -d)
    trap 'rm -rf "$unpacked"' EXIT
    (cd "$unpacked" && apt-get download -qq bison && dpkg-deb --extract bison_*.deb .)
    BISON_EXAMPLES=$unpacked$BISON_EXAMPLES
fi

cargo test --workspace --test bison -- --ignored
