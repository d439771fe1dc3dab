# shellcheck shell=bash
# More of what every target must do; see tests/cli/targets.sh.

# shellcheck source=tests/targets.sh
source "$ROOT/tests/targets.sh"

test_wallace_is_bit_identical_on_all_the_targets() {
    local inputs
    mapfile -t inputs < <(awk 'BEGIN {
        for (i = -300; i <= 300; i++) printf "%.9g\n", i * 3.1415926 / 300
        for (x = 3; x > 1e-45; x /= 1.6) printf "%.9g\n%.9g\n", x, -x }')
    exits 0 sinebench eval wallace "${UNSANITIZED[@]}" --json --target native "${ON_THE_OTHERS[@]}" \
        -0 "${inputs[@]}"
    agree_on native "${OTHER_TARGETS[@]}"
    holds 'r.values | length > 1000'

    exits 0 sinebench accuracy wallace --domain 3.015:3.025 --json --target native "${ON_THE_OTHERS[@]}"
    holds '[.results[].accuracy | select(.exhaustive) | [.max_abs, .max_rel, .max_ulp]]
        | length == 7 and (unique | length == 1)'
    holds '[.results[3:][].accuracy.matches_native] == [true, true, true, true]'
    holds 'r.accuracy.max_ulp | .at == "0x1.829edcp+1" and (.value | near(4.58412695; 1e-8))'
}

# wasi-libc has musl's sinf, which works in binary64; newlib has fdlibm's, which works in binary32.
test_each_target_measures_its_own_libm() {
    exits 0 sinebench accuracy libm --domain 0.788:0.79 --json "${ON_THE_OTHERS[@]}"
    holds '[.results[].accuracy.exhaustive] == [range(6) | true]'
    holds '.results[:2] | all(.accuracy.max_ulp.value | . > 0.49 and . < 0.502)'
    holds '.results[2:4] | all(.accuracy.max_ulp.value | . > 1 and . < 1.4)'
    holds '.results[0].build | (.compiler | test("clang.*Node")) and (.flags | test("wasm32-wasi"))'
    holds '.results[1].build.flags | test("-msimd128")'
    holds '.results[2].build | (.compiler | test("arm-none-eabi")) and (.flags | test("m0plus"))'
    holds '.results[4].build | (.compiler | test("riscv")) and (.flags | test("picolibc"))'
    holds '.results[5].build | (.compiler | test("avr-gcc")) and (.flags | test("atmega328p"))'
}

# Each format is once an input and once an output, at values where a wrong width or sign would show.
test_every_format_crosses_to_every_target() {
    local input output first second first_result second_result
    echo '#define less_one(x) ((x) - 1LL)' >less_one.h
    while read -r input output first second first_result second_result; do
        if [ "$input" = f64 ]; then unset 'OTHER_TARGETS[-1]' 'ON_THE_OTHERS[-1]'; fi # not avr
        exits 0 sinebench eval less_one.h --input "$input" --output "$output" --period 256 \
            --scale 1 "${UNSANITIZED[@]}" --json "${ON_THE_OTHERS[@]}" "$first" "$second"
        agree_on "${OTHER_TARGETS[@]}"
        values_are "$first_result" "$second_result"
    done <<'END'
i8  i16 -128        127        -129        126
u8  u8  255         1          254         0
i16 i8  -127        128        -128        127
u16 u16 65535       1          65534       0
i32 f32 -2147483647 3          -2147483648 2
u32 u32 4294967295  1          4294967294  0
f32 i32 -16777215   7          -16777216   6
f64 f64 4294967298  0.25       4294967297  -0.75
END
}

test_a_stray_read_is_reported_with_its_input_on_every_target() {
    faults stray crash
    holds 'all(.results[:2][].message; test("out of bounds"))'
    holds 'all(.results[2:][].message; test("guest fault: a read of 0xf000"))'
}

test_an_exit_is_reported_with_its_input_on_every_target() {
    faults leave crash
    holds 'all(.results[].message; contains("it called exit(7)"))'
}

test_a_block_runs_and_is_costed_on_every_target() {
    cat >halve.c <<'END'
void halve(const float *in, float *out, unsigned n) { while (n--) *out++ = *in++ / 2; }
END
    exits 0 sinebench eval halve.c --block 'halve(in, out, n)' --json "${ON_THE_OTHERS[@]}" 1 -0.5
    agree_on "${OTHER_TARGETS[@]}"
    values_are 0.5 -0.25
    exits 0 sinebench bench halve.c --block 'halve(in, out, n)' --quick --json "${ON_THE_OTHERS[@]}"
    holds '[.results[].cost.unit] == ["ns", "ns", "cycles", "cycles", "cycles", "cycles"]'
    holds 'all(.results[].cost; .throughput.median > 0 and .bytes > 0 and .latency == null)'
}

# riscv.sh and avr.sh have their own.
test_an_endless_loop_is_reported_with_its_input() {
    OTHER_TARGETS=("${OTHER_TARGETS[@]:0:4}") ON_THE_OTHERS=("${ON_THE_OTHERS[@]:0:4}")
    faults spin hang
}

test_a_stack_overflow_is_reported_with_its_input_on_every_target() {
    faults deep crash
    holds 'all(.results[2:][].message; test("stack overflow"))'
}

test_a_trap_is_reported_with_its_input_on_every_target() {
    faults trap crash
    holds 'all(.results[:-1][].message; test("^crash at 0x1.8p.0 = 1.5: .*trap"))'
    holds '.results[-1].message | test("^crash at 0x1.8p.0 = 1.5: .*abort")' # which is avr-gcc's trap
}

test_without_its_library_make_leaves_an_emulator_out() {
    exempt_from_stubs 'it runs only make'
    local library absent present
    while read -r library absent present; do
        printf '#!/bin/sh\ncase "$*" in *%s*) exit 1 ;; *) exec pkg-config "$@" ;; esac\n' \
            "$library" >pkg-config
        chmod +x pkg-config
        exits 0 make -n -C "$ROOT" BUILD="$PWD/out" PKG_CONFIG="$PWD/pkg-config"
        contains stdout "-o $PWD/out/$present"
        lacks stdout "out/$absent"
    done <<'END'
unicorn sinebench-emulator sinebench-avr
simavr  sinebench-avr      sinebench-emulator
libelf  sinebench-         sinebench
END
}

test_cxx_with_constructors_init_link_and_state_runs_on_every_target() {
    cat >mine.cpp <<'END'
#include <cmath>
#include <cstdio>
extern "C" int linked_gain(void);
static float *table = new float[3]{0, 0, std::fabs(-0.25f)};
struct Base { virtual int get() const = 0; };
struct Start : Base { int get() const override { return std::abs(-1); } };
static int starts;
static void prepare() { static Start one; Base *volatile base = &one; starts += base->get(); std::printf("ready\n"); }
template <int N> float sine(float x) {
    static float last_input = NAN, last_result;
    if (x != last_input)
        last_input = x, last_result = x * table[N] * float(starts * linked_gain());
    return last_result;
}
END
    echo 'int linked_gain(void) { return GAIN; }' >gain.c
    exits 0 sinebench eval mine.cpp --call 'sine<2>(x)' --init prepare --link gain.c \
        --cflags '-DGAIN=2 -std=c++17' "${UNSANITIZED[@]}" --json "${ON_THE_OTHERS[@]}" 1 1 0.5
    agree_on "${OTHER_TARGETS[@]}"
    values_are 0.5 0.5 0.25
}
