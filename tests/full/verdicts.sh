# shellcheck shell=bash
# Verdicts that need the whole catalogue, or long sweeps.
# shellcheck source=tests/cli/verdicts.sh
source "$ROOT/tests/cli/verdicts.sh"

Q15=(--input u16 --period 65536 --output i16 --scale 32767)

test_choose_does_not_pick_a_sine_with_a_bad_far_period() {
    echo 'static float taylor(float x) { float s = x * x; return x * (1 + s * (-1/6.f + s * (1/120.f
        + s * (-1/5040.f + s * (1/362880.f + s * (-1/39916800.f + s / 6227020800.f)))))); }' >taylor.h
    exits 0 sinebench choose taylor.h --min-sfdr 90 --domain -10:10 --by ramp --quick --json
    holds '.rejected | INDEX(.name) | .taylor.reason | contains("in the period")'
    # The pick comes first, and is within 5% of the fastest. The others follow by their cost.
    holds '[.results[].cost.ramp.median] | .[0] <= 1.05 * min and .[1:] == (.[1:] | sort)'
    holds 'all(.results[]; .spectrum.worst_period.sfdr_db >= 90)'
    # With flags of its own, a catalogue sine that won could not be written.
    holds 'named("radians-1e-6") | .origin == "catalogue" and .description.cflags == ""'
}

# These baselines were saved by release 0.1.0. They stand for users' files, and are never made again.
test_what_only_a_later_release_sees_is_a_note_against_an_old_baseline() {
    local check=(sinebench check "$RELEASED/sines.ini" --target native --target cortex-m0plus --quick
        --baseline "$RELEASED/baseline-quick.json" --max-slowdown off)
    exits 0 "${check[@]}" --json
    holds 'any(named("far-zeros").check.notes[]; contains("did not try") and contains("ULP"))'
    holds 'any(named("mixed-lanes").check.notes[]; contains("order-dependent"))'
    holds 'any(named("far-period").check.notes[]; contains("in the period nearest to 0, but"))'
    holds 'any(named("slow-peak").check.notes[]; test("did not count|another compiler"))'
    exits 1 "${check[@]}" --cflags -DWORSE --json
    holds '[.results[].check.passed] == [false, false, false, true]'
}

test_a_far_period_that_gets_worse_is_a_regression() {
    local check=(sinebench check "$RELEASED/sines.ini:far-period")
    sinebench report "${check[2]}" --json -o report >now.json
    exits 0 "${check[@]}" --baseline now.json --max-slowdown off
    jq '.results[0].spectrum.worst_period.sinad_db += 1' now.json >better.json
    exits 1 "${check[@]}" --baseline better.json --max-slowdown off
    grep -Eq "SINAD is .* in the period .*, below the baseline's" stdout
}

test_a_table_on_the_heap_is_named_beside_max_bytes() {
    cat >sine.c <<'END'
#include <stdlib.h>
static float *table;
void *unrelated(void) { return calloc(1, 1); }
static void fill(void) { table = malloc(4096 * sizeof *table); table[7] = 1; }
static float heaped(float x) { return x * table[7]; }
static float plain(float x) { return x; }
END
    local check=(sinebench check sine.c --domain 0.1:0.1001 --max-bytes 1e5
        --target 'native,wasm32,cortex-m4f')
    exits 2 "${check[@]}" --call heaped --init fill
    [ "$(grep -c 'max-bytes could not be measured: it links malloc' stdout)" = 3 ]
    exits 0 "${check[@]}" --call heaped --init fill --allow heap
    contains stdout 'note on each: it links malloc or new'
    exits 0 "${check[@]}" --call plain
    lacks stdout malloc
}

