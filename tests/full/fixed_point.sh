# shellcheck shell=bash
# shellcheck source=tests/cli/fixed_point.sh
source "$ROOT/tests/cli/fixed_point.sh"

test_q31_is_fitted_to_2_lsb() {
    exits 0 sinebench fit --input u32 --period '2^32' --output i32 --scale 2147483647 --max-ulp 2 --json
    holds 'r.accuracy | .exhaustive and .max_ulp.value <= 2'
}

test_the_pick_for_avr_passes_its_budget_there() {
    local budget=(--target avr --input u16 --period 65536 --output i16 --scale 32767 --min-sfdr 60
        --max-bytes 600)
    exits 0 sinebench choose "${budget[@]}" -o sine.h
    exits 0 sinebench check sine.h "${budget[@]}"
    contains stdout '1 passed'
}

test_a_float_input_gives_an_integer_output() {
    local sine=(--output i16 --scale 32768 --domain 50:100) limit
    for limit in 40 1; do
        exits 0 sinebench fit "${sine[@]}" --max-ulp "$limit" -o sine.h
        exits 0 sinebench check sine.h "${sine[@]}" --max-ulp "$limit" --forbid above-one
    done
    sine=(--input f64 --function cos --output u32 --scale 2147483647 --offset 2147483648
        --domain -1e6:1e6 --max-ulp 0.6 --quick)
    exits 0 sinebench fit "${sine[@]}" -o sine.h
    exits 0 sinebench check sine.h "${sine[@]}"
    contains stdout '1 passed'
}

test_a_float_input_costs_a_chip_with_no_fpu_two_float_operations() {
    local sine=(--output i16 --scale 32767 --max-ulp 3 --quick --target rv32imac)
    exits 0 sinebench fit "${sine[@]}" -o sine.h
    exits 0 sinebench check sine.h "${sine[@]}" --max-cycles 400
    contains stdout 'max-cycles'
}

test_16_bit_code_gives_the_same_results_with_any_int() {
    local sine budget
    for sine in "${q15[*]}:--degree 7" "${q15[*]} --function cos:--size 64" \
        '--input i16 --period 360 --output i16 --scale -1000:--max-ulp 1 --max-bytes 400' \
        '--input u8 --period 256 --output u8 --scale 127 --offset 128:--max-ulp 2 --method minimax' \
        '--input u16 --period 1024 --output u16 --scale 32767 --offset 32768:--max-ulp 8'; do
        read -ra budget <<<"${sine#*:}"
        read -ra sine <<<"${sine%:*}"
        exits 0 sinebench fit --target avr "${sine[@]}" "${budget[@]}" -o sine.h --json
        cp stdout fitted
        holds 'r.accuracy.max_ulp.value < 41'
        agrees_with_the_fit sine.h "${sine[@]}"
    done
}

test_16_bit_code_is_the_same_in_webassembly() {
    local recipe
    for recipe in '--method=minimax' '--size=128'; do
        exits 0 sinebench fit --target avr "${q15[@]}" "$recipe" --max-ulp 12 -o sine.wat --json
        holds 'r.description.method | contains("in 16 bits")'
        cp stdout fitted
        agrees_with_the_fit sine.wat "${q15[@]}"
    done
}

test_whole_degrees_and_the_like_get_an_entry_for_each_input() {
    local row sine target domain budget
    while IFS='|' read -r target row domain budget; do
        read -ra sine <<<"$row"
        read -ra budget <<<"$budget"
        exits 0 sinebench fit --target "$target" "${sine[@]}" --domain "$domain" --max-ulp 0.5 \
            "${budget[@]}" -o sine.h --json
        holds 'r.description.method | contains("an entry for each input")'
        holds 'r.accuracy | .exhaustive and .max_ulp.value <= 0.5'
    done <<'END'
avr|--input i16 --period 360 --output i16 --scale -1001 --function cos|all|--max-bytes 360
avr|--input u8 --period 256 --output f32 --function sincos|all|--max-bytes 600
cortex-m4f|--input u8 --period 100 --output f64|all|
rv32imac|--input i32 --period 2pi*32 --output u8 --scale 127.5 --offset 127.5|-100:100|
cortex-m0plus|--input i32 --period 3600 --output i16 --scale 32767 --function sincos|-70000:9|
avr|--input i16 --period 360 --output i16 --scale 32767|-360:360|--max-cycles 45
END
    # Outside its domain too: the sanitizers would report a read beyond the table.
    exits 0 sinebench accuracy sine.h "${sine[@]}" --json
    holds 'r.accuracy.sanitized'
}

test_a_parabola_is_the_smallest_sine_on_a_32_bit_chip() {
    local budget
    for budget in 4e-2:50 1e-3:70; do
        exits 0 sinebench fit --target cortex-m0plus "${q15[@]}" --max-abs "${budget%:*}" \
            --max-bytes "${budget#*:}" -o sine.h --json
        holds 'r.description.method | contains("parabola")'
        cp stdout fitted
        agrees_with_the_fit sine.h "${q15[@]}"
    done
}
