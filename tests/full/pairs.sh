# shellcheck shell=bash
# Pairs on every target, in every language, and through shards.
# shellcheck source=tests/cli/pairs.sh
source "$ROOT/tests/cli/pairs.sh"

TARGETS=native,wasm32,cortex-m0plus,cortex-m4f,rv32imac,avr

# Each result in `stdout` has these values at its first input.
pairs_are() {
    holds "[.results[].pair | [.sin.values[0].value, .cos.values[0].value]] | unique == [[\"$1\", \"$2\"]]"
}

write_arrays() {
    cat >arrays.h <<'END'
#include <math.h>
static void arrays(const float *x, float *s, float *c, size_t n) {
    for (size_t i = 0; i < n; i++)
        s[i] = x[i], c[i] = 1 - x[i] * x[i] / 2;
#if FAULT == 1
    if (n % 4 == 1) c[n - 1] *= 1.5f;
#elif FAULT == 2
    if (n % 4 == 1) c[n] = 0;
#endif
}
END
}

test_the_cost_is_that_of_both_results() {
    exits 0 sinebench bench "${PAIRS[@]}" --call two --target cortex-m0plus --json
    holds 'r.cost | .throughput.median > 2200 and .latency.median > 2200 and .latency.median < 2400'
    exits 0 sinebench bench "${PAIRS[0]}" --state 'float s, c' --call 'two(x, &s, &c), s' --target cortex-m0plus --json
    holds 'r.cost.throughput.median < 1400'
    exits 0 sinebench bench "${PAIRS[@]}" --call two --target native,wasm32 --quick --json
    holds 'all(.results[].cost; .throughput.median > 0 and .latency.median > 0)'
}

test_calls_and_blocks_give_both_outputs_on_every_target() {
    write_arrays
    echo 'static void q(int16_t x, int8_t *s, int8_t *c) { *s = (int8_t)(x / 8), *c = -7; }' >q.h
    exits 0 sinebench eval q.h --function sincos --period 65536 --scale 127 800 --domain 9:10 --target $TARGETS --json
    pairs_are 100 -7
    exits 0 sinebench eval arrays.h --function sincos --block arrays 0.5 --domain 9:10 --target $TARGETS --json
    pairs_are 0x1p-1 0x1.cp-1
}

test_short_calls_are_judged_on_the_circle_and_guard_both_arrays() {
    write_arrays
    local arrays=(accuracy arrays.h --function sincos --block arrays --lengths any --domain 0.01:0.0100001
        --target 'native,wasm32' --json)
    exits 0 sinebench "${arrays[@]}"
    holds 'all(.results[]; .pair.max_radius.value < 1e-6)'
    exits 0 sinebench "${arrays[@]}" --cflags -DFAULT=1
    holds 'all(.results[]; .pair.max_radius.value | near(0.5; 0.001))'
    exits 3 sinebench "${arrays[@]}" --cflags -DFAULT=2 --target avr
    holds 'all(.results[]; .message | contains("it writes to out_cos["))'
}

test_cxx_rust_and_libraries_give_pairs() {
    local at=(--function sincos 0.5 --domain 9:10 --json)
    echo 'namespace dsp { inline void f(double x, double *s, double *c) { *s = x, *c = 1 + 0x1p-40; } }' >f.hpp
    exits 0 sinebench eval f.hpp --call dsp::f "${at[@]}"
    pairs_are 0x1p-1 0x1.0000000001p+0
    cat >f.rs <<'END'
pub fn f(x: f64, s: &mut f64, c: &mut f64) { *s = x; *c = 1.0 + x.powi(40); }
pub fn tuple(x: f32) -> (f32, f32) { (x, 2.0) }
pub fn slices(x: &[f32], s: &mut [f32], c: &mut [f32]) { s.copy_from_slice(x); c.fill(2.0); }
END
    exits 0 sinebench eval f.rs "${at[@]}"
    pairs_are 0x1p-1 0x1.0000000001p+0
    exits 0 sinebench eval f.rs --call '(s, c) = tuple(x)' "${at[@]}"
    pairs_are 0x1p-1 0x1p+1
    exits 0 sinebench eval f.rs --call 'let (s, c) = tuple(x)' "${at[@]}"
    pairs_are 0x1p-1 0x1p+1
    exits 0 sinebench eval f.rs --block slices "${at[@]}"
    pairs_are 0x1p-1 0x1p+1
    echo 'void g(float x, float *s, float *c) { *s = x, *c = 2; }' | cc -shared -fPIC -xc - -o g.so
    exits 0 sinebench eval ./g.so "${at[@]}"
    pairs_are 0x1p-1 0x1p+1
}

