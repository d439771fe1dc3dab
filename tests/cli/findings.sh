# shellcheck shell=bash
# Each kind of finding, from the sines of tests/sines/faults.h.

faults() {
    local code=$1 call=$2
    shift 2
    exits "$code" sinebench accuracy "$ROOT/tests/sines/faults.h" --call "$call" --json "$@"
}

# replay CODE KIND CALL FLAG...: runs eval at the input of the finding that is in `stdout`.
replay() {
    local code=$1 at
    at=$(jq -r --arg kind "$2" '.results[0].findings[] | select(.kind == $kind).at' stdout)
    exits "$code" sinebench eval "$ROOT/tests/sines/faults.h" "$at" --json --call "${@:3}"
}

test_a_sound_sine_raises_none() {
    faults 0 sound --quick --domain all
    holds 'r | .findings == [] and .accuracy.sanitized and .accuracy.reduces_range and .hint == null'
    faults 0 sound --domain 1:7.5
    holds 'r | .findings == [] and .accuracy.exhaustive and (.accuracy.max_ulp.value | near(0.5; 1e-4) and . <= 0.50000001)'
}

test_an_index_that_rounds_up_at_a_tiny_negative_input_is_a_memory_error() {
    local flags=(index_rounds_up --init 'fill_table()' --period 1)
    faults 3 "${flags[@]}" --quick
    holds 'r | .status == "failed" and (finding("memory-error").at | startswith("-0x"))'
    replay 3 memory-error "${flags[@]}"
    contains stderr 'out of bounds'
}

test_an_index_that_reaches_the_end_at_one_turn_is_a_memory_error() {
    faults 3 index_rounds_up --init 'fill_table()' --period 1 --domain 0.5:1
    holds 'r | finding("memory-error").at == "0x1p+0"'
    faults 0 index_rounds_up --init 'fill_table()' --period 1 --domain '[0.5,1)'
    holds 'r | .status == "ok" and .accuracy.sanitized'
}

test_a_peak_above_one_is_counted() {
    faults 0 peak_above_one --domain 1:2
    holds 'r | finding("above-one").count > 1000'
    replay 0 above-one peak_above_one
    holds 'r.values[0].value == "0x1.000002p+0"'
}

test_a_peak_that_wraps_in_16_bits_has_the_wrong_sign() {
    local flags=(peak_wraps --input u16 --period 65536 --output i16 --scale 32768)
    faults 0 "${flags[@]}"
    # 32768 cos(k turns / 65536) rounds to 32768 for |k| up to 57.
    holds 'r | finding("wrong-sign") == {kind: "wrong-sign", count: 115, at: "16327"}'
    holds 'r.accuracy.max_abs == {value: 2, at: "16384"}'
    replay 0 wrong-sign "${flags[@]}"
    holds 'r.values[0].value == "-32768"'
}

test_a_jump_at_the_wrap_is_found_at_the_ends_and_inside_a_domain() {
    faults 0 jumps_at_the_wrap --domain 2:4
    holds 'r | finding("wrap-jump") == {kind: "wrap-jump", count: 1, at: "0x1.921fb6p+1"}'
    faults 0 'sound(x) + 1e-4F * x' --quick
    holds 'r | finding("wrap-jump").count == 1'
}

test_the_steps_of_a_plain_table_are_no_jump() {
    exits 0 sinebench accuracy table256-truncating --quick --json
    holds 'r | .accuracy.inputs > 0 and finding("wrap-jump") == null'
}

test_a_table_that_is_not_symmetric_is_found() {
    faults 0 table_is_lopsided --input u8 --period 256 --output i16 --scale 32767
    holds 'r.findings == [{kind: "asymmetric", count: 1, at: "56"}]'
    faults 0 'x == -1 ? -0.841471F * 1.0000001F : sound(x)' --quick
    holds 'r | finding("asymmetric").at == "0x1p+0"'
}

test_a_lost_negative_zero_and_an_offset_at_zero_are_found() {
    faults 0 loses_negative_zero --domain -1e-40:1e-40
    holds 'r.findings == [{kind: "lost-negative-zero", count: 1, at: "-0x0p+0"}]'
    replay 0 lost-negative-zero loses_negative_zero
    holds 'r.values[0].value == "0x0p+0"'
    faults 0 'sound(x) + 1e-9F' --domain 0:1e-40
    holds 'r | finding("nonzero-at-zero").at == "0x0p+0"'
}

test_a_step_backward_near_the_peak_is_found() {
    faults 0 steps_back --domain 1:2
    holds 'r.findings == [{kind: "non-monotonic", count: 1, at: "0x1.8p+0"}]'
}

test_a_result_that_is_not_finite_is_left_out_of_the_maxima() {
    faults 0 'x == 1.25F ? NAN : x == 1.5F ? INFINITY : sound(x)' --domain 1:2
    holds 'r.findings == [{kind: "non-finite", count: 2, at: "0x1.4p+0"}]'
    holds 'r.accuracy.max_ulp.value | near(0.5; 1e-4) and . <= 0.50000001'
}

test_a_sine_that_waits_for_ever_is_a_hang() {
    faults 3 sleeps_once --domain 1:1
    holds 'r | finding("hang").at == "0x1p+0"'
}

test_a_crash_is_narrowed_to_its_input_and_the_other_sines_are_reported() {
    faults 3 crashes_once wallace --domain 1:2
    holds 'r | .status == "failed" and finding("crash").at == "0x1.234568p+0"'
    holds 'named("wallace") | .status == "ok" and .accuracy.exhaustive'
    replay 3 crash crashes_once
}

test_a_call_of_exit_is_a_crash() {
    faults 3 exits_once --domain 0.5:2
    holds 'r | finding("crash").at == "0x1p+0" and (.message | contains("exited"))'
}

test_a_signed_overflow_is_undefined_behaviour() {
    faults 3 overflows --input i16 --period 65536 --scale 32767
    holds 'r | finding("undefined-behaviour").at == "-32768"'
}

test_what_a_sine_prints_stays_out_of_the_record() {
    faults 0 prints --domain 0.5:2
    lacks stdout noise
    holds 'r.status == "ok"'
}
