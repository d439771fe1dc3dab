# shellcheck shell=bash
# Each form of fitted pair, in each language, and `choose` among pairs.

PAIR=(--function sincos --quick)

test_an_angle_limit_alone_leaves_the_radius_free_and_a_radius_limit_does_not_free_the_angle() {
    local q31=(--input u32 --period '2^32' --output i32 --scale 2147483647)
    exits 0 sinebench fit "${PAIR[@]}" "${q31[@]}" --max-angle 2e-5 --size 64 --json
    holds 'r.pair | .max_angle.value <= 2e-5 and .max_radius.value > 5e-4'
    exits 0 sinebench fit "${PAIR[@]}" "${q31[@]}" --max-angle 2e-5 --max-radius 1e-6 --size 64 --json
    holds 'r.pair | .max_angle.value <= 2e-5 and .max_radius.value <= 1e-6'
    exits 0 sinebench fit "${PAIR[@]}" --domain 9000:10000 --max-radius 1e-5 --no-fma --json
    holds 'r.pair | .max_radius.value <= 1e-5 and .max_angle.value <= 1e-5'
    exits 1 sinebench fit "${PAIR[@]}" "${q31[@]}" --max-angle 1e-7 --size 64
    contains stderr 'breaks max-angle 1e-7'
}

# Both outputs of a merged pair have values of the same name, and constants that differ under one.
test_a_merged_pair_has_the_same_errors_in_c_rust_and_webassembly() {
    local language
    for language in c rust wat; do
        exits 0 sinebench fit "${PAIR[@]}" --input f64 --period 1 --domain -1:1 --max-ulp 1 --degree 17 \
            --no-fma --emit $language --json
        holds 'r.accuracy.max_ulp.value <= 1 and (r.fit.source | test("compensated") and (test("Measured with") | not))'
        jq '.results[0].pair | [.max_radius, .max_angle]' stdout >$language.json
    done
    cmp c.json rust.json
    cmp c.json wat.json
}

# The interpreter, the compiler and MPFR must agree on each way of counting quarter periods.
test_each_reduction_to_a_quarter_period_gives_the_right_signs() {
    local period
    for period in 1 360; do
        exits 0 sinebench fit "${PAIR[@]}" --period $period --domain "-$period:$period" --degree 4 \
            --max-abs 2e-4 --forbid above-one --json
        holds '(r.fit.source | test("quarter period")) and r.accuracy.max_abs.value <= 2e-4'
    done
}

test_an_integer_core_gives_a_peak_where_the_other_output_is_exactly_zero() {
    local turns=(--period 1 --domain -1:1)
    exits 0 sinebench fit "${PAIR[@]}" "${turns[@]}" --max-ulp 2 --degree 9 --target rv32imac -o core.h
    contains core.h 'in 32-bit integers'
    exits 0 sinebench eval core.h --function sincos "${turns[@]}" --json 0 0.25 0.5 0.75 -0.25 -1
    holds '[r.values[].abs, r.pair.cos.values[].abs] | length == 12 and all(. == 0)'
}

test_an_integer_core_packs_a_zero_and_goes_on_to_the_other_output() {
    exits 0 sinebench fit "${PAIR[@]}" --period 1 --domain -1:1 --max-abs 1e-3 --degree 5 --target rv32imac -o core.h
    contains core.h 'the bits of 0'
    exits 0 sinebench eval core.h --function sincos --period 1 --json 0.5
    holds 'r.values[0].abs == 0 and r.pair.cos.values[0].abs <= 1e-3'
}

test_choose_writes_a_users_pair_under_the_usual_signature() {
    cat >mine.h <<'END'
#include <stdint.h>
static void backward(uint8_t x, int8_t *c, int8_t *s) {
    *s = x < 128 ? 64 : -64;
    *c = (uint8_t)(x + 64) < 128 ? 64 : -64;
}
END
    local wanted=(--function sincos --input u8 --period 256 --output i8 --scale 127 --max-abs 0.51 --target rv32imac)
    exits 0 sinebench choose mine.h --call 'backward(x, &c, &s)' "${wanted[@]}" --max-ram 0 --by bytes -o best.h
    contains best.h 'backward(x, &c, &s);'
    exits 0 sinebench check best.h "${wanted[@]}"
}

test_the_example_pairs_keep_their_limits_and_are_made_again() {
    local name words examples=$ROOT/examples/pairs
    exits 0 sinebench check "$examples/fitted.ini" --quick
    for name in sincos_q31 sincos_1e5; do
        read -ra words < <(sed -n 's|.*Made by: sinebench \(.*\) \*/|\1|p' "$examples/$name.h")
        exits 0 sinebench "${words[@]}" --quick
        cmp <(sed -n '/^#ifndef/,$p' stdout) <(sed -n '/^#ifndef/,$p' "$examples/$name.h")
    done
}

# At full scale, a product that is truncated upward beside a peak would wrap around.
test_a_pair_of_16_bits_is_rotated_with_32_bit_products() {
    local q15=(--function sincos --input u16 --period 65536 --output i16 --scale 32767 --forbid above-one)
    exits 0 sinebench fit "${q15[@]}" --max-abs 3e-4 --size 128 --target cortex-m0plus --json
    holds 'r | (.description.method | test("first order, 32-bit products")) and .accuracy.max_abs.value <= 3e-4'
    exits 0 sinebench fit "${q15[@]}" --max-abs 2e-4 --size 32 --target cortex-m0plus --json
    holds 'r | (.description.method | test("second order, 32-bit products")) and .accuracy.max_abs.value <= 2e-4'
}