test_a_module_returns_two_values_or_fills_two_arrays() {
    cat >m.wat <<'END'
(module (memory (export "memory") 1)
  (func (export "one") (param $x f32) (result f32) (local.get $x))
  (func (export "both") (param $x f32) (result f32 f32) (local.get $x) (f32.const 2))
  (func (export "arrays") (param $in i32) (param $s i32) (param $c i32) (param $n i32)
    (f32.store (local.get $s) (f32.load (local.get $in)))
    (f32.store (local.get $c) (f32.const 2))))
END
    exits 0 sinebench eval m.wat --function sincos --call both 0.5 --json
    pairs_are 0x1p-1 0x1p+1
    exits 0 sinebench eval m.wat --function sincos --block arrays 0.5 --json
    pairs_are 0x1p-1 0x1p+1
    exits 0 sinebench bench m.wat --function sincos --call both --quick --json
    holds 'r.cost.throughput.median > 0'
    exits 3 sinebench eval m.wat --function sincos --call one 0.5
    contains stderr '(f32) -> (f32, f32)'
}

test_shards_merge_into_the_whole() {
    local k pair=("${PAIRS[@]}" --call 'PLANTED(s, c, 0, 1e-5, 1, (float))' --domain 1.9:2.1)
    sinebench accuracy "${pair[@]}" --json >whole.json
    for k in 1 2 3; do sinebench accuracy "${pair[@]}" --shard "$k/3" --json >"$k.json"; done
    sinebench merge 3.json 1.json 2.json >merged.json
    holds 'r | .accuracy.exhaustive and .pair.max_angle.value > 9e-6' merged.json
    diff <(jq -S .results whole.json) <(jq -S .results merged.json)
    jq 'del(.results[0].pair.cos.shard)' 2.json >cut.json
    exits 2 sinebench merge 1.json cut.json 3.json
}

test_same_bits_and_rounding_modes_cover_the_cosine() {
    echo 'static void f(float x, float *s, float *c) { *s = x, *c = 1 - x * x / 2 + (x == 0.25f ? sizeof(long) * 1e-7f : 0); }' >f.h
    exits 1 sinebench check f.h --function sincos --domain 0.2499:0.2501 --same-bits --target native,wasm32
    contains stdout 'cos gives'
    local pair=(accuracy "${PAIRS[@]}" --call 's = 0, c = (float)(1 - 1e-9 * (x + 1))' --domain 0:1e-42 --json)
    exits 0 sinebench "${pair[@]}"
    holds 'r.pair.max_radius.value == 0'
    exits 0 sinebench "${pair[@]}" --rounding all
    holds 'r.pair | .max_radius.value == 5.9604644775390625e-08 and .cos.accuracy.max_abs.value > 5.9e-8'
}

test_a_whole_sweep_finds_one_bad_cosine_among_the_tiny_inputs() {
    exits 1 sinebench check "${PAIRS[@]}" --call 'two(x, &s, &c); c += x == -0x1.234568p-70f ? 1e-4f : 0' \
        --domain -1:1 --max-radius 5e-5 --json
    holds 'r | .accuracy.exhaustive and .pair.max_radius.at == "-0x1.234568p-70"
        and .pair.cos.accuracy.max_abs.at == .pair.max_radius.at'
}

QUADRATURE=("$ROOT/tests/oscillators/quadrature.c" --function sincos --frequency 1000 --min-image 100 --json)

test_an_inverted_or_slipping_cosine_fails_and_a_sound_one_passes() {
    exits 0 sinebench check "${QUADRATURE[@]}" --next tick --seconds 0.2 --target native,wasm32,cortex-m4f
    holds 'all(.results[]; .oscillator.image_db > 150 and .pair.cos.spectrum.sfdr_db > 120)'
    exits 1 sinebench check "${QUADRATURE[@]}" --next tick --seconds 0.2 --cflags -DFAULT=2
    holds 'r | .oscillator.image_db < -150 and any(.notes[]; contains("turns backward"))'
    contains stderr '--function sincos'
    exits 1 sinebench check "${QUADRATURE[@]}" --next tick --cflags -DFAULT=3
    holds 'r.oscillator | (.image_db | near(33.54; 0.02)) and .image_at > 599'
}

