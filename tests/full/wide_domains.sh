# shellcheck shell=bash
# A domain of many periods has two costs, and a baseline gates both.

write_sine() {
    cat >far.c <<'END'
static float far(float x) {
#ifdef SLOW
    if (SLOW) for (volatile int i = 0; i < 300; i++) {}
#endif
    return x * 1e-38F;
}
END
}

# The slow path takes hundreds of times as long, which no machine's noise can hide.
test_a_sine_that_got_slower_far_from_0_fails() {
    write_sine
    sed -i 's/1e-38F/1e-6F/' far.c
    local sine=(far.c --domain 0:1e6 --quick)
    sinebench bench "${sine[@]}" --json >baseline.json
    holds 'r.cost | .range_is_partial and .near_zero.range == .range and .near_zero.relative == .relative
        and .whole_domain.range != .range and .whole_domain.latency.median >= 0' baseline.json
    exits 0 sinebench bench "${sine[@]}" --cflags '-DSLOW=x>100'
    contains stdout 'over the whole domain'
    sinebench bench "${sine[@]}" --cflags '-DSLOW=x>100' --json >slow.json
    exits 1 sinebench check --from slow.json --baseline baseline.json --max-slowdown 1000%
    grep -q 'slowdown is .* over the whole domain' stdout
    exits 0 sinebench check --from baseline.json --baseline baseline.json

    jq 'del(.results[0].cost | .near_zero, .whole_domain) | .results[0].cost.relative *= 1000' \
        baseline.json >older.json
    exits 0 sinebench check --from slow.json --baseline older.json --max-growth off
    contains stdout 'the baseline has no cost over the whole domain'
}

test_both_ranges_are_counted_in_cycles_and_one_period_has_one_cost() {
    write_sine
    local bench=(sinebench bench far.c --target cortex-m4f --json)
    exits 0 "${bench[@]}" --domain 0:1000 --cflags '-DSLOW=x<7'
    holds 'r.cost | .near_zero.throughput.median > 1000 and .throughput.median < 100'
    exits 0 "${bench[@]}" --domain all --cflags '-DSLOW=x>1e4F&&x<1e8F'
    holds 'r.cost | .whole_domain.mean_cycles > 3 * .near_zero.mean_cycles'
    # A report compares these two, so they must be counted on the same inputs.
    exits 0 "${bench[@]}" --domain -1000:1000 --cflags '-DSLOW=x>2'
    local near_zero
    near_zero=$(jq '.results[0].cost.near_zero.throughput.median' stdout)
    exits 0 "${bench[@]}" --cflags '-DSLOW=x>2'
    holds "r.cost | .throughput.median == $near_zero and .whole_domain == null"
}
