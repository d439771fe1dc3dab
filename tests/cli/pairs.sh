# shellcheck shell=bash
# A sine and a cosine as one pair: `function = sincos`.

PAIRS=("$ROOT/tests/sines/pairs.h" --function sincos)

write_fixed_point() {
    cat >phase.c <<'END'
#include <math.h>
#ifndef SKEW
#define SKEW 0
#endif
void phase(uint16_t x, int16_t *s, int16_t *c) {
    *s = (int16_t)(lrint(32000 * sin(x * (M_PI / 32768))) + (x == 300 ? 40 : 0));
    *c = (int16_t)(lrint(32000 * cos(x * (M_PI / 32768))) + (x == 50000 ? SKEW : 0));
}
END
    PHASE=(phase.c --function sincos --period 65536 --scale 32000)
}

test_a_table_with_interpolation_has_the_radius_error_of_a_chord() {
    exits 0 sinebench accuracy "${PAIRS[@]}" --state 'double a, b' --period 1 --domain 0.5:0.5078125 \
        --call 'chords(x, 64, &a, &b); s = a; c = b' --output f64 --json
    # The middle of a chord lies at cos(pi/N), and the angle is furthest out near 0.211 of its length.
    holds 'r | .accuracy.exhaustive and (.pair.max_radius.value | near(1 - (3.141592653589793 / 64 | cos); 1e-15))'
    holds 'r.pair.max_angle.value | near(pow(3.141592653589793 / 64; 3) * 2 / 9 / (3 | sqrt); 2e-8)'
}

test_the_formats_come_from_the_parameters_and_the_spectrum_is_the_worse() {
    write_fixed_point
    exits 0 sinebench check "${PHASE[@]}" --cflags -DSKEW=900 --min-sfdr 100 --json
    holds 'r | .description.input == "u16" and .description.output == "i16" and .accuracy.inputs == 65536'
    holds 'r.pair | .max_radius.at == "300" or .max_radius.at == "50000"'
    holds 'r | .pair.max_angle.at == "50000" and .spectrum.sinad_db == .pair.cos.spectrum.sinad_db
        and .pair.sin.spectrum.sinad_db > .spectrum.sinad_db + 10'
    mv stdout record.json
    printf '[phase]\nsource = phase.c\nfunction = sincos\nperiod = 65536\nscale = 32000\n' >suite.ini
    printf 'cflags = -DSKEW=900\nmax-angle = 0.01 rad\n' >>suite.ini
    exits 1 sinebench check --from record.json suite.ini
    contains stdout 'angle error is 0.02797 rad at 50000'
}

test_eval_shows_both_results_and_their_place_on_the_circle() {
    exits 0 sinebench eval "${PAIRS[@]}" --call 's = 0.75f, c = 1' 0 --domain 9:10
    contains stdout '  cos   0x1p+0 = 1'
    contains stdout '  pair  0.25 radius error, 0.643501109 rad angle error'
}

test_swapped_outputs_are_named_in_a_note() {
    exits 1 sinebench check "${PAIRS[@]}" --call 'plain(x, &c, &s)' --quick --max-abs 1e-6
    contains stdout 'the outputs look swapped'
    lacks stdout 'flags would fit'
}

test_a_struct_is_taken_apart_in_a_suite_file() {
    printf '#include <math.h>\nstruct P { float c, s; };\nstatic struct P f(float x) { return (struct P){cosf(x), sinf(x)}; }\n' >f.h
    printf '[f]\nsource = f.h\ncall = struct P p = f(x) ; s = p.s ; c = p.c ; a comment\nfunction = sincos\n' >f.ini
    exits 0 sinebench check f.ini --domain 1:1.001 --max-ulp 1 --max-radius 1e-7
    contains stdout 'max-radius '
}

test_an_output_that_is_left_unset_fails() {
    echo 'static void lazy(float x, float *s, float *c) { *c = 1; if (x != 0) *s = x; }' >lazy.h
    exits 1 sinebench check lazy.h --function sincos --domain 0:1e-42 --max-abs 1e-6
    contains stdout 'sin: absolute error is 1.432e+09 at 0'
}

# At this scale a small number is as good as 0, and so is a block's fresh array.
test_an_integer_output_that_is_left_unset_at_a_zero_fails() {
    cat >lazy.h <<'END'
static void lazy(uint16_t x, int32_t *s, int32_t *c) { *c = INT32_MAX; if (x != 0) *s = 0; }
END
    local zero=(lazy.h --function sincos --input u16 --period 65536 --output i32 --scale '2^31' --domain 0:0)
    exits 1 sinebench check "${zero[@]}" --max-abs 1e-6
    contains stdout 'sin: absolute error is 0.6667 at 0'
    exits 1 sinebench check "${zero[@]}" --max-abs 1e-6 --block 'for (size_t i = 0; i < n; i++) lazy(in[i], out + i, out_cos + i)'
    contains stdout 'sin: absolute error is 0.6667 at 0'
}

test_a_statement_may_declare_the_outputs_only_with_values() {
    exits 0 sinebench eval "${PAIRS[@]}" --call 'double s = 0.75, c = 1' 0 --domain 9:10
    contains stdout '  pair  0.25 radius error'
    refuses 's and c are declared already' sinebench eval "${PAIRS[@]}" --call 'float t = sinf(x), s, c; plain(x, &s, &c)' 1
}

# Every error of the cosine rounds to the same binary64, but the result that is lowest is the worst.
test_swapped_outputs_near_zero_have_their_worst_at_the_lowest_result() {
    exits 0 sinebench accuracy "${PAIRS[@]}" --call 's = 1, c = x == 0x1.001234p-70f ? x / 2 : x' \
        --domain 0x1p-70:0x1.004p-70 --json
    holds 'r.pair.cos.accuracy | [.max_abs.at, .max_rel.at, .max_ulp.at] | all(. == "0x1.001234p-70")'
}

test_what_is_no_pair_is_refused() {
    refuses 'a statement that sets s and c' sinebench eval "${PAIRS[@]}" --call 'sinf(x)' 1
    refuses 'cosines in out_cos' sinebench eval "${PAIRS[@]}" --block 'f(in, out, n)' 1
    refuses 'it is for a pair' sinebench check wallace --max-radius 1
}

test_half_of_a_pair_is_measured_with_a_note() {
    local recipe=("${PAIRS[0]}" --state 'float s, c' 1 --domain 9:10)
    exits 0 sinebench eval "${recipe[@]}" --call 'two(x, &s, &c), s'
    contains stderr 'c is written and never read'
    exits 0 sinebench eval "${recipe[@]}" --call 'two(x, &s, &c), s / hypotf(s, c)'
    lacks stderr 'never read'
}
