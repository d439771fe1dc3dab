# shellcheck shell=bash
# The longer tests of tests/cli/findings.sh.
# shellcheck source=tests/cli/findings.sh
source "$ROOT/tests/cli/findings.sh"

test_an_endless_reduction_is_a_hang_at_its_input() {
    faults 3 reduces_in_a_loop --domain all
    holds 'r | .status == "failed" and finding("hang") != null'
    replay 3 hang reduces_in_a_loop
    contains stderr 'hang at'
}

test_what_nan_and_infinities_do_fails_nothing() {
    faults 0 minds_nan --domain 1:2
    holds 'r | .status == "ok" and .accuracy.special == {"nan": "crash", "inf": "hang", "-inf": "hang"}'
}
