# shellcheck shell=bash
# The bundled Python against CPython's own parser, on its standard library and on mutations.

LRMEND_PYTHON=python3.13
if ! "$LRMEND_PYTHON" -c '' 2>/dev/null; then
    LRMEND_PYTHON=$PWD/target/python/bin/python3.13
    [[ -x $LRMEND_PYTHON ]] || micromamba create --quiet --yes --prefix target/python --channel conda-forge python=3.13
fi

LRMEND_FILE_LIST=$(mktemp)
export LRMEND_PYTHON LRMEND_FILE_LIST
trap 'rm -f "$LRMEND_FILE_LIST"' EXIT
find "$("$LRMEND_PYTHON" -c 'import os; print(os.path.dirname(os.__file__))')" -name '*.py' >"$LRMEND_FILE_LIST"

cargo test --workspace --test languages -- --ignored --nocapture python_peer
