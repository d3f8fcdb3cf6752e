# shellcheck shell=bash
# Lints and type-checks the scripts that drive json-repair and jsonrepair, and runs their benchmark.
python3 -c 'import ensurepip' 2>/dev/null || need python3 python3-venv
command -v npm >/dev/null || need nodejs npm

folder=$(realpath -m "${CARGO_TARGET_DIR:-target}/tmp/json-peers-check")
mkdir -p "$folder"
cp benches/peers/json-tools/* "$folder"
(
    cd "$folder" || exit
    python3 -m venv venv
    venv/bin/pip install --quiet --disable-pip-version-check -r requirements.txt ruff==0.17.8 mypy==2.5.0
    venv/bin/ruff check --no-cache --line-length 100 --extend-select ANN repair.py
    venv/bin/ruff format --no-cache --line-length 100 --check repair.py
    venv/bin/mypy --strict repair.py
    npm install --include=dev --ignore-scripts --no-audit --no-fund
    node_modules/.bin/tsc --allowJs --checkJs --noEmit --strict --module nodenext --target es2022 repair.mjs
    node_modules/.bin/eslint repair.mjs eslint.config.mjs
)

# All three mend the first text, and write its values each in its own way. None can guess the second.
cat >"$folder/pairs.jsonl" <<'END'
{"broken": "[\"é\", 1.50, 1e2,]", "fixed": "[\"\\u00e9\", 1.5, 100]"}
{"broken": "[1, 2", "fixed": "[1, 23]"}
END
cargo test --workspace --bench peers -- json --runs 1 "$folder/pairs.jsonl" | tee "$folder/figures"
[[ $(grep -cE '^(lrmend|json-repair|jsonrepair) +50\.0% .* 0\.00 \[0\.00, 0\.00\] +0 ' "$folder/figures") == 3 ]]
