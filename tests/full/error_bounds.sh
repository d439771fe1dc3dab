# shellcheck shell=bash
# The catalogue keeps the error bounds in its suite files.

# Every input of every sine, but for binary64, which is searched.
test_the_catalogue_keeps_its_error_bounds_natively() {
    exits 0 sinebench check --json
    holds 'all(.results[]; .accuracy.exhaustive or .description.input == "f64")'
    holds '(.results | length) >= 12 and all(.results[]; .check.passed)'
    holds 'all(.results[].description; has("max-abs") or has("max-ulp") or has("max-rel"))'
    holds 'all(.results[]; finding("unsafe-on-non-finite") == null)'
}

test_the_tables_stay_defined_far_outside_their_range() {
    exits 0 sinebench accuracy table256 table256-truncating --domain -1.00001e30:-1e30 --json
    holds 'all(.results[]; .accuracy.sanitized and finding("undefined-behaviour") == null)'
}

# On a sample: all 2^32 inputs would take minutes in Node.js.
test_the_sines_for_webassembly_keep_their_error_bounds_on_a_sample() {
    exits 0 sinebench check "$ROOT/approximations/catalogue/webassembly.ini" --quick
    grep -Eq '^ok +js-math-sin on wasm32 +max-ulp' stdout
}
