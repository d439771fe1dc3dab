# shellcheck shell=bash
# Wrong sines that must fail, and sound ones that must pass, from tests/sines/hidden.h.

# hidden COMMAND FLAG...
hidden() {
    exits 0 sinebench "$1" "$ROOT/tests/sines/hidden.h" --json "${@:2}"
}

# verdict CODE TEXT FLAG...
verdict() {
    exits "$1" sinebench check "$ROOT/tests/sines/hidden.h" "${@:3}"
    contains stdout "$2"
}

test_a_quick_sample_is_unbroken_at_the_peak() {
    verdict 1 0x1.922b3ep+0 --call overshoots_once --quick --forbid above-one
}

test_a_far_period_has_a_spectrum_of_its_own() {
    hidden spectrum --call by_index --input u32 --output f32 --period 16 --domain 0:5000000
    holds 'r.spectrum | (.sfdr_db | near(141.7; 0.1)) and (.worst_period.sfdr_db | near(27; 5))'
    hidden spectrum --call buzzes_in_one_period --cflags -DPLACE=37 --domain -10:1000
    holds 'r.spectrum | .sfdr_db > 150
        and (.worst_period | .worst_harmonic == 3 and (.sfdr_db | near(60; 0.01)))'
}

test_a_far_period_with_no_tone_has_the_lowest_figures() {
    local call
    for call in 'x >= 1600 && x < 1616 ? NAN' 'x > 4000 ? 0'; do
        hidden spectrum --call "$call : rounded(x * 0.39269908169872414)" --input u16 --output f32 \
            --period 16 --domain 0:5000
        holds 'r.spectrum | .sinad_db > 140 and .worst_period.sinad_db == -400'
    done
}

test_a_lane_that_spoils_its_vector_is_caught_and_shown() {
    verdict 1 'gives 0x1p-7 = 0.0078125 beside 0x1.' --domain 0:1e9 --max-ulp 1 --quick \
        --block 'in_vectors(in, out, n, 4, 0x1p23F, 1e38F, 1e-5F, 0.0078125F)'
}

test_a_non_finite_neighbour_counts_and_one_outside_the_domain_does_not() {
    hidden accuracy --block 'in_vectors(in, out, n, 8, INFINITY, INFINITY, 1.1F, NAN)' --domain 1:1.125
    holds 'r | finding("non-finite").at == "0x1p+0" and finding("order-dependent").at == "0x1p+0"
        and .accuracy.exhaustive and .accuracy.inputs == 1048577'
    verdict 0 '1 passed' --block 'in_vectors(in, out, n, 8, 3, 1e38F, 1.1F, NAN)' --domain 1:1.125 \
        --max-ulp 1 --forbid order-dependent
}

test_a_sine_that_ignores_its_input_gets_no_hint_and_no_spectrum() {
    local block='for (size_t i = 0; i < n; i++) out[i] = oscillates()'
    hidden accuracy --block "$block"
    holds 'r | .hint == null and finding("order-dependent").count > 0'
    contains stderr 'ignores the input'
    sinebench spectrum "$ROOT/tests/sines/hidden.h" --block "$block" --json >stdout 2>stderr || true
    holds 'r | .name == "hidden" and .spectrum == null'
    contains stderr --fill
}

test_a_smooth_sine_with_a_short_period_has_no_jump() {
    local period flags=(--input u8 --output i16 --scale 32767 --forbid wrap-jump)
    for period in 12 256; do
        verdict 0 'no wrap-jump' "${flags[@]}" --call "parabola(x % $period, $period)" --period "$period"
    done
    verdict 1 wrap-jump "${flags[@]}" --call 'parabola(x, 256) / 1.1 + 8 * x' --period 256
}

test_the_steps_of_a_large_table_are_no_jump_but_a_stretched_one_jumps() {
    local bits flags=(--call 'plain_table[x >> (16 - BITS)]' --input u16 --period 65536 --output f32
        --forbid wrap-jump)
    for bits in 13 15; do
        verdict 0 'no wrap-jump' "${flags[@]}" --init 'fill_plain_table(1)' --cflags "-DBITS=$bits"
    done
    verdict 1 wrap-jump "${flags[@]}" --init 'fill_plain_table(1.001)'
}

test_binary16_is_measured_in_its_own_ulp() {
    echo '_Float16 half;' | cc -fsyntax-only -x c - 2>/dev/null || skip 'cc has no _Float16'
    local flags=(--call 'sinf((float)x * 6.2831855F)' --input f16 --period 1)
    hidden accuracy "${flags[@]}"
    holds 'r.accuracy | .exhaustive and .inputs == 28674 and .max_ulp == {value: 1, at: "0x1p-1"}'
    hidden eval "${flags[@]}" 0.5
    holds 'r.values[0].value == "-0x1p-24"'
}