# It is 60.2 dB down in the middle of a window, and 12 dB more where two windows meet.
test_a_brief_slip_fails_at_the_ends_of_a_run_as_in_the_middle() {
    local at
    for at in 0 1 1.95; do
        exits 1 sinebench check "${QUADRATURE[@]}" --next tick --seconds 2 --cflags "-DFAULT=5 -DSLIP_AT=$at"
        holds 'r.oscillator.image_db | 60 < . and . < 72.5'
    done
}

test_an_oscillator_is_a_pair_in_blocks_and_after_each_change_of_note() {
    local fill=(--fill 'for (size_t i = 0; i < n; i++) tick(out + i, out_cos + i)' --seconds 1)
    exits 0 sinebench check "${QUADRATURE[@]}" "${fill[@]}" --lengths any --retune 'tune(frequency)'
    exits 1 sinebench check "${QUADRATURE[@]}" --next tick --seconds 1 --retune 'tune(frequency)' --cflags -DFAULT=4
    holds 'r.oscillator | (.image_db | near(-20 * (7 * 3.141592653589793 / 4096 | tan | log10); 0.01)) and .image_at > 1'
    exits 3 sinebench check "${QUADRATURE[@]}" --next 'tick(&s, &c); c = 0' --seconds 1
    holds 'r.message | startswith("cos: ")'
}

test_the_report_gives_pairs_a_table_a_plot_and_charts_of_the_circle() {
    exits 0 sinebench report wallace "$ROOT/examples/pairs/pairs.ini" --quick -o out
    contains out/report.md '## Pairs on native'
    contains out/index.html '1 sine, 1 pair.'
    contains out/plots/native-pairs.svg libm_sincos
    lacks out/plots/native-error-vs-speed.svg libm_sincos
    contains out/plots/native-libm-sincos-radius.svg '270°'
    contains out/plots/native-libm-sincos-cos.svg 'Cosine error'
    contains out/plots/native-libm-sincos-angle.svg 'in radians'
    exits 0 sinebench check --from out/results.json "$ROOT/examples/pairs/pairs.ini"
    exits 0 sinebench report --from out/results.json -o again
    diff out/index.html again/index.html
}

test_a_cosine_with_the_wrong_sign_in_one_quadrant_fails_by_name() {
    sinebench accuracy "${PAIRS[@]}" --call wrong_quadrant --quick --json >record.json
    exits 1 sinebench check --from record.json --max-abs 1e-5 --max-radius 1e-6 \
        --max-angle 1e-5 --forbid wrong-sign --json
    holds 'r.check.failures | length == 3 and (.[0] | startswith("cos: absolute error is at least 2"))
        and (.[1] | startswith("angle error is at least 3.14")) and (.[2] | startswith("cos: forbidden"))'
    holds 'r | .pair.sin.accuracy.max_abs.value < 1e-7 and .accuracy.max_abs == .pair.cos.accuracy.max_abs'
}

test_a_late_cosine_has_the_image_of_its_phase_error() {
    sinebench spectrum "$ROOT/tests/oscillators/quadrature.c" --function sincos --frequency 1000 \
        --next 'tick(&s, &c)' --seconds 0.5 --cflags -DFAULT=1 --json >record.json
    exits 1 sinebench check --from record.json --min-image 100 --min-sfdr 120 --json
    holds 'r.oscillator.image_db | near(-20 * (3.141592653589793 / 48 | tan | log10); 1e-4)'
    holds 'r.check.failures | length == 1 and (.[0] | startswith("image rejection is 23.6"))'
}

test_a_baseline_holds_the_better_output_too() {
    write_fixed_point
    exits 0 sinebench accuracy "${PHASE[@]}" --json
    mv stdout baseline.json
    exits 0 sinebench check "${PHASE[@]}" --baseline baseline.json --max-slowdown off
    exits 1 sinebench check "${PHASE[@]}" --baseline baseline.json --max-slowdown off --cflags -DSKEW=2 --json
    contains stderr 'cos: absolute error is'
    mv stdout worse.json
    exits 0 sinebench compare baseline.json worse.json
    contains stdout 'cos: absolute error is'
}
