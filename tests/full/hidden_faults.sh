# shellcheck shell=bash
# The longer tests of tests/cli/hidden_faults.sh.
# shellcheck source=tests/cli/hidden_faults.sh
source "$ROOT/tests/cli/hidden_faults.sh"

test_a_reduction_that_fails_only_beside_far_zeros_is_caught() {
    hidden accuracy --call short_pi --input f64 --domain -1e14:1e14 --quick
    holds 'r.accuracy | .max_ulp.value >= 2696.8 and .max_abs.value < 1.2e-16'
}
