# shellcheck shell=bash
# The target aarch64, which has results and bytes but no time.

# shellcheck source=tests/targets.sh
source "$ROOT/tests/targets.sh"

OTHER_TARGETS=(aarch64)
ON_THE_OTHERS=(--target aarch64)
CUBIC=(cubic.c --domain 0.5:0.501)

write_cubic() {
    echo 'float cubic(float x) { return x - x * x * x * 0.16666667f; }' >cubic.c
}

test_contraction_alone_fails_same_bits() {
    write_cubic
    exits 1 sinebench check "${CUBIC[@]}" --target native --target aarch64 --same-bits
    contains stdout 'not the same bits'
    exits 0 sinebench check "${CUBIC[@]}" --target native --target aarch64 --same-bits --cflags -ffp-contract=off
    contains stdout 'the same bits as on native, on all'
}

test_neon_code_in_cxx_is_judged() {
    cat >neon.cpp <<'END'
#include <arm_neon.h>
#include <cstddef>
static void cubics(const float *in, float *out, std::size_t n) {
    for (std::size_t i = 0; i < n; i += 4) {
        float32x4_t x = vld1q_f32(in + i);
        vst1q_f32(out + i, vfmsq_n_f32(x, vmulq_f32(x, vmulq_f32(x, x)), 1.0f / 6));
    }
}
END
    exits 1 sinebench check neon.cpp --block 'cubics(in, out, n)' --domain 0.49:0.5 --max-abs 1e-4 \
        --target aarch64 --json
    holds 'r.accuracy | .exhaustive and (.max_abs.value | near(2.589e-4; 1e-3))' # x^5/120 - x^7/5040
}

test_a_neon_load_beyond_a_table_is_a_memory_error() {
    cat >over.c <<'END'
#include <arm_neon.h>
static const float table[5] = {0, 1, 0, -1, 0};
float over(unsigned char x) { return vaddvq_f32(vld1q_f32(table + (x >> 6))); }
END
    exits 3 sinebench check over.c --input u8 --period 256 --output f32 --target aarch64
    contains stdout memory-error
}

test_it_gives_bytes_and_says_that_it_has_no_time() {
    write_cubic
    exits 0 sinebench bench "${CUBIC[@]}" --target aarch64
    contains stdout 'gives no time; to time a sine, run sinebench natively'
    exits 0 sinebench check "${CUBIC[@]}" --target aarch64 --max-bytes 64 --save saved.json
    holds 'r.cost | .unit == "none" and .bytes > 15 and (has("throughput") | not)' saved.json
    exits 1 sinebench check --from saved.json --max-bytes 8
    exits 0 sinebench report --from saved.json -o report
    contains report/report.md 'not timed'
    exits 0 sinebench check "${CUBIC[@]}" --target aarch64 --baseline saved.json
    contains stdout 'speed is not compared'
    refuses 'max-slowdown cannot be measured' \
        sinebench check "${CUBIC[@]}" --target aarch64 --baseline saved.json --max-slowdown 10%
    refuses 'max-cycles cannot be measured' sinebench check --from saved.json --max-cycles 99
}

test_choose_ranks_only_by_bytes() {
    local wanted=(--input u8 --period 256 --output i8 --scale 127 --max-ulp 2 --target aarch64)
    refuses 'only --by bytes' sinebench choose "${wanted[@]}"
    exits 0 sinebench choose "${wanted[@]}" --by bytes
    contains stdout 'by bytes on aarch64'
}

test_it_rounds_in_the_mode_that_is_asked_for() {
    echo 'double nudge(double x) { return x + 0x1p-70; }' >nudge.c
    exits 0 sinebench eval nudge.c --input f64 --rounding up --target aarch64 "${UNSANITIZED[@]}" --json 1
    holds 'r.values[0].value == "0x1.0000000000001p+0"'
}

test_a_crash_is_reported_with_its_input() {
    faults stray crash
}

test_a_hang_is_reported_with_its_input() {
    faults spin hang
}
