# shellcheck shell=bash
# `sinebench choose`, where it times sines in full.
# shellcheck source=tests/choosing.sh
source "$ROOT/tests/choosing.sh"

test_it_ranks_what_qualifies_and_says_why_the_cheaper_failed() {
    write_suite flat line
    printf '%s\n' '[narrow]' 'source = mine.h' 'call = line' 'period = 360' 'domain = 33:90' \
        '[radians]' 'source = mine.h' 'call = line' 'domain = all' \
        '[twin]' 'source = mine.h' 'call = line' 'period = 360' 'domain = all' 'max-abs = 0' >>mine.ini
    exits 0 sinebench choose mine.ini "${DEGREES[@]}" --max-abs 0.002 --by bytes --json
    holds '[.results[].cost.bytes] | . == sort'
    holds 'all(.results[]; .accuracy.max_abs.value <= 0.002 and .description.domain == "32:40")'
    holds 'r.accuracy.exhaustive and any(.results[]; .origin == "fitted")'
    holds '[.results[] | select(.origin == "given") | .name] | sort == ["line", "twin"]'
    # shellcheck disable=SC2016 # this is jq's variable
    holds 'r.cost.bytes as $least | (r.tied | not)
        and all(.results[1:][]; .tied == (.cost.bytes == $least))'
    holds '.rejected | INDEX(.name) | (.flat.reason | contains("above max-abs 0.002"))
        and .narrow.reason == "its domain, 33:90, does not cover 32:40"
        and .radians.reason == "its period is 2pi, not 360" and (.wallace | has("cost") | not)'

    exits 0 sinebench choose mine.ini "${DEGREES[@]}" --max-abs 0.002 --by bytes --quick
    grep -Eq '^flat +[0-9]+ bytes +absolute error is at least' stdout
    contains stdout 'It is a tie with'
    contains stdout 'does not cover'
    [ "$(wc -L <stdout)" -le 100 ]
}

test_a_fault_that_the_sample_misses_is_found_before_the_pick() {
    write_suite flawed
    local choose=(sinebench choose mine.ini "${DEGREES[@]}" --max-abs 0.002 --by bytes --json)
    exits 0 "${choose[@]}" --quick
    holds 'named("flawed").accuracy.exhaustive == false'
    exits 0 "${choose[@]}"
    holds '.rejected | INDEX(.name) | .flawed.reason | contains("at 0x1.1a2b3cp+5")'
}

test_a_module_chosen_for_wasm_passes_check_there() {
    exits 0 sinebench choose "${DEGREES[@]}" --max-abs 1e-5 -o sin.wat
    contains sin.wat '(module'
    contains stdout '--target wasm32'
    check_written
}

test_the_catalogue_competes() {
    exits 0 sinebench choose --domain 1e30:1.001e30 --max-ulp 2 --quick -o far.h --json
    holds 'named("libm").origin == "catalogue" and (.written.path == "far.h")'
    holds '.rejected | INDEX(.name) | .wallace.reason | contains("does not cover")'
    exits 0 sinebench check far.h --domain 1e30:1.001e30 --max-ulp 2
}

test_a_sine_chosen_for_a_microcontroller_is_ranked_by_cycles() {
    exits 0 sinebench choose --target cortex-m0plus --input u16 --period 65536 --output i16 \
        --scale 32000 --min-sfdr 70 --max-bytes 1024 --max-cycles 80 --by latency --json -o phase.h
    holds '(.results | length) > 1 and ([.results[].cost.latency.median] | . == sort)'
    holds 'r | .cost.unit == "cycles" and .accuracy.exhaustive'
    exits 0 bash -c "$(jq -r .written.check stdout)"
}

test_with_nothing_good_enough_it_shows_the_nearest_misses_and_writes_nothing() {
    write_suite flat line
    echo earlier >pick.h
    exits 1 sinebench choose mine.ini "${DEGREES[@]}" --max-abs 1e-12 --quick -o pick.h
    contains stderr 'no sine meets the limits'
    [ "$(grep -A9 '^nearest misses' stdout | grep -Eo '^(pick|line|flat) ' | xargs)" = 'pick line flat' ]
    [ "$(cat pick.h)" = earlier ]
}

AVR_Q15=(--target avr --input u16 --period 65536 --output i16 --scale 32767 --max-abs 2e-3)

# shellcheck disable=SC2016 # these are jq's variables
test_the_front_ends_at_the_smallest_which_is_the_nearest_miss_of_a_smaller_limit() {
    exits 0 sinebench choose "${AVR_Q15[@]}" --quick --json
    holds '(.front | length) > 1 and ([.front[].cost] | . == unique)
        and ([.front[].bytes] | reverse | . == unique)'
    holds '.front[0].cost as $least | r.name == (.front | map(select(.cost <= 1.05 * $least)) | last.name)'
    local smallest
    smallest=$(jq '.front[-1].bytes' stdout)
    exits 1 sinebench choose "${AVR_Q15[@]}" --quick --max-bytes 20
    contains stdout "The smallest within that error has $smallest bytes"
    exits 1 sinebench fit "${AVR_Q15[@]}" --quick --max-bytes 20
    contains stderr "max-bytes 20: it reaches $smallest"
}

test_by_worst_passes_over_a_sine_that_is_fast_only_as_a_rule() {
    cat >spike.h <<'END'
static inline float spike(float x) {
    for (volatile int i = 0; x == 32 && i < 100; i++) {}
    return 0.59f;
}
END
    local choose=(sinebench choose spike.h "${DEGREES[@]}" --max-abs 0.1 --target rv32imac --quick --json)
    exits 0 "${choose[@]}" --by worst
    holds '.by == "worst" and r.origin == "fitted" and named("spike").cost.worst_cycles > 300'
    holds 'named("spike").cost.throughput.median < 100'
}

test_with_no_domain_it_says_that_the_pick_does_not_reduce() {
    local choose=(sinebench choose --function cos --max-abs 1e-2 --by bytes --quick)
    exits 0 "${choose[@]}"
    head -n 5 stdout | xargs >first
    contains first 'so it is wrong beyond ±pi. To ask for more, give a domain'
    exits 0 "${choose[@]}" --domain -pi:pi
    lacks stdout 'To ask for more'
}

test_a_given_sine_that_does_not_build_leaves_the_rest_ranked() {
    echo 'not C' >broken.h
    exits 3 sinebench choose broken.h "${DEGREES[@]}" --max-abs 1e-3 --quick --json
    holds 'r.origin == "fitted"'
    contains stderr broken.h
}