test_an_allowed_finding_is_a_note_and_fails_nothing() {
    echo 'static volatile int count; static float sine(float x) { count = 2147483647; count = count + (x > 1); return x; }' >sine.c
    local check=(sinebench check sine.c --domain 0.99:1.01 --quick)
    exits 3 "${check[@]}" --max-abs 0.1 --json
    holds 'r | .accuracy.max_abs.value > 0.1 and (.check.failures | length) == 2'
    exits 0 "${check[@]}" --allow undefined-behaviour,above-one --json
    holds 'r | finding("undefined-behaviour") != null and any(.notes[]; startswith("allowed: undefined"))'
    contains stderr 'note: allowed: above-one'
    refuses 'also forbidden' "${check[@]}" --allow above-one --forbid above-one
    refuses 'allow cannot take crash' "${check[@]}" --allow crash
}

# This baseline was saved by release 0.1.0, and is never made again.
test_an_old_baseline_of_a_whole_sweep_still_passes_and_still_gates() {
    local check=(sinebench check "$RELEASED/sines.ini:mixed-lanes" --max-slowdown off
        --baseline "$RELEASED/baseline-swept.json")
    exits 0 "${check[@]}"
    contains stdout 'as accurate as the baseline'
    exits 1 "${check[@]}" --cflags -DWORSE
    contains stdout "above the baseline's"
}

test_each_rounding_mode_is_run_and_the_worst_is_kept() {
    echo 'static float sine(float x) { return (float)__builtin_sin(x); }' >sine.c
    exits 0 sinebench check sine.c --domain 1:1.01 --max-ulp 0.51
    exits 1 sinebench check sine.c --domain 1:1.01 --max-ulp 0.51 --rounding all --json
    holds 'r.accuracy | .exhaustive and (.max_ulp.value | near(1; 0.001))'
    bash -c "$(jq -r '.results[0].check.commands[0]' stdout) --json" >shown
    holds 'r.values[0].ulp | near(1; 0.001)' shown
    refuses rounding sinebench check sine.c --rounding up --target wasm32
}

test_a_bad_far_period_fails_min_sfdr_and_is_not_chosen() {
    write_taylor
    exits 1 sinebench check taylor.h --min-sfdr 90 --domain -10:10 --quick --json
    holds 'r.spectrum | .sfdr_db > 110 and .worst_period.sfdr_db < 20'
    contains stderr 'in the period'
    exits 0 sinebench check taylor.h --min-sfdr 90 --quick
}

test_max_cycles_counts_every_input_that_is_emulated() {
    local check=(sinebench check "$RELEASED/sines.h" --call slow_peak "${Q15[@]}" --target cortex-m0plus)
    exits 1 "${check[@]}" --max-cycles 60 --json
    holds 'r.cost | .worst_cycles > 1000 and .worst_cycles_at == "16384" and .worst_cycles_exhaustive'
    bash -c "$(jq -r '.results[0].check.commands[0]' stdout) --json" >shown
    holds 'r.cost.worst_cycles > 1000' shown
    exits 0 "${check[@]}" --max-cycles 2000
    contains stdout '(modelled)'
    exits 0 "${check[@]}" --max-cycles 2000 --quick
    contains stdout '(modelled) (on a sample)'
}

test_a_verdict_shows_its_signature_domain_and_decimal_inputs() {
    write_taylor
    exits 1 sinebench check taylor.h --domain 2:3 --max-abs 1e-9 --quick --json --junit junit.xml
    holds 'r.check.judged == "sin, f32 -> f32, period 2pi, domain 2:3, no range reduction"'
    contains stderr '[sin, f32 -> f32, period 2pi, domain 2:3, no range reduction]'
    grep -Eq 'at 0x1\.[0-9a-f]+p\+1 = (3|2\.99[0-9]+), above max-abs' stderr
    [ "$(xmllint --xpath 'count(//*[@time > 0])' junit.xml)" = 3 ]
    exits 0 sinebench accuracy taylor.h --domain 2:3 --quick
    contains stdout 'does no range reduction'
    exits 0 sinebench accuracy libm --domain 2:3 --quick
    lacks stdout 'range reduction'
}
